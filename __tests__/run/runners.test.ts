import * as E from 'fp-ts/Either'
import * as P from 'threadle'
import { bump, count, resultOf, tallied } from '../core/helpers.js'
import { errorOf, valueOf } from '../support/index.js'

test("parse gives fp-ts's own Either", () => {
  expect(P.parse(P.digit, '1')).toStrictEqual(E.right('1'))
  expect(E.isLeft(P.parse(P.digit, 'x'))).toBe(true)
})

test('parse never gives a short result', () => {
  expect(errorOf(P.many(P.digit), '12x')).toMatchObject({
    offset: 2,
    expected: ['digit', 'end of input'],
  })
})

test('run stops where the parser stops, with its state', () => {
  expect(resultOf(P.tuple(P.digit, bump), '12', { state: { n: 0 } })).toEqual({
    value: ['1', undefined],
    state: { n: 1 },
    pos: 1,
  })
})

test('parseOrThrow throws a SyntaxError with the report, and the error as its cause', () => {
  const error = errorOf(P.digit, 'x', { name: 'in.txt' })
  expect(() => P.parseOrThrow(P.digit, 'x', { name: 'in.txt' })).toThrow(
    new SyntaxError(P.formatError(error), { cause: error }),
  )
  expect(() => P.parseOrThrow(P.digit, 'x')).toThrow(SyntaxError)
})

test('every runner takes the state, and skips one leading byte-order mark', () => {
  const p = P.tuple(count, P.letter)
  const options = { state: { n: 1 } }
  expect(valueOf(p, '\uFEFFa', options)).toEqual([1, 'a'])
  expect(resultOf(p, '\uFEFFa', options).pos).toBe(2)
  expect(P.parseOrThrow(p, '\uFEFFa', options)).toEqual([1, 'a'])
  expect(P.parseRecovering(p, '\uFEFFa', options)).toEqual(E.right([1, 'a']))
  expect(errorOf(p, '\uFEFF\uFEFFa', options).offset).toBe(1)
})

test.each([0, false, '', null])('the state may be %p', (state) => {
  expect(valueOf(P.getState(), '', { state })).toBe(state)
})

test('a plain parser runs once, even when it fails', () => {
  const [digit, tally] = tallied(P.digit)
  P.parse(digit, 'x')
  expect(tally.runs).toBe(1)
})

test('bytes and arrays are inputs too', () => {
  const item: P.Parser<unknown, unknown, ArrayLike<unknown>> = (input, pos, state) =>
    input[pos] ? P.success(input[pos], pos + 1, state) : P.failure(pos, 'an item')
  expect(valueOf(P.many(item), Uint8Array.of(1, 2))).toEqual([1, 2])
  expect(valueOf(P.consumed(P.many(item)), ['a', 'b'])).toEqual(['a', 'b'])
  expect(errorOf(P.many(item), ['a', 0])).toMatchObject({ offset: 1, found: '0' })
})

test.each([undefined, null, 7, {}])('%p is refused as an input', (input: any) => {
  expect(() => P.parse(P.digit, input)).toThrow('the input must be a string')
})
