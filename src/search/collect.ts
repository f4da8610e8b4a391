import type { Either } from 'fp-ts/lib/Either.js'
import { startOf } from '../core/input.js'
import type { Parser } from '../core/parser.js'
import type { ParseError } from '../errors/parse-error.js'
import type { OptionsFor } from '../run/runners.js'
import {
  limited,
  matcher,
  type Halt,
  type Match,
  type ScanOptions,
  type SearchOptions,
  type Settings,
} from './scan.js'

/** Shows each match to `visit`, and then gives what `finish` makes, unless an error comes first. */
const gather = <A, B>(
  matches: Iterable<Match<A> | Halt>,
  visit: (match: Match<A>) => void,
  finish: () => B,
): Either<ParseError, B> => {
  for (const match of matches) {
    if (match.error) return { _tag: 'Left', left: match.error }
    visit(match)
  }
  return { _tag: 'Right', right: finish() }
}

/** The matches that cut the input into pieces, so none overlaps another. */
const disjoint = <A>(
  p: unknown,
  input: string,
  options: Settings = {},
): Iterable<Match<A> | Halt> =>
  limited(matcher<A>(p, input, { ...options, overlapping: false }), options.maxMatches)

/**
 * The values of all the matches that `scan` finds.
 *
 * @example
 * const found = Search.findAll(P.regex(/\d+/), '1 "2" 3', { ignore: P.regex(/"[^"]*"/) })
 * assert.deepStrictEqual(found, E.right(['1', '3']))
 */
export const findAll = <A, S, S2 = unknown>(
  p: Parser<A, S>,
  input: string,
  ...[options]: OptionsFor<NoInfer<S & S2>, ScanOptions<S2>>
): Either<ParseError, Array<A>> => {
  const values: Array<A> = []
  const matches = limited(matcher<A>(p, input, options ?? {}), options?.maxMatches)
  return gather(
    matches,
    ({ value }) => values.push(value),
    () => values,
  )
}

/**
 * Puts the value of each match in its place. All other text is kept exactly.
 *
 * @example
 * const doubled = pipe(P.regex(/\d+/), P.map((digits) => String(2 * Number(digits))))
 * assert.deepStrictEqual(Search.replace(doubled, '\tx=21'), E.right('\tx=42'))
 */
export const replace = <S, S2 = unknown>(
  p: Parser<string, S>,
  input: string,
  ...[options]: OptionsFor<NoInfer<S & S2>, SearchOptions<S2>>
): Either<ParseError, string> => {
  let text = ''
  let kept = 0
  const visit = ({ value, start, end }: Match<string>): void => {
    text += input.slice(kept, start) + value
    kept = end
  }
  return gather(disjoint<string>(p, input, options), visit, () => text + input.slice(kept))
}

/** The options of `split`. */
export interface SplitOptions<S = unknown> extends SearchOptions<S> {
  /** Put the text of each separator between the pieces that it parts. */
  readonly keepSeparators?: boolean
}

/**
 * The text between the matches. As with a string's own `split`, an empty match parts nothing at
 * either end of a piece. After `maxMatches` separators, the rest is the last piece.
 *
 * @example
 * assert.deepStrictEqual(Search.split(P.regex(/, ?/), 'a, b,c', { maxMatches: 1 }), E.right(['a', 'b,c']))
 */
export const split = <S, S2 = unknown>(
  p: Parser<unknown, S>,
  input: string,
  ...[options]: OptionsFor<NoInfer<S & S2>, SplitOptions<S2>>
): Either<ParseError, Array<string>> => {
  const next = matcher(p, input, { ...options, overlapping: false })
  const pieces: Array<string> = []
  let kept = 0
  let matched = false
  const separator = (): Match<unknown> | Halt | undefined => {
    for (let found = next(); found; found = next()) {
      matched = true
      const inside = found.end > Math.max(kept, startOf(input)) && found.start < input.length
      if (found.error || inside) return found
    }
    return undefined
  }
  const visit = ({ start, end }: Match<unknown>): void => {
    pieces.push(input.slice(kept, start))
    if (options?.keepSeparators) pieces.push(input.slice(start, end))
    kept = end
  }
  return gather(limited(separator, options?.maxMatches), visit, () =>
    input === '' && matched ? [] : [...pieces, input.slice(kept)],
  )
}

/** A stretch of the input: a match with its value, or the text between two. */
export type Segment<A> = { readonly text: string; readonly start: number; readonly end: number } & (
  { readonly kind: 'text' } | { readonly kind: 'match'; readonly value: A }
)

/**
 * The matches and the text between them, in order. Their texts join to make the input.
 *
 * @example
 * assert.deepStrictEqual(
 *   Search.segments(pipe(P.digit, P.map(Number)), 'x=1'),
 *   E.right([
 *     { kind: 'text', text: 'x=', start: 0, end: 2 },
 *     { kind: 'match', value: 1, text: '1', start: 2, end: 3 },
 *   ]),
 * )
 */
export const segments = <A, S, S2 = unknown>(
  p: Parser<A, S>,
  input: string,
  ...[options]: OptionsFor<NoInfer<S & S2>, SearchOptions<S2>>
): Either<ParseError, Array<Segment<A>>> => {
  const all: Array<Segment<A>> = []
  const textUpTo = (end: number): Array<Segment<A>> => {
    const start = all.at(-1)?.end ?? 0
    if (end > start) all.push({ kind: 'text', text: input.slice(start, end), start, end })
    return all
  }
  const visit = ({ value, start, end }: Match<A>): number =>
    textUpTo(start).push({ kind: 'match', value, text: input.slice(start, end), start, end })
  return gather(disjoint<A>(p, input, options), visit, () => textUpTo(input.length))
}
