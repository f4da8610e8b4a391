import type { NonEmptyArray } from 'fp-ts/lib/NonEmptyArray.js'
import type { These } from 'fp-ts/lib/These.js'
import type { Input } from '../core/input.js'
import type { Parser } from '../core/parser.js'
import type { ParseError } from '../errors/parse-error.js'
import { outcomeOf, type OptionsFor } from '../run/runners.js'
import { repaired } from './repair.js'

/** What `parseRecovering` takes besides the options of every runner. */
export interface RecoveringOptions {
  /**
   * Goes on after a mistake that no `recover` catches: it drops an item of a repetition or a block,
   * skips a stray token, or goes on as if a missing literal were there.
   */
  readonly repair?: boolean
}

/** @internal Errors in the order of the text, each once. */
export const inOrder = (errors: ReadonlyArray<ParseError>): Array<ParseError> => {
  const seen = new Set<string>()
  return errors
    .filter(({ offset, message }) => seen.size < seen.add(`${offset} ${message}`).size)
    .sort((a, b) => a.offset - b.offset)
}

/**
 * Parses the whole input, and gives the value together with every error that `recover` caught or
 * that was repaired, in the order of the text: a `Right` if there were none, a `Both` if the parser
 * got to the end, and otherwise a `Left`.
 *
 * @example
 * const digits = pipe(P.digit, P.sepBy(P.string(',')))
 * const result = P.parseRecovering(digits, '1,2;3', { repair: true })
 * assert.deepStrictEqual(result._tag === 'Both' && result.right, ['1', '2', '3'])
 */
export const parseRecovering = <A, S, I>(
  p: Parser<A, S, I>,
  input: NoInfer<I> & Input,
  ...[options]: OptionsFor<NoInfer<S>, RecoveringOptions>
): These<NonEmptyArray<ParseError>, A> => {
  const { reply, errors } = outcomeOf(
    p,
    input,
    options,
    true,
    {},
    options?.repair ? repaired : undefined,
  )
  const left = inOrder(errors) as NonEmptyArray<ParseError>
  if (!reply) return { _tag: 'Left', left }
  const right = reply.value as A
  return left.length > 0 ? { _tag: 'Both', left, right } : { _tag: 'Right', right }
}
