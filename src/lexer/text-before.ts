import type { Parser } from '../core/parser.js'
import { escapeRegex, pattern } from '../text/strings.js'

/**
 * A piece of text in which none of `marks` begins: a run of characters that start no mark, or one
 * character that only looks like the start of one. Repeat it to reach the next mark.
 */
export const textBefore = (marks: ReadonlyArray<string>): Parser<string> => {
  const units = [...new Set(marks.map((mark) => mark.charAt(0)))]
  const firsts = units.map((unit) => (unit === '-' ? '\\-' : escapeRegex(unit))).join('')
  const lookalike = marks.some((mark) => mark.length > 1)
    ? `|(?!${marks.map(escapeRegex).join('|')})[${firsts}]`
    : ''
  return pattern(new RegExp(`[^${firsts}]+${lookalike}`), false, '')
}
