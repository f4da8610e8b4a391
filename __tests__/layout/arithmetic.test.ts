import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as L from 'threadle/layout'
import { errorOf, valueOf } from '../support/index.js'

const rest = pipe(
  L.indent(({ n }) => n),
  P.apSecond(P.restOfLine),
)

test('indent skips its width, and leaves further spaces', () => {
  expect([-1, 0, 2, 3].map((n) => valueOf(rest, '   x', { state: { n } }))).toEqual([
    '   x',
    '   x',
    ' x',
    'x',
  ])
})

test.each([' x', ' \tx', ' '])('indent fails softly on too few spaces: %j', (input) => {
  const state = { n: 2 }
  expect(valueOf(P.choice(rest, P.restOfLine), input, { state })).toBe(input)
  expect(errorOf(rest, input, { state }).expected).toEqual(['indentation to column 3'])
})

test.each([
  ['x', 0],
  ['a\r\n  x', 2],
  ['- - x', 4],
  ['\ufeff x', 1],
  ['a\n\ufeff x', 1],
  ['😀\tx', 2],
  [`${'-'.repeat(500)} x`, 501],
])('localIndent counts the characters before it, and restores its fields: %#', (input, width) => {
  const n = P.gets((state: any) => state.n)
  const inner = L.localIndent((n) => ({ n }))(n)
  const p = pipe(P.tuple(inner, n), P.between(P.regex(/[^x]*/), P.string('x')))
  expect(valueOf(p, input, { state: { n: -1 } })).toEqual([width, -1])
})
