import type { Either } from 'fp-ts/lib/Either.js'
import { define, known, notAParser } from '../core/define.js'
import type { Known, Refiner } from '../core/description.js'
import type { AnyParser, InputOf, Parser, StateOf, ValueOf } from '../core/parser.js'
import { withField } from '../core/record.js'
import { isRejection, Rejection } from '../core/rejection.js'
import {
  abort,
  failed,
  replyAfter,
  success,
  withValue,
  type Failure,
  type Success,
} from '../core/reply.js'
import { newRun, type Run } from '../core/scope.js'
import { reason } from '../core/trail.js'
import { watchOf } from '../core/watch.js'
import type { Constant } from './inference.js'
import { enter, leave, nestingOf, tooDeep } from './nesting.js'

/**
 * Succeeds with `value` itself, not a copy, and consumes nothing.
 *
 * @example
 * assert.deepStrictEqual(P.parse(P.of(1), ''), E.right(1))
 */
export const of = <A, S = unknown, I = unknown>(value: A): Parser<A, NoInfer<S>, NoInfer<I>> =>
  define({ kind: 'succeed', value }, (_input, pos, state) => success(value, pos, state))

/** @internal */
export const mapped = <B, S, I>(
  parser: Known,
  f: (value: never) => B,
  constant: boolean,
): Parser<B, S, I> =>
  define({ kind: 'map', parser, f, constant }, (input, pos, state, run) => {
    const reply = parser(input, pos, state, run)
    return reply.ok ? withValue(reply, f(reply.value as never)) : reply
  })

/**
 * Changes the value of a parser.
 *
 * @example
 * assert.deepStrictEqual(P.parse(pipe(P.regex(/\d+/), P.map(Number)), '42'), E.right(42))
 */
export const map =
  <A, B>(f: (value: A) => B) =>
  <S, I>(p: Parser<A, S, I>): Parser<B, S, I> =>
    mapped(known(p, 'map'), f, false)

/**
 * Replaces the value of a parser with a constant, which all matches share. For an array or record
 * of each match's own, write `map(() => [])`.
 *
 * @example
 * assert.deepStrictEqual(P.parse(pipe(P.string('yes'), P.as(true)), 'yes'), E.right(true))
 */
export const as =
  <const B extends Constant>(value: B) =>
  <S, I>(p: Parser<unknown, S, I>): Parser<B, S, I> =>
    mapped(known(p, 'as'), () => value, true)

/** @internal What a callback returned, as a parser; anything else ends the run. */
export const returned = (value: unknown, combinator: string): Known =>
  known(
    typeof value === 'function'
      ? value
      : (_input: unknown, pos: number) =>
          abort('grammar', pos, `${combinator}: ${notAParser(value)}`),
    combinator,
  )

/** @internal `chain`, or with a `key`, `bind`. */
export const chained = <B, S, I>(
  parser: Known,
  next: (value: never) => unknown,
  key?: string,
): Parser<B, S, I> => {
  const node = { kind: 'chain', parser, next, key } as const
  return define(node, (input, pos, state, run) => {
    run ??= newRun()
    const first = parser(input, pos, state, run)
    if (!first.ok) return first
    if (!enter(run)) return tooDeep(run, node, pos)
    nestingOf(run).entered = first.pos
    let second = returned(next(first.value as never), 'chain')(input, first.pos, first.state, run)
    if (key !== undefined && second.ok)
      second = withValue(second, withField(first.value, key, second.value))
    return leave(run, node, pos, replyAfter(first, second))
  })
}

/**
 * Runs a parser, and then the parser that `f` makes of its value. The tools cannot see what `f`
 * returns, so prefer `tuple`, `struct` or `matchState` where they will do.
 *
 * @example
 * const sized = pipe(P.digit, P.chain((size) => P.take(Number(size))))
 * assert.deepStrictEqual(P.parse(sized, '3abc'), E.right('abc'))
 */
export function chain<A, B, S2 = unknown, I2 = string>(
  f: (value: A) => Parser<B, S2, I2>,
): <S, I>(p: Parser<A, S, I>) => Parser<B, S & S2, I & I2>
export function chain<A, Q extends AnyParser>(
  f: (value: A) => Q,
): <S, I>(p: Parser<A, S, I>) => Parser<ValueOf<Q>, S & StateOf<Q>, I & InputOf<Q>>
export function chain(f: (value: never) => unknown): (p: AnyParser) => AnyParser {
  return (p) => chained(known(p, 'chain'), f)
}

