import { returned } from '../combinators/monad.js'
import type { Answer } from '../core/description.js'
import { startOf, type View } from '../core/input.js'
import type { Parser } from '../core/parser.js'
import type { Failure } from '../core/reply.js'
import { caughtIn, toParseError, type ParseError } from '../errors/parse-error.js'
import { textView } from '../errors/view.js'
import type { OptionsFor, RunOptions } from '../run/runners.js'
import { nextPoint } from '../text/strings.js'
import { candidates } from './candidates.js'
import { trier } from './edges.js'

/** The options of every search, besides the runners' `state`, `name`, `maxDepth` and `start`. */
export interface SearchOptions<S = unknown> {
  /** Stop after this many matches. */
  readonly maxMatches?: number
  /** Stretches to pass over, such as comments and strings. It is tried first at each place. */
  readonly ignore?: Parser<unknown, S>
}

/** The options of `scan` and `findAll`. */
export interface ScanOptions<S = unknown> extends SearchOptions<S> {
  /** Go on from the second character of each match, and not from its end. */
  readonly overlapping?: boolean
}

/** A value, and the offsets between which it was found. */
export interface Match<A> {
  readonly value: A
  readonly start: number
  readonly end: number
  readonly error?: undefined
}

/** The error that ended a scan, with the offsets at which that try began and stopped. */
export interface Halt {
  readonly error: ParseError
  readonly start: number
  readonly end: number
  readonly value?: undefined
}

/** @internal The options as the library sees them. */
export type Settings = RunOptions & ScanOptions<never>

const isFatal = (failure: Failure): boolean => failure.severity !== 'ordinary'

/** What a runner would report of a try, unless that is only "no match". */
const troubleIn = (reply: Answer): Failure | undefined => {
  if (reply.ok) return reply.recovered && caughtIn(reply.recovered)[0]
  return isFatal(reply) ? reply : undefined
}

/**
 * @internal The loop behind every search, as a function that gives the next result each time it
 * is called. It leaves `maxMatches` to its caller, who must also stop at a `Halt`.
 */
export const matcher = <A>(
  p: unknown,
  input: string,
  { state, name, maxDepth, start: origin, ignore, overlapping }: Settings,
): (() => Match<A> | Halt | undefined) => {
  if (typeof input !== 'string') throw new TypeError('the input of a search must be a string')
  const parser = returned(p, 'search')
  const skipper = ignore && returned(ignore, 'ignore')
  const nextMatch = candidates(parser, input)
  const nextSkip = skipper ? candidates(skipper, input) : () => Infinity
  let view: View | undefined
  const settings = { maxDepth, view: (): View => (view ??= textView(input, origin)) }
  const tryMatch = trier(parser, input, settings, isFatal)
  const trySkip = skipper && trier(skipper, input, settings, isFatal)
  let pos = startOf(input)
  return () => {
    for (;;) {
      const [matchAt, skipAt] = [nextMatch(pos), nextSkip(pos)]
      const start = Math.min(matchAt, skipAt)
      if (start > input.length) return undefined
      const skip = trySkip && skipAt === start ? trySkip(start, state) : undefined
      const skipped = skip !== undefined && (skip.ok ? skip.pos > start : isFatal(skip))
      const reply = skipped ? skip : matchAt === start ? tryMatch(start, state) : undefined
      pos = nextPoint(input, start)
      if (reply === undefined) continue
      const trouble = troubleIn(reply)
      if (trouble)
        return { error: toParseError(trouble, input, settings.view(), name), start, end: reply.pos }
      if (!reply.ok) continue
      state = reply.state
      if (reply.pos > start && (skipped || !overlapping)) pos = reply.pos
      if (!skipped) return { value: reply.value as A, start, end: reply.pos }
    }
  }
}

/** @internal */
export function* limited<A>(
  next: () => Match<A> | Halt | undefined,
  maxMatches = Infinity,
): Generator<Match<A> | Halt, void, undefined> {
  for (let count = 1; count <= maxMatches; count++) {
    const found = next()
    if (found === undefined) return
    yield found
    if (found.error) return
  }
}

/**
 * Finds the matches of a parser from left to right, each when it is asked for. The state carries
 * from one match to the next. A fatal, `limit` or `grammar` error, or one that `recover` caught,
 * ends the scan with a last item that has an `error` in place of a `value`.
 *
 * @example
 * const [first] = Search.scan(P.regex(/\d+/), '\tx=42, y=7')
 * assert.deepStrictEqual(first, { value: '42', start: 3, end: 5 })
 */
export const scan = <A, S, S2 = unknown>(
  p: Parser<A, S>,
  input: string,
  ...[options]: OptionsFor<NoInfer<S & S2>, ScanOptions<S2>>
): Generator<Match<A> | Halt, void, undefined> =>
  limited(matcher<A>(p, input, options ?? {}), options?.maxMatches)
