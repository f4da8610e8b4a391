import fc from 'fast-check'
import * as E from 'fp-ts/Either'
import * as P from 'threadle'
import * as L from 'threadle/layout'
import { parseBoth, seeded } from '../support/index.js'
import { consuming, law, parser, state, type State } from './arbitraries.js'

const { pipe } = P
const { map, ap, of, chain } = P.Monad as any
const { alt, zero } = P.Alternative as any

/** A pure function of any value, which picks among the values of an arbitrary. */
const functionTo = (result: fc.Arbitrary<unknown>) =>
  fc
    .array(result, { minLength: 3, maxLength: 3 })
    .map((results) => (value: unknown) => results[String(JSON.stringify(value)).length % 3])

const value = fc.nat(999)
const fn = fc.nat(9).map((tag) => (it: unknown) => [tag, it])
const fnParser = fc.tuple(parser, fn).map(([p, f]) => map(p, (a) => (b) => f([a, b])))
const kleisli = functionTo(parser)

describe('Functor', () => {
  law('identity', [parser], (p) => [map(p, (it) => it), p])
  law('composition', [parser, fn, fn], (p, f, g) => [map(map(p, f), g), map(p, (it) => g(f(it)))])
})

describe('Applicative', () => {
  law('identity', [parser], (p) => [
    ap(
      of((it) => it),
      p,
    ),
    p,
  ])
  law('homomorphism', [fn, value], (f, a) => [ap(of(f), of(a)), of(f(a))])
  law('interchange', [fnParser, value], (u, a) => [
    ap(u, of(a)),
    ap(
      of((f) => f(a)),
      u,
    ),
  ])
  law('composition', [fnParser, fnParser, parser], (u, v, w) => [
    ap(
      ap(
        map(u, (f) => (g) => (it) => f(g(it))),
        v,
      ),
      w,
    ),
    ap(u, ap(v, w)),
  ])
})

describe('Monad', () => {
  law('left identity', [value, kleisli], (a, f) => [chain(of(a), f), f(a)])
  law('right identity', [parser], (p) => [chain(p, of), p])
  law('associativity', [parser, kleisli, kleisli], (p, f, g) => [
    chain(chain(p, f), g),
    chain(p, (a) => chain(f(a), g)),
  ])
  law('ap agrees with chain', [fnParser, parser], (u, p) => [ap(u, p), chain(u, (f) => map(p, f))])
  law('chainRec agrees with recursion', [parser, parser], (p, q) => {
    const step = (n: number) => (n < 2 ? map(p, () => E.left(n + 1)) : map(q, E.right))
    const recurse = (n: number) => chain(step(n), E.match(recurse, of))
    return [P.ChainRec.chainRec(0, step), recurse(0)]
  })
})

describe('Alt and Alternative', () => {
  law('associativity', [parser, parser, parser], (p, q, r) => [
    alt(
      alt(p, () => q),
      () => r,
    ),
    alt(p, () => alt(q, () => r)),
  ])
  law('distributivity', [parser, parser, fn], (p, q, f) => [
    map(
      alt(p, () => q),
      f,
    ),
    alt(map(p, f), () => map(q, f)),
  ])
  law('left identity', [parser], (p) => [alt(zero(), () => p), p])
  law('right identity', [parser], (p) => [alt(p, zero), p])
  law('annihilation', [parser], (p) => [ap(zero(), p), zero()])
  law('left catch', [value, parser], (a, p) => [alt(of(a), () => p), of(a)])
  law('attempt is idempotent', [parser], (p) => [P.attempt(P.attempt(p)), P.attempt(p)])
})

describe('state', () => {
  const get = P.getState<State>()
  const then = (p, q) => chain(p, () => q)
  const add = fc.nat(3).map((more) => (s: State) => ({ n: s.n + more }))

  law('putting what was got changes nothing', [], () => [chain(get, P.putState), of(undefined)])
  law('what was put is got', [state], (s) => [then(P.putState(s), get), then(P.putState(s), of(s))])
  law('the last put wins', [state, state], (s, t) => [
    then(P.putState(s), P.putState(t)),
    P.putState(t),
  ])
  law('getting changes nothing', [parser], (p) => [then(get, p), p])
  law('updateState is a get and a put', [add], (f) => [
    P.updateState(f),
    chain(get, (s) => P.putState({ ...s, ...f(s) })),
  ])
  law('storeState is chainFirst of updateState', [parser, add], (p, f) => [
    pipe(
      p,
      P.storeState((_, s: State) => f(s)),
    ),
    pipe(
      p,
      P.chainFirst(() => P.updateState(f)),
    ),
  ])
  law('localState sets a field and puts it back', [parser, add], (p, f) => [
    P.localState(f)(p),
    chain(get, ({ n }) => pipe(p, P.between(P.updateState(f), P.setState({ n })))),
  ])
  law('an abandoned write is not seen', [state, parser], (s, p) => [
    alt(then(P.putState(s), zero()), () => p),
    p,
  ])

  test('a deep-frozen state is never written to', () => {
    const wrappers = fc.constantFrom<(p: any) => any>(
      P.memo,
      P.attempt,
      P.optional,
      P.localState((s: State) => ({ n: s.n + 1 })),
      P.withState(Object.freeze({ n: 9, extra: 0 })),
      P.storeState(() => ({ n: 5 })),
      P.apFirst(P.setState(Object.freeze({ n: 0 }))),
      P.sepBy(P.string('c')),
      (p) => L.withLayout()(L.block(L.lineFold(L.token(p)))),
      (p) => P.leftRecursive((self) => P.choice(P.tuple(self, p), p)),
    )
    /** Freezes every state that passes, so that those made on the way are held to the rule too. */
    const freeze = <T>(it: T): T => {
      if (typeof it === 'object' && it !== null) Object.values(Object.freeze(it)).forEach(freeze)
      return it
    }
    const freezing = (p) => pipe(p, P.between(P.modifyState(freeze), P.modifyState(freeze)))
    const grammar = fc
      .tuple(consuming, fc.array(wrappers, { minLength: 1, maxLength: 4 }))
      .map(([leaf, all]) => all.reduce((p, wrap) => wrap(freezing(p)), leaf))
    const input = fc.string({ unit: fc.constantFrom(...'aabbc \n'), maxLength: 6 })
    fc.assert(
      fc.property(grammar, input, state, (p, text, start) => {
        const before = JSON.stringify(start)
        parseBoth(p, text, { state: freeze(start) })
        expect(JSON.stringify(start)).toBe(before)
      }),
      seeded(150),
    )
  })
})
