import { map, refine } from '../combinators/monad.js'
import { known, misuse } from '../core/define.js'
import type { Parser } from '../core/parser.js'
import { isRejection, Rejection } from '../core/rejection.js'
import { quote } from '../core/trail.js'
import { escapeRegex, pattern } from '../text/strings.js'
import { numeric, unbroken } from './extent.js'
import { hexFloatValue } from './hex-float.js'

/** What a `numberLiteral` may have besides decimal digits. Everything is off by default. */
export interface NumberOptions {
  /** A leading `+` or `-`; with `'minus'`, only `-`. */
  readonly sign?: boolean | 'minus'
  /** `1.5` */
  readonly fraction?: boolean
  /** `.5` */
  readonly leadingDot?: boolean
  /** `1.`, unless a second dot follows. */
  readonly trailingDot?: boolean
  /** `1e-3`; with `hex`, also `0x1.8p3`. */
  readonly exponent?: boolean
  /** `0xff` */
  readonly hex?: boolean
  /** `0o17` */
  readonly octal?: boolean
  /** `0b101` */
  readonly binary?: boolean
  /** `inf` or `infinity`, in any case, as a whole word. */
  readonly infinity?: boolean
  /** `nan`, in any case, as a whole word. */
  readonly nan?: boolean
  /** The suffixes that may follow the digits, or `true` for any run of ASCII letters. */
  readonly suffix?: boolean | ReadonlyArray<string>
  /** A character that may stand between two digits, as in `1_000`. */
  readonly separator?: string
  /** Gives every integer as a `bigint`. Otherwise one that is not safe is an error. */
  readonly bigint?: boolean
}

/** A number as it was written, and its value. Infinity and NaN are of the kind `float`. */
export type NumberLiteral<Integer = number> = {
  /** All of it: sign, prefix, separators and suffix. */
  readonly text: string
  readonly radix: 2 | 8 | 10 | 16
  /** Empty if there is none. */
  readonly suffix: string
} & (
  | { readonly kind: 'integer'; readonly value: Integer }
  | { readonly kind: 'float'; readonly value: number }
)

const BASES = {
  x: { radix: 16, name: 'a hexadecimal digit', stray: /[^\da-f]/i },
  o: { radix: 8, name: 'an octal digit', stray: /[^0-7]/ },
  b: { radix: 2, name: 'a binary digit', stray: /[^01]/ },
} as const

/** @internal */
export const OUT_OF_RANGE = 'integer out of range: beyond ±9007199254740991 it would be rounded'

/** @internal */
export const safeInteger = (value: number): number | Rejection =>
  Number.isSafeInteger(value) ? value || 0 : new Rejection(OUT_OF_RANGE)

const anyCase = (word: string): string => word.replace(/./g, (it) => `[${it}${it.toUpperCase()}]`)

const either = (...forms: ReadonlyArray<string | false | undefined>): string =>
  `(?:${forms.filter(Boolean).join('|')})`

const signsOf = ({ sign }: NumberOptions): string => (sign === 'minus' ? '-' : sign ? '[+-]' : '[]')

/** A regex whose groups are the sign, the digits with their prefix, the suffix, and a word. */
const syntaxOf = (options: NumberOptions): RegExp => {
  const { sign, separator, suffix, exponent } = options
  const run = (digit: string): string =>
    separator ? `${digit}+(?:${escapeRegex(separator)}${digit}+)*` : `${digit}+`
  const [digits, hex] = [run('[0-9]'), run('[0-9a-fA-F]')]
  const points = [options.fraction && `\\.${digits}`, options.trailingDot && '\\.(?![.0-9])']
  const pointed = digits + (points.some(Boolean) ? `${either(...points)}?` : '')
  const power = exponent ? `(?:[eE][+-]?${digits})?` : ''
  // After a prefix, missing and stray digits are taken too, so that they can be reported.
  const body = either(
    options.hex && exponent && `0[xX]${hex}(?:\\.${hex})?[pP][+-]?${digits}`,
    options.hex && `0[xX](?:${hex})?`,
    options.octal && `0[oO](?:${digits})?`,
    options.binary && `0[bB](?:${digits})?`,
    either(pointed, options.leadingDot && `\\.${digits}`) + power,
  )
  const suffixes =
    typeof suffix === 'object'
      ? `${either(...[...suffix].sort((a, b) => b.length - a.length).map(escapeRegex))}?`
      : suffix
        ? '[A-Za-z]*'
        : ''
  const words = [
    options.infinity && `${anyCase('inf')}(?:${anyCase('inity')})?`,
    options.nan && anyCase('nan'),
  ]
  const word = words.some(Boolean) && `(${either(...words)})(?![\\p{L}\\p{N}\\p{M}_])`
  const signs = sign ? `${signsOf(options)}?` : ''
  return new RegExp(`(${signs})${either(`(${body})(${suffixes})`, word)}`, 'u')
}

