import * as P from 'threadle'
import { bump, endingOf, number, resultOf, spelt, ZERO } from '../core/helpers.js'
import { errorOf, valueOf } from '../support/index.js'

const { pipe, string, digit } = P
const comma = string(',')

/** The items, joined, and the input that is left. */
const split = (p, input: string) => {
  const { value, pos } = resultOf(p, input)
  return [value.join(''), input.slice(pos)]
}

test('many stops at a soft failure, and fails with any other', () => {
  expect(split(P.many(spelt('ab')), 'ababx')).toEqual(['abab', 'x'])
  expect(errorOf(P.many(spelt('ab')), 'abax').offset).toBe(3)
})

test('the 1 forms fail softly where there is no item', () => {
  for (const p of [P.many1(digit), pipe(digit, P.sepBy1(comma), P.map(String))])
    expect([endingOf(p, 'x'), endingOf(p, '1')]).toEqual(['soft', 'success'])
})

test('each run of a loop has an array of its own', () => {
  for (const p of [P.many(digit), P.compile(P.many(digit))])
    expect(P.parseOrThrow(p, '')).not.toBe(P.parseOrThrow(p, ''))
})

test('a loop threads the state, and drops what the failed item wrote', () => {
  expect(resultOf(P.skipMany(P.tuple(bump, digit)), '12x', ZERO)).toEqual({
    value: undefined,
    state: { n: 2 },
    pos: 2,
  })
})

test('repeat needs min items, and leaves those past max unread', () => {
  const p = pipe(digit, P.repeat({ min: 2, max: 3 }))
  expect(split(p, '12345')).toEqual(['123', '45'])
  expect(errorOf(p, '1').expected).toEqual(['digit'])
  expect(errorOf(p, '1234').expected).toEqual(['end of input'])
  expect(split(pipe(digit, P.repeat({ max: 0 })), '1')).toEqual(['', '1'])
})

test('sepBy takes no items, and no separator before the first', () => {
  expect(split(pipe(digit, P.sepBy(comma)), ',1')).toEqual(['', ',1'])
})

test('a separator that no item follows is an error, is consumed or is given back', () => {
  const list = (trailing) => pipe(digit, P.sepBy(comma, { trailing }))
  expect(errorOf(list('error'), '1,2,x')).toMatchObject({ offset: 4, expected: ['digit'] })
  expect(split(list('consume'), '1,2,x')).toEqual(['12', 'x'])
  expect(split(list('giveBack'), '1,2,x')).toEqual(['12', ',x'])
})

test('a separator that is given back leaves no state behind', () => {
  const p = pipe(digit, P.sepBy(P.tuple(comma, bump), { trailing: 'giveBack' }))
  expect(resultOf(p, '1,2,', ZERO).state).toEqual({ n: 1 })
})

test('an item that fails half-way is an error whatever becomes of separators', () => {
  expect(endingOf(pipe(spelt('ab'), P.sepBy(comma, { trailing: 'giveBack' })), 'ab,ax')).toBe(
    'consumed',
  )
})

test('sepBy reads no separator after max items, but sepEndBy does', () => {
  expect(split(pipe(digit, P.sepBy(comma, { max: 2 })), '1,2,3')).toEqual(['12', ',3'])
  expect(split(pipe(digit, P.sepEndBy(comma, { max: 2 })), '1,2,3')).toEqual(['12', '3'])
})

test('sepBy below min expects the separator', () => {
  expect(errorOf(pipe(digit, P.sepBy(comma, { min: 2 })), '1').expected).toEqual(['","'])
})

test('either the items or the separators may be empty', () => {
  expect(valueOf(pipe(P.takeWhile(digit), P.sepBy(comma)), ',1,')).toEqual(['', '1', ''])
  expect(valueOf(pipe(digit, P.sepBy(P.blanks)), '1 23')).toEqual(['1', '2', '3'])
})

test('manyTill tries the end first, consumes it, and expects it or an item', () => {
  expect(split(pipe(P.anyChar, P.manyTill(string('*/'))), 'a**/b*/')).toEqual(['a*', 'b*/'])
  expect(errorOf(pipe(digit, P.manyTill(comma)), '1').expected).toEqual(['","', 'digit'])
})

test('manyTill looks for the end only after min items, and for nothing else after max', () => {
  expect(valueOf(pipe(P.anyChar, P.manyTill(comma, { min: 1 })), ',,')).toEqual([','])
  expect(errorOf(pipe(digit, P.manyTill(comma, { max: 1 })), '12,').expected).toEqual(['","'])
})

test('foldMany folds from the left', () => {
  expect(
    valueOf(
      pipe(
        digit,
        P.foldMany('0', (sum, it) => `(${sum}${it})`),
      ),
      '12',
    ),
  ).toBe('((01)2)')
})

test('counted takes its count as a number or from the input', () => {
  expect(split(pipe(P.letter, P.counted(2)), 'abc')).toEqual(['ab', 'c'])
  expect(split(pipe(P.letter, P.counted(number)), '2abc')).toEqual(['ab', 'c'])
  expect(split(pipe(P.letter, P.counted(number)), '0a')).toEqual(['', 'a'])
})

test('a huge count fails at the first missing item', () => {
  expect(errorOf(pipe(P.letter, P.counted(number)), '99999999999a')).toMatchObject({
    offset: 12,
    expected: ['letter'],
  })
})

test.each(['-1', '1.5', 'NaN', 'Infinity'])(
  'a count of %s from the input is a syntax error',
  (input) => {
    const size = pipe(P.restOfLine, P.map(Number))
    for (const p of [
      pipe(P.letter, P.counted(size)),
      pipe(
        size,
        P.chain((n) => P.counted(n)(P.letter)),
      ),
    ])
      expect(errorOf(p, input)).toMatchObject({
        kind: 'syntax',
        message: expect.stringContaining('whole number'),
      })
  },
)

describe('operator chains', () => {
  const grouped = pipe(
    string('-'),
    P.as((a: string, b: string) => `(${a}-${b})`),
  )
  const plus = pipe(
    string('+'),
    P.as((a: number, b: number) => a + b),
  )

  test('group to their own side', () => {
    expect(valueOf(pipe(digit, P.chainLeft(grouped)), '1-2-3')).toBe('((1-2)-3)')
    expect(valueOf(pipe(digit, P.chainRight(grouped)), '1-2-3')).toBe('(1-(2-3))')
  })

  test.each([P.chainLeft, P.chainRight])(
    'take one operand or very many, but no bare operator',
    (chain) => {
      const sum = chain(plus)(number)
      expect(valueOf(sum, '7')).toBe(7)
      expect(valueOf(sum, '1+'.repeat(30_000) + '0')).toBe(30_000)
      expect(errorOf(sum, '1+').expected).toEqual(['number'])
    },
  )
})
