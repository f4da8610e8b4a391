import * as O from 'fp-ts/Option'
import * as P from 'threadle'
import { bump, count, endingOf, number, resultOf, spelt, ZERO } from '../core/helpers.js'
import { errorOf, valueOf } from '../support/index.js'

const { pipe, string } = P
const ab = spelt('ab')

describe('choice commits on consumption', () => {
  test('the first branch that matches wins', () => {
    expect(resultOf(P.choice(string('a'), string('ab')), 'ab').value).toBe('a')
  })

  test('a branch that consumed is the last one tried', () => {
    expect(errorOf(P.choice(ab, string('ac')), 'ac')).toMatchObject({
      offset: 1,
      expected: ['"b"'],
    })
  })

  test('attempt lets the next branch be tried', () => {
    expect(valueOf(P.choice(P.attempt(ab), string('ac')), 'ac')).toBe('ac')
  })

  test.each<[string, any]>([
    ['string', string('abc')],
    ['stringCaseless', P.stringCaseless('ABC')],
    ['oneOfStrings', P.oneOfStrings(['abc'])],
    ['regex', P.regex(/abc/)],
    ['take', P.take(4)],
    ['takeUntil', P.takeUntil('c')],
    ['skipTo', P.skipTo(P.digit)],
    ['closeMatch', P.closeMatch('ayz')],
  ])('%s matches wholly or consumes nothing', (_name, p) => {
    expect(endingOf(p, 'abx')).toBe('soft')
  })

  test('zero, fail and a choice of nothing fail softly', () => {
    for (const p of [P.zero(), P.fail('no'), P.choice(), P.longest()])
      expect(endingOf(p, 'x')).toBe('soft')
  })

  test('alt makes its parser only when it is needed, and once', () => {
    const make = jest.fn(() => P.digit)
    const p = pipe(P.letter, P.alt(make))
    P.parseOrThrow(p, 'a')
    expect(make).toHaveBeenCalledTimes(0)
    expect(P.parseOrThrow(P.many(p), '1a2')).toEqual(['1', 'a', '2'])
    expect(make).toHaveBeenCalledTimes(1)
  })

  test('optional and withDefault stand in for a soft failure only', () => {
    expect([valueOf(P.optional(ab), 'ab'), valueOf(P.optional(ab), '')]).toEqual([
      O.some('ab'),
      O.none,
    ])
    expect(valueOf(pipe(ab, P.withDefault(0)), '')).toBe(0)
    for (const p of [P.optional(ab), pipe(ab, P.withDefault(0))])
      expect(endingOf(p, 'ax')).toBe('consumed')
  })

  test('tentatively gives its prefix back unless the parser itself consumed', () => {
    const p = pipe(ab, P.tentatively(spelt('--')))
    expect(valueOf(p, '--ab')).toBe('ab')
    expect(['-x', '--x', '--ax'].map((it) => endingOf(p, it))).toEqual(['soft', 'soft', 'consumed'])
  })
})

describe('a fatal failure', () => {
  test.each<[string, any]>([
    ['commit', P.commit(P.digit)],
    ['failFatally', P.failFatally('stop')],
  ])('of %s passes through all but recover', (_name, fatal) => {
    for (const p of [
      P.attempt(fatal),
      P.optional(fatal),
      P.many(fatal),
      P.lookAhead(fatal),
      P.notFollowedBy(fatal),
      P.longest(P.letter, fatal),
      P.permutation({ fatal: { optional: fatal } }),
      pipe(fatal, P.tentatively(P.letter)),
      P.memo(fatal),
    ])
      expect(endingOf(p, 'x')).toBe('fatal')
  })

  test('is reported, although an abandoned branch got farther', () => {
    const p = P.choice(P.attempt(spelt('abc')), P.tuple(string('a'), P.commit(P.digit)))
    expect(errorOf(p, 'abx')).toMatchObject({ kind: 'syntax', offset: 1, expected: ['digit'] })
  })

  test('of failFatally says its message alone', () => {
    expect(errorOf(P.choice(P.digit, P.failFatally('stop')), 'x').message).toBe('stop')
  })

  test('commit has no effect once its parser has succeeded', () => {
    expect(endingOf(P.tuple(P.commit(P.letter), P.digit), 'ax')).toBe('consumed')
  })

  test('failAtLimit ends the run with a limit error', () => {
    const p = pipe(
      P.choice(P.digit, P.failAtLimit('too much')),
      P.recover({ skip: P.letter, fallback: () => 0 }),
    )
    expect(errorOf(p, 'x')).toMatchObject({ kind: 'limit', message: 'too much' })
  })
})

describe('longest', () => {
  test('takes the longest match, and the first of equals', () => {
    const p = P.longest(string('a'), pipe(ab, P.as(1)), pipe(ab, P.as(2)), spelt('abc'))
    expect(valueOf(p, 'ab')).toBe(1)
  })

  test("keeps only the winner's state", () => {
    const p = P.longest(P.tuple(bump, bump, string('a')), P.tuple(bump, ab))
    expect(valueOf(pipe(p, P.apSecond(count)), 'ab', ZERO)).toBe(1)
  })

  test('fails softly, with the farthest failure', () => {
    const p = P.longest(ab, P.digit)
    expect(endingOf(p, 'ax')).toBe('soft')
    expect(errorOf(p, 'ax')).toMatchObject({ offset: 1, expected: ['"b"'] })
  })

  test('expects what any of the longest could go on with', () => {
    expect(errorOf(P.longest(P.many(P.digit), P.many(P.hexDigit)), '1?').expected).toEqual([
      'digit',
      'end of input',
      'hexadecimal digit',
    ])
  })
})

