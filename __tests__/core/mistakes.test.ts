import * as P from 'threadle'
import * as L from 'threadle/layout'
import { errorOf, valueOf } from '../support/index.js'
import { brackets, nested } from './helpers.js'

const { pipe, string } = P
const missing: any = undefined

describe('a parser that is undefined', () => {
  test.each<[string, () => unknown]>([
    ['many', () => P.many(missing)],
    ['choice', () => P.choice(P.digit, missing)],
    ['tuple', () => P.tuple(missing)],
    ['struct (at "key")', () => P.struct({ key: missing })],
    ['map', () => P.map(String)(missing)],
    ['sepBy', () => P.sepBy(missing)(P.digit)],
    ['between', () => P.between(P.digit, missing)(P.digit)],
    ['optional', () => P.optional(missing)],
    ['permutation', () => P.permutation({ key: missing })],
    ['rule "item"', () => P.rule('item')(missing)],
    ['token', () => L.token(missing)],
    ['block', () => L.block(missing)],
  ])('is refused by %s, which points to lazy', (name, build) => {
    expect(build).toThrow(`${name}: got undefined instead of a parser`)
    expect(build).toThrow('lazy(() => parser)')
  })

  test.each<[string, any]>([
    ['a runner', missing],
    ['lazy', P.lazy(() => missing)],
    [
      'alt',
      pipe(
        P.digit,
        P.alt(() => missing),
      ),
    ],
    [
      'chain',
      pipe(
        P.of(1),
        P.chain(() => missing),
      ),
    ],
    [
      'gen',
      P.gen(function* ($) {
        yield* $(missing)
      }),
    ],
  ])('is a grammar error when %s meets it', (_name, p) => {
    const message = expect.stringContaining('got undefined instead of a parser')
    expect(P.parse(p, '')).toMatchObject({ left: { kind: 'grammar', message } })
  })
})

test('a bare string is refused, with what to write instead', () => {
  expect(() => P.many('a' as any)).toThrow('Write string(text)')
})

test('min above max is refused, with both numbers', () => {
  expect(() => P.repeat({ min: 3, max: 2 })(P.digit)).toThrow('repeat: min (3) is above max (2)')
  expect(() => P.sepBy1(P.blank, { max: 0 })(P.digit)).toThrow('sepBy1: min (1) is above max (0)')
})

test.each([{ min: -1 }, { min: 1.5 }, { max: NaN }, { min: Infinity }])(
  'the bounds %p are refused',
  (bounds) => {
    expect(() => P.repeat(bounds)(P.digit)).toThrow('whole numbers')
  },
)

describe('a loop whose body succeeds on nothing', () => {
  test.each<[string, any]>([
    ['many', P.many(P.spaces)],
    ['many1', P.many1(P.spaces)],
    ['skipMany', P.skipMany(P.spaces)],
    ['repeat', P.repeat({ max: 3 })(P.spaces)],
    ['counted', P.counted(1e9)(P.spaces)],
    ['sepBy', P.sepBy(P.spaces)(P.spaces)],
    ['manyTill', P.manyTill(P.digit)(P.spaces)],
    ['foldMany', P.foldMany(0, () => 0)(P.spaces)],
    ['chainLeft', P.chainLeft(P.of((a) => a))(P.spaces)],
  ])('in %s is a grammar error with the nearest rule and a remedy', (name, p) => {
    const error = errorOf(pipe(p, P.rule('inner'), P.rule('outer')), 'x')
    expect(error.kind).toBe('grammar')
    expect(error.message).toMatch(new RegExp(`^${name} .*notEmpty.*in rule "inner"`))
  })

  test('passes through every combinator that catches failures', () => {
    const stuck = P.many(P.spaces)
    for (const p of [
      P.optional(P.attempt(stuck)),
      P.choice(P.digit, stuck, P.letter),
      P.longest(P.letter, stuck),
      P.notFollowedBy(stuck),
      P.precededBy(stuck),
      pipe(stuck, P.label('name')),
      pipe(stuck, P.manyTill(P.digit)),
      P.permutation({ digit: P.digit, stuck }),
      P.tuple(P.optional(P.attempt(P.tuple(P.letter, P.digit))), stuck),
      pipe(stuck, P.recover({ skip: P.anyChar, fallback: () => 0 })),
    ])
      expect(errorOf(p, 'x')).toMatchObject({ kind: 'grammar', offset: 0 })
  })
})

describe('left recursion that is not marked is a grammar error that names the rule', () => {
  const direct = pipe(
    P.lazy(() => P.choice(P.tuple(direct, string('+')), P.digit)),
    P.rule('sum'),
  )
  const second = pipe(
    P.choice(
      P.letter,
      P.tuple(
        P.lazy(() => second),
        string('+'),
      ),
    ),
    P.rule('sum'),
  )
  const indirect = pipe(
    P.lazy(() => P.tuple(P.spaces, P.memo(other))),
    P.rule('sum'),
  )
  const other = P.lazy(() => P.choice(indirect, P.digit))
  const generated = pipe(
    P.gen(function* ($) {
      return yield* $(generated)
    }),
    P.rule('sum'),
  )
  const chained = pipe(
    P.spaces,
    P.chain(() => chained),
    P.rule('sum'),
  )

  test.each(Object.entries({ direct, second, indirect, generated, chained }))('%s', (_name, p) => {
    for (const maxDepth of [undefined, Infinity]) {
      const error = errorOf(P.tuple(string('='), p), '=1', { maxDepth })
      expect(error).toMatchObject({ kind: 'grammar', offset: 1 })
      expect(error.message).toMatch(/left recursion.*leftRecursive.*in rule "sum"/)
    }
  })
})

describe('the depth limit', () => {
  test('allows exactly maxDepth entries', () => {
    expect(valueOf(brackets, nested(9), { maxDepth: 10 })).toBe(9)
    const error = errorOf(brackets, nested(10), { maxDepth: 10 })
    expect(error).toMatchObject({ kind: 'limit', offset: 10 })
    expect(error.message).toMatch(/more than 10 deep.*maxDepth/)
  })

  test('counts the entries that are open, and not those that have closed', () => {
    const p = pipe(brackets, P.sepBy(string(',')))
    expect(valueOf(p, '(),'.repeat(50) + '()', { maxDepth: 2 })).toHaveLength(51)
  })

  test('is reported even where an earlier branch failed at the same place', () => {
    const p = P.choice(
      P.digit,
      P.lazy(() => pipe(p, P.between(string('('), string(')')))),
    )
    expect(errorOf(p, nested(2000, '1')).kind).toBe('limit')
  })

  const fresh = (depth: number) => P.regex(new RegExp(`[a-f]+${depth}`))
  const chained = (depth: number) =>
    pipe(
      string('('),
      P.chain(() => P.choice(fresh(depth), chained(depth + 1))),
    )
  const generated = (depth: number) =>
    P.gen(function* ($) {
      yield* $(string('('))
      return yield* $(P.choice(fresh(depth), generated(depth + 1)))
    })
  const byHand = (input, pos, state) => ({ ...byHand(input, pos + 1, state) })

  test.each(Object.entries({ lazy: brackets, chain: chained(0), gen: generated(0), byHand }))(
    'is the size of the stack where that runs out first: %s',
    (_name, p) => {
      for (const parser of [p, P.compile(p)])
        expect(P.parse(parser, '('.repeat(1e6), { maxDepth: Infinity })).toMatchObject({
          left: { kind: 'limit', message: expect.stringContaining('stack ran out') },
        })
    },
  )
})
