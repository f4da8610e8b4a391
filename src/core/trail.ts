import type { View } from './input.js'
import { readFully } from './reading.js'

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
type Reader = typeof readFully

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

/** An expectation, or what ends the run. */
export const plainReason = (
  kind: 'expected' | 'limit' | 'grammar',
  offset: number,
  text: string,
): Reason => ({ kind, offset, text, read: undefined, detail: undefined })

export const reason = (
  kind: Reason['kind'],
  offset: number,
  text: string,
  detail?: Detail,
): Reason => ({
  kind,
  offset,
  text,
  read: readFully,
  detail,
})

export const join = (kind: Join['kind'], left: Trail | undefined, right: Trail): Trail =>
  left === undefined
    ? right
    : { kind, offset: left.offset > right.offset ? left.offset : right.offset, left, right }

export const frame = (kind: Frame['kind'], name: string, start: number, inner: Trail): Frame => ({
  kind,
  offset: inner.offset,
  name,
  start,
  inner,
  read: readFully,
})

/** The frame of a branch that committed. */
export const branch = (name: string, start: number, inner: Trail): Frame => ({
  kind: 'branch',
  offset: inner.offset,
  name,
  start,
  inner,
  read: undefined,
})

/** How a literal is written in an expectation. */
export const quote = (text: string): string => JSON.stringify(text)
