import fc from 'fast-check'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as B from 'threadle/bytes'
import * as L from 'threadle/layout'
import * as Lex from 'threadle/lexer'
import { parseStream } from 'threadle/stream'
import { placeOf, seeded } from '../support'
import { asWhole, collect, cutAt, inPieces, streamed } from './support'

const word = pipe(P.regex(/[^;!]+/u), P.apFirst(P.string(';')))
const rights = (...values) => values.map(E.right)

test('a cut at any place gives the same words', async () => {
  expect(await streamed(word, 'abc;d;')).toEqual(rights('abc', 'd'))
})

test('a cut may fall inside a UTF-8 sequence, a surrogate pair or a byte-order mark', async () => {
  const text = '\uFEFFé漢;😀;'
  const wide = Buffer.from(text, 'utf16le')
  for (const input of [text, Buffer.from(text), wide, Buffer.from(wide).swap16()])
    expect(await streamed(word, input)).toEqual(rights('é漢', '😀'))
  expect(await streamed(P.anyChar, 'a😀\ud800')).toEqual(rights('a', '😀', '\ud800'))
})

test('a cut may fall inside a character of a stated encoding', async () => {
  const bytes = Buffer.of(0x8a, 0xbf, 0x3b)
  expect(await streamed(word, bytes, { encoding: 'shift_jis' })).toEqual(rights('漢'))
})

test('a cut inside a CRLF makes neither two line breaks nor a wrong position', async () => {
  const line = pipe(P.restOfLine, P.apFirst(P.newline))
  expect(await streamed(line, 'a\r\nb\r\n')).toEqual(rights('a', 'b'))
  const where = pipe(P.anyChar, P.apSecond(P.position), P.map(placeOf))
  expect(await streamed(where, '\r\n\r')).toEqual(rights('1:2', '2:1', '3:1'))
})

test('invalid bytes end the stream with their place, after the items before them', async () => {
  for (const tail of [
    [0xff, 0x3b],
    [0xe6, 0xbc],
  ]) {
    const [first, last, ...more] = await streamed(word, Buffer.of(97, 59, 10, 98, ...tail))
    expect([first, placeOf(last.left), more]).toEqual([E.right('a'), '2:2', []])
    expect(last.left.message).toMatch(/not valid UTF-8.*encoding option/)
  }
})

test('a header sets the state, which then carries from item to item', async () => {
  const header = pipe(
    P.regex(/\d+/),
    P.storeState((digits) => ({ n: Number(digits) })),
  )
  const item = pipe(
    P.letter,
    P.apSecond(P.updateState(({ n }: any) => ({ n: n + 1 }))),
    P.apSecond(P.gets(({ n }) => n)),
  )
  expect(await streamed(item, '10ab', { header, state: { n: 0 } })).toEqual(rights(11, 12))
  const [missing] = await streamed(item, '', { header, state: { n: 0 } })
  expect(missing.left.found).toBe('end of input')
  expect(await streamed(item, '')).toEqual([])
})

test('a recovered error comes before its fallback, and the stream goes on', async () => {
  const item = pipe(word, P.recover({ skip: P.regex(/[^;]*;/), fallback: () => '?' }))
  const results = await streamed(item, 'a;b!c;d;')
  expect(results.map((it) => it.right ?? it.left.offset)).toEqual(['a', 3, '?', 'd'])
})

test('an item that matches nothing is a grammar error', async () => {
  const results = await streamed(P.takeWhile(P.digit), '12x')
  expect(results.map((it) => it.right ?? it.left.kind)).toEqual(['12', 'grammar'])
})

test('an item past maxItemSize is a limit error at its start, in any chunks', async () => {
  const results = await streamed(word, 'abc;defg;h;', { maxItemSize: 4 })
  expect(results[0]).toEqual(E.right('abc'))
  expect(results.slice(1)).toMatchObject([{ left: { kind: 'limit', offset: 4 } }])
  expect(await streamed(P.regex(/a+|b+/), 'aaaabbbb', { maxItemSize: 4 })).toEqual(
    rights('aaaa', 'bbbb'),
  )
})

test('a hand-written parser is given its look-ahead', async () => {
  const arrow = (input, pos, state) =>
    input.startsWith('-->', pos) ? P.success('arrow', pos + 3, state) : P.failure(pos, 'arrow')
  for (const options of [{}, { lookAhead: 3 }])
    expect(await streamed(P.choice(arrow, P.anyChar), '--->', options)).toEqual(
      rights('-', 'arrow'),
    )
})

test('positions, look-behind and errors hold long after the start has been released', async () => {
  const item = P.choice(
    pipe(P.lineStart, P.apSecond(P.spanned(P.letter))),
    pipe(P.precededBy(P.letter), P.apSecond(P.regex(/\d*\r\n/))),
  )
  const text = 'a123\r\n'.repeat(1000)
  for (const input of [text, text + 'b?? and more\r\nc'])
    for (const size of [7, 1000])
      expect(
        asWhole(await collect(parseStream(item, inPieces(input, size), { name: 'in' }))),
      ).toEqual(P.parse(P.many(item), input, { name: 'in' }))
})

