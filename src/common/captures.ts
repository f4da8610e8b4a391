import type { Eq } from 'fp-ts/lib/Eq.js'
import { attempt } from '../combinators/choice.js'
import { map, refine } from '../combinators/monad.js'
import { tuple } from '../combinators/sequence.js'
import { gets, storeState, supplying, type Without } from '../combinators/state.js'
import { known, scanner } from '../core/define.js'
import { sameData } from '../core/equality.js'
import type { Parser } from '../core/parser.js'
import { Rejection } from '../core/rejection.js'
import { quote, reason } from '../core/trail.js'
import { consumed } from '../text/locations.js'
import { checked } from './token.js'

/** What `capture` keeps of a match. */
export interface Captured {
  readonly text: string
  readonly value: unknown
}

/** The state that back-references need. `withCaptures` supplies it. */
export interface Captures {
  readonly captures: Readonly<Record<string, Captured>>
}

const lookUp = ({ captures }: Captures, name: string): Captured | undefined =>
  Object.hasOwn(captures, name) ? captures[name] : undefined

const missing = (name: string): string => `nothing has been captured as ${quote(name)}`

const shown = (text: string): string => quote(text.length > 60 ? `${text.slice(0, 60)}…` : text)

const withText = (value: unknown, start: number, end: number, input: string): Captured => ({
  text: input.slice(start, end),
  value,
})

/**
 * Runs a parser, and keeps its text and value in the state under `name`, for `sameText` and
 * `sameValue`. An abandoned branch captures nothing.
 *
 * @example
 * const fence = pipe(P.regex(/~+/), C.capture('fence'))
 * const code = C.withCaptures(pipe(P.letter, P.between(fence, C.sameText('fence'))))
 * assert.deepStrictEqual(P.parse(code, '~~x~~'), E.right('x'))
 */
export const capture =
  (name: string) =>
  <A, S>(p: Parser<A, S>): Parser<A, S & Captures> => {
    const store = storeState((captured: Captured, { captures }: Captures) => ({
      captures: { ...captures, [name]: captured },
    }))
    const matched = refine<Captured, S, string>(known(p, 'capture'), withText, false)
    return map(({ value }: Captured) => value as A)(store(matched))
  }

/**
 * Matches the text last captured as `name`, wholly or not at all. Like a back-reference in a
 * regex, it does not look at what follows: after `1` it matches the start of `10`.
 *
 * @example
 * const twice = C.withCaptures(P.tuple(pipe(P.letter, C.capture('it')), C.sameText('it')))
 * assert.ok(E.isRight(P.parse(twice, 'aa')) && E.isLeft(P.parse(twice, 'ab')))
 */
export const sameText = (name: string): Parser<string, Captures> =>
  consumed(
    scanner<Captures>({
      name: `same text as ${name}`,
      empty: 'unknown',
      args: [name],
      scan: (input, pos, state: Captures) => {
        const text = lookUp(state, name)?.text
        return text !== undefined && input.startsWith(text, pos) ? pos + text.length : -1
      },
      explain: (_input, pos, state: Captures) => {
        const earlier = lookUp(state, name)
        return earlier
          ? reason('expected', pos, shown(earlier.text))
          : reason('message', pos, missing(name))
      },
      sees: (input: string, pos, state: Captures) => {
        const text = lookUp(state, name)?.text ?? ''
        const differs = !text.startsWith(input.slice(pos, pos + text.length))
        return Math.min(pos + text.length, differs ? input.length : Infinity)
      },
    }),
  )

/**
 * Runs a parser, and fails softly unless its value equals the one last captured as `name`. Without
 * an `eq`, records, arrays, maps and sets are compared by their contents.
 *
 * @example
 * const first = pipe(C.float, C.capture('n'))
 * const pair = C.withCaptures(P.tuple(first, P.string(':'), pipe(C.float, C.sameValue('n'))))
 * assert.ok(E.isRight(P.parse(pair, '1:1.0')) && E.isLeft(P.run(pair, '1:10')))
 */
export const sameValue =
  <B = unknown>(name: string, { eq }: { readonly eq?: Eq<B> } = {}) =>
  <A extends B, S>(p: Parser<A, S>): Parser<A, S & Captures> => {
    known(p, 'sameValue')
    const equals: (first: B, second: B) => boolean = eq?.equals ?? sameData
    const both = tuple(
      gets((state: Captures) => lookUp(state, name)),
      p,
    ) as Parser<[Captured | undefined, A], S & Captures>
    return attempt(
      checked(both, ([earlier, value]) => {
        if (!earlier) return new Rejection(missing(name))
        return equals(earlier.value as B, value)
          ? value
          : new Rejection(`expected the same value as ${shown(earlier.text)}`)
      }),
    )
  }

const NONE: Captures = { captures: {} }

/**
 * Runs a parser with no captures, and afterwards brings back any that there were. Around a
 * recursive rule, it gives each level its own.
 *
 * @example
 * const echo = C.withCaptures(P.tuple(pipe(P.digit, C.capture('d')), C.sameText('d')))
 * assert.deepStrictEqual(P.parse(P.many(echo), '1122'), E.right([['1', '1'], ['2', '2']]))
 */
export const withCaptures = <A, S, I>(
  p: Parser<A, S & Captures, I>,
): Parser<A, Without<S, 'captures'>, I> => supplying('withCaptures', NONE, p)
