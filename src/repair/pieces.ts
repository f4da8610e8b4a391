/** A rough reading of any input as tokens. It only suggests repairs; the grammar judges them. */
import type { Input } from '../core/input.js'
import { piecesIn, type Piece } from '../layout/pieces.js'
import { usualText } from '../tokens/token.js'

export const isWord = (text: string): boolean => /[\p{L}\p{N}]/u.test(text)

/** Whether `written` is `word` in another case, or with one letter added, left out, changed or swapped with the next. */
export const isMisspelt = (written: string, word: string): boolean => {
  if (written === word || !/^\p{L}{3,}$/u.test(word) || !isWord(written)) return false
  const [a, b] = [written.toLowerCase(), word.toLowerCase()]
  let at = 0
  while (at < a.length && a[at] === b[at]) at++
  const [rest, other] = [a.slice(at), b.slice(at)]
  return (
    rest.slice(1) === other ||
    rest === other.slice(1) ||
    rest.slice(1) === other.slice(1) ||
    rest.charAt(1) + rest.charAt(0) + rest.slice(2) === other
  )
}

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
