import { firstOf } from '../combinators/choice.js'
import { label } from '../combinators/failing.js'
import { followedBy } from '../combinators/looking.js'
import { as, map, refine } from '../combinators/monad.js'
import { context } from '../combinators/naming.js'
import { foldMany } from '../combinators/repetition.js'
import { pick } from '../combinators/sequence.js'
import { known, misuse } from '../core/define.js'
import type { Parser } from '../core/parser.js'
import { Rejection } from '../core/rejection.js'
import { pattern, string } from '../text/strings.js'
import { textBefore } from './text-before.js'

/** What encloses a string: one mark for both ends, or an opener and a closer. */
export type Quote = string | readonly [open: string, close: string]

/**
 * A way to write a code point after the escape: one to three `octal` digits, or in hexadecimal as
 * `xHH`, `uHHHH`, `u{H...}` or `UHHHHHHHH`.
 */
export type NumericEscape = 'octal' | 'x' | 'u' | 'u{}' | 'U'

/** The options of `quotedString`. */
export interface QuotedStringOptions {
  /** The quotes to choose from, such as `['"', "'", '"""', ['«', '»']]`. By default `"`. */
  readonly quotes?: string | ReadonlyArray<Quote>
  /** Whether a closing quote written twice stands for itself, as in SQL and CSV. */
  readonly doubled?: boolean
  /** What starts an escape, or `false` for none. By default a backslash, unless `doubled`. */
  readonly escape?: string | false
  /**
   * What may follow `escape`, and what each stands for. By default `n r t b f v`, and `0` with up
   * to two more octal digits. The quotes and `escape` itself can always be escaped.
   */
  readonly escapes?: Readonly<Record<string, string>>
  /**
   * The ways to write a code point. By default none if `escapes` is given, `x`, `u` and `u{}` if
   * unknown escapes pass, and otherwise all.
   */
  readonly numericEscapes?: ReadonlyArray<NumericEscape>
  /** What any other escape is: an `error` (the default), `kept` whole, or its `character` alone. */
  readonly unknownEscapes?: 'error' | 'kept' | 'character'
  /** Whether a string may hold line breaks, which are kept as they are written. */
  readonly multiline?: boolean
  /**
   * Which characters below U+0020 may stand unescaped: all (the default), none as in JSON, or those
   * of a string, such as `'\t'`. Line breaks depend on `multiline` alone.
   */
  readonly controls?: boolean | string
}

const LETTERS = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', v: '\v' }

const oneOfParts = (parts: ReadonlyArray<Parser<string>>): Parser<string> =>
  firstOf(parts.map((part) => known(part, 'quotedString')))

const codePoint = (digits: RegExp, radix: number, expected: string): Parser<string> =>
  refine(
    known(pattern(digits, false, expected), 'quotedString'),
    (text: string): string | Rejection => {
      const value = parseInt(text, radix)
      return value > 0x10ffff
        ? new Rejection('no code point is above 10FFFF')
        : String.fromCodePoint(value)
    },
    true,
  )

const numeric = (forms: ReadonlyArray<NumericEscape>): Array<Parser<string>> => {
  const any = codePoint(/[0-9a-fA-F]+/, 16, 'hexadecimal digit')
  const digits = {
    octal: codePoint(/[0-7]{1,3}/, 8, 'octal digit'),
    x: codePoint(/[0-9a-fA-F]{2}/, 16, 'two hexadecimal digits'),
    u: codePoint(/[0-9a-fA-F]{4}/, 16, 'four hexadecimal digits'),
    'u{}': pick<string, unknown, string>('quotedString', 1, string('{'), any, string('}')),
    U: codePoint(/[0-9a-fA-F]{8}/, 16, 'eight hexadecimal digits'),
  }
  if (forms.some((form) => !Object.hasOwn(digits, form)))
    misuse('quotedString', `numericEscapes may hold only ${Object.keys(digits).join(', ')}`)
  const after = (letter: string): Array<Parser<string>> => {
    const rests = forms.filter((form) => form.startsWith(letter)).map((form) => digits[form])
    return rests.length > 0 ? [pick('quotedString', 1, string(letter), oneOfParts(rests))] : []
  }
  return [...(forms.includes('octal') ? [digits.octal] : []), ...['x', 'u', 'U'].flatMap(after)]
}

/** Where unknown escapes pass, `\1` and `\U` are more often a regex's group and a Windows path. */
const usualForms = (strict: boolean): Array<NumericEscape> =>
  strict ? ['octal', 'x', 'u', 'u{}', 'U'] : ['x', 'u', 'u{}']

