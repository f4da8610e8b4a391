import { hosted, known } from '../core/define.js'
import type { Step } from '../core/description.js'
import type { Input, Position } from '../core/input.js'
import type { Parser } from '../core/parser.js'
import { caught } from '../core/recovered.js'
import { append, isSoft, succeeded, type Failure } from '../core/reply.js'
import { newRun, type Run } from '../core/scope.js'
import { toParseError, type ParseError } from '../errors/parse-error.js'
import { viewFor } from '../errors/view.js'
import { lossyOf } from './lossy.js'

/** How `recover` goes on after a failure. */
export interface Recovery<B, S = unknown, I = string> {
  /** Skips the damage: `skipTo(sync)`, `skipBrackets(open, close)`, or any other parser. */
  readonly skip: Parser<unknown, S, I>
  /** Where `skip` begins: where the parser stopped (the default), or where it started. */
  readonly from?: 'failure' | 'start'
  /**
   * The value that stands for the stretch from the parser's start to the end of the skip. `recover`
   * always gives the `error`. It has no `name`, and only the contexts and rules inside the `recover`.
   */
  fallback(span: { readonly start: Position; readonly end: Position }, error?: ParseError): B
}

/** A `Recovery`'s fallback, as the library calls it. */
export type Fallback<B> = (
  span: { readonly start: Position; readonly end: Position },
  error: ParseError,
) => B

/** @internal Gives the fallback's value where `plain`, begun at `pos`, has failed. */
export const fallingBack =
  <B>(fallback: Fallback<B>, plain: Step) =>
  (failure: Failure, input: Input, pos: number, end: number, state: unknown, run: Run): B => {
    const view = viewFor(input, run)
    // Generated code explains nothing, and a fallback that names the error may count on its parts.
    const exact =
      lossyOf(run) && fallback.length > 1
        ? plain(input, pos, state, {
            ...run,
            code: undefined,
            tables: undefined,
            view: () => view,
          })
        : failure
    const error = toParseError(exact.ok ? failure : exact, input, view, undefined)
    return fallback({ start: view.locate(pos), end: view.locate(end) }, error)
  }

/**
 * Where a parser fails, notes the error, skips the damage and goes on with a fallback value and
 * the state as it was. `parseRecovering` returns the value with every error; `parse` still fails.
 * The failure stands if `skip` fails, or if it was soft and there is nothing to skip, so a loop
 * still ends where it should.
 *
 * @example
 * const item = pipe(P.digit, P.recover({ skip: P.regex(/[^,]+/), fallback: () => '?' }))
 * const result = P.parseRecovering(pipe(item, P.sepBy(P.string(','))), '1,x,3')
 * assert.deepStrictEqual(result._tag === 'Both' && result.right, ['1', '?', '3'])
 */
export const recover =
  <B, S2 = unknown, I2 = string>({
    skip,
    from = 'failure',
    fallback,
  }: Omit<Recovery<B, S2, I2>, 'fallback'> & { readonly fallback: Fallback<B> }) =>
  <A, S, I>(p: Parser<A, S, I>): Parser<A | B, S & S2, I & I2> => {
    const parts = [known(p, 'recover'), known(skip, 'recover')] as const
    const standIn = fallingBack(fallback, parts[0])
    return hosted({
      kind: 'composite',
      form: 'recover',
      parts,
      rebuild: (adapt) => {
        const [parser, skipper] = [adapt(parts[0]), adapt(parts[1])]
        return (input, pos, state, run = newRun()) => {
          const failure = parser(input, pos, state, run)
          if (failure.ok || failure.severity === 'abort') return failure
          const skipped = skipper(input, from === 'start' ? pos : failure.pos, state, run)
          if (!skipped.ok) return skipped.severity === 'abort' ? skipped : failure
          if (skipped.pos === pos && isSoft(failure, pos)) return failure
          const value = standIn(failure, input, pos, skipped.pos, state, run)
          const recovered = append(failure.recovered, caught(failure))
          const resumed = from === 'start' ? pos : failure.pos
          const end = skipped.end > resumed ? skipped.end : resumed
          return succeeded(value, skipped.pos, state, undefined, recovered, end)
        }
      },
    })
  }
