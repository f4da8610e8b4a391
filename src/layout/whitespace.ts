import type { Comment } from '../core/description.js'
import type { Run } from '../core/scope.js'
import { quote, reason, type Trail } from '../core/trail.js'
import { viewFor } from '../errors/view.js'
import { isBreak } from '../text/lines.js'
import type { Comments } from './state.js'

/** Whether a unit is a space, a tab or a form feed. */
export const isBlank = (unit: number): boolean => unit === 0x20 || unit === 0x09 || unit === 0x0c

/** The end of the block comment that opens at `pos`, or -1 if it is never closed. */
const blockCommentEnd = (
  input: string,
  pos: number,
  [open, close]: readonly [string, string],
  nested: boolean,
): number => {
  let end = pos + open.length
  for (let depth = 1; depth > 0;) {
    if (end >= input.length) return -1
    if (input.startsWith(close, end)) {
      end += close.length
      depth--
    } else if (nested && input.startsWith(open, end)) {
      end += open.length
      depth++
    } else end++
  }
  return end
}

const opensLineComment = (
  input: string,
  pos: number,
  unit: number,
  { line }: Comments,
): boolean => {
  for (let index = 0; index < line.length; index++) {
    const opener = line[index] as string
    if (opener.charCodeAt(0) === unit && input.startsWith(opener, pos)) return true
  }
  return false
}

/** The end of the join at `pos`, or `pos` if there is none. Something must be there to join. */
const joinEnd = (input: string, pos: number, mark: string): number => {
  const after = pos + mark.length
  if (!input.startsWith(mark, pos) || !isBreak(input.charCodeAt(after))) return pos
  const end = after + (input.startsWith('\r\n', after) ? 2 : 1)
  return end < input.length ? end : pos
}

/** The end of the comment or join at `pos`: `pos` if there is none, and -1 if it is never closed. */
const markedEnd = (input: string, pos: number, unit: number, comments: Comments): number => {
  const { block, join } = comments
  if (block !== undefined && input.startsWith(block[0], pos))
    return blockCommentEnd(input, pos, block, comments.nested)
  if (!opensLineComment(input, pos, unit, comments))
    return join === undefined ? pos : joinEnd(input, pos, join)
  while (pos < input.length && !isBreak(input.charCodeAt(pos))) pos++
  return pos
}

/** Whether a glance at a unit shows that nothing is skipped there. */
export const isContent = (unit: number, { leads }: Comments): boolean =>
  unit > 0x20 && leads[unit & 127] === false

/**
 * Skips blanks, comments and joins, and with `crossLines` line breaks too. At a block comment that
 * is never closed, it gives the complement (`~`) of that comment's offset.
 */
export const skipSpace = (
  input: string,
  pos: number,
  comments: Comments,
  crossLines: boolean,
): number => {
  const { length } = input
  while (pos < length) {
    const unit = input.charCodeAt(pos)
    if (isContent(unit, comments)) break
    if (isBlank(unit) || (crossLines && isBreak(unit))) pos++
    else if (isBreak(unit)) break
    else {
      const end = markedEnd(input, pos, unit, comments)
      if (end <= pos) return end < 0 ? ~pos : pos
      pos = end
    }
  }
  return pos
}

export const commentAt = (
  kind: Comment['kind'],
  input: string,
  start: number,
  end: number,
): Comment => ({
  kind,
  text: input.slice(start, end),
  start,
  end,
})

/** The comments in a stretch that `skipSpace` skipped. */
export const commentsIn = (
  input: string,
  start: number,
  end: number,
  comments: Comments,
): Array<Comment> => {
  const found: Array<Comment> = []
  for (let pos = start; pos < end;) {
    const unit = input.charCodeAt(pos)
    const after = isBlank(unit) || isBreak(unit) ? pos : markedEnd(input, pos, unit, comments)
    if (after > pos) {
      const isBlock = comments.block && input.startsWith(comments.block[0], pos)
      if (isBlock || opensLineComment(input, pos, unit, comments))
        found.push(commentAt(isBlock ? 'block' : 'line', input, pos, after))
    }
    pos = Math.max(after, pos + 1)
  }
  return found
}

/** `skipSpace` across lines, as a scanner of trivia answers. */
export const spaceEnd = (input: string, pos: number, comments: Comments): number => {
  const end = skipSpace(input, pos, comments, true)
  return end < 0 ? ~input.length : end
}

/** How many units of `text` stand at `pos`. */
const lengthMatched = (input: string, pos: number, text: string): number => {
  let length = 0
  while (length < text.length && input[pos + length] === text[length]) length++
  return length
}

/** The offset just past all that `skipSpace` looks at. */
export const seenBySkip = (
  input: string,
  pos: number,
  comments: Comments,
  crossLines: boolean,
): number => {
  const end = skipSpace(input, pos, comments, crossLines)
  if (end < 0) return Infinity
  if (isContent(input.charCodeAt(end), comments)) return end + 1
  const { line, block, join } = comments
  const marks = [...line, block?.[0] ?? '', ...(join ? [`${join}\n`, `${join}\r\n`] : [])]
  return end + 1 + Math.max(...marks.map((mark) => lengthMatched(input, end, mark)))
}

/** The error of a block comment that opens at `start` and is never closed. */
export const unclosedComment = (
  input: string,
  start: number,
  comments: Comments,
  run: Run,
): Trail => {
  const { line, column } = viewFor(input, run).locate(start)
  const closer = quote(comments.block?.[1] ?? '')
  return reason(
    'verdict',
    input.length,
    `expected ${closer} to close the comment at ${line}:${column}`,
  )
}