/** The characters that may not stand in a string as they are. */
const barredBy = ({ controls = true, multiline }: QuotedStringOptions): Array<string> =>
  Array.from({ length: 0x20 }, (_, code) => String.fromCharCode(code)).filter((char) =>
    '\r\n'.includes(char) ? !multiline : controls !== true && !(controls || '').includes(char),
  )

const escapeSequence = (
  escape: string,
  marks: ReadonlyArray<string>,
  options: QuotedStringOptions,
): Parser<string> => {
  const { escapes, unknownEscapes = 'error' } = options
  const { numericEscapes = escapes ? [] : usualForms(unknownEscapes === 'error') } = options
  const octal = numericEscapes.includes('octal')
  const selves = [escape, ...marks.map(([first = '']) => first)].map((it) => [it, it] as const)
  const table = new Map([...selves, ...Object.entries(escapes ?? LETTERS)])
  if (table.has('')) misuse('quotedString', 'a key of escapes must not be empty')
  const listed = [...table]
    .filter(([key]) => !(octal && /^[0-7]$/.test(key)))
    .sort(([a], [b]) => b.length - a.length)
    .map(([key, text]) => as(text)(string(key)))
  const zero = escapes || octal ? [] : [codePoint(/0[0-7]{0,2}/, 8, 'octal digit')]
  const allowed = new RegExp(`[^${barredBy(options).join('')}]`, 'u')
  const other = pattern<string>(allowed, false, 'character')
  const unknown = {
    error: [],
    kept: [map((char: string) => escape + char)(other)],
    character: [other],
  }[unknownEscapes]
  const meaning = oneOfParts([...listed, ...zero, ...numeric(numericEscapes), ...unknown])
  return pick('quotedString', 1, label('')(string(escape)), label('escape sequence')(meaning))
}

/** Refuses any of `controls`. A line break is left to say that the closing quote is missing. */
const refusalOf = (controls: ReadonlyArray<string>): Array<Parser<string>> => {
  const chars = controls.filter((char) => !'\r\n'.includes(char)).join('')
  const control = known(pattern(new RegExp(`[${chars}]`), false, ''), 'quotedString')
  const refusal = (char: string): Rejection => {
    const code = char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')
    return new Rejection(`the control character U+${code} may not stand in a string`)
  }
  return chars ? [refine(control, refusal, true)] : []
}

/**
 * Reads a string in quotes, and gives what it stands for. It fails softly unless a quote opens
 * here. Of several openers the longest wins.
 *
 * @example
 * assert.deepStrictEqual(P.parse(Lex.quotedString(), '"a\\tb"'), E.right('a\tb'))
 * const sql = Lex.quotedString({ quotes: "'", doubled: true })
 * assert.deepStrictEqual(P.parse(sql, "'it''s'"), E.right("it's"))
 * const c = Lex.quotedString({ escapes: { a: '\x07' }, numericEscapes: ['octal'], controls: false })
 * assert.deepStrictEqual(P.parse(c, '"\\a\\101"'), E.right('\x07A'))
 */
export const quotedString = (options: QuotedStringOptions = {}): Parser<string> => {
  const { quotes = '"', doubled = false, escape = !doubled && '\\' } = options
  const pairs = (typeof quotes === 'string' ? [quotes] : quotes)
    .map((quote) => (typeof quote === 'string' ? ([quote, quote] as const) : quote))
    .sort(([a], [b]) => b.length - a.length)
  if (pairs.length === 0 || pairs.some(([open, close]) => !open || !close))
    misuse('quotedString', 'give at least one quote, and none that is empty')
  if (escape === '' || pairs.some(([, close]) => close === escape))
    misuse('quotedString', 'escape must not be empty or a quote. Use escape: false or doubled')
  const escapes = escape ? [escapeSequence(escape, pairs.flat(), options)] : []
  const barred = barredBy(options)
  const stops = [...(escape ? [escape] : []), ...barred]
  const forms = pairs.map(([open, close]): Parser<string> => {
    const twice = doubled ? [as(close)(label('')(string(close + close)))] : []
    const refusal = refusalOf(barred.filter((char) => !close.startsWith(char)))
    const piece = oneOfParts([textBefore([close, ...stops]), ...twice, ...escapes, ...refusal])
    const text = foldMany('', (sum, part: string) => sum + part)(piece)
    const whole = pick<string, unknown, string>(
      'quotedString',
      1,
      string(open),
      text,
      string(close),
    )
    // The look-ahead keeps the context out of errors at which no string has begun.
    return pick('quotedString', 1, followedBy(string(open)), context('a string')(whole))
  })
  return label('string')(oneOfParts(forms))
}
