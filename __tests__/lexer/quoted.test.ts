import fc from 'fast-check'
import * as P from 'threadle'
import * as Lex from 'threadle/lexer'
import { errorOf, placeOf, seeded, valueOf } from '../support'

const plain = Lex.quotedString()

describe('quotedString', () => {
  test('reads back what JSON.stringify writes', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'binary' }), fc.string({ unit: 'binary-ascii' }), (a, b) => {
        expect(valueOf(plain, JSON.stringify(a + b))).toBe(a + b)
      }),
      seeded(100),
    )
  })

  test('knows the escapes of code points', () => {
    expect(valueOf(plain, String.raw`"\x41\u00e9\u{1F600}\ud83d\ude00\0"`)).toBe('Aé😀😀\0')
  })

  test('an octal escape takes up to three digits, and U takes eight', () => {
    expect(valueOf(plain, String.raw`"\033[\7\1011\08\777\U0001F6000"`)).toBe(
      '\x1b[\x07A1\x008ǿ😀0',
    )
  })

  test('where unknown escapes pass, only an octal escape that starts with 0 is decoded', () => {
    const kept = Lex.quotedString({ unknownEscapes: 'kept' })
    expect(valueOf(kept, String.raw`"\033\0\1C:\Users"`)).toBe('\x1b\0\\1C:\\Users')
  })

  test('numeric escapes can be chosen, beside a table of others', () => {
    const python = Lex.quotedString({
      escapes: { a: '\x07', 0: '\0', '\n': '' },
      numericEscapes: ['octal', 'x', 'u', 'U'],
      unknownEscapes: 'kept',
    })
    expect(valueOf(python, '"\\a\\\n\\033\\1\\d\\U00000041"')).toBe('\x07\x1b\x01\\dA')
    expect(errorOf(python, '"\\u{41}"').expected).toEqual(['four hexadecimal digits'])
    expect(errorOf(Lex.quotedString({ numericEscapes: ['u'] }), '"\\x41"').offset).toBe(2)
    expect(() => Lex.quotedString({ numericEscapes: ['hex' as 'x'] })).toThrow(/only octal, x/)
  })

  test('raw control characters can be refused, also after an escape', () => {
    expect(valueOf(plain, '"\t\0"')).toBe('\t\0')
    const strict = Lex.quotedString({ controls: false, unknownEscapes: 'kept' })
    expect(errorOf(strict, '"a\tb"')).toMatchObject({
      offset: 2,
      message: 'the control character U+0009 may not stand in a string',
    })
    expect(errorOf(strict, '"\\\x1f"').offset).toBe(2)
    expect(valueOf(strict, '"\\t \x7f"')).toBe('\t \x7f')
  })

  test('some control characters may be let through, and a quote may be one', () => {
    const toml = Lex.quotedString({ controls: '\t', multiline: true })
    expect(valueOf(toml, '"\t\r\n"')).toBe('\t\r\n')
    expect(errorOf(toml, '"\t\0"').offset).toBe(2)
    const framed = Lex.quotedString({ quotes: [['\x02', '\x03']], controls: false })
    expect(valueOf(framed, '\x02a\x03')).toBe('a')
  })

  test.each([
    [String.raw`"\U0041"`, '1:4', /eight hexadecimal digits/],
    [String.raw`"\U00110000"`, '1:4', /above 10FFFF/],
    [String.raw`"\8"`, '1:3', /expected escape sequence/],
    [String.raw`"a\q"`, '1:4', /expected escape sequence/],
    [String.raw`"\u12"`, '1:4', /four hexadecimal digits/],
    [String.raw`"\u{110000}"`, '1:5', /above 10FFFF/],
    ['"a\\', '1:4', /expected escape sequence/],
    ['"a\nb"', '1:3', /^expected "\\""/],
    ['"a\rb"', '1:3', /^expected "\\""/],
  ])('%j is an error at %s', (input, place, message) => {
    const error = errorOf(plain, input)
    expect(placeOf(error)).toBe(place)
    expect(error.message).toMatch(message)
  })

  test('an unclosed string says where it starts, and a missing one says nothing of the kind', () => {
    const late = P.tuple(P.blanks, Lex.quotedString({ multiline: true }))
    expect(errorOf(late, '  "a\nb').contexts).toMatchObject([{ name: 'a string', column: 3 }])
    expect(errorOf(late, 'x')).toMatchObject({ expected: ['string'], contexts: [] })
  })

  test('the longest opener wins, and only its own closer ends the string', () => {
    const any = Lex.quotedString({ quotes: ['"', "'", '"""', ['«', '»'], ['[[', ']]'], '😀', '-'] })
    const inputs = ['""', `'a"\\''`, '"""a""b"""', '«a«»', '[[a]b]]', '😀😁😀', '-a-']
    const values = ['', `a"'`, 'a""b', 'a«', 'a]b', '😁', 'a']
    expect(inputs.map((input) => valueOf(any, input))).toEqual(values)
  })

  test('a doubled quote stands for itself, and then a backslash is ordinary', () => {
    const sql = Lex.quotedString({ quotes: "'", doubled: true })
    expect(["''", "''''", "'a''b\\'"].map((it) => valueOf(sql, it))).toEqual(['', "'", "a'b\\"])
    expect(errorOf(sql, "'''").offset).toBe(3)
  })

  test('doubling and escapes can be combined', () => {
    expect(valueOf(Lex.quotedString({ doubled: true, escape: '`' }), '"a""`"`n``"')).toBe('a""\n`')
  })

  test('a multi-line string keeps its line breaks as written', () => {
    expect(valueOf(Lex.quotedString({ multiline: true }), '"a\r\nb\n"')).toBe('a\r\nb\n')
  })

  test('a table of escapes replaces the default ones', () => {
    const own = Lex.quotedString({ escapes: { e: '\x1b', '\r': '', '\r\n': '' } })
    expect(valueOf(own, '"\\e\\\r\n\\""')).toBe('\x1b"')
    expect(errorOf(own, '"\\x41"').offset).toBe(2)
  })

  test('an unknown escape may be kept, or lose its backslash', () => {
    expect(valueOf(Lex.quotedString({ unknownEscapes: 'kept' }), '"\\d\\n"')).toBe('\\d\n')
    expect(valueOf(Lex.quotedString({ unknownEscapes: 'character' }), '"\\😀"')).toBe('😀')
    expect(valueOf(Lex.quotedString({ escape: false }), '"\\"')).toBe('\\')
  })

  test('a million characters take constant stack', () => {
    expect(valueOf(plain, `"${'abcdefgh\\n'.repeat(100_000)}"`)).toHaveLength(900_000)
  })

  test('senseless options are refused', () => {
    expect(() => Lex.quotedString({ quotes: [] })).toThrow(/at least one quote/)
    expect(() => Lex.quotedString({ escape: '"' })).toThrow(/doubled/)
  })
})
