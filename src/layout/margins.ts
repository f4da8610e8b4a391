import { tableOf, type Run } from '../core/scope.js'
import { isBreak } from '../text/lines.js'
import type { LayoutState, Margin } from './state.js'

const FORM_FEED = 0x0c
const SPACE = 0x20

/** How far back the start of a line is looked for, before the last margin is consulted. */
const NEAR = 80

/** Whether `pos` is at the start of a line, or after a byte-order mark that stands there. */
export const startsLine = (input: string, pos: number): boolean => {
  if (pos <= 0) return true
  const unit = input.charCodeAt(pos - 1)
  return unit === 0xfeff ? pos === 1 || isBreak(input.charCodeAt(pos - 2)) : isBreak(unit)
}

/** Whether a margin is counted from `pos`: at the start of a line, or after a form feed. */
const startsMargin = (input: string, pos: number): boolean =>
  startsLine(input, pos) || input.charCodeAt(pos - 1) === FORM_FEED

const nextStop = (width: number, tabWidth: number): number => width + tabWidth - (width % tabWidth)

const extended = (margin: Margin, text: string, tabWidth: number | undefined): Margin => {
  for (const char of text) {
    if (typeof margin === 'string') margin += char === '\t' ? char : ' '
    else if (char !== '\t') margin++
    else margin = tabWidth === undefined ? ' '.repeat(margin) + char : nextStop(margin, tabWidth)
  }
  return margin
}

interface Measured {
  input?: string
  tabWidth?: number
  pos: number
  margin: Margin
}

const newMeasured = (): Measured => ({ pos: -1, margin: 0 })

/** The margin of `pos`. The last one is kept, so that many blocks on one line take linear time. */
export const marginAt = (
  input: string,
  pos: number,
  tabWidth: number | undefined,
  run: Run,
): Margin => {
  let from = pos
  for (; from > 0; from--) {
    const unit = input.charCodeAt(from - 1)
    if (unit !== SPACE && (unit < SPACE || unit > 0x7e || pos - from > NEAR)) break
  }
  if (startsMargin(input, from)) return pos - from
  const last = tableOf(run, newMeasured, newMeasured)
  const resume = last.input === input && last.tabWidth === tabWidth ? last.pos : -1
  for (from = pos; from !== resume && !startsMargin(input, from);) from--
  const margin = extended(from === resume ? last.margin : 0, input.slice(from, pos), tabWidth)
  Object.assign(last, { input, tabWidth, pos, margin })
  return margin
}

export const widthOf = (margin: Margin, tabWidth: number): number =>
  typeof margin === 'number' ? margin : (extended(0, margin, tabWidth) as number)

/** The column, from 1, at which a margin ends. A tab of unknown width counts as one. */
export const columnOf = (margin: Margin): number =>
  (typeof margin === 'number' ? margin : margin.length) + 1

/** Every tab width in use, and one so wide that it outweighs any run of spaces. */
const TAB_WIDTHS = /* @__PURE__ */ Array.from({ length: 33 }, (_, index) => index || 2 ** 26)

/** Below, at or above zero as `a` is shallower, level or deeper; `NaN` if tab widths disagree. */
export const compareMargins = (a: Margin, b: Margin, { tabWidths }: LayoutState): number =>
  typeof a === 'number' && typeof b === 'number' ? a - b : compareTabs(a, b, tabWidths)

const compareTabs = (a: Margin, b: Margin, widths: ReadonlyArray<number> = TAB_WIDTHS): number => {
  if (a === b || b === 0 || a === 0) return columnOf(a) - columnOf(b)
  if (typeof a === 'string' && typeof b === 'string' && (a.startsWith(b) || b.startsWith(a)))
    return a.length - b.length
  const [sign = NaN, ...others] = widths.map((it) => Math.sign(widthOf(a, it) - widthOf(b, it)))
  return others.every((other) => other === sign) ? sign : NaN
}
