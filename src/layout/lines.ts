import { scanner } from '../core/define.js'
import type { Answer, Known } from '../core/description.js'
import type { FindComments } from '../core/description.js'
import type { Parser } from '../core/parser.js'
import { failure } from '../core/reply.js'
import { newRun, type Run } from '../core/scope.js'
import { reason, type Trail } from '../core/trail.js'
import { listed } from '../errors/parse-error.js'
import { isBreak } from '../text/lines.js'
import { columnOf, compareMargins } from './margins.js'
import { lineAhead, marginOf, MID_LINE, NO_LINE, UNCLOSED } from './starts.js'
import type { Layout, LayoutState, Level, Margin } from './state.js'
import {
  commentsIn,
  isContent,
  seenBySkip,
  skipSpace,
  spaceEnd,
  unclosedComment,
} from './whitespace.js'

/** The names by which tools know layout's leaves. */
export type LayoutLeaf =
  | 'layout: gap'
  | 'layout: blank lines'
  | 'layout: next item'
  | 'layout: aligned'
  | 'layout: indent'
  | 'layout: indented'
  | 'layout: end of item'
  | 'layout: rest of item'

/** How the line whose content starts at `pos` compares with the current level. */
export const depthAt = (input: string, pos: number, layout: LayoutState, run: Run): number =>
  compareMargins(marginOf(input, pos, layout, run), layout.level.margin, layout)

const MIXED =
  'wrong indentation: mixed tabs and spaces make the nesting depend on the width of a tab'

/** What is wrong with a line at `margin`, for a parser that wants no deeper one. */
export const faultOf = (margin: Margin, layout: LayoutState): string | undefined => {
  const open: Array<number> = []
  for (let at: Level | undefined = layout.level; at; at = at.outer) {
    const order = compareMargins(margin, at.margin, layout)
    if (Number.isNaN(order)) return MIXED
    if (order === 0 || (order < 0 && at.loose)) return undefined
    open.push(columnOf(at.margin))
  }
  const columns = [...new Set(open)].reverse().map(String)
  const which = `column${columns.length > 1 ? 's' : ''} ${listed(columns, 'and')}`
  return `wrong indentation: column ${columnOf(margin)} matches no open block (${which})`
}

type Explain = (
  input: string,
  pos: number,
  next: number,
  layout: LayoutState,
  run: Run,
  state: Layout,
) => Trail

const skippedComments: FindComments = (input, start, end, { layout }: Layout) =>
  commentsIn(input, start, end, layout.comments)

const leaf = (
  name: LayoutLeaf,
  empty: 'sometimes' | 'always',
  scan: (input: string, pos: number, state: Layout, run: Run) => number,
  explain: Explain,
): Parser<void, Layout> =>
  scanner({
    name,
    empty,
    args: [],
    trivia: name !== 'layout: rest of item',
    comments: name === 'layout: rest of item' ? undefined : skippedComments,
    scan,
    explain: (input, pos, state: Layout, run) => {
      const { layout } = state
      const { comments } = layout
      const next = lineAhead(input, pos, layout, run)
      if (next === UNCLOSED)
        return unclosedComment(input, ~skipSpace(input, pos, comments, true), comments, run)
      return next >= 0 && Number.isNaN(depthAt(input, next, layout, run))
        ? reason('verdict', next, MIXED)
        : explain(input, pos, next, layout, run, state)
    },
    sees: (input: string, _pos, { layout }: Layout, end) =>
      seenBySkip(input, end, layout.comments, name !== 'layout: gap' || layout.mode !== 'line') +
      (name === 'layout: end of item' ? (layout.level.separator?.length ?? 1) - 1 : 0),
  })

const silent: Explain = (_input, pos) => reason('expected', pos, '')

/** How much of a line is tried, to see whether only its indentation is wrong. */
const MOST_TRIED = 200

/** What `parser` makes of the line whose content starts at `next`, taken alone. */
export const triedOn = (parser: Known, input: string, next: number, state: Layout): Answer => {
  const [line = ''] = input.slice(next, next + MOST_TRIED).split(/[\r\n]/, 1)
  try {
    return parser(input.slice(0, next + line.length), next, state, newRun())
  } catch {
    // The run itself never came here, so nothing that a callback throws concerns it.
    return failure(next, '')
  }
}

/**
 * Asks for `text` on the next line, unless something else would have done on this one. Then it is
 * offered beside that, if there is no next line, or `parser` could have read it.
 */
const wanting =
  (parser: Known, text: (level: Level) => string): Explain =>
  (input, pos, next, { level }, _run, state) =>
    reason('wanted', pos, text(level), {
      shown: next === NO_LINE ? input.length : next === MID_LINE ? pos : next,
      likely: (view) => {
        if (next < 0) return next === NO_LINE
        // A stream holds an error back until it has each line that an excerpt was asked of.
        view.excerpt(next)
        return triedOn(parser, input, next, state).pos > next
      },
    })

