import fc from 'fast-check'
import * as P from 'threadle'
import { execute } from '../../src/run/execute.js'
import { build, observe, texts, trees } from '../support/grammars.js'
import { seeded } from '../support/index.js'

const inputs = fc.array(texts, { minLength: 8, maxLength: 8 })

const agrees = (variant: (tree) => unknown, runs: number, maxDepth?: number) =>
  fc.assert(
    fc.property(trees, inputs, (tree, samples) => {
      const [plain, other] = [build(tree), variant(tree)]
      for (const input of samples)
        expect(observe(other, input, maxDepth)).toEqual(observe(plain, input, maxDepth))
    }),
    seeded(runs),
  )

const sometimes = (wrap) => (p, n) => (n % 3 === 0 ? wrap(p) : p)

/** Hides a parser from the compiler, as a hand-written combinator does. */
const opaque = (p) => (input, pos, state, scope) => p(input, pos, state, scope)

describe('on random grammars of every kind', () => {
  test('compiled equals plain in value, position, state and the whole error', () =>
    agrees((tree) => P.compile(build(tree)), 600))

  test('generated code fails only where, and as far in as, the closures do', () => {
    // A runner would hide a wrong failure, by running the closures to explain it.
    const unexplained = (p, input) => {
      const { ok, pos, severity } = execute(p, input, 0, { n: 0, m: 0 }, {}, () => false) as any
      return { ok, pos, severity }
    }
    fc.assert(
      fc.property(trees, inputs, (tree, samples) => {
        const [plain, compiled] = [build(tree), P.compile(build(tree))]
        for (const input of samples)
          expect(unexplained(compiled, input)).toEqual(unexplained(plain, input))
      }),
      seeded(600),
    )
  })

  test('compiled parts inside a plain grammar change nothing', () =>
    agrees((tree) => build(tree, sometimes(P.compile)), 200))

  test('plain and compiled parts inside a compiled grammar change nothing', () =>
    agrees(
      (tree) => P.compile(build(tree, (p, n) => [opaque(p), opaque(P.compile(p)), p, p][n % 4])),
      200,
    ))

  test('the depth limit falls at the same place', () =>
    agrees((tree) => P.compile(build(tree)), 200, 2))

  test('memo anywhere changes nothing', () => agrees((tree) => build(tree, sometimes(P.memo)), 300))

  test('memo anywhere changes nothing when compiled', () =>
    agrees((tree) => P.compile(build(tree, sometimes(P.memo))), 200))
})
