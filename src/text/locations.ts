import { of, refine } from '../combinators/monad.js'
import { define, known } from '../core/define.js'
import type { Refiner } from '../core/description.js'
import { slice, type Position, type Slice } from '../core/input.js'
import type { Parser } from '../core/parser.js'
import { succeeded, withValue } from '../core/reply.js'
import { viewFor } from '../errors/view.js'

/** A value, and the stretch of input that it was read from. */
export interface Spanned<A> {
  readonly value: A
  readonly start: Position
  readonly end: Position
}

const locateHere: Refiner = (_value, start, _end, input, run) => viewFor(input, run).locate(start)

/**
 * Gives the offset, line and column, and consumes nothing.
 *
 * @example
 * const where = pipe(P.spaces, P.apSecond(P.position))
 * assert.deepStrictEqual(P.parse(where, '\n '), E.right({ offset: 2, line: 2, column: 2 }))
 */
export const position: Parser<Position, unknown, unknown> = /* @__PURE__ */ (() =>
  refine(known(of(undefined), 'position'), locateHere, false))()

const locating: Refiner = (_value, _start, _end, input, run) => viewFor(input, run).locate

/**
 * Gives a function from an offset to its `Position`, and consumes nothing. It is for trees that keep
 * lines and columns, since `located` and operator tables give offsets.
 *
 * @example
 * const end = pipe(P.tuple(P.locator, P.regex(/a\sb/)), P.located(([locate], _, end) => locate(end)))
 * assert.deepStrictEqual(P.parse(end, 'a\nb'), E.right({ offset: 3, line: 2, column: 2 }))
 */
export const locator: Parser<(offset: number) => Position, unknown, unknown> =
  /* @__PURE__ */ (() => refine(known(of(undefined), 'locator'), locating, false))()

const withSpan: Refiner = (value, start, end, input, run): Spanned<unknown> => {
  const { locate } = viewFor(input, run)
  return { value, start: locate(start), end: locate(end) }
}

/**
 * Gives a parser's value with the positions at which it started and ended.
 *
 * @example
 * const { value, start, end } = P.parseOrThrow(P.spanned(P.regex(/\w+/)), 'abc')
 * assert.deepStrictEqual([value, start.column, end.column], ['abc', 1, 4])
 */
export const spanned = <A, S, I>(p: Parser<A, S, I>): Parser<Spanned<A>, S, I> =>
  refine(known(p, 'spanned'), withSpan, false)

/**
 * Gives the stretch of input that a parser matched, in place of its value.
 *
 * @example
 * assert.deepStrictEqual(P.parse(P.consumed(P.tuple(P.letter, P.digit)), 'a1'), E.right('a1'))
 */
export const consumed = <S, I>(p: Parser<unknown, S, I>): Parser<Slice<I>, S, I> => {
  const parser = known(p, 'consumed')
  return define({ kind: 'consumed', parser }, (input, pos, state, run) => {
    const reply = parser(input, pos, state, run)
    return reply.ok ? withValue(reply, slice(input, pos, reply.pos)) : reply
  })
}

/**
 * Marks what a parser matches as whitespace or comment, which `located` leaves out of a span's end.
 * The lexer and layout mark their own.
 *
 * @example
 * const word = pipe(P.regex(/\w+/), P.apFirst(P.trivia(P.spaces)), P.located((_, _start, end) => end))
 * assert.deepStrictEqual(P.parse(word, 'ab  '), E.right(2))
 */
export const trivia = <A, S, I>(p: Parser<A, S, I>): Parser<A, S, I> => {
  const parser = known(p, 'trivia')
  return define({ kind: 'named', role: 'trivia', name: '', parser }, (input, pos, state, run) => {
    const reply = parser(input, pos, state, run)
    return reply.ok
      ? succeeded(reply.value, reply.pos, reply.state, reply.trail, reply.recovered, pos)
      : reply
  })
}

/**
 * `map` with the value's span: the offset where the parser began, and the one where its last token
 * ended, before any `trivia`. If it matched no token, `end` is `start`. It cannot refuse a
 * value: put a `refine` or a `filter` after it.
 *
 * @example
 * const name = pipe(P.regex(/\w+/), P.apFirst(P.trivia(P.spaces)))
 * const call = pipe(P.many1(name), P.located((names, start, end) => ({ names, start, end })))
 * assert.deepStrictEqual(P.parse(call, 'f x '), E.right({ names: ['f', 'x'], start: 0, end: 3 }))
 */
export const located =
  <A, B>(f: (value: A, start: number, end: number) => B) =>
  <S, I>(p: Parser<A, S, I>): Parser<B, S, I> => {
    const parser = known(p, 'located')
    return define(
      { kind: 'map', parser, f, constant: false, located: true },
      (input, pos, state, run) => {
        const reply = parser(input, pos, state, run)
        return reply.ok ? withValue(reply, f(reply.value as A, pos, reply.end)) : reply
      },
    )
  }
