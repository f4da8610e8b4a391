/** The shapes of a trail, and of what is read from one. */
import type { Position, View } from './input.js'

/** Only `recover` catches a `fatal` failure, and nothing catches an `abort`. */
export type Severity = 'ordinary' | 'fatal' | 'abort'

/**
 * What a run has learnt about why it could not go on. A trail is a tree that is cheap to extend;
 * it is read only when a run fails. Each node's `offset` is the farthest offset beneath it.
 */
export type Trail = Reason | Join | Frame

/**
 * One cause of failure.
 * - `expected`: `text` could have stood here. An empty text names nothing.
 * - `wanted`: the same, but reported (at `shown`) only if nothing else would have done.
 * - `message`: a sentence, reported beside the expectations.
 * - `verdict`: a sentence, reported instead of them.
 * - `opener`: no cause, but a bracket that is open here. It stands at `shown`.
 * - `limit`, `grammar`: a sentence that ends the run, as an error of that kind.
 */
export interface Reason {
  readonly kind: 'expected' | 'wanted' | 'message' | 'verdict' | 'opener' | 'limit' | 'grammar'
  readonly offset: number
  readonly text: string
  readonly read: Reader | undefined
  readonly detail: Detail | undefined
}

/**
 * A node that says more than a plain expectation brings along the code that reads it, so a bundle
 * holds that code only if its grammar can make such a node.
 */
type Reader = (plain: Reading, evidence: Evidence) => Reading

/** What only some reasons know. It is kept apart so that all have one shape, which is quicker. */
export interface Detail {
  readonly shown?: number
  /** Whether what is `wanted` is worth naming beside what else would have done. */
  readonly likely?: (view: View) => boolean
  /** Where the value that was refused ends. */
  readonly end?: number
  /** What was found and where that ends, if the word at the offset would not tell the whole of it. */
  readonly found?: (view: View) => readonly [text: string, end: number] | undefined
}

/** Two trails: of one parser and the next (`then`), or of two alternatives (`or`). */
export interface Join {
  readonly kind: 'then' | 'or'
  readonly offset: number
  readonly left: Trail
  readonly right: Trail
}

/** A trail made inside something that began at `start`. A `branch` is one that committed. */
export interface Frame {
  readonly kind: 'label' | 'context' | 'rule' | 'branch'
  readonly offset: number
  readonly name: string
  readonly start: number
  readonly inner: Trail
  readonly read: Reader | undefined
}

/** What a failed run's trail holds at its farthest offset. */
export interface Evidence {
  /** First made first, with labels applied. */
  readonly reasons: ReadonlyArray<Reason>
  /** Innermost first. */
  readonly frames: ReadonlyArray<Frame>
  /** The reason that the run failed with, if it had no rival. */
  readonly last: Reason | undefined
  readonly severity: Severity
  readonly view: View
}

/** What an error is to say. */
export interface Reading {
  readonly offset: number
  readonly expected: ReadonlyArray<string>
  /** A sentence that is said in place of all else. */
  readonly verdict?: string
  /** Sentences that are said before the expectations. */
  readonly messages?: ReadonlyArray<string>
  /** What the message offers besides `expected`. */
  readonly also?: ReadonlyArray<string>
  /** What was found and where it ends, if not as the view has it. */
  readonly word?: string
  readonly end?: number
  readonly contexts?: ReadonlyArray<Position & { readonly name: string }>
  readonly rules?: ReadonlyArray<string>
  readonly unclosed?: Position & { readonly opener: string }
}
