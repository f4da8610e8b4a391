import * as P from 'threadle'
import { endingOf, resultOf } from '../core/helpers.js'
import { errorOf, valueOf } from '../support/index.js'

const { pipe, string } = P
const taken = (p, input: string) => resultOf(p, input).value

describe('literals', () => {
  test('string is expected in double quotes, escaped', () => {
    expect(errorOf(string('a"\n'), 'x').expected).toEqual(['"a\\"\\n"'])
  })

  test('the empty string matches nothing, anywhere', () => {
    expect(resultOf(string(''), 'x')).toMatchObject({ value: '', pos: 0 })
  })

  test('no whitespace is skipped unasked', () => {
    expect([' a', 'a '].map((it) => errorOf(string('a'), it).offset)).toEqual([0, 1])
  })

  test('stringCaseless gives the text as written, and treats no character as special', () => {
    expect(valueOf(P.stringCaseless('é.σ-['), 'É.Σ-[')).toBe('É.Σ-[')
    expect(errorOf(P.stringCaseless('a.'), 'ab').expected).toEqual(['"a."'])
  })

  test('stringCaseless does not follow the Turkish locale', () => {
    expect(['I', 'İ', 'ı'].map((it) => endingOf(P.stringCaseless('i'), it))).toEqual([
      'success',
      'soft',
      'soft',
    ])
  })

  test('oneOfStrings takes the longest, in whatever order they are given', () => {
    const p = P.oneOfStrings(['<', '<<=', '<<'])
    expect(['<<=', '<<x', '<='].map((it) => taken(p, it))).toEqual(['<<=', '<<', '<'])
    expect(errorOf(P.oneOfStrings('b', 'a', 'b'), 'x').expected).toEqual(['"a"', '"b"'])
  })

  test('closeMatch allows so many wrong code points, and no missing ones', () => {
    expect(valueOf(P.closeMatch('abcd', { maxMismatches: 2 }), '😀bxd')).toEqual({
      text: '😀bxd',
      mismatches: [0, 2],
    })
    expect(valueOf(P.closeMatch('ab', { caseless: true }), 'AB').mismatches).toEqual([])
    expect(['xyc', 'ab'].map((it) => endingOf(P.closeMatch('abc'), it))).toEqual(['soft', 'soft'])
  })
})

describe('regexes', () => {
  test('every alternative is anchored here', () => {
    expect(endingOf(P.regex(/a|b/), 'xb')).toBe('soft')
  })

  test('look-behind sees the input before', () => {
    expect(valueOf(P.tuple(P.anyChar, P.regex(/(?<=\$)\d/)), '$1')).toEqual(['$', '1'])
  })

  test('the flags i and m are kept', () => {
    expect(taken(P.regex(/a$/im), 'A\nb')).toBe('A')
  })

  test('regexGroups gives numbered and named groups', () => {
    const match = valueOf(P.regexGroups(/(?<key>\w)(!)?=(\d)/), 'a=1')
    expect([[...match], match.groups.key]).toEqual([['a=1', 'a', undefined, '1'], 'a'])
  })

  test('a string is refused where a regex is wanted, and the other way round', () => {
    expect(() => P.regex('a' as any)).toThrow('instead of a RegExp')
    expect(() => string(/a/ as any)).toThrow('instead of a string')
  })
})

describe('characters', () => {
  test.each([
    ['anyChar', '\n😀\ud800', ''],
    ['letter', 'aÉ漢𝒜', '1_'],
    ['lower', 'aé', 'A漢'],
    ['upper', 'AÉ', 'a漢'],
    ['alphanumeric', 'é1٣', '_ '],
    ['asciiLetter', 'aZ', 'é1'],
    ['asciiLower', 'az', 'Aé'],
    ['asciiUpper', 'AZ', 'aÉ'],
    ['digit', '09', 'a٣'],
    ['hexDigit', '9aF', 'gG'],
    ['octalDigit', '07', '8'],
    ['space', ' \t\n\u00a0', 'a\u200b'],
    ['blank', ' \t', '\n\u00a0'],
    ['latin', 'aß', 'α1'],
    ['greek', 'αΩ', 'a'],
    ['cyrillic', 'яЖ', 'a'],
    ['han', '漢𠮷', 'あ'],
    ['hiragana', 'あ', 'ア'],
    ['katakana', 'ア', 'あ'],
    ['hangul', '한', '漢'],
    ['arabic', 'ع', 'א'],
    ['hebrew', 'א', 'ع'],
    ['devanagari', 'क', 'ก'],
    ['thai', 'ก', 'क'],
  ])('%s takes each of %j and none of %j', (name, yes, no) => {
    expect(valueOf(P.many(P[name]), yes)).toEqual([...yes])
    for (const input of [...no, '']) expect(endingOf(P[name], input)).toBe('soft')
  })

  test('script knows every Unicode script, and refuses other names', () => {
    expect(valueOf(P.script('Armenian'), 'Ա')).toBe('Ա')
    expect(() => P.script('Klingon')).toThrow('no script "Klingon"')
  })

  test('satisfy, oneOf and noneOf take whole code points', () => {
    for (const p of [P.satisfy((char) => char === '😀'), P.oneOf('a😀'), P.noneOf('😁')])
      expect(valueOf(p, '😀')).toBe('😀')
    expect(endingOf(P.oneOf('😀'), '😁')).toBe('soft')
  })

  test('oneOf has no ranges', () => {
    expect(taken(P.takeWhile(P.oneOf('a-c')), 'a-cb')).toBe('a-c')
  })

  test('a set of characters is a predicate, a regex or a class', () => {
    for (const set of [
      (char: string) => char < 'a',
      /\d/g,
      P.digit,
      P.charClass(/1/, P.oneOf('2')),
    ])
      expect(taken(P.takeWhile(set), '1122a')).toBe('1122')
  })

  test('any other parser is refused as a set of characters', () => {
    expect(() => P.takeWhile(string('a') as any)).toThrow('give a predicate')
  })

  test('takeWhile may take nothing, and takeWhile1 may not', () => {
    expect(taken(P.takeWhile(P.digit), 'x')).toBe('')
    expect(errorOf(P.takeWhile1(P.digit, 'digits'), 'x').expected).toEqual(['digits'])
  })

  test('spaces crosses lines, and blanks does not', () => {
    expect([taken(P.spaces, ' \t\r\n x'), taken(P.blanks, ' \t\r\n x')]).toEqual([
      ' \t\r\n ',
      ' \t',
    ])
  })

  test('take counts code points, and fails on a count that cannot be met', () => {
    expect(taken(P.take(2), '😀ab')).toBe('😀a')
    for (const count of [2, -1, 0.5, NaN, 1e15]) expect(endingOf(P.take(count), '😀')).toBe('soft')
  })
})

