import { map } from '../combinators/monad.js'
import { misuse } from '../core/define.js'
import type { Parser } from '../core/parser.js'
import { Rejection } from '../core/rejection.js'
import { numeric, unbroken } from '../lexer/extent.js'
import { OUT_OF_RANGE, safeInteger, signedNumber } from '../lexer/numbers.js'
import { escapeRegex, pattern } from '../text/strings.js'
import { checked } from './token.js'

const written = (regex: RegExp, name: string): Parser<string> => pattern(regex, false, name)

const fromDigits = (digits: string): number | Rejection => safeInteger(Number(digits))

/** Decimal digits, after an optional sign. It refuses a value that is not safe. */
export const integer: Parser<number> = /* @__PURE__ */ (() =>
  signedNumber(checked(written(/[+-]?(?<![0-9])[0-9]+/, 'integer'), fromDigits)))()

/** Decimal digits, with no sign. Like `integer`, it refuses a value that is not safe. */
export const natural: Parser<number> = /* @__PURE__ */ (() =>
  unbroken(numeric(), checked(written(/(?<![0-9])[0-9]+/, 'natural number'), fromDigits)))()

/** Hexadecimal digits, after an optional `0x`. It refuses a value that is not safe. */
export const hexInteger: Parser<number> = /* @__PURE__ */ (() =>
  unbroken(
    numeric(),
    checked(written(/(?<![0-9])(?:0[xX])?0*[0-9a-fA-F]{1,15}/, 'hexadecimal integer'), (digits) =>
      safeInteger(parseInt(digits, 16)),
    ),
  ))()

const POINTED = '(?:[0-9]+\\.(?:[0-9]+|(?!\\.))|\\.[0-9]+)'

/** A signed number that has a decimal point and no exponent: `1.5`, `-.5` or `1.`. */
export const real: Parser<number> = /* @__PURE__ */ (() =>
  signedNumber(
    map<string, number>(Number)(written(new RegExp(`[+-]?(?<![0-9])${POINTED}`), 'real number')),
  ))()

/** A signed number that has a decimal point, an exponent or both: `6.02e23`, `1e-3` or `1.5`. */
export const scientific: Parser<number> = /* @__PURE__ */ (() => {
  const power = '[eE][+-]?[0-9]+'
  const syntax = new RegExp(`[+-]?(?<![0-9])(?:${POINTED}(?:${power})?|[0-9]+${power})`)
  return signedNumber(map<string, number>(Number)(written(syntax, 'real number')))
})()

const ratio = (
  [, sign, units = '0', above, below = '1']: RegExpExecArray,
  _start: number,
  end: number,
): number | Rejection => {
  if (Number(below) === 0) return new Rejection('a denominator cannot be 0', end - below.length)
  const parts = [Number(units), Number(above), Number(below)] as const
  if (!parts.every(Number.isSafeInteger)) return new Rejection(OUT_OF_RANGE)
  const size = parts[0] + parts[1] / parts[2]
  return sign === '-' ? 0 - size : size
}

const ratioOf = (name: string, regex: RegExp): Parser<number> =>
  unbroken(
    numeric({ sign: '[+-]', mark: '/' }),
    checked(pattern<RegExpExecArray>(regex, true, name), ratio),
  )

/** A signed fraction, such as `-3/4`, as its value. A denominator of 0 is refused. */
export const fraction: Parser<number> = /* @__PURE__ */ (() =>
  ratioOf('fraction', /([+-]?)(?<![0-9])()([0-9]+)\/([0-9]+)/))()

/**
 * An integer, a fraction, or both with blanks or a hyphen between: `2`, `3/4`, `2 3/4`, `2-3/4`.
 * The sign belongs to the whole, so `-2 3/4` is -2.75.
 */
export const mixedNumber: Parser<number> = /* @__PURE__ */ (() =>
  ratioOf(
    'number',
    /([+-]?)(?<![0-9])(?:([0-9]+)(?:[ \t]+|-)(?=[0-9]+\/[0-9]))?([0-9]+)(?:\/([0-9]+))?/,
  ))()

/** With more groups than this, any number is out of range. */
const MOST_GROUPS = 160

/** The options of `groupedNumber`. */
export interface GroupedNumberOptions {
  /** What stands between groups of digits. By default `,`. A space also stands for the no-break ones. */
  readonly group?: string
  /** The decimal separator. By default `.`, or `,` if `group` is `.`. */
  readonly decimal?: string
  /** The sizes of the groups, from the right; the last one repeats. By default `[3]`; in India, `[3, 2]`. */
  readonly sizes?: ReadonlyArray<number>
}

/**
 * A signed number with the given separators, whatever the machine's locale. The digits are either
 * not grouped or grouped rightly: a group of the wrong size is an error. A separator that no digit
 * follows stays unread, and so does a space that no whole group follows.
 *
 * @example
 * const german = C.groupedNumber({ group: '.', decimal: ',' })
 * assert.deepStrictEqual(P.parse(german, '4.294.967.295,5'), E.right(4294967295.5))
 */
export const groupedNumber = (options: GroupedNumberOptions = {}): Parser<number> => {
  const { sizes = [3], group = options.decimal === ',' ? '.' : ',' } = options
  const { decimal = group === '.' ? ',' : '.' } = options
  if (group === decimal || ![group, decimal].every((mark) => /^\D+$/.test(mark)))
    misuse('groupedNumber', 'group and decimal must differ, and be neither empty nor digits')
  if (sizes.length === 0 || !sizes.every((size) => Number.isInteger(size) && size > 0))
    misuse('groupedNumber', 'sizes must be whole numbers above 0, such as [3]')
  const mark = group === ' ' ? '[ \\u00a0\\u2009\\u202f]' : escapeRegex(group)
  const sizeAt = (index: number): number => sizes[Math.min(index, sizes.length - 1)] as number
  // A space also keeps numbers apart, so it joins only what has the size of a group.
  const groups = /^\s+$/.test(group)
    ? `[0-9]{1,${Math.max(...sizes)}}(?:${mark}(?:${sizes.map((size) => `[0-9]{${size}}`).join('|')})(?![0-9])){1,${MOST_GROUPS}}|[0-9]+`
    : `(?<![0-9]${mark})[0-9]+(?:${mark}[0-9]+)*`
  const syntax = new RegExp(`([-+−]?)(?<![0-9])(${groups})(?:${escapeRegex(decimal)}([0-9]+))?`)
  const marks = new RegExp(mark)
  const number = checked(pattern<RegExpExecArray>(syntax, true, 'number'), (match, start) => {
    const [, sign = '', digits = '', decimals] = match
    const parts = digits.split(marks)
    let at = start + sign.length
    for (const [index, part] of parts.length > 1 ? parts.entries() : []) {
      const size = sizeAt(parts.length - 1 - index)
      if (index === 0 ? part.length > size : part.length !== size)
        return new Rejection(
          `this group must have ${index === 0 ? 'at most ' : ''}${size} digits`,
          at,
        )
      at += part.length + group.length
    }
    const value = Number(`${sign.replace('−', '-')}${parts.join('')}.${decimals ?? ''}`)
    return decimals === undefined ? safeInteger(value) : value
  })
  const joint = [decimal, ...(/^\s+$/.test(group) ? [] : [group])].map(escapeRegex).join('|')
  return unbroken(numeric({ sign: '[-+−]', mark: `(?:${joint})` }), number)
}
