/** How trails are made. */
import type { Detail, Frame, Join, Reason, Trail } from './evidence.js'
import { readFully } from './reading.js'

export type { Detail, Frame, Join, Reason, Trail }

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
