import fc from 'fast-check'
import * as P from 'threadle'
import * as Tools from 'threadle/tools'
import { rebuilt, rewrite } from '../../src/combinators/rewrite.js'
import { partsOf } from '../../src/core/description.js'
import { build, observe, texts, trees } from '../support/grammars.js'
import { errorOf, seeded, valueOf } from '../support/index.js'

const { pipe } = P
const identity = (p): any => rewrite(p, rebuilt)

/** Marks the value of each literal, and changes nothing else. */
const marked = (p, adapt) =>
  p.description.kind === 'literal' ? P.map((it) => `<${it}>`)(p) : rebuilt(p, adapt)
const marking = (p): any => rewrite(p, marked as any)

const agree = (first, second, runs: number, maxDepth?: number) =>
  fc.assert(
    fc.property(trees, fc.array(texts, { minLength: 6, maxLength: 6 }), (tree, samples) => {
      const [a, b] = [first(tree), second(tree)]
      for (const input of samples)
        expect(observe(b, input, maxDepth)).toEqual(observe(a, input, maxDepth))
    }),
    seeded(runs),
  )

describe('on random grammars', () => {
  test('the identity changes no result', () => agree(build, (tree) => identity(build(tree)), 300))

  test('nor does it twice over, with compiled parts, and compiled', () => {
    const parts = (p, n) => (n % 5 === 0 ? P.compile(p) : p)
    agree(build, (tree) => P.compile(identity(identity(build(tree, parts)))), 80)
  })

  test('a grammar with parts replaced is the same plain and compiled', () =>
    agree(
      (tree) => marking(build(tree)),
      (tree) => P.compile(marking(build(tree))),
      80,
    ))
})

const a = P.string('a')

test.each<[string, any]>([
  ['lazy', P.lazy(() => a)],
  ['chain', P.chain(() => a)(P.of(0))],
  [
    'gen',
    P.gen(function* ($) {
      return yield* $(a)
    }),
  ],
  ['chainRec', P.chainRec(0, () => P.map((right) => ({ _tag: 'Right' as const, right }))(a))],
  ['longest', P.longest(a, a)],
  ['memo', P.memo(a)],
  ['leftRecursive', P.leftRecursive(() => a)],
  ['compile', P.compile(a)],
])('a part is replaced inside %s', (_, p) => expect(valueOf(marking(p), 'a')).toBe('<a>'))

test('a rewritten memo or left-recursive rule has a table of its own', () => {
  for (const p of [P.memo(a), P.leftRecursive(() => a)])
    expect(valueOf(P.tuple(P.lookAhead(p), marking(p)), 'a')).toEqual(['a', '<a>'])
})

test('a left-recursive rule still grows through a hand-written combinator', () => {
  const opaque =
    (p): any =>
    (input, pos, state, scope) =>
      p(input, pos, state, scope)
  const p = P.leftRecursive((self) => P.choice(P.tuple(opaque(self), a), a))
  expect(valueOf(marking(p), 'aaa')).toEqual([['<a>', '<a>'], '<a>'])
})

test('generate writes for a rewritten left-recursive rule', () => {
  const p = identity(P.leftRecursive((self) => P.choice(P.tuple(self, a), P.string('b'))))
  const samples = Array.from(
    { length: 20 },
    (_, seed) => (Tools.generate(p, { seed }) as any).right,
  )
  expect(samples).toContainEqual(expect.stringMatching(/^baa+$/))
})

test('alt still shares the depth of the lazy around it', () => {
  const p = P.lazy(() => P.alt(() => P.tuple(P.string('('), p))(a))
  expect(valueOf(identity(p), '((a', { maxDepth: 3 })).toEqual(['(', ['(', 'a']])
  expect(errorOf(identity(p), '(((a', { maxDepth: 3 }).kind).toBe('limit')
})

test('sharing is kept, and a lazy is not forced', () => {
  const shared = P.attempt(a)
  const make = jest.fn(() => a)
  const [first, second] = partsOf(identity(P.tuple(shared, shared, P.lazy(make))).description)
  expect(first).toBe(second)
  expect(make).not.toHaveBeenCalled()
})

test('a compiled parser stays so, unless it is unwrapped', () => {
  const p: any = P.compile(pipe(a, P.attempt))
  expect(identity(p).description.kind).toBe(p.description.kind)
  const unwrapped = rewrite(p, (it, adapt) =>
    it.description.kind === 'compiled' ? adapt(it.description.parser) : rebuilt(it, adapt),
  )
  expect(unwrapped.description.kind).toBe('attempt')
})
