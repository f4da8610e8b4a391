import { scanner } from '../core/define.js'
import type { Parser } from '../core/parser.js'
import type { Run } from '../core/scope.js'
import { reason, type Trail } from '../core/trail.js'
import { listed } from '../errors/parse-error.js'
import { isBreak } from '../text/lines.js'
import { columnOf, compareMargins, marginAt, opensLine } from './margins.js'
import type { Layout, LayoutState, Level, Margin } from './state.js'
import { seenBySkip, skipSpace, unclosedComment } from './whitespace.js'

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

const MID_LINE = -1
const NO_LINE = -2

/**
 * Where the next line's content starts, if nothing but space stands before it. `pos` may be there
 * already, as after a token that was free to cross lines.
 */
const lineAhead = (input: string, pos: number, { comments }: LayoutState): number => {
  const end = skipSpace(input, pos, comments, false)
  if (end < 0 || end >= input.length) return NO_LINE
  if (!isBreak(input.charCodeAt(end))) return opensLine(input, pos) ? end : MID_LINE
  const next = skipSpace(input, end, comments, true)
  return next < 0 || next >= input.length ? NO_LINE : next
}

/** How the line whose content starts at `pos` compares with the current level. */
const depthAt = (input: string, pos: number, layout: LayoutState, run: Run): number =>
  compareMargins(marginAt(input, pos, layout.tabWidth, run), layout.level.margin)

const MIXED =
  'wrong indentation: mixed tabs and spaces make the nesting depend on the width of a tab'

/** What is wrong with a line at `margin`, for a parser that wants no deeper one. */
const faultOf = (margin: Margin, level: Level): string | undefined => {
  const open: Array<number> = []
  for (let at: Level | undefined = level; at; at = at.outer) {
    const order = compareMargins(margin, at.margin)
    if (Number.isNaN(order)) return MIXED
    if (order === 0 || (order < 0 && at.loose)) return undefined
    open.push(columnOf(at.margin))
  }
  const columns = [...new Set(open)].reverse().map(String)
  const which = `column${columns.length > 1 ? 's' : ''} ${listed(columns, 'and')}`
  return `wrong indentation: column ${columnOf(margin)} matches no open block (${which})`
}

type Explain = (input: string, pos: number, next: number, layout: LayoutState, run: Run) => Trail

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
    scan,
    explain: (input, pos, { layout }: Layout, run) => {
      const end = skipSpace(input, pos, layout.comments, true)
      if (end < 0) return unclosedComment(input, ~end, layout.comments, run)
      const next = lineAhead(input, pos, layout)
      return next >= 0 && Number.isNaN(depthAt(input, next, layout, run))
        ? reason('verdict', next, MIXED)
        : explain(input, pos, next, layout, run)
    },
    sees: (input: string, _pos, { layout }: Layout, end) =>
      seenBySkip(input, end, layout.comments, name !== 'layout: gap' || layout.mode !== 'line'),
  })

const silent: Explain = (_input, pos) => reason('expected', pos, '')

/** Asks for `text` on the next line, unless something else would have done on this one. */
const wanting =
  (text: (level: Level) => string): Explain =>
  (input, pos, next, { level }) => ({
    kind: 'wanted',
    offset: pos,
    text: text(level),
    shown: next === NO_LINE ? input.length : next === MID_LINE ? pos : next,
  })

/** Why a block does not go on, which is an error only if nothing around it goes on either. */
const endOfBlock: Explain = (input, pos, next, { level, tabWidth }, run) => {
  if (next < 0) return reason('expected', pos, next === MID_LINE ? 'end of line' : '')
  const fault = faultOf(marginAt(input, next, tabWidth, run), level)
  return fault ? reason('verdict', next, fault) : reason('expected', pos, '')
}

const scanGap = (input: string, pos: number, { layout }: Layout, run: Run): number => {
  const end = skipSpace(input, pos, layout.comments, layout.mode === 'free')
  if (end < 0) return -1
  if (layout.mode !== 'fold') return end
  const next = lineAhead(input, end, layout)
  if (next < 0) return end
  const depth = depthAt(input, next, layout, run)
  return Number.isNaN(depth) ? -1 : depth > 0 ? next : end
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
  (input, pos, { layout }) => Math.max(-1, skipSpace(input, pos, layout.comments, true)),
  silent,
)

const scanAligned = (input: string, pos: number, { layout }: Layout, run: Run): number => {
  const next = lineAhead(input, pos, layout)
  return next >= 0 && depthAt(input, next, layout, run) === 0 ? next : -1
}

/** Goes to the next item of a block. */
export const nextItem: Parser<void, Layout> = /* @__PURE__ */ leaf(
  'layout: next item',
  'sometimes',
  scanAligned,
  endOfBlock,
)

/** Goes to the next line, if it stands at the current level. */
export const alignedLine: Parser<void, Layout> = /* @__PURE__ */ leaf(
  'layout: aligned',
  'sometimes',
  scanAligned,
  /* @__PURE__ */ wanting(({ margin }) => `a line that starts at column ${columnOf(margin)}`),
)

const scanDeeper = (input: string, pos: number, { layout }: Layout, run: Run): number => {
  const next = lineAhead(input, pos, layout)
  return next >= 0 && depthAt(input, next, layout, run) > 0 ? next : -1
}

/** Goes to the next line, if it is deeper than the current level. */
export const deeperLine: Parser<void, Layout> = /* @__PURE__ */ leaf(
  'layout: indent',
  'sometimes',
  scanDeeper,
  /* @__PURE__ */ wanting(() => 'an indented block'),
)

/** Stays on this line if there is more of it, and otherwise goes to a deeper one. */
export const deeperPlace: Parser<void, Layout> = /* @__PURE__ */ leaf(
  'layout: indented',
  'sometimes',
  (input, pos, state, run) =>
    lineAhead(input, pos, state.layout) === MID_LINE
      ? scanGap(input, pos, state, run)
      : scanDeeper(input, pos, state, run),
  /* @__PURE__ */ wanting(() => 'an indented line'),
)

/** Checks that no more of the current item follows, on this line or a deeper one. */
export const endOfItem: Parser<void, Layout> = /* @__PURE__ */ leaf(
  'layout: end of item',
  'always',
  (input, pos, { layout }, run) => {
    const next = lineAhead(input, pos, layout)
    if (next < 0) return next === NO_LINE || layout.level.loose ? pos : -1
    return depthAt(input, next, layout, run) <= 0 ? pos : -1
  },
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

/** Skips the rest of this line, and every deeper line after it. */
export const restOfItem: Parser<void, Layout> = /* @__PURE__ */ leaf(
  'layout: rest of item',
  'sometimes',
  (input, pos, { layout }, run) => {
    for (;;) {
      pos = lineEndFrom(input, pos, layout)
      const next = lineAhead(input, pos, layout)
      if (next < 0 || depthAt(input, next, layout, run) <= 0) return pos
      pos = next
    }
  },
  silent,
)
