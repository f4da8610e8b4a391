/** A rough reading of any input as tokens. It only suggests repairs; the grammar judges them. */
import type { Input } from '../core/input.js'
import { piecesIn, type Piece } from '../layout/pieces.js'
import { usualText } from '../tokens/token.js'

export const isWord = (text: string): boolean => /[\p{L}\p{N}]/u.test(text)

export const textOf = (item: unknown): string => {
  const text = usualText(item)
  return typeof text === 'string' ? text : ''
}

/** The pieces that start from `from` up to `to`. Each token or byte is one. */
export function* piecesOf(input: Input, from: number, to: number): Generator<Piece> {
  to = Math.min(to, input.length)
  if (typeof input === 'string') return yield* piecesIn(input, from, to)
  for (let start = from; start < to; start++)
    yield { start, end: start + 1, text: textOf(input[start]) }
}

/** `pos`, moved past whatever `blanks` matches there. */
export const past = (input: Input, pos: number, blanks: RegExp): number => {
  if (typeof input !== 'string') return pos
  while (pos < input.length && blanks.test(input.charAt(pos))) pos++
  return pos
}
