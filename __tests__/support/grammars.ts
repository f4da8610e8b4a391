import fc from 'fast-check'
import * as E from 'fp-ts/Either'
import * as P from 'threadle'
import * as L from 'threadle/layout'

const { pipe } = P

/** A random grammar, as data: the name of a builder below, a number for it to use, and its parts. */
export type Tree = { name: string; n: number; parts: Tree[] }

const nth = <A>(n: number, ...options: A[]): A => options[n % options.length]
const size = (value: unknown) => JSON.stringify(value)?.length ?? 0
const counter = (state) => state.n

const leaves = {
  string: (n) =>
    P.string(nth(n, 'a', 'b', 'a', 'b', 'ab', ',', '(', ')', '', 'é', 'abababababababa')),
  regex: (n) =>
    P.regex(
      nth(n, /a+/, /[ab]*/, /a|ab/, /(?:ab)+b?/, /\p{L}/u, /a*ab/, /A(?!b)/i, /[^,]+/u, /\bb/),
    ),
  groups: () =>
    pipe(
      P.regexGroups(/(a)(b)?/),
      P.map((match) => [...match]),
    ),
  chars: (n) =>
    nth(
      n,
      P.letter,
      P.anyChar,
      P.takeWhile(P.letter),
      P.takeWhile1(/[a😀]/u),
      P.noneOf('a'),
      P.spaces,
    ),
  line: (n) =>
    nth<P.AnyParser>(
      n,
      P.newline,
      P.lineStart,
      P.lineEnd,
      P.wordBoundary,
      P.takeUntil(','),
      P.take(2),
      P.eof,
    ),
  constant: (n) =>
    nth<P.AnyParser>(
      n,
      P.of(n),
      P.of(-0),
      P.zero(),
      P.fail('no'),
      P.position,
      P.failFatally('stop'),
    ),
  state: (n) =>
    nth<P.AnyParser>(
      n,
      P.gets(counter),
      P.updateState((state: any) => ({ n: state.n + 1 })),
      P.updateState((state: any) => ({ m: state.m + state.n })),
      P.guardState((state: any) => state.n % 2 === 0, 'odd'),
    ),
  byHand: (n) => (input, pos, state) =>
    input[pos] === 'b'
      ? P.success('hand', pos + 1, { ...state, m: n })
      : P.failure(pos + (n % 2), 'a hand'),
}

const bounds = (n) => nth(n, {}, {}, { min: 1 }, { max: 2 }, { min: 2, max: 3 }, { max: 0 })