const task = P.lazy(() =>
  P.struct({
    title: L.token(P.regex(/\w+/)),
    steps: pipe(L.token(P.string(':')), P.apSecond(L.indentedBlock(task)), P.withDefault([])),
  }),
)
const lexer = Lex.makeLexer({ lineComment: '//', blockComment: ['/*', '*/'], keywords: ['if'] })

const GRAMMARS = {
  literals: [
    P.choice(
      P.oneOfStrings('<', '<=', '<<=', 'a very long literal'),
      P.stringCaseless('ab'),
      P.takeWhile1(P.digit),
    ),
    ['<', '=', '<<=', 'a very long literal', 'aB', '1', 'a'],
  ],
  regexes: [
    P.choice(
      P.regex(/\d+(?:\.\d+)?/),
      P.regex(/\/\*[^]*?\*\//),
      P.regex(/(["']).*?\1/),
      P.regex(/[./]/),
      P.newline,
    ),
    ['1', '.', '/*', '*/', '"a"', "'", '\r', '\n'],
  ],
  looking: [
    P.choice(
      P.attempt(P.tuple(P.letter, P.takeUntil('!!'))),
      P.tuple(P.digit, P.notFollowedBy(P.string('12'))),
      P.tuple(P.string('!'), P.optional(P.eof)),
      P.take(2),
    ),
    ['a', '!', '1', '2', '😀'],
  ],
  layout: [
    pipe(task, L.withLayout({ lineComment: '--' })),
    ['a\n', 'b:\n  c\n', '  d:\n    e\r\n', ' -- x\n', '\n', ' ', 'f'],
  ],
  lexer: [
    P.choice(
      lexer.keyword('if'),
      lexer.identifier,
      lexer.token(Lex.float),
      lexer.token(Lex.quotedString()),
      lexer.symbol('/'),
    ),
    ['if', 'x ', '1.5', 'e3', '"a\\n"', '/', '/* c */', '// c\n', ' '],
  ],
}

test.each(Object.entries(GRAMMARS))(
  'any chunking equals the whole parse: %s',
  async (_name, [item, parts]: any) => {
    const compiled = P.compile(item)
    const text = fc
      .array(fc.constantFrom(...parts), { minLength: 1, maxLength: 12 })
      .map((it) => it.join(''))
    await fc.assert(
      fc.asyncProperty(
        text,
        fc.array(fc.nat(40), { maxLength: 20, size: 'max' }),
        fc.boolean(),
        async (input, cuts, asBytes) => {
          const whole = P.parse(P.many(item), input)
          const chunks = cutAt(asBytes ? Buffer.from(input) : input, cuts)
          const results = await collect(parseStream(item, chunks))
          expect(await collect(parseStream(compiled, chunks))).toEqual(results)
          expect(await collect(parseStream(item, [input]))).toEqual(results)
          const gist = E.mapLeft(({ offset, line, column, message, excerpt }) => [
            offset,
            line,
            column,
            message,
            excerpt,
          ])
          expect(gist(asWhole(results))).toEqual(gist(whole))
        },
      ),
      seeded(80),
    )
  },
)

test('any chunking of bytes equals the whole parse', async () => {
  const item = P.choice(
    P.tuple(B.literal([0, 1]), B.take(B.uint8)),
    P.tuple(
      B.literal([1]),
      B.varint(),
      B.takeWhile((byte) => byte === 2),
    ),
    P.tuple(B.literal([2]), P.counted(B.uint8)(B.uint16('big'))),
    P.tuple(B.takeUntil([0, 0]), B.take(2)),
  )
  const bytes = fc.array(fc.constantFrom(0, 0, 1, 2, 0x81), { maxLength: 40, size: 'max' })
  await fc.assert(
    fc.asyncProperty(bytes, fc.array(fc.nat(40)), async (numbers, cuts) => {
      const input = Uint8Array.from(numbers)
      const gist = E.mapLeft(({ offset, found, excerpt }) => [offset, found, excerpt])
      for (const parser of [item, P.compile(item)]) {
        const results = await collect(parseStream(parser, cutAt(input, cuts), { binary: true }))
        expect(gist(asWhole(results))).toEqual(gist(P.parse(P.many(item), input)))
      }
    }),
    seeded(),
  )
})

test('an error that is shown on a later line waits for the rest of that line', async () => {
  const item = pipe(P.tuple(P.letter, L.aligned(P.letter)), L.withLayout())
  const [{ left }] = await streamed(item, 'a\n  bcd efg')
  expect([placeOf(left), left.found]).toEqual(['2:3', 'bcd'])
})
