import { sequenceS } from 'fp-ts/Apply'
import * as E from 'fp-ts/Either'
import * as RA from 'fp-ts/ReadonlyArray'
import * as P from 'threadle'
import { sameGrammar } from 'threadle/tools'
import { bump, count, endingOf, number, resultOf, ZERO } from '../core/helpers.js'
import { errorOf, valueOf } from '../support/index.js'

const { pipe, string } = P

describe('values', () => {
  test('of gives its value and consumes nothing', () => {
    expect(resultOf(P.of(1), 'x')).toMatchObject({ value: 1, pos: 0 })
  })

  test('map gives its function the value alone', () => {
    expect(
      valueOf(
        pipe(
          P.digit,
          P.map((...all) => all),
        ),
        '1',
      ),
    ).toEqual(['1'])
  })

  test('as replaces the value, even with undefined', () => {
    expect(valueOf(pipe(P.digit, P.as(undefined)), '1')).toBeUndefined()
  })

  test('filter points at the start of the value, and leaves the input consumed', () => {
    const byte = pipe(
      number,
      P.filter(
        (n) => n < 256,
        (n) => `${n} is too big`,
      ),
    )
    expect(valueOf(byte, '255')).toBe(255)
    expect(errorOf(P.tuple(P.letter, byte), 'a256')).toMatchObject({
      offset: 1,
      message: '256 is too big',
    })
    expect(endingOf(byte, '256')).toBe('consumed')
  })

  test("a refusal is not outranked by what the value's parser could have gone on with", () => {
    const short = pipe(
      P.many(P.digit),
      P.filter((all) => all.length < 2, 'too long'),
    )
    expect(errorOf(short, '123')).toMatchObject({ offset: 0, message: 'too long' })
  })

  test('mapEither gives a Right, and refuses with a Left', () => {
    const half = pipe(
      number,
      P.mapEither((n) => (n % 2 ? E.left('odd') : E.right(n / 2))),
    )
    expect(valueOf(half, '8')).toBe(4)
    expect(errorOf(half, '7').message).toBe('odd')
  })

  test('refine sees the offsets of its value, and may refuse it at any offset', () => {
    const word = pipe(
      P.regex(/\w+/),
      P.refine((text, start, end, input) =>
        text.length > 2 ? P.refuse('long', start + 2) : [start, end, input],
      ),
      P.between(P.blanks, P.blanks),
    )
    expect(valueOf(word, ' ab ')).toEqual([1, 3, ' ab '])
    expect(errorOf(word, ' abc')).toMatchObject({ offset: 3, message: 'long' })
  })
})

describe('chain', () => {
  const sized = pipe(number, P.chain(P.take))

  test('runs the parser made of the value', () => {
    expect(valueOf(sized, '2ab')).toBe('ab')
  })

  test('is committed by its first parser', () => {
    expect([endingOf(sized, 'x'), endingOf(sized, '2a')]).toEqual(['soft', 'consumed'])
  })

  test('carries expectations into the second parser', () => {
    const p = pipe(
      P.many(P.digit),
      P.chain(() => P.letter),
    )
    expect(errorOf(p, '1?').expected).toEqual(['digit', 'letter'])
  })

  test('does not count towards maxDepth', () => {
    const p = pipe(
      P.digit,
      P.chain(() =>
        pipe(
          P.digit,
          P.chain(() => P.digit),
        ),
      ),
    )
    expect(valueOf(p, '123', { maxDepth: 1 })).toBe('3')
  })

  test('chainFirst keeps the first value and the second state', () => {
    const p = pipe(
      P.digit,
      P.chainFirst(() => P.tuple(P.letter, bump)),
    )
    expect(resultOf(p, '1a', ZERO)).toEqual({ value: '1', state: { n: 1 }, pos: 2 })
  })

  test('flatMap and tap are other names for chain and chainFirst', () => {
    expect([P.flatMap, P.tap]).toEqual([P.chain, P.chainFirst])
  })

  test('flatten runs the parser that is the value', () => {
    expect(valueOf(P.flatten(pipe(P.letter, P.as(P.digit))), 'a1')).toBe('1')
  })
})

