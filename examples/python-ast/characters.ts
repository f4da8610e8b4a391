/** What stands between the quotes of a literal: characters, line breaks and escape sequences. */
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'

export const QUOTES = ['"""', "'''", '"', "'"] as const

/** How a literal is written, by its prefix and its quote. */
export interface Style {
  readonly kind: 'string' | 'bytes' | 'formatted'
  readonly raw: boolean
  readonly quote: (typeof QUOTES)[number]
}

const ESCAPES = {
  '\\': '\\',
  "'": "'",
  '"': '"',
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
}

const backslash = P.string('\\')

const lineBreak = pipe(P.newline, P.as('\n'))

const simpleEscape = P.choice(
  pipe(P.newline, P.as('')),
  ...Object.entries(ESCAPES).map(([letter, meaning]) => pipe(P.string(letter), P.as(meaning))),
)

const octalEscape = pipe(
  P.regex(/[0-7]{1,3}/),
  P.map((digits) => String.fromCharCode(parseInt(digits, 8))),
)

const hexEscape = (letter: string, count: number): P.Parser<string> =>
  pipe(
    P.string(letter),
    P.apSecond(
      pipe(P.regex(new RegExp(`[0-9a-fA-F]{${count}}`)), P.label(`${count} hexadecimal digits`)),
    ),
    P.map((digits) => parseInt(digits, 16)),
    P.filter((code) => code <= 0x10ffff, 'no character is above U+10FFFF'),
    P.map((code) => String.fromCodePoint(code)),
  )

/** It stays as it is written, since JavaScript has no table of the names. */
const namedEscape = pipe(
  P.string('N'),
  P.apSecond(pipe(P.regex(/\{[A-Za-z0-9 -]+\}/), P.label("a character's name in braces"))),
  P.map((name) => `\\N${name}`),
)

const bytesEscapes = [simpleEscape, octalEscape, hexEscape('x', 2)]
const stringEscapes = [...bytesEscapes, hexEscape('u', 4), hexEscape('U', 8), namedEscape]

/** A backslash that starts none of the sequences stands for itself. */
const escapeOf = (sequences: ReadonlyArray<P.Parser<string>>): P.Parser<string> =>
  pipe(backslash, P.apSecond(P.choice(...sequences, P.of('\\'))), P.rule('Escape'))

const [bytesEscape, stringEscape] = [escapeOf(bytesEscapes), escapeOf(stringEscapes)]

/** A backslash stays, but still keeps a quote or a line break from ending the literal. */
const rawEscape = pipe(
  backslash,
  P.apSecond(P.choice(P.oneOf('\\\'"'), lineBreak, P.of(''))),
  P.map((escaped) => `\\${escaped}`),
)

const ascii = P.refine((text: string, start) => {
  const at = text.search(/[^\0-\x7f]/)
  return at < 0 ? text : P.refuse('bytes may hold only ASCII characters', start + at)
})

/** A stretch of a literal, as the text that it stands for. In a formatted one it has no brace. */
export const characters = ({ kind, raw, quote }: Style): P.Parser<string> => {
  const [mark, long] = [quote.charAt(0), quote.length > 1]
  const special = `${mark}\\\\\\r${long ? '' : '\\n'}${kind === 'formatted' ? '{}' : ''}`
  const plain = P.regex(new RegExp(`[^${special}]+`))
  return pipe(
    P.choice(
      kind === 'bytes' ? ascii(plain) : plain,
      raw ? rawEscape : kind === 'bytes' ? bytesEscape : stringEscape,
      ...(long ? [lineBreak, P.regex(new RegExp(`${mark}(?!${mark}${mark})`))] : []),
    ),
    P.label(''),
  )
}

export const joined = (min: number): ((piece: P.Parser<string>) => P.Parser<string>) =>
  P.foldMany('', (text, piece: string) => text + piece, { min })
