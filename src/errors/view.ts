import {
  isPairAt,
  startOf,
  type Excerpt,
  type Input,
  type Position,
  type View,
} from '../core/input.js'
import { tableOf, type Run } from '../core/scope.js'

/** The property by which an array of tokens says how its offsets are shown. */
export const VIEW: unique symbol = /* @__PURE__ */ Symbol.for('threadle.view')

/** An excerpt keeps twice this many units of a line, with the caret as near their middle as can be. */
const SIDE = 60

/** Where the line after the last starts: past the end of any string, yet a small integer. */
const NO_LINE = 2 ** 30 - 1

/** `index`, moved back if it falls inside a surrogate pair. */
const whole = (text: string, index: number): number =>
  isPairAt(text, index - 1) ? index - 1 : index

/**
 * The view of `text`, whose first unit stands at `origin` if it is part of something longer. The
 * first `mark` units are a byte-order mark, which takes no column.
 */
export const textView = (text: string, origin?: Position, mark = startOf(text)): View => {
  const starts = [mark + 1 - (origin?.column ?? 1)]
  const breaks = /\n|\r\n?/g
  // The index grows only as far as it is asked about, and the last answer is tried first.
  let last = 0
  const start = (line: number): number => starts[line] as number
  const lineOf = (asked: number): number => {
    const offset = Math.min(asked, text.length)
    while (start(starts.length - 1) <= offset)
      starts.push(breaks.test(text) ? breaks.lastIndex : NO_LINE)
    if (start(last) <= offset && offset < start(last + 1)) return last
    last = 0
    for (let high = starts.length - 1; last < high;) {
      const middle = (last + high + 1) >> 1
      if (start(middle) <= offset) last = middle
      else high = middle - 1
    }
    return last
  }
  const first = origin?.line ?? 1
  return {
    locate: (offset) => {
      const line = lineOf(offset)
      const column = Math.max(1, offset - start(line) + 1)
      return { offset: offset + (origin?.offset ?? 0), line: line + first, column }
    },
    found: (offset) =>
      RegExp('^([\\p{L}\\p{N}\\p{M}_]+|\\r\\n|[^]\\p{M}*)', 'u').exec(
        text.slice(offset, offset + 200),
      )?.[0],
    excerpt: (offset): Excerpt => {
      const line = lineOf(offset)
      const endOf = (index: number): number => {
        let end = Math.min(start(index + 1), text.length)
        while (end > start(index) && /[\r\n]/.test(text[end - 1] as string)) end--
        return end
      }
      const hidden = Math.max(0, Math.min(offset, endOf(line) - SIDE) - start(line) - SIDE)
      let caret = 0
      // The error's own line is cut last, and so sets the caret.
      const lines = (line > 0 ? [line - 1, line] : [line]).map((index) => {
        const end = endOf(index)
        const from = whole(text, Math.max(mark, Math.min(start(index) + hidden, end)))
        const to = end - from <= 2 * SIDE + 1 ? end : whole(text, from + 2 * SIDE)
        const head = from > start(index) ? '…' : ''
        caret = Math.max(0, offset - from + head.length)
        return {
          gutter: String(index + first),
          text: head + text.slice(from, to) + (to < end ? '…' : ''),
        }
      })
      return { lines, caret }
    },
  }
}

const hex = (value: number, width: number): string => value.toString(16).padStart(width, '0')

/** The view of bytes or of bare tokens: one line, in rows of 16. The first is at offset `base`. */
export const itemView = (items: Exclude<Input, string>, base = 0): View => {
  const bytes = ArrayBuffer.isView(items)
  const show = (item: unknown): string => {
    if (bytes) return hex(item as number, 2)
    const token = Object(item) as Record<string, unknown>
    const word = [item, token.text, token.image, token.value, token.kind, token.type].find(
      (it) => Object(it) !== it && it != null,
    )
    return String((word as string | undefined) ?? 'token').slice(0, SIDE)
  }
  return {
    locate: (offset) => ({ offset: offset + base, line: 1, column: offset + base + 1 }),
    found: (offset) =>
      offset < items.length ? (bytes ? '0x' : '') + show(items[offset]) : undefined,
    excerpt: (offset) => {
      const from = Math.max(0, offset - ((offset + base) % 16))
      const row = Array.from(items.slice(from, from + 16), (item) => show(item) + ' ')
      const gutter = bytes ? hex(from + base, 8) : `#${from + base}`
      const caret = row.slice(0, offset - from).join('').length
      return { lines: [{ gutter, text: row.join('').trimEnd() }], caret }
    },
  }
}

/** The view of any whole input, which may `start` some way into a file. */
export const viewOf = (input: Input, start?: Position): View =>
  typeof input === 'string'
    ? textView(input, start)
    : ((input as { readonly [VIEW]?: (start?: Position) => View })[VIEW]?.(start) ??
      itemView(input, start?.offset))

const newSlot = (): { input?: Input; view?: View } => ({})

/** The view of the input that a run is reading, built once. */
export const viewFor = (input: Input, run: Run): View => {
  const slot = tableOf(run, newSlot, newSlot)
  if (slot.view === undefined || slot.input !== input) {
    slot.input = input
    slot.view = (run.view as (() => View) | undefined)?.() ?? viewOf(input)
  }
  return slot.view
}