describe('do-notation', () => {
  test('each step sees the fields before it', () => {
    const p = pipe(
      P.Do,
      P.apS('size', number),
      P.bind('text', ({ size }) => P.take(size)),
      P.let('loud', ({ text }) => text.toUpperCase()),
      P.apS('end', string(';')),
    )
    expect(valueOf(p, '2ab;')).toEqual({ size: 2, text: 'ab', loud: 'AB', end: ';' })
  })

  test('a shared start is not changed by what is built on it', () => {
    const start = pipe(P.letter, P.bindTo('a'))
    expect(valueOf(pipe(start, P.apS('b', P.digit)), 'x1')).toEqual({ a: 'x', b: '1' })
    expect(valueOf(start, 'x')).toEqual({ a: 'x' })
  })

  test('gen threads values and state, and starts afresh each time', () => {
    const item = P.gen(function* ($) {
      const text = yield* $(P.take(yield* $(number)))
      yield* $(bump)
      return `${yield* $(count)}:${text}`
    })
    expect(valueOf(P.many(item), '1a2bc', ZERO)).toEqual(['1:a', '2:bc'])
  })

  test('gen fails as a sequence does', () => {
    const p = P.gen(function* ($) {
      yield* $(P.many(P.digit))
      yield* $(P.letter)
    })
    expect([endingOf(p, '?'), endingOf(p, '1?')]).toEqual(['soft', 'consumed'])
    expect(errorOf(p, '1?').expected).toEqual(['digit', 'letter'])
  })

  test('chainRec loops in constant stack', () => {
    const length = P.chainRec(0, (n) =>
      P.choice(pipe(P.digit, P.as(E.left(n + 1))), P.of(E.right(n))),
    )
    expect(valueOf(length, '1'.repeat(20_000))).toBe(20_000)
  })

  test('chainRec may go round without consuming', () => {
    expect(
      valueOf(
        P.chainRec(20_000, (n) => P.of(n > 0 ? E.left(n - 1) : E.right('done'))),
        '',
      ),
    ).toBe('done')
  })
})

describe('sequences', () => {
  test('tuple and struct keep every value, in order', () => {
    expect(valueOf(P.tuple(P.letter, P.digit), 'a1')).toEqual(['a', '1'])
    expect(valueOf(P.struct({ z: P.letter, a: P.digit }), 'a1')).toEqual({ z: 'a', a: '1' })
  })

  test('an empty tuple or struct succeeds on nothing', () => {
    expect(valueOf(P.tuple(P.tuple(), P.struct({})), '')).toEqual([[], {}])
  })

  test('apFirst, apSecond and between keep the right value however they nest', () => {
    const inner = pipe(P.anyChar, P.apSecond(pipe(P.anyChar, P.apFirst(P.anyChar))))
    const outer = pipe(inner, P.between(inner, inner), P.between(inner, inner))
    expect(valueOf(outer, 'abcdefghijklmno')).toBe('h')
  })

  test('ap runs the function first', () => {
    const p = pipe(
      P.letter,
      P.map((a) => (b: string) => b + a),
      P.ap(P.digit),
    )
    expect(valueOf(p, 'a1')).toBe('1a')
  })

  test('traverseArray and sequenceArray take constant stack', () => {
    const input = 'x'.repeat(20_000)
    expect(P.parseOrThrow(P.traverseArray(string)([...input]), input).length).toBe(20_000)
    expect(valueOf(P.sequenceArray([P.letter, P.digit]), 'a1')).toEqual(['a', '1'])
  })

  test('sequenceSepBy wants a separator between the parsers, and nowhere else', () => {
    const row = P.sequenceSepBy(string(','))
    expect(valueOf(row([P.letter, number]), 'a,12')).toEqual(['a', 12])
    expect(valueOf(row([]), '')).toEqual([])
    expect(errorOf(row([P.letter, number]), 'a12').expected).toEqual(['","'])
    expect(errorOf(row([P.letter]), 'a,').expected).toEqual(['end of input'])
  })
})

describe('the instances', () => {
  test("work with fp-ts's own functions", () => {
    expect(valueOf(sequenceS(P.Apply)({ a: P.letter, b: P.digit }), 'a1')).toEqual({
      a: 'a',
      b: '1',
    })
    expect(valueOf(RA.traverse(P.Applicative)(P.take)([1, 2]), 'abc')).toEqual(['a', 'bc'])
  })

  test('share one URI', () => {
    const all = [
      P.Functor,
      P.Apply,
      P.Applicative,
      P.Chain,
      P.Monad,
      P.Alt,
      P.Alternative,
      P.ChainRec,
    ]
    expect(new Set(all.map((it) => it.URI))).toEqual(new Set([P.URI]))
  })

  test('getMonoid joins values in order, with a unit', () => {
    const { concat, empty } = P.getMonoid({ empty: '', concat: (a: string, b: string) => a + b })
    expect(valueOf([P.letter, P.digit, empty].reduce(concat, empty), 'a1')).toBe('a1')
  })
})

test('a combinator adds no callback of its own that keeps equal grammars apart', () => {
  const same = (value) => value
  const builders = [
    () => P.flatten(P.of(P.digit)),
    () => P.ap(P.digit)(P.of(same)),
    () => P.chainLeft(P.of(same))(P.digit),
    () => P.chainRight(P.of(same))(P.digit),
    () => P.modifyState(same),
  ]
  for (const build of builders) expect(sameGrammar.equals(build(), build())).toBe(true)
})
