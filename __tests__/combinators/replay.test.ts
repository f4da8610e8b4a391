import fc from 'fast-check'
import * as P from 'threadle'
import * as L from 'threadle/layout'
import { nested, tallied } from '../core/helpers.js'
import { build, observe, texts, trees } from '../support/grammars.js'
import { seeded, valueOf } from '../support/index.js'

const { pipe, string } = P

/** Runs `p` after each of `setups` in turn, at one position, and keeps only the last. */
const after = (setups, p) =>
  P.choice(
    ...setups.slice(0, -1).map((setup) => P.attempt(P.tuple(setup, p, P.zero()))),
    pipe(setups.at(-1), P.apSecond(p)),
  )

describe('memo, put anywhere, changes nothing', () => {
  test('in any grammar', () => {
    fc.assert(
      fc.property(trees, fc.array(texts, { minLength: 3, maxLength: 3 }), (tree, inputs) => {
        const plain = build({ name: 'twice', n: 1, parts: [tree, tree.parts[0] ?? tree] })
        const memoised = build({ name: 'twice', n: 1, parts: [tree, tree.parts[0] ?? tree] }, (p) =>
          P.memo(p),
        )
        for (const input of inputs) expect(observe(memoised, input)).toEqual(observe(plain, input))
      }),
      seeded(100),
    )
  })

  // Objects that are equal as data, and that the outcome tells apart by name.
  const OWN = Symbol('own')
  const POOL = [0, 1, 2].map(() => ({ x: 1, y: [2] })).concat({ y: [2], x: 1 })
  const NAMES = new Map<unknown, string>(
    POOL.flatMap((it, index) => [[it, `pool${index}`] as const, [it.y, `inner${index}`] as const]),
  )
  const spelt = (value): string =>
    NAMES.get(value) ??
    (typeof value !== 'object' || value === null
      ? String(value)
      : Symbol.iterator in value
        ? `[${[...value].map(spelt)}]`
        : `{${Reflect.ownKeys(value).map((key) => `${String(key)}:${spelt(value[key])}`)}}`)

  const nth = (n: number, ...options) => options[n % options.length]
  const read = (f) => P.gets<any, any>(f)
  const update = (f) => P.updateState<any>(f)

  /** `tries` and `spare` are written and never read, so an `eq` may ignore them. */
  const setup = (n: number) => {
    const object = nth(n >> 4, ...POOL)
    return nth(
      n,
      P.setState({ owner: object }),
      P.setState({ owner: object }),
      P.setState({ [OWN]: object }),
      P.setState({ tries: (n >> 4) % 3 }),
      P.setState({ spare: (n >> 4) % 2 }),
      update((s) => ({ names: s.names.with('k', object) })),
      update((s) => ({ list: [...s.list, object] })),
      P.modifyState((s: any) => ({ ...s, owner: object })),
      P.modifyState(({ spare: _, ...s }: any) => ({ ...s, tries: 0 })),
    )
  }

  const leaf = (n: number) =>
    n % 3 === 0
      ? setup(n / 3)
      : nth(
          n >> 2,
          P.letter,
          string('a'),
          pipe(string('b'), P.recover({ skip: P.anyChar, fallback: () => '?' })),
          P.of(nth(n >> 6, ...POOL)),
          read((s) => s.owner),
          read((s) => ({ deep: new Map([[1, [s.owner.y, s[OWN]]]]) })),
          read((s) => s.names),
          read((s) => Object.keys(s.owner).join()),
          update((s) => ({ owner: s[OWN], [OWN]: s.owner })),
          update((s) => ({ owner: s.owner })),
          update((s) => ({ names: s.names.with(s.names.size, s.owner).without('k') })),
          pipe(
            P.letter,
            P.storeState((c, s: any) =>
              s.names.has(c) ? P.refuse('again') : { names: s.names.with(c, 0) },
            ),
          ),
        )

  const { shape } = fc.letrec((tie) => ({
    shape: fc.oneof({ maxDepth: 3, depthSize: 'large' }, fc.tuple(fc.noBias(fc.nat(9999))), {
      weight: 5,
      arbitrary: fc.tuple(fc.noBias(fc.nat(2 ** 30)), tie('shape'), tie('shape')),
    }),
  }))

  const grammar = ([n, ...parts]: any, memo, options) => {
    if (parts.length === 0) return n % 2 ? memo(leaf(n)) : leaf(n)
    const [a, b] = parts.map((part) => grammar(part, memo, options))
    const setups = [3, 9, 15, 21].map((shift) => setup((n >> shift) % 512))
    return nth(
      n,
      () => P.tuple(a, b),
      () => after(setups, memo(P.tuple(a, b))),
      () => after(setups, memo(P.tuple(a, b))),
      () => P.choice(P.attempt(P.tuple(setups[0], a, b)), P.tuple(setups[1], a)),
      () =>
        P.tuple(
          pipe(
            P.lookAhead(a),
            P.localState(() => ({ owner: nth(n >> 3, ...POOL) })),
          ),
          a,
          b,
        ),
      () => memo(P.tuple(pipe(a, P.withState({ tries: 1 })), P.optional(b))),
      () => after(setups, options.recursive(a, b)),
    )()
  }

  const eq = {
    equals: (a, b) =>
      a.names.size === b.names.size &&
      [a, b]
        .map((s) => JSON.stringify([s.owner, s[OWN], s.list, [...s.names]]))
        .reduce((x, y) => (x === y) as any),
  }

  test.each([
    ['with equal objects in the state', {}],
    ['with an eq that ignores what is only written', { eq }],
  ])('%s', (_name, options: any) => {
    const state = { owner: POOL[0], [OWN]: POOL[1], tries: 0, names: P.table(), list: [] }
    const outcome = (p, input) =>
      spelt([P.run(p, input, { state }), P.parseRecovering(p, input, { state })])
    const comma = string(',')
    const looped = (a, b) =>
      pipe(
        P.tuple(a, P.many(P.tuple(comma, b))),
        P.map(([head, rest]: any) => rest.reduce((sum, it) => [sum, it], head)),
      )
    const recursive = (a, b) =>
      P.leftRecursive((self) => P.choice(P.tuple(self, P.tuple(comma, b)), a), options)
    fc.assert(
      fc.property(
        shape,
        fc.constantFrom('', 'a', 'ab', 'abab', 'bcdefg', 'aaaa'),
        (tree, input) => {
          const plain = grammar(tree, (p) => p, { recursive: looped })
          const memoised = grammar(tree, (p) => P.memo(p, options), { recursive })
          const expected = outcome(plain, input)
          expect(outcome(memoised, input)).toBe(expected)
          expect(outcome(P.compile(memoised), input)).toBe(expected)
        },
      ),
      seeded(400),
    )
  })
})

