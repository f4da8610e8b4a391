import type { Excerpt, Position } from '../core/input.js'
import { quote } from '../core/trail.js'
import { escapeOf, visible } from '../core/visible.js'
import { notesOnCharacters } from './look-alikes.js'
import { listed, type ParseError } from './parse-error.js'
import { widthOf } from './width.js'

/** The options of `formatError`. */
export interface FormatOptions {
  /** Adds what the grammar's author needs: the enclosing rules, and any hint about backtracking. */
  readonly explain?: boolean
  /** The distance between tab stops in the excerpt. By default 4. */
  readonly tabWidth?: number
}

/** @internal `text` on one line, with all of it to be seen. */
export const escaped = (text: string): string => visible(text).replace(/[\t\n]/g, escapeOf)

const printable = (text: string, tabWidth: number): string =>
  text
    .split('\t')
    .map(escaped)
    .reduce((line, next) => line + ' '.repeat(tabWidth - (widthOf(line) % tabWidth)) + next)

const drawn = ({ lines, caret }: Excerpt, tabWidth: number): Array<string> => {
  const margin = Math.max(...lines.map(({ gutter }) => gutter.length))
  const before = printable((lines.at(-1)?.text ?? '').slice(0, caret), tabWidth)
  return [
    ...lines.map(({ gutter, text }) =>
      `${gutter.padStart(margin)} | ${printable(text, tabWidth)}`.trimEnd(),
    ),
    `${' '.repeat(margin)} | ${' '.repeat(widthOf(before))}^`,
  ]
}

/** Past this many, the middle of a list of contexts is left out. */
const MOST_CONTEXTS = 6

const shortened = (lines: ReadonlyArray<string>): ReadonlyArray<string> =>
  lines.length <= MOST_CONTEXTS
    ? lines
    : [
        ...lines.slice(0, MOST_CONTEXTS - 2),
        `… and ${lines.length - MOST_CONTEXTS + 1} more`,
        ...lines.slice(-1),
      ]

/**
 * Writes an error for a person: its place and message, the source with a caret, and its contexts.
 *
 * @example
 * const result = P.parse(P.digit, 'x', { name: 'in.txt' })
 * assert.strictEqual(
 *   E.isLeft(result) && P.formatError(result.left),
 *   'in.txt:1:1: expected digit, found "x"\n1 | x\n  | ^',
 * )
 */
export function formatError(error: ParseError, options?: FormatOptions): string
// This one lets `errors.map(formatError)` type-check.
export function formatError(error: ParseError): string
export function formatError(error: ParseError, options: FormatOptions = {}): string {
  const { name, message, contexts, rules, backtracked, committed, unclosed, excerpt } = error
  const place = ({ offset, line, column }: Position): string =>
    error.binary ? `offset ${offset}` : `${line}:${column}`
  const source = name === undefined ? '' : error.binary ? `${name}: ` : `${name}:`
  // At the end of the input, the error's own line may be empty.
  const line = excerpt.lines.filter(({ text }) => text !== '').at(-1)?.text ?? ''
  const notes = [
    ...notesOnCharacters(line, excerpt.caret),
    unclosed &&
      !contexts.slice(0, MOST_CONTEXTS - 2).some(({ offset }) => offset === unclosed.offset) &&
      `note: the ${error.binary ? unclosed.opener : quote(unclosed.opener)} at ${place(unclosed)} is still open`,
    ...shortened(contexts.map((it) => `in ${it.name}, which starts at ${place(it)}`)),
    backtracked &&
      `note: ${listed(backtracked.expected)} could also stand at ${place(backtracked)}`,
    options.explain &&
      committed &&
      `hint: the ${committed.by} at ${place(committed)} consumed only whitespace before it failed, ` +
        'so nothing else was tried. Wrap it in attempt, or skip whitespace after each token ' +
        'instead of before it' +
        (committed.by === 'separator' ? '. If it may end the list, set the option trailing' : ''),
    options.explain && rules.length > 0 && `rules: ${[...rules].reverse().join(' > ')}`,
  ].filter((note) => typeof note === 'string')
  return [
    escaped(`${source}${place(error)}: ${message}`),
    ...drawn(excerpt, Math.max(1, Math.floor(options.tabWidth ?? 4) || 1)),
    ...notes.map(escaped),
  ].join('\n')
}
