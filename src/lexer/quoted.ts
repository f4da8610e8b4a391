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
import { anyChar } from '../text/classes.js'
import { pattern, string } from '../text/strings.js'
import { textBefore } from './text-before.js'

/** What encloses a string: one mark for both ends, or an opener and a closer. */
export type Quote = string | readonly [open: string, close: string]

/** The options of `quotedString`. */
export interface QuotedStringOptions {
  /** The quotes to choose from, such as `['"', "'", '"""', ['«', '»']]`. By default `"`. */
  readonly quotes?: string | ReadonlyArray<Quote>
  /** Whether a closing quote written twice stands for itself, as in SQL and CSV. */
  readonly doubled?: boolean
  /** What starts an escape, or `false` for none. By default a backslash, unless `doubled`. */
  readonly escape?: string | false
  /**
   * What may follow `escape`, and what each stands for. By default `n r t b f v 0`, and the code
   * points `xHH`, `uHHHH` and `u{H...}`. The quotes and `escape` itself can always be escaped.
   */
  readonly escapes?: Readonly<Record<string, string>>
  /** What any other escape is: an `error` (the default), `kept` whole, or its `character` alone. */
  readonly unknownEscapes?: 'error' | 'kept' | 'character'
  /** Whether a string may hold line breaks, which are kept as they are written. */
  readonly multiline?: boolean
}

const CONTROLS = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', v: '\v', 0: '\0' }

const oneOfParts = (parts: ReadonlyArray<Parser<string>>): Parser<string> =>
  firstOf(parts.map((part) => known(part, 'quotedString')))

const fromHex = (digits: string): string | Rejection => {
  const codePoint = parseInt(digits, 16)
  return codePoint > 0x10ffff
    ? new Rejection('no code point is above 10FFFF')
    : String.fromCodePoint(codePoint)
}

const codePoints = (): Array<Parser<string>> => {
  const hex = (digits: RegExp, expected: string): Parser<string> =>
    refine(known(pattern(digits, false, expected), 'quotedString'), fromHex, true)
  const any = hex(/[0-9a-fA-F]+/, 'hexadecimal digit')
  const braced = pick<string, unknown, string>('quotedString', 1, string('{'), any, string('}'))
  const four = hex(/[0-9a-fA-F]{4}/, 'four hexadecimal digits')
  return [
    pick('quotedString', 1, string('x'), hex(/[0-9a-fA-F]{2}/, 'two hexadecimal digits')),
    pick('quotedString', 1, string('u'), oneOfParts([four, braced])),
  ]
}

const escapeSequence = (
  escape: string,
  marks: ReadonlyArray<string>,
  { escapes, unknownEscapes = 'error', multiline }: QuotedStringOptions,
): Parser<string> => {
  const selves = [escape, ...marks.map(([first = '']) => first)].map((it) => [it, it] as const)
  const table = new Map([...selves, ...Object.entries(escapes ?? CONTROLS)])
  if (table.has('')) misuse('quotedString', 'a key of escapes must not be empty')
  const listed = [...table]
    .sort(([a], [b]) => b.length - a.length)
    .map(([key, text]) => as(text)(string(key)))
  const other = multiline ? anyChar : pattern<string>(/[^\r\n]/u, false, 'character')
  const unknown = {
    error: [],
    kept: [map((char: string) => escape + char)(other)],
    character: [other],
  }[unknownEscapes]
  const meaning = oneOfParts([...listed, ...(escapes ? [] : codePoints()), ...unknown])
  return pick('quotedString', 1, label('')(string(escape)), label('escape sequence')(meaning))
}

/**
 * Reads a string in quotes, and gives what it stands for. It fails softly unless a quote opens
 * here. Of several openers the longest wins.
 *
 * @example
 * assert.deepStrictEqual(P.parse(Lex.quotedString(), '"a\\tb"'), E.right('a\tb'))
 * const sql = Lex.quotedString({ quotes: "'", doubled: true })
 * assert.deepStrictEqual(P.parse(sql, "'it''s'"), E.right("it's"))
 */
export const quotedString = (options: QuotedStringOptions = {}): Parser<string> => {
  const { quotes = '"', doubled = false, escape = !doubled && '\\', multiline } = options
  const pairs = (typeof quotes === 'string' ? [quotes] : quotes)
    .map((quote) => (typeof quote === 'string' ? ([quote, quote] as const) : quote))
    .sort(([a], [b]) => b.length - a.length)
  if (pairs.length === 0 || pairs.some(([open, close]) => !open || !close))
    misuse('quotedString', 'give at least one quote, and none that is empty')
  if (escape === '' || pairs.some(([, close]) => close === escape))
    misuse('quotedString', 'escape must not be empty or a quote. Use escape: false or doubled')
  const escapes = escape ? [escapeSequence(escape, pairs.flat(), options)] : []
  const stops = [...(escape ? [escape] : []), ...(multiline ? [] : ['\n', '\r'])]
  const forms = pairs.map(([open, close]): Parser<string> => {
    const twice = doubled ? [as(close)(label('')(string(close + close)))] : []
    const piece = oneOfParts([textBefore([close, ...stops]), ...twice, ...escapes])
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
