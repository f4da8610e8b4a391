import fc from 'fast-check'
import * as P from 'threadle'
import * as Lex from 'threadle/lexer'
import { errorOf, placeOf, seeded, valueOf } from '../support'

const ALL = {
  sign: true,
  fraction: true,
  leadingDot: true,
  trailingDot: true,
  exponent: true,
  hex: true,
  octal: true,
  binary: true,
  infinity: true,
  nan: true,
  separator: '_',
}
const literal = Lex.numberLiteral(ALL)
const restAfter = (p, input) => valueOf(P.tuple(p, P.restOfLine), input)[1]

describe('numberLiteral', () => {
  test.each([
    ['007', 'integer', 10, 7],
    ['+1_000', 'integer', 10, 1000],
    ['-0', 'integer', 10, 0],
    ['-0xE_e', 'integer', 16, -238],
    ['0O17', 'integer', 8, 15],
    ['0b1_01', 'integer', 2, 5],
    ['-0.0', 'float', 10, -0],
    ['.5', 'float', 10, 0.5],
    ['5.', 'float', 10, 5],
    ['5.e1', 'float', 10, 50],
    ['1_0.2_5E-0_1', 'float', 10, 1.025],
    ['1e999', 'float', 10, Infinity],
    ['-0x1.8p3', 'float', 16, -12],
    ['-INF', 'float', 10, -Infinity],
    ['Infinity', 'float', 10, Infinity],
    ['NaN', 'float', 10, NaN],
  ])('%s is a(n) %s in radix %d', (text, kind, radix, value) => {
    expect(valueOf(literal, text)).toEqual({ kind, radix, value, text, suffix: '' })
  })

  test.each([
    ['1.5', '.5'],
    ['1e3', 'e3'],
    ['0x1', 'x1'],
    ['0o1', 'o1'],
    ['0b1', 'b1'],
    ['1_0', '_0'],
    ['1u', 'u'],
  ])('without its option, %s stops before %s', (input, rest) => {
    expect(restAfter(Lex.numberLiteral(), input)).toBe(rest)
  })

  test.each(['-1', '+1', '.5', 'inf', 'nan'])('without its option, %s is no number', (input) => {
    expect(errorOf(Lex.numberLiteral(), input)).toMatchObject({ offset: 0, expected: ['number'] })
  })

  test.each([
    ['1..2', '..2'],
    ['1em', 'em'],
    ['1e+', 'e+'],
    ['1_', '_'],
    ['1__0', '__0'],
    ['0x1.f', '.f'],
  ])('what no digit completes stays unread: %s', (input, rest) => {
    expect(restAfter(literal, input)).toBe(rest)
  })

  test.each(['-', '-x', '.', 'info', 'infinit', 'nanny', '_1'])('%s fails softly', (input) => {
    expect(valueOf(P.choice(literal, P.restOfLine), input)).toBe(input)
  })

  test('a sign may be minus only', () => {
    const signed = Lex.numberLiteral({ sign: 'minus' })
    expect([valueOf(signed, '-1').value, errorOf(signed, '+1').offset]).toEqual([-1, 0])
  })

  test('the longest suffix wins, and does not hide an exponent', () => {
    const sized = Lex.numberLiteral({ exponent: true, suffix: ['u', 'u8', 'em'] })
    expect(valueOf(sized, '1u8')).toMatchObject({ value: 1, suffix: 'u8' })
    expect(valueOf(sized, '1em')).toMatchObject({ value: 1, suffix: 'em' })
    expect(valueOf(sized, '1e2em')).toMatchObject({ value: 100, suffix: 'em' })
    expect(valueOf(Lex.numberLiteral({ suffix: true }), '3px').suffix).toBe('px')
  })

  test.each([
    ['0x', '1:3', 'expected a hexadecimal digit after "0x"'],
    ['-0b1_02', '1:7', '2 is not a binary digit'],
    ['0o78', '1:4', '8 is not an octal digit'],
  ])('a missing or stray digit is an error: %s', (input, place, message) => {
    const error = errorOf(literal, input)
    expect([placeOf(error), error.message]).toEqual([place, message])
  })

  test.each(['9007199254740992', '-9007199254740993', '0x20000000000001', '9'.repeat(400)])(
    'an unsafe integer is an error, and exact as a bigint (%#)',
    (text) => {
      expect(errorOf(literal, text).message).toMatch(/^integer out of range/)
      expect(valueOf(Lex.numberLiteral({ ...ALL, bigint: true }), text).value).toBe(BigInt(text))
    },
  )

  test.each([
    ['0x1.00000000000008p0', 1],
    ['0x1.000000000000081p0', 1 + 2 ** -52],
    ['0x1.00000000000018p0', 1 + 2 ** -51],
    ['0x1p-1074', Number.MIN_VALUE],
    ['0x1p-1075', 0],
    ['0x1.1p-1075', Number.MIN_VALUE],
    ['0x1.fffffffffffffp1023', Number.MAX_VALUE],
    ['0x1.fffffffffffff8p1023', Infinity],
    ['0x0p99999', 0],
    ['0x1p-99999999999999999999', 0],
    [`0x1p${'9'.repeat(400)}`, Infinity],
  ])('a hexadecimal float rounds to nearest, ties to even (%#)', (text, value) => {
    expect(valueOf(literal, text).value).toBe(value)
  })

  test('a separator that could be part of a number is refused', () => {
    for (const separator of ['', '.', 'e', '__'])
      expect(() => Lex.numberLiteral({ separator })).toThrow(/must be one character/)
  })
})

describe('integer, bigint and float', () => {
  test('each reads back what String writes', () => {
    const finite = fc.double({ noNaN: true, noDefaultInfinity: true })
    fc.assert(
      fc.property(fc.maxSafeInteger(), fc.bigInt(), finite, (small, big, real) => {
        expect(valueOf(Lex.integer, String(small))).toBe(small)
        expect(valueOf(Lex.bigint, String(big))).toBe(big)
        expect(valueOf(Lex.float, String(real))).toBe(real || 0)
      }),
      seeded(100),
    )
  })

  test('an unsafe integer is an error that no other branch takes', () => {
    const error = errorOf(P.choice(Lex.integer, Lex.float), '9007199254740993')
    expect(error).toMatchObject({ offset: 0, message: expect.stringMatching(/out of range/) })
  })

  test('a dot without a digit is not part of a float', () => {
    expect(restAfter(Lex.float, '1.zip')).toBe('.zip')
  })
})
