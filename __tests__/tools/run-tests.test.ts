import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as B from 'threadle/bytes'
import { runTests } from 'threadle/tools'
import { grammar as json } from '../../examples/json/index.js'

const passes = (p, cases, options?) => runTests(p, cases, options).results.map((it) => it.ok)

test('the report has every case, and says what is wrong with each that fails', () => {
  const { ok, report } = runTests(json, [
    '[1]',
    { input: '[', fails: true },
    { name: 'nested', input: '{"a": [1, 2]}', value: { a: [1, 3] } },
    { input: '1', fails: true },
    'nul',
  ])
  expect(ok).toBe(false)
  expect(report.split('\n')).toEqual([
    'ok   "[1]" → [1]',
    'ok   "[" → 1:2: expected "]" or value, found end of input',
    'FAIL nested',
    '       value.a[1] is 2, but should be 3',
    'FAIL "1"',
    '       should be refused, but gave 1',
    'FAIL "nul"',
    '       should parse, but was refused:',
    '       1:1: expected value, found "nul"',
    '       1 | nul',
    '         | ^',
    '2 of 5 cases went as expected',
  ])
})

test('a failure can be held to its place or its message', () => {
  const cases = ['1:12', '1:1', /found "x"/g, 'expected value', 'expected key']
  expect(
    passes(
      json,
      cases.map((fails) => ({ input: '[1, 2, 3,  x]', fails })),
    ),
  ).toEqual([true, false, true, true, false])
})

test('a mistake in the grammar is not the failure that a case asks for', () => {
  expect(passes(P.many(P.spaces), [{ input: 'x', fails: true }])).toEqual([false])
})

test('dates, maps, bytes and undefined are compared by what they hold', () => {
  const values = () => [
    new Date(1),
    new Date(2),
    new Map([[1, 2]]),
    new Map([[1, 3]]),
    Uint8Array.of(1),
    [1],
    undefined,
  ]
  for (const [index, actual] of values().entries()) {
    const cases = values().map((value) => ({ input: '', value }))
    expect(passes(P.of(actual), cases)).toEqual(cases.map((_, other) => other === index))
  }
})

test('it takes a state, and bytes', () => {
  const p = pipe(B.uint8, P.apSecond(P.gets(({ n }) => n)))
  expect(
    runTests(p, [{ input: Uint8Array.of(10), value: 3 }], { state: { n: 3 } }).report,
  ).toContain('ok   [0a] → 3')
})
