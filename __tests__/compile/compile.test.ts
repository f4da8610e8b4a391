import fc from 'fast-check'
import * as P from 'threadle'
import { errorOf, seeded, valueOf } from '../support/index.js'

const { pipe } = P

const canGenerate = P.compile(P.digit) !== P.digit

/** A hand-written parser that matches nothing, and counts its runs. */
const probe = () => {
  const runs = jest.fn((_input, pos, state) => P.success(0, pos, state))
  return { parser: (input, pos, state) => runs(input, pos, state), runs }
}

test('compile returns its argument exactly where code generation is forbidden', () => {
  const forbidden = process.execArgv
    .concat(process.env.NODE_OPTIONS ?? [])
    .join()
    .includes('disallow-code-generation')
  expect(canGenerate).toBe(!forbidden)
})

test('grammar text reaches generated code only as data', () => {
  for (const text of [
    '"]; throw 1; //',
    '`${process.exit()}`',
    '*/ \\',
    '\u2028\n',
    '\ud800',
    '__proto__',
    'break A1;',
  ]) {
    const item = pipe(P.string(text), P.as(text), P.label(text), P.rule(text))
    const picked = P.matchState(() => text, { [text]: item })
    const record = pipe(
      P.struct({ [text]: picked }),
      P.bind(`${text}!`, () => item),
    )
    expect(Object.entries(valueOf(record, text + text))).toEqual([
      [text, text],
      [`${text}!`, text],
    ])
  }
})

test('a success runs once, and a failure only once more, however deeply compiled parsers nest', () => {
  const { parser, runs } = probe()
  let nested: P.AnyParser = P.tuple(parser, P.digit)
  for (let level = 0; level < 10; level++) {
    const inner: any = P.compile(nested)
    nested = (input, pos, state, scope) => inner(input, pos, state, scope)
  }
  P.parse(nested as any, '1')
  expect(runs).toHaveBeenCalledTimes(1)
  P.parse(nested as any, 'x')
  expect(runs).toHaveBeenCalledTimes(canGenerate ? 3 : 2)
})

test('a value that nobody uses is not built', () => {
  const build = jest.fn()
  P.parse(P.compile(pipe(P.digit, P.map(build), P.apSecond(P.letter))), '1a')
  expect(build).toHaveBeenCalledTimes(canGenerate ? 0 : 1)
})

test('a parser that a callback keeps returning gets generated code too', () => {
  const unused = jest.fn()
  const prebuilt = pipe(P.letter, P.map(unused), P.as('x'))
  const items = P.compile(
    P.many(
      pipe(
        P.digit,
        P.chain(() => prebuilt),
      ),
    ),
  )
  expect(P.parseOrThrow(items, '1a'.repeat(2000))).toEqual(Array(2000).fill('x'))
  unused.mockClear()
  P.parse(items, '1a')
  expect(unused).toHaveBeenCalledTimes(canGenerate ? 0 : 1)
})

test('parsers that callbacks return give the same results before and after they get their code', () => {
  const count = P.updateState((state: { n: number }) => ({ n: state.n + 1 }))
  const list = P.lazy(() =>
    pipe(
      P.oneOf('(a'),
      P.chain((char) => (char === '(' ? rest : count)),
    ),
  )
  const rest = P.gen(function* ($) {
    return [yield* $(items), yield* $(P.string(')')), yield* $(P.getState())]
  })
  const items = P.many(list)
  const text = '(a(aa)())'.repeat(300)
  expect(valueOf(items, text, { state: { n: 0 } }).at(-1)[2]).toEqual({ n: 900 })
  expect(errorOf(items, `${text}(a!`, { state: { n: 0 } }).offset).toBe(text.length + 2)
})

test('a grammar that unfolds without end compiles', () => {
  const level = (depth: number) =>
    P.lazy(() =>
      P.choice(pipe(level(depth + 1), P.between(P.string('('), P.string(')'))), P.of(depth)),
    )
  expect(valueOf(level(0), '((()))')).toBe(3)
})

test('a parser may be compiled before the rules that it refers to are defined', () => {
  const early = P.compile(P.lazy(() => late))
  const late = P.digit
  expect(P.parseOrThrow(early, '1')).toBe('1')
})

test('a thunk or a predicate that throws does so only if the run gets there', () => {
  const thrower = () => {
    throw new Error('mine')
  }
  const picky = P.satisfy((char) => char === '1' || thrower())
  expect(valueOf(P.choice(picky, P.lazy(thrower)), '1')).toBe('1')
  expect(() => P.parse(P.compile(picky), '2')).toThrow('mine')
})

test('a very wide or very deep grammar compiles', () => {
  const words = Array.from({ length: 3000 }, (_, index) => `w${index};`)
  expect(valueOf(P.oneOfStrings(words), 'w2999;')).toBe('w2999;')
  const deep = words.slice(0, 500).reduce((p, word) => P.choice(p, P.string(word)), P.zero())
  expect(valueOf(deep, 'w7;')).toBe('w7;')
})

test('a compiled parser called directly explains its failure', () => {
  const pair = P.tuple(P.letter, P.digit)
  expect(P.compile(pair)('ab', 0, undefined)).toEqual(pair('ab', 0, undefined))
})

test('a missing member of a permutation is an error when a later one matches nothing', () => {
  const members = P.permutation({ digit: P.digit, gap: { optional: P.blanks } })
  expect(errorOf(P.tuple(P.letter, members), 'a!').expected).toEqual(['digit'])
})

test('a numeral mapped by Number has the value that Number gives, whatever its text', () => {
  const number = P.compile(P.map(Number)(P.regex(/[^]*/)))
  const text = fc.string({
    unit: fc.constantFrom(...'01234567890123456789..--+ex '),
    maxLength: 18,
  })
  const decimal = fc.stringMatching(/^-?\d{1,9}(\.\d{0,9})?$/)
  fc.assert(
    fc.property(fc.oneof(text, decimal), (it) => Object.is(P.parseOrThrow(number, it), Number(it))),
    { ...seeded(5000), examples: [['-0'], ['-0.0'], ['-'], ['.'], ['-.'], [''], ['1.'], ['0.3']] },
  )
})
