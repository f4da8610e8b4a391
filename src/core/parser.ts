import type { Reply } from './reply.js'
import type { Scope } from './scope.js'

/**
 * A pure function that reads an `A` from an input of type `I`. `S` is what it needs of the
 * state: it hands back the whole of whatever state it was given.
 */
export interface Parser<out A, in S = unknown, in I = string> {
  <T extends S>(input: I, pos: number, state: T, scope?: Scope): Reply<A, T>
  /** Never set. Without it, TypeScript ignores `S` when it compares parsers. */
  readonly _needs?: (state: S) => void
}

/** Any parser at all: the bound for a type parameter that stands for one. */
export type AnyParser = Parser<unknown, never, never>

/** The value of a parser, or the union of the values of several. */
export type ValueOf<P> = P extends Parser<infer A, never, never> ? A : never

/** What a parser needs of the state, or the intersection of what several need. */
export type StateOf<P> = (
  P extends Parser<unknown, infer S, never> ? (need: S) => void : never
) extends (need: infer All) => void
  ? All
  : never

/** The input that a parser reads, or the intersection of those of several. */
export type InputOf<P> = (
  P extends (input: infer I, ...rest: never) => unknown ? (need: I) => void : never
) extends (need: infer All) => void
  ? All
  : never