describe('a hit', () => {
  const byMode = { eq: { equals: (a: any, b: any) => a.mode === b.mode } }
  const tries = (...values) => values.map((it) => P.setState({ tries: it }))
  const state = { mode: 'm', tries: 0, n: 0 }
  const stateOf = (p, start: unknown = state) => (P.run(p, '', { state: start }) as any).right.state

  test('replays a write on the state at hand, with no second run', () => {
    const [write, tally] = tallied(P.setState({ n: 1 }))
    expect(stateOf(after(tries(1, 2), P.memo(write, byMode)))).toEqual({
      mode: 'm',
      tries: 2,
      n: 1,
    })
    expect(tally.runs).toBe(1)
  })

  test.each<[string, any]>([
    ['setState', P.setState({ tries: 1 })],
    ['modifyState', P.modifyState((s: any) => ({ ...s, tries: 1 }))],
    ['a hand-written parser', (_input, pos, s) => P.success(0, pos, { ...s, tries: 1 })],
  ])('loses no write, by %s, of the value that a field had already', (_name, write) => {
    expect(stateOf(after(tries(1, 2), P.memo(write, byMode))).tries).toBe(1)
  })

  test('loses no write of a whole state that was there already', () => {
    const reset = P.memo(P.putState(0), { eq: { equals: () => true } })
    expect(stateOf(after([P.putState(0), P.putState(1)], reset), 5)).toBe(0)
  })

  test('gives the object at hand, even inside an instance', () => {
    class Box {
      constructor(readonly owner) {}
    }
    const owners = [{}, {}, {}, {}]
    const box = P.memo(P.gets((s: any) => new Box(s.owner)))
    const p = after(
      owners.map((owner) => P.setState({ owner })),
      box,
    )
    expect(valueOf(p, '', { state }).owner).toBe(owners[3])
  })

  test('of a seed keeps the state that self was given', () => {
    const p = P.leftRecursive(
      (self) => P.choice(P.tuple(P.setState({ tries: 7 }), self, P.digit), P.letter),
      byMode,
    )
    expect((P.run(p, 'a1', { state }) as any).right.state.tries).toBe(7)
  })
})

