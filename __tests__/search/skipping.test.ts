import fc from 'fast-check'
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as Search from 'threadle/search'
import { known } from '../../src/core/define'
import { outlineOf } from '../../src/search/outline'
import { seeded } from '../support'

/** The same parser as a hand-written function, which a search must try at every offset. */
const opaque = (p) => (input, pos, state, scope) => p(input, pos, state, scope)

const leaves = [
  ...['a', 'ab', '1', '.', 'é', '😀', '', '\n', '\ud83d'].map((text) => P.string(text)),
  ...[
    /a+/,
    /a*/,
    /[ab]{1,2}/,
    /a|ab/,
    /A/i,
    /B+/iu,
    /\p{L}+/u,
    /(a)\1/,
    /(?<x>b)\k<x>?/,
    /\b/,
    /^a/m,
    /./s,
    /a+?/,
    /(?<=a)b/,
    /b\d*/,
    /[^a]/u,
  ].map((it) => P.regex(it)),
  ...[P.letter, P.digit, P.anyChar, P.greek, P.noneOf('a')].flatMap((it) => [
    it,
    P.takeWhile(it),
    P.takeWhile1(it),
  ]),
  ...[P.lineStart, P.lineEnd, P.wordBoundary, P.eof, P.of(0), P.zero(), P.take(2), P.position],
  ...[P.takeUntil('b'), P.failFatally('stop'), P.guardState(() => true, '')],
]

const wrappers = [
  ...[P.attempt, P.commit, P.optional, P.many, P.many1, P.lookAhead, P.notFollowedBy, P.notEmpty],
  ...[P.consumed, P.memo, P.compile, P.label('it'), P.repeat({ min: 2, max: 3 }), P.precededBy],
  (p) => P.lazy(() => p),
]

const pairs = [
  ...[P.tuple, P.tuple, P.tuple, P.choice, P.longest],
  ...[P.sepBy, P.sepBy1, P.manyTill, P.tentatively].map((f: any) => (a, b) => f(a)(b)),
  (a, b) => P.chain(() => b)(a),
]

const { parser } = fc.letrec((tie) => ({
  parser: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(...leaves),
    fc.tuple(fc.constantFrom(...wrappers), tie('parser')).map(([f, p]: any) => f(p)),
    fc
      .tuple(fc.constantFrom(...pairs), tie('parser'), tie('parser'))
      .map(([f, a, b]: any) => f(a, b)),
    fc.array(tie('parser'), { minLength: 2, maxLength: 3 }).map((parts: any) => P.tuple(...parts)),
  ),
}))

const unit = fc.constantFrom('a', 'a', 'b', 'A', '1', '.', ' ', '\n', 'é', 'λ', '😀', '𝒳')

test('skipping ahead changes no match and no error', () => {
  const text = fc.string({ unit, minLength: 128, maxLength: 140 })
  fc.assert(
    fc.property(parser, text, (p: any, input) => {
      const all = (it) => JSON.stringify([...Search.scan(it, input, { overlapping: true })])
      expect(all(p)).toBe(all(opaque(p)))
    }),
    seeded(500),
  )
})

/** How many offsets a search for `p` would try. */
const stops = (p, input: string, thorough = false): number =>
  input.match(outlineOf(known(p, 'test'), thorough))?.length ?? 0

test('a search stops only where the first tokens of the parser stand', () => {
  const input = 'an idea 12 id=x, 3 - 4 '.repeat(50) + '\nid=5-6'
  const number = P.takeWhile1(P.digit)
  expect(stops(P.tuple(P.string('id='), P.regex(/\d+/)), input)).toBe(1)
  expect(stops(P.compile(P.tuple(number, P.oneOfStrings('-', '+'), number)), input)).toBe(1)
  expect(stops(P.tuple(P.lineStart, P.stringCaseless('ID')), input)).toBe(1)
  expect(stops(P.tuple(P.notFollowedBy(P.string('55')), P.string('5')), input)).toBe(1)
})

test('a long text in another script is skipped too, and its matches are found', () => {
  const word = P.takeWhile1(P.charClass(P.greek, P.script('Gothic')))
  const input = 'слово '.repeat(5000) + 'λόγος 𐌰𐌱'
  expect(stops(word, input.slice(0, -5), true)).toBe(5)
  expect(Search.findAll(word, input)).toMatchObject({ right: ['λόγος', '𐌰𐌱'] })
})

test('tokens do not backtrack into one another', () => {
  const p = P.tuple(P.regex(/(?:a+)+/), P.regex(/a*/), P.takeWhile(P.letter), P.string('!'))
  expect(Search.findAll(p, 'a'.repeat(500))).toMatchObject({ right: [] })
})

test('what a guard refuses is not read', () => {
  const p = P.tuple(
    P.guardState(() => false, ''),
    P.regex(/[^;]*;/),
  )
  expect(Search.findAll(p, 'x'.repeat(100_000))).toMatchObject({ right: [] })
})

test('a left-recursive, endless or very wide grammar can be searched for', () => {
  const padding = ' '.repeat(200)
  const sum = P.leftRecursive((self) =>
    P.choice(P.consumed(P.tuple(self, P.string('+'), P.digit)), P.digit),
  )
  expect(Search.findAll(sum, `${padding}1+2 3`)).toMatchObject({ right: ['1+2', '3'] })
  const endless = () => P.lazy(() => pipe(P.string('a'), P.apFirst(P.optional(endless()))))
  expect(Search.findAll(endless(), `${padding}aaa`)).toMatchObject({ right: ['a'] })
  const words = P.oneOfStrings(Array.from({ length: 5000 }, (_, index) => `w${index}`))
  expect(Search.findAll(words, `${padding}w4999 w0`)).toMatchObject({ right: ['w4999', 'w0'] })
})
