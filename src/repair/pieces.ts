/** A rough reading of damaged input as tokens. It only suggests repairs; the grammar judges them. */
import type { Input } from '../core/input.js'
import { usualText } from '../tokens/token.js'

/** A word, a quoted string or any other character; or one token or byte. */
export interface Piece {
  readonly start: number
  readonly end: number
  readonly text: string
}

const PIECE = /[\p{L}\p{N}\p{M}_]+|"(?:[^"\\\r\n]|\\.){0,999}"|'(?:[^'\\\r\n]|\\.){0,999}'|\S/gu

export const isWord = (text: string): boolean => /[\p{L}\p{N}]/u.test(text)

export const textOf = (item: unknown): string => {
  const text = usualText(item)
  return typeof text === 'string' ? text : ''
}

/** The pieces that start from `from` up to `to`. */
export function* piecesOf(input: Input, from: number, to: number): Generator<Piece> {
  to = Math.min(to, input.length)
  if (typeof input !== 'string') {
    for (let start = from; start < to; start++)
      yield { start, end: start + 1, text: textOf(input[start]) }
    return
  }
  for (const { 0: text, index } of input.slice(from, to + 1000).matchAll(PIECE)) {
    if (from + index >= to) return
    yield { start: from + index, end: from + index + text.length, text }
  }
}

/** 1 for an opening bracket, -1 for a closing one, and otherwise 0. */
export const nesting = ({ text }: Pick<Piece, 'text'>): number =>
  text.length !== 1 ? 0 : '([{'.includes(text) ? 1 : ')]}'.includes(text) ? -1 : 0

/** `pos`, moved past whatever `blanks` matches there. */
export const past = (input: Input, pos: number, blanks: RegExp): number => {
  if (typeof input !== 'string') return pos
  while (pos < input.length && blanks.test(input.charAt(pos))) pos++
  return pos
}
