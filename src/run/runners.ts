import type { Either } from 'fp-ts/lib/Either.js'
import { known, notAParser } from '../core/define.js'
import type { Answer, Known, Step } from '../core/description.js'
import { startOf, type Input, type Position, type View } from '../core/input.js'
import type { Parser } from '../core/parser.js'
import { abort, failAfter, failure, type Failure, type Success } from '../core/reply.js'
import { formatError } from '../errors/format.js'
import { caughtIn, toParseError, type ParseError } from '../errors/parse-error.js'
import { viewOf } from '../errors/view.js'
import { execute, type RunSettings } from './execute.js'

/** The options of every runner. */
export interface RunOptions<S = unknown> {
  /** The state to start from. It is never written to. */
  readonly state?: S
  /** What errors call the input: a file name, say. */
  readonly name?: string
  /** How many recursive entries may be open at once. By default 1,000. */
  readonly maxDepth?: number
  /**
   * Where the input stands in a larger file. Errors and every `Position` count from there; bare
   * offsets still index the input that was given.
   */
  readonly start?: Position
}

/** A runner's last argument: the options `O`, with a `state` if the need `S` asks. It may hold more. */
export type OptionsFor<S, O = unknown> = unknown extends S
  ? [options?: RunOptions<S> & O]
  : [options: RunOptions & O & { readonly state: S | (S & Readonly<Record<string, unknown>>) }]

/** What `run` gives: the value, and the state and offset at which the parser stopped. */
export interface RunResult<A, S> {
  readonly value: A
  readonly state: S
  readonly pos: number
}

/** The fields of the state `T` that the need `S` leaves alone. The rest may have been written. */
type Others<T, S> = keyof T extends keyof S ? unknown : Omit<T, keyof S>

/** @internal A success, if the run reached one, and every error on the way. */
export interface Outcome {
  readonly reply: Success<unknown, unknown> | undefined
  readonly errors: Array<ParseError>
}

/** @internal */
export const toTheEnd =
  (parser: Known): Step =>
  (input, pos, state, run) => {
    const reply = parser(input, pos, state, run)
    if (!reply.ok || reply.pos >= input.length) return reply
    return failAfter(reply.trail, reply.recovered, failure(reply.pos, 'end of input'))
  }

/** @internal Runs `step`, which reads by `grammar`. It gives the last reply, and every failure. */
export type Reading = (
  step: Step,
  input: Input,
  state: unknown,
  settings: RunSettings,
  grammar: Known,
) => readonly [reply: Answer, failures: ReadonlyArray<Failure>]

/** @internal */
export const once: Reading = (step, input, state, settings) => {
  const reply = execute(step, input, startOf(input), state, settings)
  // What was recovered before the run was cut short is beside the point.
  const failures = !reply.ok && reply.severity === 'abort' ? [] : caughtIn(reply.recovered)
  return [reply, reply.ok ? failures : [...failures, reply]]
}

/** @internal What all the runners share. With `whole`, the parser must reach the end. */
export const outcomeOf = (
  p: unknown,
  input: Input,
  { state, name, maxDepth, start }: RunOptions = {},
  whole: boolean,
  settings: RunSettings = {},
  read: Reading = once,
): Outcome => {
  if (typeof input?.length !== 'number')
    throw new TypeError('the input must be a string, a Uint8Array or an array of tokens')
  const parser = known(
    typeof p === 'function' ? p : () => abort('grammar', 0, notAParser(p)),
    'run',
  )
  const step = whole ? toTheEnd(parser) : parser
  const show = settings.view ?? ((): View => viewOf(input, start))
  const [reply, failures] = read(
    step,
    input,
    state,
    { maxDepth, view: start && show, ...settings },
    parser,
  )
  let view: View | undefined
  const errors = failures.map((it) => toParseError(it, input, (view ??= show()), name))
  return { reply: reply.ok ? reply : undefined, errors }
}

/** @internal The first error, or else what `f` makes of the success. */
export const toEither = <A>(
  { reply, errors: [error] }: Outcome,
  f: (reply: Success<unknown, unknown>) => unknown,
): Either<ParseError, A> =>
  error
    ? { _tag: 'Left', left: error }
    : { _tag: 'Right', right: f(reply as Success<unknown, unknown>) as A }

/**
 * Parses the whole input. A leading byte-order mark is skipped. If the grammar needs a state, the
 * options must give one.
 *
 * @example
 * assert.deepStrictEqual(P.parse(P.digit, '1'), E.right('1'))
 * assert.ok(E.isLeft(P.parse(P.digit, '12')))
 */
export const parse = <A, S, I>(
  p: Parser<A, S, I>,
  input: NoInfer<I> & Input,
  ...[options]: OptionsFor<NoInfer<S>>
): Either<ParseError, A> => toEither(outcomeOf(p, input, options, true), (reply) => reply.value)

/**
 * Parses as far as the parser goes, and gives the state and offset too.
 *
 * @example
 * assert.deepStrictEqual(P.run(P.digit, '12'), E.right({ value: '1', state: undefined, pos: 1 }))
 */
export const run = <A, S, I, T = S>(
  p: Parser<A, S, I>,
  input: NoInfer<I> & Input,
  ...[options]: unknown extends S
    ? [options?: RunOptions<T>]
    : [options: RunOptions & { readonly state: T & NoInfer<S> }]
): Either<ParseError, RunResult<A, unknown extends S ? T : S & Others<T, S>>> =>
  toEither(outcomeOf(p, input, options, false), ({ value, state, pos }) => ({ value, state, pos }))

/**
 * `parse`, for code that prefers exceptions. It throws a `SyntaxError` whose message is the
 * formatted error, and whose `cause` is the `ParseError`.
 *
 * @example
 * assert.strictEqual(P.parseOrThrow(P.digit, '1'), '1')
 */
export const parseOrThrow = <A, S, I>(
  p: Parser<A, S, I>,
  input: NoInfer<I> & Input,
  ...[options]: OptionsFor<NoInfer<S>>
): A => {
  const { reply, errors } = outcomeOf(p, input, options, true)
  if (errors[0]) throw new SyntaxError(formatError(errors[0]), { cause: errors[0] })
  return reply?.value as A
}
