import { define, known } from '../core/define.js'
import type { Brackets, Known, Sequence } from '../core/description.js'
import type { AnyParser, InputOf, Parser, StateOf, ValueOf } from '../core/parser.js'
import { setField } from '../core/record.js'
import { append, carry, failAfter, succeeded, type Recovered } from '../core/reply.js'
import type { Trail } from '../core/trail.js'
import { shifted, withOpener } from './brackets.js'
import { map } from './monad.js'

/** The values of a tuple or record of parsers, in the same shape. */
export type ValuesOf<Ps> = { -readonly [K in keyof Ps]: ValueOf<Ps[K]> }

/** @internal */
export const sequence = <A, S, I>(
  parts: ReadonlyArray<Known>,
  shape: Sequence['shape'],
  brackets?: Brackets,
): Parser<A, S, I> => {
  const kept = typeof shape === 'number' ? shape : -1
  const keys = typeof shape === 'object' ? shape : undefined
  const { open = -1, body = -1, close = -1, after = -1, length } = brackets ?? {}
  return define({ kind: 'sequence', parts, shape, brackets }, (input, pos, state, run) => {
    let from = 0
    let to = 0
    let value: unknown = kept >= 0 ? undefined : keys ? {} : new Array<unknown>(parts.length)
    let trail: Trail | undefined
    let recovered: Recovered | undefined
    let end = pos
    for (let index = 0; index < parts.length; index++) {
      if (index <= body) {
        if (index === open) from = pos
        to = pos
      }
      const reply = (parts[index] as Known)(input, pos, state, run)
      if (!reply.ok) {
        const failure = failAfter(trail, recovered, reply)
        if (index >= after || index < body) return failure
        // A comment that goes wrong after the closer is no fault of the bracket.
        if (index > close && reply.trail.offset > pos) return failure
        // The bracket is to blame if its closer is what is missing, or if the input ends inside it.
        const { offset } = failure.trail
        return offset >= input.length || (index >= close && offset === reply.trail.offset)
          ? withOpener(failure, input, from, length ? Math.min(from + length, reply.pos) : to)
          : failure
      }
      if (index === kept) value = reply.value
      else if (keys) setField(value as Record<string, unknown>, keys[index] as string, reply.value)
      else if (kept < 0) (value as Array<unknown>)[index] = reply.value
      trail = carry(trail, reply)
      recovered = append(recovered, reply.recovered)
      if (reply.end > pos) end = reply.end
      pos = reply.pos
      state = reply.state
    }
    return succeeded(value, pos, state, trail, recovered, end)
  })
}

/** Short sequences are spliced into the one around them, which saves a call and a reply each. */
const SPLICED_PARTS = 8

/** A sequence has at most one pair of brackets: its `own`, or else those of the first part with any. */
const spliced = <A, S, I>(
  combinator: string,
  kept: number,
  parsers: ReadonlyArray<unknown>,
  own?: (starts: ReadonlyArray<number>, after: number) => Brackets,
): Parser<A, S, I> => {
  const parts: Array<Known> = []
  let shape = 0
  let brackets: Brackets | undefined
  const starts = parsers.map((parser, index) => {
    const part = known(parser, combinator)
    const node = part.description
    const start = parts.length
    const fits =
      node.kind === 'sequence' &&
      typeof node.shape === 'number' &&
      node.parts.length < SPLICED_PARTS &&
      !(node.brackets && (own ?? brackets))
    if (index === kept) shape = start + (fits ? (node.shape as number) : 0)
    if (fits && node.brackets) brackets = shifted(node.brackets, start)
    parts.push(...(fits ? node.parts : [part]))
    return start
  })
  return sequence(parts, shape, own?.(starts, parts.length) ?? brackets)
}

/** @internal Runs `parsers` in turn, and keeps the value of the one at index `kept`. */
export const pick = <A, S, I>(
  combinator: string,
  kept: number,
  ...parsers: ReadonlyArray<unknown>
): Parser<A, S, I> => spliced(combinator, kept, parsers)

/**
 * @internal `pick`, where the first parser is an opener and the last its closer. Given the `length`
 * of a literal opener, the first parser may go on past it.
 */
export const bracketed = <A, S, I>(
  combinator: string,
  kept: number,
  parsers: ReadonlyArray<unknown>,
  length?: number,
): Parser<A, S, I> =>
  spliced(combinator, kept, parsers, (starts, after) => ({
    open: 0,
    body: length ? 0 : (starts[1] as number),
    close: starts.at(-1) as number,
    after,
    length,
  }))

/**
 * Runs parsers in turn, and gives all their values.
 *
 * @example
 * assert.deepStrictEqual(P.parse(P.tuple(P.letter, P.digit), 'a1'), E.right(['a', '1']))
 */
export const tuple = <Ps extends ReadonlyArray<AnyParser>>(
  ...parsers: Ps
): Parser<ValuesOf<Ps>, StateOf<Ps[number]>, InputOf<Ps[number]>> =>
  sequence(
    parsers.map((p) => known(p, 'tuple')),
    'tuple',
  )

