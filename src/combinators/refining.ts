import { known, native } from '../core/define.js'
import type { Parser } from '../core/parser.js'
import { Rejection, type Refusal } from '../core/rejection.js'
import { abort } from '../core/reply.js'
import { refine as refined } from './monad.js'

/**
 * Refuses a value, from the function of `refine`, `storeState`, `updateState`, `modifyState` or
 * `localState`. The error points at `offset`, or else at the start of the value. No other callback
 * is checked: from `map`, `gets` or a fold a refusal is a value like any other, as its type shows,
 * and from the test of `filter` or `guardState` it is a type error, and counts as true.
 *
 * @example
 * const word = pipe(P.regex(/\w+/), P.refine((text, start) => (text.length > 3 ? P.refuse('too long', start + 3) : text)))
 * assert.throws(() => P.parseOrThrow(word, 'abcde'), /1:4: too long/)
 */
export const refuse = (message: string, offset?: number): Refusal => new Rejection(message, offset)

/**
 * `map` for a function that needs to know where its value was read, or that may `refuse` it.
 * `start` and `end` are indexes into `input`; unlike `spanned`, they cost nothing. After a refusal
 * the input stays consumed, as with `filter`.
 *
 * @example
 * const number = pipe(P.regex(/\d+/), P.map(Number))
 * const written = pipe(number, P.refine((value, start, end, input) => [value, input.slice(start, end)]))
 * assert.deepStrictEqual(P.parse(written, '007'), E.right([7, '007']))
 */
export const refine =
  <A, B, I = string>(f: (value: A, start: number, end: number, input: I) => B) =>
  <S>(p: Parser<A, S, I>): Parser<Exclude<B, Refusal>, S, I> =>
    refined(known(p, 'refine'), f, true)

/**
 * Ends the run with an error of kind `limit`, for input that is well formed but too costly. Nothing
 * catches it, not even `recover`.
 *
 * @example
 * const short = P.choice(P.regex(/\d{1,3}$/), P.failAtLimit('more than 3 digits'))
 * const result = P.parse(short, '1234')
 * assert.deepStrictEqual(E.isLeft(result) && result.left.kind, 'limit')
 */
export const failAtLimit = <A = never>(message: string): Parser<NoInfer<A>, unknown, unknown> =>
  native(
    { name: `limit: ${message}`, empty: 'never', args: [message], sees: (_input, pos) => pos },
    (_input, pos) => abort('limit', pos, message),
  )