/** Why a block does not go on, which is an error only if nothing around it goes on either. */
const endOfBlock: Explain = (input, pos, next, layout, run) => {
  if (next < 0) return reason('expected', pos, next === MID_LINE ? 'end of line' : '')
  const fault = faultOf(marginOf(input, next, layout, run), layout)
  return fault ? reason('verdict', next, fault) : reason('expected', pos, '')
}

/** The answer of a scanner that fails where the next line is `next`, which its error may point to. */
const missed = (input: string, next: number): number =>
  next >= 0 ? ~next : next === UNCLOSED ? ~input.length : -1

const skipGap = (input: string, pos: number, layout: LayoutState, run: Run): number => {
  const end = skipSpace(input, pos, layout.comments, layout.mode === 'free')
  if (end < 0) return ~input.length
  if (layout.mode !== 'fold') return end
  const next = lineAhead(input, end, layout, run)
  if (next < 0) return end
  const depth = depthAt(input, next, layout, run)
  return Number.isNaN(depth) ? ~next : depth > 0 ? next : end
}

/** Most gaps are one space or none. This is small enough to be inlined wherever a token is. */
const scanGap = (input: string, pos: number, { layout }: Layout, run: Run): number => {
  if (pos + 1 < input.length && layout.mode !== 'fold') {
    let end = pos
    let unit = input.charCodeAt(end)
    if (unit === 0x20) unit = input.charCodeAt(++end)
    if (isContent(unit, layout.comments)) return end
  }
  return skipGap(input, pos, layout, run)
}

/** Skips what `token` skips after its parser. */
export const gap: Parser<void, Layout> = /* @__PURE__ */ leaf(
  'layout: gap',
  'sometimes',
  scanGap,
  silent,
)

/** Skips all blanks, comments and line breaks. */
export const blankLines: Parser<void, Layout> = /* @__PURE__ */ leaf(
  'layout: blank lines',
  'sometimes',
  (input, pos, { layout }) => spaceEnd(input, pos, layout.comments),
  silent,
)

const scanAligned = (input: string, pos: number, { layout }: Layout, run: Run): number => {
  const next = lineAhead(input, pos, layout, run)
  return next >= 0 && depthAt(input, next, layout, run) === 0 ? next : missed(input, next)
}

/** Goes to the next item of a block. */
export const nextItem: Parser<void, Layout> = /* @__PURE__ */ leaf(
  'layout: next item',
  'sometimes',
  scanAligned,
  endOfBlock,
)

/** Goes to the next line, if it stands at the current level. */
export const alignedLine = (then: Known): Parser<void, Layout> =>
  leaf(
    'layout: aligned',
    'sometimes',
    scanAligned,
    wanting(then, ({ margin }) => `a line that starts at column ${columnOf(margin)}`),
  )

const scanDeeper = (input: string, pos: number, { layout }: Layout, run: Run): number => {
  const next = lineAhead(input, pos, layout, run)
  return next >= 0 && depthAt(input, next, layout, run) > 0 ? next : missed(input, next)
}

/** Goes to the next line, if it is deeper than the current level. */
export const deeperLine = (then: Known): Parser<void, Layout> =>
  leaf(
    'layout: indent',
    'sometimes',
    scanDeeper,
    wanting(then, () => 'an indented block'),
  )

/** Stays on this line if there is more of it, and otherwise goes to a deeper one. */
export const deeperPlace = (then: Known): Parser<void, Layout> =>
  leaf(
    'layout: indented',
    'sometimes',
    (input, pos, state, run) =>
      lineAhead(input, pos, state.layout, run) === MID_LINE
        ? scanGap(input, pos, state, run)
        : scanDeeper(input, pos, state, run),
    wanting(then, () => 'an indented line'),
  )

const isSeparated = (input: string, pos: number, { comments, level }: LayoutState): boolean =>
  level.separator !== undefined &&
  input.startsWith(level.separator, skipSpace(input, pos, comments, false))

/** Checks that no more of the current item follows on this line. */
export const endOfItem: Parser<void, Layout> = /* @__PURE__ */ leaf(
  'layout: end of item',
  'always',
  (input, pos, { layout }, run) =>
    lineAhead(input, pos, layout, run) !== MID_LINE ||
    layout.level.loose ||
    isSeparated(input, pos, layout)
      ? pos
      : -1,
  endOfBlock,
)

/**
 * The end of the line, past any comments on it. One that is never closed takes all the rest, so
 * an opener between double quotes is not taken for one.
 */
const lineEndFrom = (input: string, pos: number, { comments }: LayoutState): number => {
  for (let quoted = false; ; pos++) {
    if (!quoted) pos = skipSpace(input, pos, comments, false)
    if (pos < 0 || pos >= input.length) return input.length
    if (isBreak(input.charCodeAt(pos))) return pos
    if (input[pos] === '"' && input[pos - 1] !== '\\') quoted = !quoted
  }
}

/** Skips the rest of one line of a damaged item. */
export const restOfItem: Parser<void, Layout> = /* @__PURE__ */ leaf(
  'layout: rest of item',
  'sometimes',
  (input, pos, { layout }) => lineEndFrom(input, pos, layout),
  silent,
)
