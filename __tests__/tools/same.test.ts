import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as B from 'threadle/bytes'
import * as L from 'threadle/layout'
import { sameGrammar } from 'threadle/tools'
import { backtracking, endless, magic, s } from './grammars.js'

const { equals } = sameGrammar

const makers: Array<() => any> = [
  () => s('a'),
  () => s('b'),
  () => P.regex(/a/),
  () => P.regex(/a/i),
  () => P.satisfy((char) => char === 'a'),
  () => P.satisfy((char) => char === 'a' || char === 'é'),
  () => P.tuple(s('a'), s('b')),
  () => P.struct({ a: s('a'), b: s('b') }),
  () => P.choice(s('a'), s('b')),
  () => P.choice(s('b'), s('a')),
  () => P.many(s('a')),
  () => P.many1(s('a')),
  () => P.optional(s('a')),
  () => pipe(s('a'), P.sepBy(s('b'))),
  () => pipe(s('a'), P.manyTill(s('b'))),
  () => pipe(s('a'), P.as([1])),
  () => pipe(s('a'), P.as([2])),
  () => pipe(s('a'), P.map(Number)),
  () => pipe(s('a'), P.map(String)),
  () => pipe(s('a'), P.rule('a')),
  () => pipe(s('a'), P.label('a')),
  () => pipe(L.block(L.token(s('a'))), L.withLayout()),
  () => pipe(L.block(L.token(s('a'))), L.withLayout({ lineComment: '#' })),
  () => P.leftRecursive((self) => P.choice(P.tuple(self, s('a')), s('b'))),
  () => B.uint16('big'),
  () => B.uint16('little'),
  () => magic,
  () => backtracking(),
  () => backtracking(P.memo),
]

test('a grammar equals one that is built the same way, and no other', () => {
  const table = makers.map((first) => makers.map((second) => equals(first(), second())))
  expect(table).toEqual(makers.map((first) => makers.map((second) => first === second)))
})

test('lazy and compile are seen through', () => {
  expect(equals(P.compile(P.lazy(() => s('a'))), s('a'))).toBe(true)
  expect(
    equals(
      P.lazy(() => s('b')),
      s('a'),
    ),
  ).toBe(false)
})

test('callbacks that only look alike are different', () => {
  const above = (n) =>
    pipe(
      P.digit,
      P.filter((digit) => Number(digit) > n, 'too small'),
    )
  expect(equals(above(1), above(2))).toBe(false)
})

test('a lazy that is nothing but itself equals no other parser', () => {
  const hollow = P.lazy(() => hollow)
  expect(equals(hollow, s('a'))).toBe(false)
})

test('an endless grammar equals only itself', () => {
  const one = endless()
  expect([equals(one, one), equals(one, endless())]).toEqual([true, false])
})
