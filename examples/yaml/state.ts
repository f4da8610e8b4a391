/** Chapter 4: the parameters of the productions, and what a document remembers as it goes. */
import * as P from 'threadle'
import type { Value } from './schema.js'

/**
 * The specification's `c`. Its sixth context, `flow-out`, needs no name here: that is how the flow
 * rules behave in `block-in` and `block-out`.
 */
export type Context = 'block-in' | 'block-out' | 'block-key' | 'flow-in' | 'flow-key'

/** An anchored node, and how many characters it would take with its own aliases written out. */
export interface Anchored {
  readonly value: Value
  readonly size: number
}

export interface State {
  /**
   * The specification's `n`: the indentation of the block around this place, or -1 at the top.
   * Where it passes `n+1` to the flow rules, they add the one themselves.
   */
  readonly n: number
  readonly c: Context
  /** The prefixes that this document's `%TAG` directives declare, by handle. */
  readonly handles: P.Table<string, string>
  /** This document's anchors so far. One is `open` until its node ends. */
  readonly anchors: P.Table<string, Anchored | 'open'>
  /** How many characters the aliases of the stream stand for, so far. */
  readonly expansion: number
  /** How many characters the keys that are collections have taken, so far. */
  readonly keyText: number
  /** Whether the last alias stands for more levels of collections than one may. */
  readonly tooDeep: boolean
}

export type Rule<A> = P.Parser<A, State>

export const state: Rule<State> = P.getState<State>()

export const START: State = {
  n: -1,
  c: 'block-in',
  handles: P.table(),
  anchors: P.table(),
  expansion: 0,
  keyText: 0,
  tooDeep: false,
}

/** Ends the run if the state is past a bound. */
export const limit = (isExceeded: (state: State) => boolean, message: string): Rule<unknown> =>
  P.matchState(isExceeded, { true: P.failAtLimit(message), false: P.of(null) })

export const inKey = ({ c }: State): boolean => c === 'block-key' || c === 'flow-key'

export const inFlow = ({ c }: State): boolean => c === 'flow-in' || c === 'flow-key'
