/** A rough reading of damaged text as tokens, which knows nothing of the grammar. */
import type { Comments } from './state.js'

/** A word, a quoted string or any other character. */
export interface Piece {
  readonly start: number
  readonly end: number
  readonly text: string
}

const PIECE = /[\p{L}\p{N}\p{M}_]+|"(?:[^"\\\r\n]|\\.){0,999}"|'(?:[^'\\\r\n]|\\.){0,999}'|\S/gu

/** The pieces that start from `from` up to `to`. */
export function* piecesIn(input: string, from: number, to: number): Generator<Piece> {
  for (const { 0: text, index } of input.slice(from, to + 1000).matchAll(PIECE)) {
    if (from + index >= to) return
    yield { start: from + index, end: from + index + text.length, text }
  }
}

/** 1 for an opening bracket, -1 for a closing one, and otherwise 0. */
export const nesting = (text: string): number =>
  text.length !== 1 ? 0 : '([{'.includes(text) ? 1 : ')]}'.includes(text) ? -1 : 0

export const closerOf = (opener: string): string => ')]}'.charAt('([{'.indexOf(opener))

/** Whether a closing bracket stands at `pos`. */
export const closes = (input: string, pos: number): boolean => nesting(input.charAt(pos)) < 0

/** The pieces on the line from `from` to `to`, before any comment. */
export function* piecesOn(
  input: string,
  from: number,
  to: number,
  comments: Comments,
): Generator<Piece> {
  for (const piece of piecesIn(input, from, to)) {
    if (comments.line.some((it) => input.startsWith(it, piece.start))) return
    yield piece
  }
}