const branches = {
  tuple: (_, a, b) => P.tuple(a, b),
  struct: (_, a, b) => P.struct({ a, ['__proto__']: b }),
  first: (_, a, b) => pipe(a, P.apFirst(b)),
  second: (_, a, b) => pipe(a, P.apSecond(b)),
  choice: (_, a, b) => P.choice(a, b),
  choice3: (_, a, b, c) => P.choice(P.attempt(a), b, c),
  alt: (_, a, b) =>
    pipe(
      a,
      P.alt(() => b),
    ),
  wrap: (n, a) =>
    nth<any>(
      n,
      P.attempt,
      P.optional,
      P.lookAhead,
      P.notFollowedBy,
      P.commit,
      P.consumed,
      P.spanned,
      P.notEmpty,
      P.followedBy,
    )(a),
  named: (n, a) =>
    nth<any>(n, P.label('thing'), P.label(''), P.context('stuff'), P.rule('part'))(a),
  map: (n, a) =>
    nth<any>(
      n,
      P.map(size),
      P.as('x'),
      P.filter((it) => size(it) % 2 === 1, 'even'),
    )(a),
  trivia: (_, a, b) => pipe(a, P.apFirst(P.trivia(b))),
  located: (_, a) => P.located((value, start, end) => [value, start, end])(a),
  many: (n, a) =>
    nth<any>(
      n,
      P.many,
      P.many1,
      P.skipMany,
      P.repeat(bounds(n >> 3)),
      P.foldMany(0, (sum, it) => sum + size(it)),
      P.counted(P.gets(counter)),
    )(a),
  sepBy: (n, a, b) =>
    pipe(a, P.sepBy(b, { ...bounds(n), trailing: nth(n >> 3, 'error', 'consume', 'giveBack') })),
  manyTill: (n, a, b) => pipe(a, P.manyTill(b, bounds(n))),
  tentatively: (_, a, b) => pipe(a, P.tentatively(b)),
  chain: (_, a, b, c) =>
    pipe(
      a,
      P.chain((it) => (size(it) % 2 ? b : c)),
    ),
  tap: (_, a, b) =>
    pipe(
      a,
      P.tap(() => b),
    ),
  bind: (_, a, b, c) =>
    pipe(
      P.bindTo('a')(a),
      P.bind('b', () => P.tuple(b)),
      P.apS('c', c),
    ),
  gen: (_, a, b) =>
    P.gen(function* ($) {
      return [yield* $(a), yield* $(b)]
    }),
  chainRec: (_, a) => P.chainRec(0, (n) => pipe(a, P.as(n < 1 ? E.left(n + 1) : E.right(n)))),
  matchState: (_, a, b) => P.matchState((state: any) => state.n % 2 === 0, { true: a, false: b }),
  scope: (n, a) =>
    nth<any>(
      n,
      P.localState((state: any) => ({ n: state.n + 1 })),
      P.withState({ m: 5 }),
      P.storeState((it) => ({ n: size(it) % 3 })),
    )(a),
  longest: (_, a, b) => P.longest(a, b),
  permutation: (_, a, b, c) => P.permutation({ a, b: { optional: b }, c: { many: c } }),
  within: (_, a, b) => pipe(a, P.within(b)),
  precededBy: (_, a) => P.precededBy(P.tuple(a), { maxLength: 2 }),
  memo: (_, a) => P.memo(a),
  twice: (_, a, b) => P.choice(P.attempt(P.tuple(a, b)), P.tuple(P.optional(P.attempt(b)), a)),
  recover: (n, a, b) =>
    pipe(
      a,
      P.recover({ skip: b, from: nth(n, 'start', 'failure'), fallback: ({ end }) => end.offset }),
    ),
  nested: (_, a) => {
    const self = P.lazy(() => P.choice(pipe(self, P.between(P.string('('), P.string(')'))), a))
    return self
  },
  leftRecursive: (_, a, b, c) =>
    P.leftRecursive((self) => P.choice(P.tuple(self, a), P.tuple(self, b), c)),
  layout: (n, a) =>
    nth<any>(
      n,
      L.token,
      L.block,
      L.indentedBlock,
      (p) => L.block(p, { separator: ',', closer: P.string(')') }),
      L.aligned,
      L.indented,
      L.lineFold,
      L.ignoreLayout,
      L.recoverItem(() => 0),
    )(a),
}

const treeOf = (depth: number): fc.Arbitrary<Tree> => {
  const n = fc.noBias(fc.nat(999))
  const leaf = fc.record({
    name: fc.constantFrom('string', 'string', 'string', 'regex', 'chars', ...Object.keys(leaves)),
    n,
    parts: fc.constant([]),
  })
  if (depth === 0) return leaf
  const part = treeOf(depth - 1)
  const name = fc.noBias(
    fc.constantFrom('choice', 'wrap', 'many', 'tuple', ...Object.keys(branches)),
  )
  return fc.oneof(leaf, {
    weight: 4,
    arbitrary: fc.record({ name, n, parts: fc.tuple(part, part, part) }),
  })
}

export const trees = treeOf(3)

export const texts = fc
  .array(fc.constantFrom('a', 'a', 'b', 'b', 'ab', ',', '(', ')', ' ', '\n', '\n ', 'é', '😀'), {
    maxLength: 7,
  })
  .map((pieces) => pieces.join(''))

/** The parser of a tree. `decorate` may wrap each part, whose number it is given. */
export const build = (tree: Tree, decorate: (p: any, n: number) => any = (p) => p): any => {
  const visit = ({ name, n, parts }: Tree) =>
    decorate({ ...leaves, ...branches }[name](n, ...parts.map(visit)), n)
  return pipe(branches.located(0, visit(tree)), L.withLayout())
}

/** All that a user can see of a grammar on one input. */
export const observe = (p, input: string, maxDepth?: number) => {
  const options = { state: Object.freeze({ n: 0, m: 0 }), maxDepth }
  return [P.run(p, input, options), P.parseRecovering(p, input, options)]
}
