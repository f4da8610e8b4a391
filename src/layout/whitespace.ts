import { misuse } from '../core/define.js'
import type { Run } from '../core/scope.js'
import { quote, reason, type Trail } from '../core/trail.js'
import { viewFor } from '../errors/view.js'
import { isBreak } from '../text/lines.js'
import type { LayoutOptions } from './combinators.js'
import type { Comments } from './state.js'

/** The comments that a combinator's options state, once they are found to make sense. */
export const commentsOf = (
  combinator: string,
  { lineComment = [], blockComment: block, nestedComments: nested = false }: LayoutOptions,
): Comments => {
  const line = [lineComment].flat()
  const isPair = !block || (Array.isArray(block) && block.length === 2)
  if (!isPair || [...line, ...(block ?? [])].some((mark) => !mark))
    misuse(combinator, 'comment marks must not be empty, and blockComment is [open, close]')
  return { line, block, nested }
}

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

/**
 * Skips blanks and comments, and with `crossLines` line breaks too. At a block comment that is
 * never closed, it gives the complement (`~`) of that comment's offset.
 */
export const skipSpace = (
  input: string,
  pos: number,
  comments: Comments,
  crossLines: boolean,
): number => {
  const { length } = input
  const { block } = comments
  while (pos < length) {
    const unit = input.charCodeAt(pos)
    if (unit === 0x20 || unit === 0x09 || unit === 0x0c) pos++
    else if (isBreak(unit)) {
      if (!crossLines) break
      pos++
    } else if (block !== undefined && input.startsWith(block[0], pos)) {
      const end = blockCommentEnd(input, pos, block, comments.nested)
      if (end < 0) return ~pos
      pos = end
    } else if (opensLineComment(input, pos, unit, comments)) {
      while (pos < length && !isBreak(input.charCodeAt(pos))) pos++
    } else break
  }
  return pos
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
  const openers = [...comments.line, comments.block?.[0] ?? '']
  const begun = openers.some(
    (opener) => opener.startsWith(input.slice(end, end + opener.length)) && opener,
  )
  return begun ? Infinity : end + 1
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
