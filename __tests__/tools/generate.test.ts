import fc from 'fast-check'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as B from 'threadle/bytes'
import { integer, makeLexer } from 'threadle/lexer'
import { expression, infixLeft, infixNone, prefix } from 'threadle/operators'
import { generate } from 'threadle/tools'
import { grammar as json } from '../../examples/json/index.js'
import { seeded, valueOf } from '../support/index.js'
import { endless, example, exampleNames, magic, plan, s } from './grammars.js'

const inputFor = (p, options): any => {
  const result = generate(p, options)
  if (E.isLeft(result)) throw new Error(result.left.message)
  return result.right
}
const inputsFor = (p, count = 20, options = {}) =>
  Array.from({ length: count }, (_, seed) => inputFor(p, { ...options, seed }))
const reasonFor = (p) => (generate(p, { seed: 1 }) as E.Left<any>).left

test('a thousand inputs for json all suit JSON.parse, and cover every branch', () => {
  const inputs = inputsFor(json, 1000)
  for (const input of inputs) expect(P.parse(json, input)).toEqual(E.right(JSON.parse(input)))
  const tokens = inputs.flatMap((input) => input.match(/"(?:\\.|[^"])*"|[-\d][-+.\w]*|\w+|[^]/g))
  const escapes = tokens.flatMap((token) => token.match(/\\./g) ?? [])
  expect(new Set(escapes)).toEqual(new Set([...'"\\/bfnrtu'].map((letter) => `\\${letter}`)))
  const outline = tokens
    .map((token) => token.replace(/^".+/su, (it) => (it === '""' ? it : 'S')))
    .join('')
  const branches = [
    'true',
    'false',
    'null',
    '""',
    'S',
    ' ',
    '\t',
    '\n',
    '\r',
    '[]',
    '{}',
    '[[',
    ':{',
    ',S:',
    '],',
  ]
  expect(branches.filter((branch) => !outline.includes(branch))).toEqual([])
  const numbers = [/^0$/, /^-/, /^[1-9]\d+$/, /^\d+\.\d+$/, /^\d+e\d/, /^\d.*E\+/, /^\d.*e-/]
  expect(numbers.filter((form) => !tokens.some((token) => form.test(token)))).toEqual([])
})

test('the same seed gives the same input, and size bounds it', () => {
  expect(inputsFor(json)).toEqual(inputsFor(json))
  const total = (size) => inputsFor(json, 60, { size }).join('').length
  expect(total(100)).toBeGreaterThan(2 * total(1))
})

const lexer = makeLexer({ keywords: ['let', 'in'] })
const keep = (first) => first
const word = P.regex(/[a-z]+/)

test.each(
  Object.entries({
    'back-references and Unicode properties': P.regex(/(?<q>["'])\p{Script=Thai}{2,4}\k<q>/u),
    'look-around in a regex': P.tuple(P.regex(/(?!a)[a-c]+(?=;)/), P.anyChar),
    'a class with no ASCII': P.many1(P.hangul),
    'words that need a space': P.tuple(
      lexer.keyword('let'),
      lexer.identifier,
      lexer.keyword('in'),
      lexer.identifier,
    ),
    'a length and its text': pipe(
      P.digit,
      P.chain((n) => P.take(Number(n))),
    ),
    'a tag and its closer': P.gen(function* ($) {
      const name = yield* $(pipe(word, P.between(s('<'), s('>'))))
      return yield* $(s(`</${name}>`))
    }),
    'a count': pipe(P.letter, P.counted(pipe(integer, P.apFirst(s(':'))))),
    'a filter': pipe(
      integer,
      P.filter((n) => n % 7 === 3, 'no'),
    ),
    state: pipe(
      P.tuple(
        pipe(
          P.oneOf('ab'),
          P.storeState((key) => ({ key })),
        ),
        P.matchState(({ key }) => key, { a: word, b: integer }),
      ),
      P.withState({ key: '' }),
    ),
    'text up to a mark': P.tuple(s('<!--'), P.takeUntil('-->'), s('-->'), P.skipTo(s('!')), s('!')),
    'a look-ahead': P.tuple(P.followedBy(P.tuple(word, s('='))), P.restOfLine),
    'a permutation': P.permutation({ a: s('a'), b: { optional: s('b') }, c: { many1: P.digit } }),
    within: pipe(P.regex(/\w+/), P.within(P.regex(/x\d\d/))),
    'an operator table': expression(P.digit, [
      [prefix('-', keep)],
      [infixLeft('+', keep)],
      [infixNone('<', keep)],
    ]),

    'a hand-written parser of one digit': P.many1((input, pos, state) =>
      /\d/.test(input.charAt(pos)) ? P.success(0, pos + 1, state) : P.failure(pos, 'digit'),
    ),
    bytes: P.tuple(
      B.literal('GIF'),
      pipe(B.uint16('big'), P.counted(B.uint8)),
      B.satisfy((byte) => byte > 250),
    ),
    'a region of bytes': pipe(P.many1(B.literal([1, 2])), B.region(B.uint32('little'))),
    'text inside bytes': pipe(B.take(B.uint8), B.parseText(word)),
  }),
)('varied inputs are found for %s', (_name, p) => {
  const inputs = inputsFor(p, 10)
  for (const input of inputs) expect(P.parse(p as any, input)).toMatchObject({ _tag: 'Right' })
  expect(new Set(inputs.map(String)).size).toBeGreaterThan(3)
})

test('layout gives nested blocks, and returns from them', () => {
  const plans = inputsFor(plan, 40).map((input) => valueOf(plan, input))
  expect(plans.some(([first, next]) => next && first.steps[0]?.steps.length > 0)).toBe(true)
})

test('an endless grammar gives an input that ends', () => {
  expect(inputFor(endless(), { seed: 1 })).toMatch(/^[([]*\d+[)\]]*$/)
})

test('a left-recursive rule is grown', () => {
  const sum = P.leftRecursive((self) => P.choice(P.tuple(self, s('+'), P.digit), P.digit))
  expect(inputsFor(sum, 40).some((input) => /^\d\+\d\+\d/.test(input))).toBe(true)
})

test.each(exampleNames)('the example %s accepts what is generated for it', async (name) => {
  const { grammar, tokenize } = await example(name)
  const options = tokenize ? { tokens: tokenize('a\n{\n  b\n}\n').right } : {}
  for (const input of inputsFor(grammar, 2, options))
    expect(P.parse(grammar, input)).toMatchObject({ _tag: 'Right' })
})

test('an opaque part that defeats it is named, and samples get past it', () => {
  const p = P.tuple(word, s(' '), pipe(magic, P.rule('spell')))
  expect(reasonFor(p).obstacles).toEqual([{ name: 'magic', rule: 'spell' }])
  expect(reasonFor(p).message).toContain('magic (in rule "spell")')
  expect(inputFor(p, { samples: { spell: ['xyzzy'] } })).toMatch(/^[a-z]+ xyzzy$/)
})

test('a filter that passes nothing is named', () => {
  const p = pipe(
    word,
    P.filter(() => false, 'no'),
    P.rule('never'),
  )
  expect(reasonFor(p).obstacles).toEqual([{ name: 'filter', rule: 'never' }])
})

test('a grammar with no input gives a Left', () => {
  const forever = P.lazy(() => P.tuple(s('('), forever))
  const left = P.lazy(() => P.tuple(left, s('a')))
  expect(reasonFor(forever).message).toContain('may accept none')
  expect(reasonFor(P.tuple(word, s('a'))).message).toContain('may accept none')
  expect(reasonFor(left).message).toContain('left recursion')
})

test('a grammar of tokens asks for some', async () => {
  expect(reasonFor((await example('braces')).grammar).message).toContain('option "tokens"')
})

test('a seed from fast-check makes an arbitrary', () => {
  const documents = fc.nat().map((seed) => inputFor(json, { seed }))
  fc.assert(
    fc.property(documents, (text) => JSON.parse(text) !== undefined),
    seeded(30),
  )
})

test('what a grammar only skips does not crowd out the rest', () => {
  const comments = P.skipMany(P.regex(/#\w*\n/))
  const text = inputsFor(P.many1(P.tuple(comments, s('item'), comments))).join('')
  expect(text).toContain('#')
  expect(text.split('#').length).toBeLessThan(text.split('item').length)
})
