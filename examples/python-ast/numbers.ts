/** Numeric literals. */
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import { lex, type Rule } from './lexical.js'
import type { Constant } from './tree.js'

type Numeric = bigint | number | { readonly imaginary: number }

/** CPython's bound on a decimal integer, whose conversion takes more than linear time. */
const MOST_DIGITS = 4300

const digits = (text: string): string => (text.includes('_') ? text.replaceAll('_', '') : text)

const prefixed = (prefix: RegExp, body: RegExp, digit: string): P.Parser<Numeric> =>
  pipe(
    P.consumed(P.tuple(P.regex(prefix), pipe(P.regex(body), P.label(digit)))),
    P.map((text) => BigInt(digits(text))),
  )

const binInteger = prefixed(/0[bB]/, /(?:_?[01])+/, 'binary digit')
const octInteger = prefixed(/0[oO]/, /(?:_?[0-7])+/, 'octal digit')
const hexInteger = prefixed(/0[xX]/, /(?:_?[0-9a-fA-F])+/, 'hexadecimal digit')

const decimalValue = (text: string): Numeric | P.Refusal => {
  if (/[jJ]/.test(text)) return { imaginary: parseFloat(text) }
  if (/[.eE]/.test(text)) return Number(text)
  if (/^0+$/.test(text)) return 0n
  if (text.startsWith('0')) return P.refuse('an integer may not start with 0: write 0o for octal')
  return text.length > MOST_DIGITS
    ? P.refuse(`a decimal integer may have at most ${MOST_DIGITS} digits`)
    : BigInt(text)
}

const DIGIT_PART = '[0-9](?:_?[0-9])*'
const MANTISSA = `${DIGIT_PART}(?:\\.(?:${DIGIT_PART})?)?|\\.${DIGIT_PART}`
const EXPONENT = `[eE][+-]?${DIGIT_PART}`

/** An integer, a float or an imaginary number. */
const decimal = pipe(
  P.regex(new RegExp(`(?:${MANTISSA})(?:${EXPONENT})?[jJ]?`)),
  P.refine((text) => decimalValue(digits(text))),
)

/** Only these keywords may touch a number, as in `1if x else 2`. */
const endOfNumber = pipe(
  P.notFollowedBy(P.regex(/(?!and|else|for|if|in|is|not|or)\w/)),
  P.label('the end of the number'),
)

export const number: Rule<Constant<Numeric>> = pipe(
  lex.token(pipe(P.choice(binInteger, octInteger, hexInteger, decimal), P.apFirst(endOfNumber))),
  P.located((value, start, end): Constant<Numeric> => ({
    _tag: 'Constant',
    value,
    kind: null,
    start,
    end,
  })),
  P.label('number'),
  P.rule('Number'),
)
