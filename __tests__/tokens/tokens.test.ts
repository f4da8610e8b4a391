import * as P from 'threadle'
import { parseStream } from 'threadle/stream'
import * as T from 'threadle/tokens'
import { collect, everyCut } from '../stream/support'
import { errorOf, placeOf, valueOf } from '../support'

const TABLE = {
  keyword: ['let', 'in'],
  name: /\p{L}+/u,
  number: /\d*/,
  operator: ['=', '==', '.'],
  string: /"[^"]*"/,
  space: { ignore: [/\s+/, /#.*/] },
}
const lex: any = T.tokenize(TABLE)
const binding = P.tuple(T.text('let'), T.kind('name'), T.text('='), T.kind('number'))

describe('tokenize', () => {
  test('the longest match wins, and of equals the first', () =>
    expect(lex('let letter==été. # no').right.map(({ kind, text }) => `${kind} ${text}`)).toEqual([
      'keyword let',
      'name letter',
      'operator ==',
      'name été',
      'operator .',
    ]))

  test('tokens are plain data with their place, and calls share nothing', () => {
    for (const offset of [4, 4])
      expect(lex('\uFEFF\r\n 1').right).toEqual([
        { kind: 'number', text: '1', offset, line: 2, column: 2 },
      ])
    expect(lex('').right).toEqual([])
  })

  test('text that no pattern takes is an error, and an empty match is no token', () =>
    expect(P.formatError(lex('a\n ?', { name: 'in' }).left)).toMatch(
      /^in:2:2: expected a token.*found "\?"/,
    ))

  test('a pattern that is none is refused by its kind', () => {
    for (const bad of ['', undefined, { pattern: /a/ }])
      expect(() => T.tokenize({ bad } as any)).toThrow(/the pattern of "bad"/)
  })
})

describe('parsers', () => {
  test('an error points into the source, and shows the whole token', () => {
    expect(P.formatError(errorOf(binding, lex('let x\n  == 1').right))).toBe(
      '2:3: expected "=", found "=="\n1 | let x\n2 |   == 1\n  |   ^',
    )
    expect(errorOf(binding, lex('let x = \n').right)).toMatchObject({
      line: 2,
      expected: ['number'],
      found: 'end of input',
    })
  })

  test('positions are in the source, and a span ends with its last token', () => {
    const [{ start, end }, next] = valueOf(
      P.tuple(T.spanned(T.anyToken), P.position, T.anyToken),
      lex(' "a\nbc"  x').right,
    )
    expect([start, end, next].map(placeOf)).toEqual(['1:2', '2:4', '2:6'])
  })

  test('a predicate takes tokens of any type, and none past the end', () => {
    expect(valueOf(P.many(T.satisfy(() => true)), [0, undefined, 'a'])).toEqual([0, undefined, 'a'])
    expect(
      errorOf(
        T.satisfy((n: number) => n > 1, 'a big one'),
        [1],
      ).message,
    ).toMatch(/a big one/)
  })

  test.each([
    [{ type: 'word', value: 'b', offset: 2 }],
    [{ tokenType: { name: 'word' }, image: 'b', startOffset: 2 }],
    [{ type: { name: 'word' }, text: 'b', start: 2 }],
  ])('the usual fields of other lexers are understood: %j', (token) => {
    const { kind, text } = T.parsersFor()
    const tokens = T.withSource([token], 'a\nb')
    expect([valueOf(kind('word'), tokens), valueOf(text('b'), tokens)]).toEqual([token, token])
    expect(errorOf(kind('number'), tokens)).toMatchObject({ line: 2, column: 1, found: 'b' })
  })

  test('other fields can be named', () => {
    const { kind, text } = T.parsersFor({ kindOf: (it: any) => it[0], textOf: (it) => it[1] })
    const tokens = T.withSource(
      [
        [7, 'a', 0],
        [8, 'b', 2],
      ],
      'a b',
      (it: any) => it[2],
    )
    expect(errorOf(P.tuple(text('a'), kind(7)), tokens)).toMatchObject({ column: 3, found: 'b' })
    expect(() => T.withSource([[7]], 'a')).toThrow(/offsetOf/)
  })

  test('text in place of tokens is a grammar error', () =>
    expect(errorOf(binding, 'let')).toMatchObject({ kind: 'grammar' }))
})

describe('streams', () => {
  const bindings = (chunks) =>
    collect(parseStream(binding, parseStream(T.nextToken(TABLE), chunks), { tokens: true }))

  test('a stream of tokens gives the values and the place of the error, however it is cut', async () => {
    for (const chunks of everyCut('let a = 12\n let b == 2')) {
      const [first, second] = await bindings(chunks)
      expect(first.right).toEqual(lex('let a = 12').right)
      expect(P.formatError(second.left)).toBe(
        '2:8: expected "=", found "=="\n2 |  let b == 2\n  |        ^',
      )
    }
  })

  test('an error of the lexer ends the stream of tokens', async () => {
    const results = await bindings(['let a = 1 let ?'])
    expect(results.map((it) => it.left?.column)).toEqual([undefined, 15])
  })

  test('bare tokens are counted from the start of the stream', async () => {
    const chunks = [...Array(60).fill(Array(100).fill(1)), [2]]
    const results = await collect(
      parseStream(
        T.satisfy((n) => n === 1),
        chunks,
        { tokens: true },
      ),
    )
    expect([results.length, results.at(-1).left.offset]).toEqual([6001, 6000])
  })
})
