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
  /** The distance between tab stops. Without it, the nesting must be the same for all `tabWidths`. */
  readonly tabWidth?: number
  /** The widths at which tabs must give the same nesting: Python's are `[1, 8]`. By default, all. */
  readonly tabWidths?: ReadonlyArray<number>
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
  tabWidths,
}: LayoutOptions): Pick<LayoutState, 'tabWidth' | 'tabWidths'> => {
  const widths = tabWidth === undefined ? tabWidths : [tabWidth]
  if (widths === undefined) return { tabWidth, tabWidths }
  if (widths.length === 0 || !widths.every((width) => Number.isInteger(width) && width > 0))
    misuse('withLayout', `tabWidth (${String(widths)}) must be a whole number, 1 or more`)
  return widths.length === 1
    ? { tabWidth: widths[0], tabWidths: undefined }
    : { tabWidth: undefined, tabWidths: widths }
}