/**
 * Like `chain`, but keeps the first value.
 *
 * @example
 * const doubled = pipe(P.letter, P.chainFirst(P.string))
 * assert.deepStrictEqual(P.parse(doubled, 'aa'), E.right('a'))
 */
export function chainFirst<A, S2 = unknown, I2 = string>(
  f: (value: A) => Parser<unknown, S2, I2>,
): <S, I>(p: Parser<A, S, I>) => Parser<A, S & S2, I & I2>
export function chainFirst<A, Q extends AnyParser>(
  f: (value: A) => Q,
): <S, I>(p: Parser<A, S, I>) => Parser<A, S & StateOf<Q>, I & InputOf<Q>>
export function chainFirst(f: (value: never) => unknown): (p: AnyParser) => AnyParser {
  return (p) =>
    chained(known(p, 'chainFirst'), (value) =>
      mapped(returned(f(value), 'chainFirst'), () => value, true),
    )
}

const itself = (value: unknown): unknown => value

/**
 * Runs a parser, and then the parser that is its value.
 *
 * @example
 * const closer = pipe(P.string('('), P.as(P.string(')')))
 * assert.deepStrictEqual(P.parse(P.flatten(closer), '()'), E.right(')'))
 */
export const flatten = <A, S, I, S2, I2>(
  p: Parser<Parser<A, S2, I2>, S, I>,
): Parser<A, S & S2, I & I2> => chained(known(p, 'flatten'), itself)

/** @internal The failure for a refusal of what `reply` read from `start`. */
export const refused = (
  { message, offset }: Rejection,
  start: number,
  reply: Success<unknown, unknown>,
  run: Run | undefined,
): Failure => {
  watchOf(run)?.refused?.(reply.trail)
  const why = reason(message ? 'message' : 'expected', offset ?? start, message, { end: reply.end })
  return failed(reply.pos, 'ordinary', why, reply.recovered)
}

/** @internal `map` with the value's offsets at hand, and the right to return a `Rejection`. */
export const refine = <B, S, I>(parser: Known, f: Refiner, mayReject: boolean): Parser<B, S, I> =>
  define({ kind: 'refine', parser, f, mayReject }, (input, pos, state, run = newRun()) => {
    const reply = parser(input, pos, state, run)
    if (!reply.ok) return reply
    const value = f(reply.value as never, pos, reply.pos, input as never, run, reply.end)
    return isRejection(value) ? refused(value, pos, reply, run) : withValue(reply, value)
  })

/**
 * Refuses a value that fails `test`. The error points at the start of the value. The input stays
 * consumed: wrap the result in `attempt` to let a choice go on.
 *
 * @example
 * const byte = pipe(P.regex(/\d+/), P.map(Number), P.filter((n) => n < 256, 'too big for a byte'))
 * assert.throws(() => P.parseOrThrow(byte, '300'), /1:1: too big for a byte/)
 */
export function filter<A, B extends A>(
  test: (value: A) => value is B,
  message: string | ((value: A) => string),
): <S, I>(p: Parser<A, S, I>) => Parser<B, S, I>
export function filter<A>(
  test: (value: A) => boolean,
  message: string | ((value: A) => string),
): <S, I>(p: Parser<A, S, I>) => Parser<A, S, I>
export function filter<A>(
  test: (value: A) => boolean,
  message: string | ((value: A) => string),
): <S, I>(p: Parser<A, S, I>) => Parser<A, S, I> {
  const check = (value: A): A | Rejection =>
    test(value) ? value : new Rejection(typeof message === 'function' ? message(value) : message)
  return (p) => refine(known(p, 'filter'), check, true)
}

/**
 * Changes a value, or refuses it with the message in a `Left`, as `filter` does.
 *
 * @example
 * const even = pipe(P.digit, P.mapEither((d) => (+d % 2 === 0 ? E.right(+d) : E.left('odd'))))
 * assert.deepStrictEqual(P.parse(even, '4'), E.right(4))
 */
export const mapEither = <A, B>(
  f: (value: A) => Either<string, B>,
): (<S, I>(p: Parser<A, S, I>) => Parser<B, S, I>) => {
  const check = (value: A): B | Rejection => {
    const result = f(value)
    return result._tag === 'Right' ? result.right : new Rejection(result.left)
  }
  return (p) => refine(known(p, 'mapEither'), check, true)
}
