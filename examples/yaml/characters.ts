/** Chapter 5: characters. The capitalised names are pieces of regexes, which `re` puts together. */
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'

const { raw } = String

/** The parser of a regex that is written as a template. */
export const re = (
  text: TemplateStringsArray,
  ...pieces: ReadonlyArray<string>
): P.Parser<string> => P.regex(new RegExp(raw(text, ...pieces)))

/** What is not [27] nb-char: line breaks, the byte-order mark, and whatever is not printable. */
const NOT_NB = raw`\x00-\x08\x0a-\x1f\x7f-\x84\x86-\x9f\ufeff\ufffe\uffff`

/** [27] nb-char */
export const NB_CHAR = `[^${NOT_NB}]`

/** [34] ns-char, without the characters in `excluded`. */
export const nsChar = (excluded = ''): string => raw`[^ \t${NOT_NB}${excluded}]`

/** [22] c-indicator */
export const INDICATORS = raw`\-?:,[\]{}#&*!|>'"%@\x60`

/** [23] c-flow-indicator */
export const FLOW_INDICATORS = raw`,[\]{}`

/** [28] b-break */
export const BREAK = raw`(?:\n|\r\n?)`

/** Holds before white space, a line break or the end of the input. */
export const BOUNDARY = raw`(?![^ \t\r\n])`

/** [39] ns-uri-char */
export const URI_CHAR = raw`(?:[\w\-#;/?:@&=+$,.!~*'()[\]]|%[0-9a-fA-F]{2})`

/** [40] ns-tag-char */
export const TAG_CHAR = raw`(?:[\w\-#;/?:@&=+$.~*'()]|%[0-9a-fA-F]{2})`

/** [206] c-forbidden: a document marker, at the start of a line. */
export const MARKER = raw`(?<![^\r\n\ufeff])(?:---|\.\.\.)${BOUNDARY}`

/** A character that is an indicator only where white space follows it. */
export const indicator = (char: '-' | '?' | ':'): P.Parser<string> =>
  pipe(re`[${char}]${BOUNDARY}`, P.label(`"${char}"`))

/** Where `sign` matches, the input is wrong, and `message` says how. Elsewhere it fails softly. */
export const mistake = <S>(sign: P.Parser<unknown, S>, message: string): P.Parser<never, S> =>
  pipe(P.followedBy(sign), P.label(''), P.apSecond(P.failFatally(message)))

/** [42] to [58] */
const ESCAPES = {
  '0': '\0',
  a: '\x07',
  b: '\b',
  t: '\t',
  '\t': '\t',
  n: '\n',
  v: '\v',
  f: '\f',
  r: '\r',
  e: '\x1b',
  ' ': ' ',
  '"': '"',
  '/': '/',
  '\\': '\\',
  N: '\x85',
  _: '\xa0',
  L: '\u2028',
  P: '\u2029',
}

/** [59] to [61] */
const codePoint = (letter: string, digits: number): P.Parser<string> =>
  pipe(
    P.string(letter),
    P.apSecond(pipe(re`[0-9a-fA-F]{${String(digits)}}`, P.label(`${digits} hexadecimal digits`))),
    P.map((hex) => parseInt(hex, 16)),
    P.filter((point) => point <= 0x10ffff, 'this escape is beyond the last Unicode character'),
    P.map((point) => String.fromCodePoint(point)),
  )

/** [62], after its backslash. */
export const escaped = pipe(
  P.choice(
    ...Object.entries(ESCAPES).map(([letter, char]) => pipe(P.string(letter), P.as(char))),
    codePoint('x', 2),
    codePoint('u', 4),
    codePoint('U', 8),
  ),
  P.rule('c-ns-esc-char'),
)
