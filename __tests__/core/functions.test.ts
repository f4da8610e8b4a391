import * as P from 'threadle'
import { errorOf, valueOf } from '../support/index.js'
import {
  brackets,
  bump,
  count,
  endingOf,
  nested,
  plan,
  recoveredOf,
  spelt,
  ZERO,
} from './helpers.js'

const { pipe, string } = P

describe('a direct call', () => {
  test('starts where it is told, and hands back the state that it was given', () => {
    const state = { mine: true }
    const reply = P.many(P.digit)('ab12c', 2, state)
    expect(reply).toMatchObject({ ok: true, value: ['1', '2'], pos: 4 })
    expect(reply.ok && reply.state).toBe(state)
  })

  test('fails at the place up to which it consumed', () => {
    expect(string('ab')('xac', 1, undefined)).toMatchObject({ ok: false, pos: 1 })
    expect(spelt('ab')('xac', 1, undefined)).toMatchObject({ ok: false, pos: 2 })
  })

  test.each<[string, any, string, unknown]>([
    ['lazy', brackets, '(())', 2],
    ['layout', plan, 'a:\n b', 'a[b]'],
    ['memo', P.memo(P.digit), '1', '1'],
    [
      'leftRecursive',
      P.leftRecursive((e) => P.choice(P.tuple(e, P.digit), P.letter)),
      'a1',
      ['a', '1'],
    ],
    ['position', pipe(P.newline, P.apSecond(P.position)), '\n', { offset: 1, line: 2, column: 1 }],
    ['chain', pipe(P.digit, P.chain(string)), '11', '1'],
    [
      'gen',
      P.gen(function* ($) {
        return yield* $(P.digit)
      }),
      '1',
      '1',
    ],
    ['within', pipe(P.digit, P.within(P.anyChar)), '1', '1'],
    ['counted', pipe(P.digit, P.counted(P.of(1))), '1', ['1']],
    ['recover', pipe(P.digit, P.recover({ skip: P.letter, fallback: () => 0 })), 'a', 0],
  ])('of %s needs no scope', (_name, p, input, value) => {
    for (const parser of [p, P.compile(p)])
      expect(parser(input, 0, undefined)).toMatchObject({ ok: true, value, pos: input.length })
  })

  test('is limited in depth too', () => {
    expect(brackets(nested(5000), 0, undefined)).toMatchObject({ ok: false, pos: 1000 })
  })
})

describe('a hand-written parser', () => {
  const vowel: P.Parser<string> = (input, pos, state) =>
    /[aeiou]/.test(input.charAt(pos))
      ? P.success(input.charAt(pos), pos + 1, state)
      : P.failure(pos, 'vowel')

  test('runs alone and among the combinators', () => {
    expect(valueOf(vowel, 'a')).toBe('a')
    expect(valueOf(P.many(P.choice(vowel, P.digit)), 'a1e')).toEqual(['a', '1', 'e'])
  })

  test('has its expectation united with the others', () => {
    expect(errorOf(P.choice(vowel, P.digit), 'x').expected).toEqual(['digit', 'vowel'])
  })

  test('commits by failing beyond where it began', () => {
    expect(endingOf(vowel, 'x')).toBe('soft')
    expect(endingOf((_input, pos) => P.failure(pos + 1, 'more'), 'x')).toBe('consumed')
  })

  test('can write the state', () => {
    const double = (_input, pos, state) => P.success(null, pos, { n: state.n * 2 })
    expect(valueOf(pipe(bump, P.apSecond(double), P.apSecond(count)), '', ZERO)).toBe(2)
  })

  test('can answer with object literals', () => {
    const yes: any = (_input, pos, state) => ({ ok: true, value: 1, pos: pos + 1, state })
    const no: any = (_input, pos) => ({ ok: false, pos })
    expect(valueOf(P.choice(no, yes), 'x')).toBe(1)
    expect(errorOf(no, 'x').message).toBe('unexpected "x"')
  })

  test('is not written to', () => {
    expect(valueOf(P.many(Object.freeze((i, p, s) => vowel(i, p, s))), 'a')).toEqual(['a'])
    expect(Object.keys(vowel)).toEqual([])
  })
})

describe('a hand-written combinator', () => {
  const boxed = (p) => (input, pos, state, scope) => {
    const reply = p(input, pos, state, scope)
    return reply.ok ? { ...reply, value: [reply.value] } : reply
  }

  test('keeps the expectations of the parser inside it', () => {
    const p = P.tuple(boxed(P.many(P.digit)), string(';'))
    expect(valueOf(p, '1;')).toEqual([[['1']], ';'])
    expect(errorOf(p, '1x').expected).toEqual(['";"', 'digit'])
  })

  test('keeps a failure fatal', () => {
    expect(endingOf(boxed(P.commit(P.digit)), 'x')).toBe('fatal')
  })

  test('keeps the errors that were recovered inside it', () => {
    const item = pipe(P.digit, P.recover({ skip: P.letter, fallback: () => '?' }))
    expect(recoveredOf(boxed(item), 'a')).toMatchObject({ value: ['?'], errors: [{ offset: 0 }] })
  })

  test('passes the depth limit on with the scope', () => {
    expect(errorOf(boxed(brackets), nested(9), { maxDepth: 5 }).kind).toBe('limit')
  })
})

describe("a callback's exception passes through unchanged", () => {
  const thrown = new RangeError('mine')
  const boom = (): never => {
    throw thrown
  }

  test.each<[string, any]>([
    ['map', pipe(P.digit, P.map(boom))],
    ['chain', pipe(P.digit, P.chain(boom))],
    ['filter', pipe(P.digit, P.filter(boom, ''))],
    ['foldMany', pipe(P.digit, P.foldMany(0, boom))],
    ['satisfy', P.satisfy(boom)],
    ['gets', P.gets(boom)],
    ['updateState', P.updateState(boom)],
    ['lazy', P.lazy(boom)],
    [
      'gen',
      P.gen(function* ($) {
        yield* $(P.digit)
        boom()
      }),
    ],
    ['a hand-written parser', boom],
  ])('from %s', (_name, p) => {
    const guarded = pipe(P.attempt(p), P.recover({ skip: P.anyChar, fallback: () => 0 }))
    for (const parser of [guarded, P.compile(guarded)]) {
      let caught
      try {
        P.parse(parser, '1', ZERO)
      } catch (error) {
        caught = error
      }
      expect(caught).toBe(thrown)
    }
  })
})
