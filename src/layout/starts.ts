/** Where lines start, and at what margin, once joined lines are taken as one. */
import { amendedOf } from '../combinators/amended.js'
import type { Run } from '../core/scope.js'
import { isBreak } from '../text/lines.js'
import { marginAt, startsLine, widthOf } from './margins.js'
import type { Comments, LayoutState, Margin } from './state.js'
import { isBlank, skipSpace } from './whitespace.js'

const blanksBefore = (input: string, pos: number): number => {
  while (pos > 0 && isBlank(input.charCodeAt(pos - 1))) pos--
  return pos
}

/** Where the mark stands, if one and a line break come just before `pos`, or else -1. */
const markBefore = (input: string, pos: number, mark: string | undefined): number => {
  if (mark === undefined || pos === 0 || !isBreak(input.charCodeAt(pos - 1))) return -1
  const end = pos - (input.endsWith('\r\n', pos) ? 2 : 1)
  return input.endsWith(mark, end) ? end - mark.length : -1
}

/**
 * Whether the mark at `pos` ends a line comment, and so joins nothing. Seen from behind, an opener
 * with a quote after it may be in a string. It is taken to be, where tokens stay on their line.
 */
const isCommented = (input: string, pos: number, { comments, mode }: LayoutState): boolean => {
  for (; !startsLine(input, pos); pos--) {
    if (mode === 'line' && '"\'`'.includes(input.charAt(pos - 1))) return false
    if (comments.line.some((opener) => input.endsWith(opener, pos))) return true
  }
  return false
}

/** Whether only blanks and joins stand between the start of the line and `pos`. */
export const opensLine = (input: string, pos: number, layout: LayoutState): boolean => {
  for (;;) {
    const start = blanksBefore(input, pos)
    if (!startsLine(input, start)) return false
    pos = markBefore(input, start, layout.comments.join)
    if (pos < 0 || isCommented(input, pos, layout)) return true
  }
}

/**
 * The margin of a line that opens with joins, as Python has it: that of the first mark which is
 * indented, with its tabs at their widest. It is 0 if there is no such mark.
 */
const joinedMargin = (input: string, pos: number, layout: LayoutState, run: Run): Margin => {
  const { comments, tabWidth, tabWidths } = layout
  let margin: Margin = 0
  for (let start = blanksBefore(input, pos); ;) {
    const mark = markBefore(input, start, comments.join)
    if (mark < 0 || !startsLine(input, (start = blanksBefore(input, mark)))) break
    margin = marginAt(input, mark, tabWidth, run) || margin
  }
  if (margin === 0 || !opensLine(input, pos, layout)) return 0
  return tabWidths ? widthOf(margin, Math.max(...tabWidths)) : margin
}

/** The line that was found last. Each block that it closes asks for it again. */
interface Found {
  input: string
  comments: Comments | undefined
  /** The search began at `from`, and the line's content starts at `next`. */
  from: number
  next: number
  margin: Margin | undefined
}

const newFound = (): Found => ({
  input: '',
  comments: undefined,
  from: -1,
  next: -1,
  margin: undefined,
})

const foundIn = (run: Run): Found => (run.line ??= newFound()) as Found

export const MID_LINE = -1
export const NO_LINE = -2
/** There is no next line because a comment before it is never closed. */
export const UNCLOSED = -3

/** The line whose content starts at `pos`, or the first after it that no repair has dropped. */
const kept = (input: string, pos: number, run: Run): number => {
  const amended = amendedOf(run)
  for (let to = amended?.dropped(pos); to !== undefined; to = amended?.dropped(pos)) pos = to
  return pos < input.length ? pos : NO_LINE
}

/**
 * Where the next line's content starts, if nothing but space stands before it. `pos` may be there
 * already, as after a token that was free to cross lines.
 */
export const lineAhead = (input: string, pos: number, layout: LayoutState, run: Run): number => {
  const { comments } = layout
  const end = skipSpace(input, pos, comments, false)
  if (end < 0 || end >= input.length) return end < 0 ? UNCLOSED : NO_LINE
  if (!isBreak(input.charCodeAt(end)))
    return opensLine(input, pos, layout) ? kept(input, end, run) : MID_LINE
  const found = foundIn(run)
  if (found.from !== end || found.comments !== comments || found.input !== input) {
    const next = skipSpace(input, end, comments, true)
    found.input = input
    found.comments = comments
    found.from = end
    found.next = next < 0 ? UNCLOSED : kept(input, next, run)
    found.margin = undefined
  }
  return found.next
}

const measure = (input: string, pos: number, layout: LayoutState, run: Run): Margin => {
  const margin =
    (layout.comments.join !== undefined && joinedMargin(input, pos, layout, run)) ||
    marginAt(input, pos, layout.tabWidth, run)
  return amendedOf(run)?.margin(pos, margin) ?? margin
}

/** The margin of what starts at `pos`. */
export const marginOf = (input: string, pos: number, layout: LayoutState, run: Run): Margin => {
  const found = foundIn(run)
  return found.next === pos && found.comments === layout.comments && found.input === input
    ? (found.margin ??= measure(input, pos, layout, run))
    : measure(input, pos, layout, run)
}
