import { APART, isObject, isTable, sameData } from '../core/equality.js'
import type { Input } from '../core/input.js'
import { visible } from '../core/visible.js'
import { unmasked } from '../errors/look-alikes.js'
import { viewOf } from '../errors/view.js'
import { columnOf } from '../layout/margins.js'
import type { LayoutState, Level } from '../layout/state.js'

const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' }

/** `text` with its line breaks and all other invisible characters escaped. */
export const oneLine = (text: string): string =>
  visible(text.replace(/[\n\r\t]/g, (char) => SHORT_ESCAPES[char] as string))

/** At most `length` units of `text`, and never half of a surrogate pair. */
export const clipped = (text: string, length: number): string =>
  text.length <= length ? text : text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '') + '…'

export const plural = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`

/** The bytes or tokens from `start` to `end`, each as an error would show it. */
export const wordsOf = (input: Input, start: number, end: number): Array<string> => {
  const { found } = viewOf(input)
  const length = Math.max(0, Math.min(end, input.length) - start)
  return Array.from({ length }, (_, index) =>
    (found(start + index) ?? '').replace(/^0x(?=..$)/, ''),
  )
}

const quoted = (text: string): string =>
  text.includes('"') && !text.includes("'")
    ? `'${text.replaceAll('\\', '\\\\')}'`
    : JSON.stringify(text)

/** The beginning of a stretch of input, on one line, with nothing that could be misread. */
export const showInput = (input: Input, start = 0, end = input.length, length = 40): string => {
  const stop = Math.min(end, start + length + 1)
  return oneLine(
    unmasked(
      typeof input === 'string'
        ? quoted(clipped(input.slice(start, stop), length))
        : `[${clipped(wordsOf(input, start, stop).join(' '), length)}]`,
    ),
  )
}

export const isLayout = (value: object): value is LayoutState =>
  'comments' in value && 'mode' in value && 'level' in value && 'margin' in Object(value.level)

const MOST_ITEMS = 12

const showLayout = ({ level, mode }: LayoutState): string => {
  const columns: Array<number | string> = []
  for (let at: Level | undefined = level; at && columns.length <= MOST_ITEMS; at = at.outer)
    columns.unshift(columns.length < MOST_ITEMS ? columnOf(at.margin) : '…')
  const how = { line: '', fold: ', folding', free: ', ignored' }[mode]
  return `column${columns.length > 1 ? 's' : ''} ${columns.join(' ')}${how}`
}

const firstOf = <A>(items: Iterable<A>, show: (item: A) => string): string => {
  const shown: Array<string> = []
  for (const item of items) {
    shown.push(shown.length < MOST_ITEMS ? show(item) : '…')
    if (shown.length > MOST_ITEMS) break
  }
  return shown.join(', ')
}

const braced = (items: string): string => (items ? `{ ${clipped(items, 400)} }` : '{}')

/** Any value, even a huge or cyclic one, on one short line. */
export const showValue = (value: unknown, depth = 3): string => {
  if (typeof value === 'string') return showInput(value, 0, value.length, 80)
  if (typeof value === 'function') return 'function'
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value !== 'object' || value === null) return oneLine(String(value))
  if (value instanceof Date || value instanceof RegExp) return oneLine(String(value))
  if (isLayout(value)) return showLayout(value)
  if (depth === 0) return '…'
  const inner = (item: unknown): string => showValue(item, depth - 1)
  if (isTable(value)) {
    const entry = ([key, item]: [unknown, unknown]): string => `${inner(key)} => ${inner(item)}`
    return braced(firstOf(value, entry))
  }
  if (Symbol.iterator in value && ('length' in value || 'size' in value))
    return `[${clipped(firstOf(value as Iterable<unknown>, inner), 400)}]`
  const field = (key: string): string =>
    `${oneLine(unmasked(key))}: ${inner(Reflect.get(value, key))}`
  return braced(firstOf(Object.keys(value), field))
}

/** A line for each entry that two tables differ in, or none unless both values are tables. */
export const showEntryChanges = (name: string, before: unknown, after: unknown): Array<string> => {
  if (!isObject(before) || !isObject(after) || !isTable(before) || !isTable(after)) return []
  return [...before[APART](after)].flatMap((key) => {
    const [old, now] = [before.get(key), after.get(key)]
    if (before.has(key) === after.has(key) && sameData(old, now)) return []
    const was = before.has(key) ? `${showValue(old)} → ` : ''
    return `${name}[${showValue(key)}]: ${was}${after.has(key) ? showValue(now) : 'removed'}`
  })
}
