import { scanner } from '../core/define.js'
import { startOf } from '../core/input.js'
import type { Parser } from '../core/parser.js'
import type { Run } from '../core/scope.js'
import { reason } from '../core/trail.js'
import { viewFor } from '../errors/view.js'
import { takeWhile } from './characters.js'
import { pattern } from './strings.js'

/** @internal */
export const isBreak = (unit: number): boolean => unit === 0x0a || unit === 0x0d

/** A check of the place itself, which looks at no more than the next `ahead` units there. */
const anchor = (
  name: string,
  ahead: (input: string, pos: number) => number,
  holds: (input: string, pos: number, run: Run) => boolean,
): Parser<void> =>
  scanner({
    name,
    empty: 'always',
    sample: '',
    args: [],
    scan: (input, pos, _state, run) => (holds(input, pos, run) ? pos : -1),
    explain: (_input, pos) => reason('expected', pos, name),
    sees: (input: string, pos) => pos + ahead(input, pos),
  })

/** One line break, as it was written: LF, CRLF or CR. */
export const newline: Parser<string> = /* @__PURE__ */ pattern(/\n|\r\n?/, false, 'line break')

/** The rest of the line, which may be empty. The line break stays unread. */
export const restOfLine: Parser<string> = /* @__PURE__ */ takeWhile(/[^\r\n]/u)

/** Succeeds, on nothing, at the start of a line. */
export const lineStart: Parser<void> = /* @__PURE__ */ anchor(
  'start of line',
  (input, pos) => (input[pos - 1] === '\r' ? 1 : 0),
  (input, pos) => {
    if (pos <= 1 && pos <= startOf(input)) return true
    const before = input.charCodeAt(pos - 1)
    return before === 0x0a || (before === 0x0d && input.charCodeAt(pos) !== 0x0a)
  },
)

/** Succeeds, on nothing, before a line break or at the end of the input. */
export const lineEnd: Parser<void> = /* @__PURE__ */ anchor(
  'end of line',
  () => 1,
  (input, pos) => pos >= input.length || isBreak(input.charCodeAt(pos)),
)

const WORD_BEFORE = /[\p{L}\p{N}\p{M}_]$/u
const WORD_AFTER = /^[\p{L}\p{N}\p{M}_]/u

/** Succeeds, on nothing, where a word of Unicode letters, digits and `_` starts or ends. */
export const wordBoundary: Parser<void> = /* @__PURE__ */ anchor(
  'word boundary',
  () => 1,
  (input, pos) =>
    WORD_BEFORE.test(input.slice(Math.max(0, pos - 2), pos)) !==
    WORD_AFTER.test(input.slice(pos, pos + 2)),
)

/**
 * Succeeds, on nothing, at `column`, counted from 1.
 *
 * @example
 * assert.ok(E.isRight(P.parse(P.tuple(P.blanks, P.atColumn(3), P.letter), '  x')))
 */
export const atColumn = (column: number): Parser<void> =>
  anchor(
    `column ${column}`,
    () => 0,
    (input, pos, run) => viewFor(input, run).locate(pos).column === column,
  )