const literalOf =
  ({ separator, bigint: exact }: NumberOptions) =>
  (match: RegExpExecArray, start: number): NumberLiteral<number | bigint> | Rejection => {
    const [text, sign = '', written = '', suffix = '', word] = match
    const unit = sign === '-' ? -1 : 1
    if (word) {
      const value = /^n/i.test(word) ? NaN : unit * Infinity
      return { kind: 'float', value, text, radix: 10, suffix }
    }
    const body = separator ? written.replaceAll(separator, '') : written
    const base = (BASES as Partial<Record<string, (typeof BASES)[keyof typeof BASES]>>)[
      body.charAt(1).toLowerCase()
    ]
    const radix = base?.radix ?? 10
    if (base ? /p/i.test(body) : /[.e]/i.test(body)) {
      const value = unit * (base ? hexFloatValue(body) : Number(body))
      return { kind: 'float', value, text, radix, suffix }
    }
    if (base) {
      const first = start + sign.length + 2
      if (body.length === 2) return new Rejection(`expected ${base.name} after "${body}"`, first)
      const stray = base.stray.exec(body.slice(2))?.[0]
      if (stray)
        return new Rejection(`${stray} is not ${base.name}`, first + written.indexOf(stray, 2) - 2)
    }
    const value = exact ? BigInt(unit) * BigInt(body) : safeInteger(unit * Number(body))
    return isRejection(value) ? value : { kind: 'integer', value, text, radix, suffix }
  }

/**
 * Reads a number in the forms that `options` allow. It consumes nothing unless one starts here,
 * and leaves a dot, an `e` or a separator unread if no digit follows it.
 *
 * @example
 * const literal = Lex.numberLiteral({ hex: true, separator: '_', suffix: ['u', 'ul'] })
 * const { value, radix, suffix } = P.parseOrThrow(literal, '0xff_fful')
 * assert.deepStrictEqual([value, radix, suffix], [65535, 16, 'ul'])
 */
export function numberLiteral(
  options: NumberOptions & { readonly bigint: true },
): Parser<NumberLiteral<bigint>>
export function numberLiteral(
  options?: NumberOptions & { readonly bigint?: false },
): Parser<NumberLiteral>
export function numberLiteral(options: NumberOptions): Parser<NumberLiteral<number | bigint>>
export function numberLiteral(options: NumberOptions = {}): Parser<NumberLiteral<number | bigint>> {
  const { separator } = options
  if (separator !== undefined && !/^[^\dA-Za-z.+-]$/u.test(separator))
    misuse(
      'numberLiteral',
      `the separator (${quote(separator)}) must be one character, and no digit, letter, dot or sign`,
    )
  const syntax = known(pattern(syntaxOf(options), true, 'number'), 'numberLiteral')
  const extent = numeric({ sign: signsOf(options), mark: separator && escapeRegex(separator) })
  return unbroken(extent, refine(syntax, literalOf(options), true))
}

/** @internal A number that may have a sign, as a token. */
export const signedNumber = <A>(p: Parser<A>): Parser<A> => unbroken(numeric({ sign: '[+-]' }), p)

const signedDigits: Parser<string> = /* @__PURE__ */ pattern(/[+-]?[0-9]+/, false, 'integer')

/** Decimal digits with an optional sign. An integer that is not safe is an error. */
export const integer: Parser<number> = /* @__PURE__ */ (() =>
  signedNumber<number>(
    refine(known(signedDigits, 'integer'), (text: string) => safeInteger(Number(text)), true),
  ))()

/** Decimal digits with an optional sign, of any size. */
export const bigint: Parser<bigint> = /* @__PURE__ */ (() =>
  signedNumber(map((text: string) => BigInt(text))(signedDigits)))()

/**
 * A decimal number with an optional sign, fraction and exponent, such as `1`, `-.5` or `6.02e23`.
 * Its value is the nearest double, as from `Number`.
 */
export const float: Parser<number> = /* @__PURE__ */ (() =>
  signedNumber(
    map<string, number>(Number)(
      pattern(/[+-]?(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?/, false, 'number'),
    ),
  ))()