describe('skipping', () => {
  const ignore = P.regex(/"[^"]*"/)

  test('takeUntil stops before the first match, and expects it at the end otherwise', () => {
    expect(taken(P.takeUntil('*/'), 'a**/b*/')).toBe('a*')
    expect(errorOf(P.takeUntil('*/'), 'abc')).toMatchObject({ offset: 3, expected: ['"*/"'] })
  })

  test('skipTo stops before its target, passing over what it is told to ignore', () => {
    expect(taken(P.skipTo(P.digit), 'a"1"2')).toBe('a"')
    expect(taken(P.skipTo(P.digit, { ignore }), 'a"1"2')).toBe('a"1"')
    expect(taken(P.skipTo(P.eof), 'a😀')).toBe('a😀')
  })

  test('skipBrackets ends at the matching bracket, and expects it otherwise', () => {
    const p = P.skipBrackets(string('('), string(')'), { ignore })
    expect(taken(p, '(a(b)")")c)')).toBe('(a(b)")")')
    expect(errorOf(p, '(a(b)')).toMatchObject({ offset: 5, expected: ['")"'] })
  })
})

describe('lines and places', () => {
  /** The offsets at which a parser succeeds. */
  const places = (p, input: string) =>
    Array.from({ length: input.length + 1 }, (_, pos) => pos).filter(
      (pos) => p(input, pos, undefined).ok,
    )

  test('newline takes LF, CRLF or CR, as written', () => {
    expect(valueOf(P.many(P.newline), '\n\r\n\r\r')).toEqual(['\n', '\r\n', '\r', '\r'])
  })

  test('restOfLine leaves the line break unread', () => {
    expect(valueOf(pipe(P.restOfLine, P.sepBy(P.newline)), 'a\r\n\rb😀\n')).toEqual([
      'a',
      '',
      'b😀',
      '',
    ])
  })

  test('lineStart holds after any line break, and not inside a CRLF', () => {
    expect(places(P.lineStart, 'a\nb\r\nc\rd')).toEqual([0, 2, 5, 7])
    expect(resultOf(P.lineStart, '\uFEFFa').pos).toBe(1)
  })

  test('lineEnd holds before a line break and at the end', () => {
    expect(places(P.lineEnd, 'a\nb\rc')).toEqual([1, 3, 5])
  })

  test('wordBoundary knows Unicode words', () => {
    expect(places(P.wordBoundary, 'é_1 e\u0301-')).toEqual([0, 3, 4, 6])
  })

  test('atColumn counts from 1 on every line', () => {
    expect(places(P.atColumn(2), 'ab\ncd')).toEqual([1, 4])
  })

  test('eof holds at the end only', () => {
    expect(places(P.eof, 'ab')).toEqual([2])
  })

  test('position counts UTF-16 units, and every kind of line break once', () => {
    const p = pipe(P.regex(/[^]*/), P.apSecond(P.position))
    expect(valueOf(p, 'a\nb\r\nc\r😀')).toEqual({ offset: 9, line: 4, column: 3 })
  })

  test('a byte-order mark has an offset but no column', () => {
    expect(valueOf(P.position, '\uFEFF')).toEqual({ offset: 1, line: 1, column: 1 })
  })

  test('spanned is right after backtracking to an earlier line', () => {
    const far = P.lookAhead(P.spanned(P.regex(/[^]*/)))
    expect(taken(pipe(far, P.apSecond(P.spanned(P.take(2)))), 'a\nb\nc')).toEqual({
      value: 'a\n',
      start: { offset: 0, line: 1, column: 1 },
      end: { offset: 2, line: 2, column: 1 },
    })
  })

  test('consumed gives the input as it was written', () => {
    expect(valueOf(P.consumed(P.tuple(P.newline, P.stringCaseless('a'))), '\r\nA')).toBe('\r\nA')
  })
})

test('takeUntil refuses a parser, and names the combinator that takes one', () => {
  expect(() => P.takeUntil(string(';') as any)).toThrow(/skipTo/)
})
