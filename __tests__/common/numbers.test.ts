import fc from 'fast-check'
import * as P from 'threadle'
import * as C from 'threadle/common'
import * as Search from 'threadle/search'
import { errorOf, seeded, valueOf } from '../support'

test.each([
  ['natural', '007', 7],
  ['integer', '-12', -12],
  ['hexInteger', 'fF', 255],
  ['hexInteger', '0x10', 16],
  ['real', '-.5', -0.5],
  ['real', '1.', 1],
  ['scientific', '6.02E+23', 6.02e23],
  ['scientific', '1e-3', 0.001],
  ['fraction', '-3/4', -0.75],
  ['mixedNumber', '2', 2],
  ['mixedNumber', '3/4', 0.75],
  ['mixedNumber', '2-3/4', 2.75],
  ['mixedNumber', '-2 3/4', -2.75],
  ['mixedNumber', '-0 1/2', -0.5],
])('%s reads %s', (name, input, value) => expect(valueOf(C[name], input)).toBe(value))

test.each([
  ['natural', '-1', 0],
  ['natural', '9007199254740993', 0],
  ['hexInteger', '20000000000001', 0],
  ['real', '1', 0],
  ['scientific', '12', 0],
  ['fraction', '1/00', 2],
  ['mixedNumber', '1 2/0', 4],
])('%s refuses %s', (name, input, offset) => expect(errorOf(C[name], input).offset).toBe(offset))

test('a number leaves what is not part of it', () => {
  expect(Search.findAll(C.mixedNumber, '1 2 1/2 3-4')).toMatchObject({ right: [1, 2.5, 3, -4] })
  expect(P.run(C.scientific, '1.5em')).toMatchObject({ right: { pos: 3 } })
  expect(errorOf(C.real, '1..2').offset).toBe(0)
})

test('a long run of digits is searched once', () => {
  for (const p of [
    C.natural,
    C.hexInteger,
    C.real,
    C.scientific,
    C.fraction,
    C.mixedNumber,
    C.groupedNumber(),
  ])
    expect(Search.findAll(p, '1'.repeat(200_000))).toMatchObject({ right: [] })
  expect(Search.findAll(C.groupedNumber(), '1,'.repeat(50_000))).toMatchObject({ right: [] })
})

describe('groupedNumber', () => {
  const spaced = C.groupedNumber({ group: ' ', decimal: ',' })

  test('it reads the separators that it is given', () => {
    expect(valueOf(C.groupedNumber({ group: '.', decimal: ',' }), '4.294.967.295,5')).toBe(
      4294967295.5,
    )
    expect(valueOf(spaced, '4 294 967 295,5')).toBe(4294967295.5)
    expect(valueOf(C.groupedNumber(), '1234567.5')).toBe(1234567.5)
  })

  test.each([
    ['en-US', {}],
    ['de-DE', { decimal: ',' }],
    ['fr-FR', { group: ' ', decimal: ',' }],
    ['sv-SE', { group: ' ', decimal: ',' }],
    ['en-IN', { sizes: [3, 2] }],
  ])('it reads what Intl writes for %s', (locale, options) => {
    const [format, p] = [new Intl.NumberFormat(locale), C.groupedNumber(options)]
    const number = fc.integer({ min: -1e13, max: 1e13 }).map((it) => it / 100)
    fc.assert(
      fc.property(number, (it) => valueOf(p, format.format(it)) === it),
      seeded(50),
    )
  })

  test.each([
    ['1,23', 2],
    ['1,2345', 2],
    ['1234,567', 0],
    ['-1,234,56', 7],
  ])('the wrong group in %s is an error', (input, offset) =>
    expect(errorOf(C.groupedNumber(), input)).toMatchObject({
      offset,
      message: expect.stringMatching(/3 digits/),
    }),
  )

  test('a separator that joins nothing stays unread', () => {
    expect(Search.findAll(C.groupedNumber(), '1,000, then 2.')).toMatchObject({ right: [1000, 2] })
    expect(Search.findAll(spaced, '12 34 2024 100 000')).toMatchObject({
      right: [12, 34, 2024, 100000],
    })
  })

  test('separators that cannot be told apart are refused', () => {
    expect(() => C.groupedNumber({ group: ',', decimal: ',' })).toThrow(/must differ/)
    expect(() => C.groupedNumber({ sizes: [] })).toThrow(/sizes/)
  })
})
