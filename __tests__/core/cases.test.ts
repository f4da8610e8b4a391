import * as P from 'threadle'
import { errorOf, placeOf, valueOf } from '../support/index.js'
import { brackets, bump, count, nested, number, plan, planWith, ZERO } from './helpers.js'

const { pipe, string } = P

test('attempt gives back the state written inside it', () => {
  const p = P.choice(P.attempt(P.tuple(string('a'), bump, string('x'))), string('ay'))
  expect(valueOf(pipe(p, P.apSecond(count)), 'ay', ZERO)).toBe(0)
})

test('one grammar value keeps no indentation from one run to the next', () => {
  expect(valueOf(plan, 'a:\n    b')).toBe('a[b]')
  expect(valueOf(plan, 'a:\n b')).toBe('a[b]')
})

test('a grammar can be run from inside one of its own callbacks', () => {
  const title = pipe(
    P.regex(/\w+/),
    P.map((word): string => (word === 'again' ? P.parseOrThrow(reentrant, 'a:\n b') : word)),
  )
  const reentrant = planWith({}, title)
  expect(valueOf(reentrant, 'a:\n    again\n    c')).toBe('a[a[b], c]')
})

test('a quoted string of a million characters parses', () => {
  const quoted = pipe(P.many(P.noneOf('"')), P.between(string('"'), string('"')))
  const input = `"${'x'.repeat(1e6)}"`
  for (const p of [quoted, P.compile(quoted)]) expect(P.parseOrThrow(p, input).length).toBe(1e6)
})

test('a list of a million items parses', () => {
  const digits = pipe(P.digit, P.sepBy(string(',')))
  const input = '1,'.repeat(1e6).slice(0, -1)
  for (const p of [digits, P.compile(digits)]) expect(P.parseOrThrow(p, input).length).toBe(1e6)
})

test('brackets nest 500 deep', () => {
  expect(valueOf(brackets, nested(500))).toBe(500)
})

test('a million brackets give a limit error that no choice swallows', () => {
  const error = errorOf(P.choice(P.attempt(brackets), P.regex(/.*/)), nested(1e6))
  expect(error).toMatchObject({ kind: 'limit', offset: 1000 })
})

test('many of a parser that may match nothing is a grammar error that names many', () => {
  const error = errorOf(P.many(P.choice(P.takeWhile1(P.letter), P.spaces)), 'hi yo')
  expect(error.kind).toBe('grammar')
  expect(error.message).toMatch(/^many /)
})

test('offsets count characters and not bytes', () => {
  expect(errorOf(P.tuple(P.regex(/[a-zñ]+/), string(';')), 'año!').offset).toBe(3)
})

test('a regex keeps its flags', () => {
  expect(valueOf(P.regex(/\p{L}+/u), 'été')).toBe('été')
  expect(valueOf(P.regex(/a.b/s), 'a\nb')).toBe('a\nb')
})

test("a global regex can be used twice, and the caller's copy is untouched", () => {
  const x = /x/g
  x.lastIndex = 7
  expect(valueOf(P.tuple(P.regex(x), P.regex(x)), 'xx')).toEqual(['x', 'x'])
  expect(x.lastIndex).toBe(7)
})

test.each([
  ['ab\t?', 'ab  ?', 4],
  ['漢字?', '漢字?', 4],
  ['e\u0301?', 'e\u0301?', 1],
])('the caret stands under the question mark of %j', (input, shown, columns) => {
  const lines = P.formatError(errorOf(P.regex(/[^?]*/), input)).split('\n')
  expect(lines.slice(1)).toEqual([`1 | ${shown}`, `  | ${' '.repeat(columns)}^`])
})

test('a branch that was never tried is not expected', () => {
  const p = P.tuple(P.choice(P.attempt(P.tuple(string('p'), string('q'))), string('r')), P.eof)
  const error = errorOf(p, 'pqp')
  expect([placeOf(error), error.expected]).toEqual(['1:3', ['end of input']])
})

test('a separator commits to an item, unless it may be given back', () => {
  const file = (options?) => pipe(number, P.sepBy(string('.'), options), P.apFirst(string('.zip')))
  expect(placeOf(errorOf(file(), '1.2.zip'))).toBe('1:5')
  expect(valueOf(file({ trailing: 'giveBack' }), '1.2.zip')).toEqual([1, 2])
})

test('a choice of 30 literals and a tuple of 25 parsers run', () => {
  const words = Array.from({ length: 30 }, (_, index) => `w${index};`)
  const word = P.choice(...words.map((it) => string(it)))
  expect(valueOf(P.many(word), words.join(''))).toEqual(words)
  const parts = Array.from({ length: 25 }, () =>
    pipe(P.letter, P.apSecond(bump), P.apSecond(count)),
  )
  expect(valueOf(P.tuple(...parts), 'x'.repeat(25), ZERO)).toEqual(parts.map((_, at) => at + 1))
})

const KEY = '__proto__'
const object = P.of({ polluted: true })

test.each<[string, any]>([
  ['struct', P.struct({ [KEY]: object })],
  ['bindTo', pipe(object, P.bindTo(KEY))],
  ['apS', pipe(P.of({}), P.apS(KEY, object))],
  [
    'bind',
    pipe(
      P.Do,
      P.bind(KEY, () => object),
    ),
  ],
  [
    'let',
    pipe(
      P.Do,
      P.let(KEY, () => ({ polluted: true })),
    ),
  ],
  ['permutation', P.permutation({ [KEY]: object })],
  ['setState', pipe(P.setState({ [KEY]: { polluted: true } }), P.apSecond(P.getState()))],
  ['withState', pipe(P.getState(), P.withState({ [KEY]: { polluted: true } }))],
])('%s makes __proto__ an ordinary own property', (_name, p) => {
  for (const parser of [p, P.compile(p)]) {
    const value: any = P.parseOrThrow(parser, '', { state: {} })
    expect(Object.entries(value)).toEqual([[KEY, { polluted: true }]])
    expect(value.polluted).toBeUndefined()
  }
})
