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
 * - `limit`, `grammar`: a sentence that ends the run, as an error of that kind.
 */
export interface Reason {
  readonly kind: 'expected' | 'wanted' | 'message' | 'verdict' | 'limit' | 'grammar'
  readonly offset: number
  readonly text: string
  readonly shown?: number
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
}

export const reason = (kind: Reason['kind'], offset: number, text: string): Reason => ({
  kind,
  offset,
  text,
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
})

/** How a literal is written in an expectation. */
export const quote = (text: string): string => JSON.stringify(text)