describe('permutation', () => {
  const p = P.permutation({
    a: string('a'),
    b: { optional: string('b') },
    c: { many: string('c') },
    d: { many1: P.digit },
  })

  test.each(['abcc12', '1cb2ac', 'c1c2ba'])('reads its members in any order: %s', (input) => {
    expect(valueOf(p, input)).toEqual({ a: 'a', b: O.some('b'), c: ['c', 'c'], d: ['1', '2'] })
  })

  test('lets optional and many members be absent', () => {
    expect(valueOf(p, '1a')).toEqual({ a: 'a', b: O.none, c: [], d: ['1'] })
  })

  test('expects the members that may still come', () => {
    expect(errorOf(p, 'b1').expected).toEqual(['"a"', '"c"', 'digit'])
    expect(errorOf(p, 'ab').expected).toEqual(['"c"', 'digit'])
  })

  test('takes a single member once only', () => {
    expect(errorOf(p, 'a1a').offset).toBe(2)
  })

  test('lets a member that may be empty match later, or not at all', () => {
    const q = P.permutation({ size: pipe(number, P.withDefault(0)), name: P.letter })
    expect([valueOf(q, 'x7'), valueOf(q, 'x')]).toEqual([
      { size: 7, name: 'x' },
      { size: 0, name: 'x' },
    ])
  })

  test('fails softly only if it read no member', () => {
    expect([endingOf(p, '?'), endingOf(p, 'a?')]).toEqual(['soft', 'consumed'])
  })

  test('refuses a member that does not say how often it occurs', () => {
    expect(() => P.permutation({ a: { maybe: P.digit } as any })).toThrow('write "a" as a parser')
  })
})

describe('looking', () => {
  test('lookAhead gives the value, and neither position nor state', () => {
    expect(resultOf(P.lookAhead(pipe(bump, P.apSecond(ab))), 'ab', ZERO)).toEqual({
      value: 'ab',
      state: { n: 0 },
      pos: 0,
    })
  })

  test('followedBy succeeds on nothing, or fails softly', () => {
    expect(resultOf(P.followedBy(ab), 'ab')).toMatchObject({ value: undefined, pos: 0 })
    expect(endingOf(P.followedBy(ab), 'ax')).toBe('soft')
  })

  test('notFollowedBy succeeds even where its parser fails half-way', () => {
    expect(resultOf(P.notFollowedBy(P.tuple(bump, ab)), 'ax', ZERO)).toMatchObject({
      pos: 0,
      state: { n: 0 },
    })
    expect(endingOf(P.notFollowedBy(ab), 'ab')).toBe('soft')
  })

  test('what notFollowedBy forbids is never expected', () => {
    expect(errorOf(P.tuple(P.notFollowedBy(P.digit), P.letter), '?').expected).toEqual(['letter'])
    expect(errorOf(P.notFollowedBy(P.letter), 'abc').message).toBe('unexpected "abc"')
  })

  test('notEmpty fails softly where nothing was consumed', () => {
    expect([' ', 'x'].map((it) => endingOf(P.notEmpty(P.spaces), it))).toEqual(['success', 'soft'])
  })

  test('precededBy looks back, and consumes nothing', () => {
    const after = (p) => pipe(P.take(3), P.apSecond(p))
    expect(valueOf(after(P.precededBy(string('bc'))), 'abc')).toBe('bc')
    expect(valueOf(after(P.precededBy(P.regex(/a.*/))), 'abc')).toBe('abc')
    expect(errorOf(after(P.precededBy(P.regex(/a.*/), { maxLength: 2 })), 'abc').offset).toBe(3)
    expect(errorOf(after(P.precededBy(string('\n'))), 'abc').message).toBe(
      '"\\n" must come just before this',
    )
  })

  test('precededBy sees whole code points, and nothing before the text', () => {
    const last = P.precededBy(P.anyChar)
    expect(valueOf(pipe(P.anyChar, P.apSecond(last)), '😀')).toBe('😀')
    for (const input of ['', '\uFEFF']) expect(endingOf(last, input)).toBe('soft')
  })

  test('within wants its second parser to match the whole stretch, and no more', () => {
    const year = pipe(number, P.within(P.take(4)), P.apFirst(P.restOfLine))
    expect(valueOf(year, '2024 AD')).toBe(2024)
    expect(errorOf(year, '202 AD')).toMatchObject({ offset: 0, expected: ['4 characters'] })
    expect(errorOf(year, '20245')).toMatchObject({ offset: 4, expected: ['the match to end'] })
  })

  test('within drops the state that its second parser writes', () => {
    expect(resultOf(pipe(P.digit, P.within(P.tuple(bump, P.anyChar))), '1', ZERO).state).toEqual({
      n: 0,
    })
  })
})
