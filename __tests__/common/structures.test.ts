import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as C from 'threadle/common'
import * as Lex from 'threadle/lexer'
import { errorOf, valueOf } from '../support'

describe('nested', () => {
  test('it passes over strings, and takes an apostrophe for none', () => {
    expect(valueOf(C.nested(), `( a(b\n"\\")")x=')' don't () can't )`)).toEqual([
      'a',
      ['b', '"\\")"'],
      'x=',
      "')'",
      "don't",
      [],
      "can't",
    ])
  })

  test('it drops comments, and takes any brackets, strings and items', () => {
    expect(
      valueOf(C.nested('{', '}', { comment: Lex.cppComment }), '{a/* } */b // }\n{c/d}}'),
    ).toEqual(['a', 'b', ['c/d']])
    expect(valueOf(C.nested('<<', '>>', { item: C.float }), '<<1 <<2.5>>>>')).toEqual([1, [2.5]])
    expect(valueOf(C.nested('(', ')', { ignore: P.zero() }), '("(a")")')).toEqual([
      '"',
      ['a"'],
      '"',
    ])
  })

  test('an open bracket is an error that says where it starts', () => {
    expect(errorOf(C.nested(), '(a (b')).toMatchObject({
      offset: 5,
      expected: expect.arrayContaining(['")"']),
      contexts: [{ offset: 3 }, { offset: 0 }],
    })
  })

  test('depth is limited, and an open string is read once', () => {
    expect(P.parse(C.nested(), '('.repeat(100_000))).toHaveProperty('left.kind', 'limit')
    expect(valueOf(C.nested(), `("${'\\"'.repeat(50_000)})`)).toHaveLength(1)
  })

  test('equal brackets are refused', () => expect(() => C.nested('|', '|')).toThrow(/differ/))
})

describe('dictOf', () => {
  const key = pipe(C.identifier, P.apFirst(P.string('=')))
  const dict = (options?) => C.dictOf(key, C.natural, options)

  test('__proto__ is an ordinary key', () => {
    const record = valueOf(dict({ duplicates: 'error' }), '__proto__=1toString=2')
    expect(Object.entries(record)).toEqual([
      ['__proto__', 1],
      ['toString', 2],
    ])
  })

  test('a repeated key keeps the last value or the first, or is an error', () => {
    const separator = P.string(';')
    expect(valueOf(dict({ separator }), 'a=1;a=2')).toEqual({ a: 2 })
    expect(valueOf(dict({ separator, duplicates: 'first' }), 'a=1;a=2')).toEqual({ a: 1 })
    expect(errorOf(dict({ separator, duplicates: 'error' }), 'a=1;a=2')).toMatchObject({
      offset: 4,
      message: 'the key "a" is given twice',
    })
  })
})

test('commaSeparated trims its items, keeps empty ones and unquotes', () => {
  expect(valueOf(C.commaSeparated, ' a b ,, "c, ""d"" " ,5" nail,')).toEqual([
    'a b',
    '',
    'c, "d" ',
    '5" nail',
    '',
  ])
  expect(errorOf(C.commaSeparated, 'a,"b').offset).toBe(4)
})

describe('back-references', () => {
  const first = pipe(C.natural, C.capture('n'))
  const pair = (second) => C.withCaptures(P.tuple(first, P.string(':'), second))

  test('1:10 starts with a match by text, and is no match by value', () => {
    expect(P.run(pair(C.sameText('n')), '1:10')).toMatchObject({ right: { pos: 3 } })
    const byValue = pair(pipe(C.natural, C.sameValue('n')))
    expect(P.run(byValue, '1:10')).toMatchObject({
      left: { offset: 2, message: 'expected the same value as "1"' },
    })
    expect(valueOf(byValue, '1:01')).toEqual([1, ':', 1])
    expect(errorOf(pair(C.sameText('n')), '1:01').expected).toEqual(['"1"'])
  })

  test('values are compared by their contents, or by an Eq', () => {
    const twice = (p, options?) =>
      C.withCaptures(P.tuple(C.capture('it')(p), P.blanks, C.sameValue('it', options)(p)))
    expect(valueOf(twice(C.isoDate), '2024-02-29 2024-060')).toHaveLength(3)
    const eq = { equals: (a, b) => a.toLowerCase() === b.toLowerCase() }
    expect(valueOf(twice(C.identifier, { eq }), 'ab AB')).toEqual(['ab', ' ', 'AB'])
  })

  test('an abandoned branch captures nothing', () => {
    const branch = P.optional(P.attempt(P.tuple(first, P.string('!'))))
    expect(errorOf(C.withCaptures(P.tuple(branch, C.sameText('n'))), '1').offset).toBe(1)
    expect(valueOf(pair(P.tuple(branch, P.digit, C.sameText('n'))), '1:21')[2][2]).toBe('1')
  })

  test('memo tells one capture from another', () => {
    const again = P.memo(C.sameText('it'))
    const [keep, skip] = [C.capture('it')(P.letter), P.letter]
    const p = C.withCaptures(
      P.choice(P.attempt(P.tuple(keep, skip, again)), P.tuple(skip, keep, again)),
    )
    expect(valueOf(p, 'abb')).toEqual(['a', 'b', 'b'])
  })

  test('each level of a recursive rule has its own captures', () => {
    const mirror = P.lazy(() =>
      C.withCaptures(
        P.tuple(C.capture('c')(P.letter), P.choice(P.string('|'), mirror), C.sameText('c')),
      ),
    )
    expect(valueOf(P.consumed(mirror), 'abc|cba')).toBe('abc|cba')
    expect(errorOf(mirror, 'ab|bb').expected).toEqual(['"a"'])
  })

  test('a name that was never captured says so', () => {
    expect(errorOf(C.withCaptures(C.sameText('constructor')), 'x').message).toBe(
      'nothing has been captured as "constructor"',
    )
  })
})