/**
 * Runs parsers in the order of their keys, and gives a record of their values. JavaScript puts
 * keys that are integers first, so do not use those.
 *
 * @example
 * const cell = P.struct({ column: P.letter, row: P.digit })
 * assert.deepStrictEqual(P.parse(cell, 'a1'), E.right({ column: 'a', row: '1' }))
 */
export const struct = <Ps extends Readonly<Record<string, AnyParser>>>(
  parsers: Ps,
): Parser<
  { -readonly [K in keyof Ps]: ValueOf<Ps[K]> },
  StateOf<Ps[keyof Ps]>,
  InputOf<Ps[keyof Ps]>
> =>
  sequence(
    Object.entries(parsers).map(([key, p]) => known(p, `struct (at "${key}")`)),
    Object.keys(parsers),
  )

/**
 * Runs a parser and then `next`, and keeps the first value.
 *
 * @example
 * assert.deepStrictEqual(P.parse(pipe(P.digit, P.apFirst(P.string(';'))), '1;'), E.right('1'))
 */
export const apFirst =
  <S2 = unknown, I2 = string>(next: Parser<unknown, S2, I2>) =>
  <A, S, I>(p: Parser<A, S, I>): Parser<A, S & S2, I & I2> =>
    pick('apFirst', 0, p, next)

/**
 * Runs a parser and then `next`, and keeps the second value.
 *
 * @example
 * assert.deepStrictEqual(P.parse(pipe(P.string('#'), P.apSecond(P.digit)), '#1'), E.right('1'))
 */
export const apSecond =
  <B, S2 = unknown, I2 = string>(next: Parser<B, S2, I2>) =>
  <S, I>(p: Parser<unknown, S, I>): Parser<B, S & S2, I & I2> =>
    pick('apSecond', 1, p, next)

const applied = <A, B>([f, value]: [(value: A) => B, A]): B => f(value)

/**
 * Runs a parser of a function and then `argument`, and applies the one value to the other.
 *
 * @example
 * const negate = pipe(P.string('-'), P.as((digit: string) => -Number(digit)))
 * assert.deepStrictEqual(P.parse(pipe(negate, P.ap(P.digit)), '-4'), E.right(-4))
 */
export const ap =
  <A, S2 = unknown, I2 = string>(argument: Parser<A, S2, I2>) =>
  <B, S, I>(p: Parser<(value: A) => B, S, I>): Parser<B, S & S2, I & I2> =>
    map(applied<A, B>)<S & S2, I & I2>(sequence([known(p, 'ap'), known(argument, 'ap')], 'tuple'))

/**
 * Runs a parser between `open` and `close`, and keeps only its value.
 * Fails softly only if nothing was consumed. If `close` is missing, the error's `unclosed` says
 * where `open` stood.
 *
 * @example
 * const name = pipe(P.regex(/\w+/), P.between(P.string('<'), P.string('>')))
 * assert.deepStrictEqual(P.parse(name, '<b>'), E.right('b'))
 */
export const between =
  <S1 = unknown, I1 = string, S2 = unknown, I2 = string>(
    open: Parser<unknown, S1, I1>,
    close: Parser<unknown, S2, I2>,
  ) =>
  <A, S, I>(p: Parser<A, S, I>): Parser<A, S & S1 & S2, I & I1 & I2> =>
    bracketed('between', 1, [open, p, close])

/**
 * Runs the parser that `f` makes of each item, in turn, in constant stack.
 *
 * @example
 * const fields = pipe([1, 2], P.traverseArray(P.take))
 * assert.deepStrictEqual(P.parse(fields, 'abc'), E.right(['a', 'bc']))
 */
export const traverseArray =
  <A, B, S = unknown, I = string>(f: (item: A) => Parser<B, S, I>) =>
  (items: ReadonlyArray<A>): Parser<Array<B>, S, I> =>
    sequence(
      items.map((item) => known(f(item), 'traverseArray')),
      'tuple',
    )

/**
 * Runs a list of parsers in turn, in constant stack.
 *
 * @example
 * assert.deepStrictEqual(P.parse(P.sequenceArray([P.letter, P.digit]), 'a1'), E.right(['a', '1']))
 */
export const sequenceArray = <A, S, I>(
  parsers: ReadonlyArray<Parser<A, S, I>>,
): Parser<Array<A>, S, I> => traverseArray((p: Parser<A, S, I>) => p)(parsers)

/**
 * Runs a list of parsers in turn, with `separator` between each and the next.
 *
 * @example
 * const row = pipe([P.letter, P.digit], P.sequenceSepBy(P.string(',')))
 * assert.deepStrictEqual(P.parse(row, 'a,1'), E.right(['a', '1']))
 */
export const sequenceSepBy =
  <S2 = unknown, I2 = string>(separator: Parser<unknown, S2, I2>) =>
  <const Ps extends ReadonlyArray<AnyParser>>(
    parsers: Ps,
  ): Parser<ValuesOf<Ps>, StateOf<Ps[number]> & S2, InputOf<Ps[number]> & I2> =>
    sequence(
      parsers.map((p, index) =>
        known(index === 0 ? p : pick('sequenceSepBy', 1, separator, p), 'sequenceSepBy'),
      ),
      'tuple',
    )
