import * as P from 'threadle'
import * as B from 'threadle/bytes'
import * as Lex from 'threadle/lexer'
import * as Node from 'threadle/node'
import * as Search from 'threadle/search'
import { parseStream } from 'threadle/stream'
import * as T from 'threadle/tokens'
import * as Tools from 'threadle/tools'
import { errorOf, parseBoth, valueOf } from '../support/index.js'

const { pipe, string } = P
const lex = Lex.makeLexer({ blockComment: ['/*', '*/'] })
const tokenize: any = T.tokenize({ word: /\w+/, gap: { ignore: /\s+/ } })
const never = P.filter(() => false, 'no')
const collect = async (results) => {
  const all: Array<any> = []
  for await (const it of results) all.push(it)
  return all
}

describe('endOffset', () => {
  const word = T.kind('word')
  test.each<[string, any, any, [number, number]]>([
    ['a word', P.digit, 'abc d', [0, 3]],
    ['a pair of surrogates', P.digit, '😀😀', [0, 2]],
    ['the end', P.tuple(P.digit, P.digit), '1', [1, 1]],
    ['a refused value', never(P.regex(/a b/)), 'a b c', [0, 3]],
    ['a refused value, without its trivia', never(P.many(lex.identifier)), 'a b /* c */', [0, 3]],
    [
      'a refusal inside a value',
      pipe(
        P.take(5),
        P.refine(() => P.refuse('no', 1)),
      ),
      'a,b,c,',
      [1, 5],
    ],
    ['a byte', P.eof, Uint8Array.of(1, 2), [0, 1]],
    ['refused bytes', never(B.take(2)), Uint8Array.of(1, 2, 3), [0, 2]],
    ['a word in bytes', pipe(B.take(5), B.parseText(P.digit)), Buffer.from('éé '), [0, 4]],
    ['a token', P.eof, tokenize(' ab  cd').right, [1, 3]],
    ['refused tokens', never(P.tuple(word, word)), tokenize(' ab  cd e').right, [1, 7]],
    ['the end of tokens', P.tuple(word, word), tokenize('ab ').right, [3, 3]],
    ["another lexer's token", P.eof, T.withSource([{ value: 'a', pos: 0 }], '"a" '), [0, 3]],
  ])('of %s', (_name, p, input, span) => {
    const { offset, endOffset } = errorOf(p, input)
    expect([offset, endOffset]).toEqual(span)
  })
})

describe('start', () => {
  const start = { offset: 100, line: 10, column: 5 }
  const at = (offset, line, column) => ({ offset, line, column })
  const item = P.tuple(P.digit, P.spaces)
  const items = P.many(item)
  const cases = [
    ['12x', { ...at(102, 10, 7), endOffset: 103 }],
    ['1\n2x', { ...at(103, 11, 2), endOffset: 104 }],
    ['\uFEFF1x', at(102, 10, 6)],
    [`${'1'.repeat(3000)}x`, at(3100, 10, 3005)],
  ] as const

  test.each(cases.map(([input, place], index) => [index, input, place]))(
    'moves the error of case %i in every runner',
    async (_index, input: any, place: any) => {
      const error = errorOf(items, input, { start })
      expect(error).toMatchObject(place)
      expect(error.excerpt.lines.at(-1)!.gutter).toBe(String(place.line))
      const strict = P.tuple(items, P.commit(P.eof))
      for (const result of [
        P.run(strict, input, { start }),
        Search.findAll(strict, input, { start }),
        Tools.runTests(items, [input], { start }).results[0]!.result,
        (await collect(parseStream(item, input.match(/[^]{1,7}/g), { start }))).at(-1),
      ])
        expect(result.left).toMatchObject(place)
      expect(P.parseRecovering(items, input, { start })).toMatchObject({ left: [place] })
      expect(Tools.trace(items, input, { start }).errors).toMatchObject([place])
      expect(() => P.parseOrThrow(items, input, { start })).toThrow(
        `${place.line}:${place.column}: `,
      )
    },
  )

  test('at the beginning changes nothing', () => {
    for (const [input] of cases)
      expect(errorOf(items, input, { start: at(0, 1, 1) })).toEqual(errorOf(items, input))
  })

  test('moves every Position, and no bare offset', () => {
    const p = P.tuple(
      P.position,
      P.spanned(P.take(2)),
      pipe(
        P.digit,
        P.located((_, ...span) => span),
      ),
    )
    expect(valueOf(p, 'a\n1', { start })).toEqual([
      start,
      { value: 'a\n', start, end: at(102, 11, 1) },
      [2, 3],
    ])
    expect(P.run(P.digit, '1', { start })).toMatchObject({ right: { pos: 1 } })
    expect([...Search.scan(P.spanned(P.digit), 'a1', { start })]).toMatchObject([
      { start: 1, value: { start: at(101, 10, 6) } },
    ])
    const mended = pipe(P.digit, P.recover({ skip: P.letter, fallback: (span) => span }))
    expect(P.parseRecovering(mended, 'a', { start })).toMatchObject({
      right: { start, end: at(101, 10, 6) },
    })
    const group = pipe(P.digit, P.between(string('('), string(')')), P.context('c'))
    expect(errorOf(group, '(1', { start })).toMatchObject({ contexts: [start], unclosed: start })
    expect(errorOf(lex.identifier, 'a /*', { start }).message).toMatch(/comment at 10:7/)
  })

  test('reaches files, and errors of decoding', async () => {
    const file = (...bytes) => new Blob([Uint8Array.from(bytes)]).stream() as any
    for (const last of [0x78, 0xff])
      expect(await Node.parseFile(items, file(0x31, last), { start })).toMatchObject({
        left: at(101, 10, 6),
      })
  })

  test('moves bytes by its offset', async () => {
    expect(errorOf(B.uint8, Uint8Array.of(1, 2), { start }).offset).toBe(101)
    const results = parseStream(B.take(2), [Uint8Array.of(1, 2, 3)], { binary: true, start })
    expect((await collect(results)).at(-1).left.offset).toBe(102)
  })

  test('moves tokens once, whether the lexer or the runner is given it', () => {
    const moved = tokenize('a b', { start }).right
    expect(moved[1]).toMatchObject(at(102, 10, 7))
    for (const [tokens, options] of [
      [moved, {}],
      [moved, { start }],
      [tokenize('a b').right, { start }],
    ])
      expect(parseBoth(T.anyToken, tokens, options)).toMatchObject({
        left: { ...at(102, 10, 7), endOffset: 103 },
      })
  })

  test('moves the places of a trace, and no completion', () => {
    expect(Tools.formatTrace(Tools.trace(P.digit, '1', { start }))).toContain('10:5-10:6')
    const p = P.tuple(string('='), P.choice(string('true'), P.digit))
    for (const input of ['=', '=tr'])
      expect(Tools.complete(p, input, { start })).toEqual(Tools.complete(p, input))
  })
})
