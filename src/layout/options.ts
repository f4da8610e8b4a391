import { misuse } from '../core/define.js'
import type { Comments, LayoutState } from './state.js'

/** The options of `withLayout`. */
export interface LayoutOptions {
  /** What starts a comment that runs to the end of its line. */
  readonly lineComment?: string | ReadonlyArray<string>
  /** What opens and what closes a comment that may span lines. */
  readonly blockComment?: readonly [open: string, close: string]
  /** Whether block comments nest. */
  readonly nestedComments?: boolean
  /** A mark, such as a backslash, that joins the next line to the one that it ends. */
  readonly lineJoin?: string
  /**
   * The distance between tab stops, or several for which the nesting must be the same: Python's
   * are `[1, 8]`. Without it, the nesting must be the same for every width.
   */
  readonly tabWidth?: number | ReadonlyArray<number>
}

/** The comments that a combinator's options state, once they are found to make sense. */
export const commentsOf = (combinator: string, options: LayoutOptions): Comments => {
  const { lineComment = [], blockComment: block, nestedComments = false, lineJoin: join } = options
  const line = [lineComment].flat()
  const isPair = !block || (Array.isArray(block) && block.length === 2)
  if (!isPair || [...line, ...(block ?? [])].some((mark) => !mark))
    misuse(combinator, 'comment marks must not be empty, and blockComment is [open, close]')
  if (join !== undefined && !(typeof join === 'string' && /^\S+$/.test(join)))
    misuse(
      combinator,
      'lineJoin must be the mark alone: not empty, and with no blank or line break',
    )
  const leads = Array.from({ length: 128 }, () => false)
  for (const mark of [...line, block?.[0], join]) if (mark) leads[mark.charCodeAt(0) & 127] = true
  return { line, block, nested: nestedComments, join, leads }
}

/** The tab widths that the options state, likewise. */
export const tabsOf = ({
  tabWidth,
}: LayoutOptions): Pick<LayoutState, 'tabWidth' | 'tabWidths'> => {
  if (tabWidth === undefined) return { tabWidth, tabWidths: undefined }
  const widths = [tabWidth].flat()
  if (widths.length === 0 || !widths.every((width) => Number.isInteger(width) && width > 0))
    misuse(
      'withLayout',
      `tabWidth (${String(tabWidth)}) must be a whole number, 1 or more, or a list of such`,
    )
  return widths.length === 1
    ? { tabWidth: widths[0], tabWidths: undefined }
    : { tabWidth: undefined, tabWidths: widths }
}