test('memo keeps a failure, and the failures of a tower of rules that all begin at one place', () => {
  const [letter, tally] = tallied(P.letter)
  let rule: any = P.memo(letter)
  for (let level = 0; level < 30; level++)
    rule = P.memo(P.choice(P.tuple(rule, string('+')), P.tuple(rule, string('-'))))
  expect(P.parse(rule, '1')._tag).toBe('Left')
  expect(tally.runs).toBe(1)
})

describe('memo stays polynomial where each path rebuilds an equal state', () => {
  const DEPTH = 18
  const pushed = (s) => ({ ...s, path: [...s.path, {}] })

  test.each<[string, any, any, number]>([
    [
      'and the parser writes to it',
      P.updateState((s: any) => ({ path: [...s.path, 0] })),
      P.updateState((s: any) => ({ n: s.n + 1 })),
      2,
    ],
    [
      'and the parser replaces it',
      P.updateState((s: any) => ({ path: [...s.path, 0] })),
      P.modifyState((s: any) => ({ ...s, n: 1 })),
      2,
    ],
    [
      'in a table',
      P.updateState((s: any) => ({ names: s.names.with(s.names.size, 0) })),
      P.of(0),
      1,
    ],
    ['and its objects reach the value', P.modifyState(pushed), P.getState(), DEPTH],
    [
      'and its objects stay in a table',
      P.updateState((s: any) => ({ names: s.names.with(s.names.size, {}) })),
      P.of(0),
      DEPTH,
    ],
  ])('%s', (_name, enter, inside, runsEach) => {
    const [open, tally] = tallied(string('('))
    const group = P.memo(
      P.tuple(
        open,
        P.lazy(() => term),
        inside,
        string(')'),
      ),
    )
    const term = P.choice(
      P.attempt(P.tuple(enter, group, string('!'))),
      P.tuple(enter, group),
      P.digit,
    )
    const state = { path: [], n: 0, names: P.table() }
    expect(P.parse(pipe(term, L.withLayout()), nested(DEPTH, '7'), { state })._tag).toBe('Right')
    expect(tally.runs).toBeLessThanOrEqual((DEPTH + 1) * runsEach)
  })
})

describe('memo, where each branch makes its own scope and the tree holds it', () => {
  class Node {
    constructor(
      readonly inner,
      readonly scope,
    ) {}
  }

  /** The scopes of the tree, outermost first, those that the last branches made, and the runs. */
  const read = (depth: number, node) => {
    const [open, tally] = tallied(string('('))
    const group = P.memo(
      pipe(
        P.tuple(
          open,
          P.lazy(() => term),
          P.getState<any>(),
          string(')'),
        ),
        P.map(([, inner, { scope }]) => node(inner, scope)),
      ),
    )
    const scoped = pipe(
      P.tuple(P.getState(), group),
      P.localState((s: any) => ({ scope: { parent: s.scope, depth: s.scope.depth + 1 } })),
    )
    const term = P.choice(P.attempt(pipe(scoped, P.apFirst(string('!')))), scoped, P.digit)
    let tree: any = P.parseOrThrow(term, nested(depth, '7'), { state: { scope: { depth: 0 } } })
    const levels: Array<{ held: any; made: any }> = []
    for (; tree !== '7'; tree = tree[1].inner)
      levels.push({ held: tree[1].scope, made: tree[0].scope })
    expect(levels.map(({ held }) => held.depth)).toEqual(
      Array.from({ length: depth }, (_, at) => at + 1),
    )
    const exact = levels.every(
      ({ held, made }, at) => held === made && (at === 0 || held.parent === levels[at - 1]!.held),
    )
    return { exact, runs: tally.runs }
  }

  test('gives records the very objects at any depth, in linear runs', () => {
    const { exact, runs } = read(40, (inner, scope) => ({ inner, scope }))
    expect(exact).toBe(true)
    expect(runs).toBeLessThanOrEqual(2 * 41)
  })

  test('gives instances the very objects five deep, and beyond that equal ones in linear runs', () => {
    const instance = (inner, scope) => new Node(inner, scope)
    expect(read(5, instance).exact).toBe(true)
    expect(read(40, instance).runs).toBeLessThanOrEqual(41 + 64)
  })
})
