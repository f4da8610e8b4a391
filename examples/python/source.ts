/** From the bytes of a Python file to its text, in the encoding that the file declares. */
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import { decode, type DecodeOptions } from 'threadle/node'

/** Python's names for encodings that the web calls something else. */
const LABELS: ReadonlyArray<readonly [RegExp, string]> = [
  [/^(?:utf-?8(?:-.*)?|u8|utf|cp65001)$/, 'utf-8'],
  [/^(?:(?:iso-)?latin-?1|iso-?8859-1)(?:-.*)?$|^(?:latin|l1|8859|cp819)$/, 'latin1'],
  [/^(?:(?:us-)?ascii|us|646)$/, 'ascii'],
  [/^latin-?9$/, 'iso-8859-15'],
  [/^latin-?([2-6])$/, 'latin$1'],
  [/^(?:cp|ms)?932$|^shift-?jis$|^s-jis$/, 'shift_jis'],
  [/^(?:cp|ms)?936$|^euc-?cn$/, 'gbk'],
  [/^(?:cp|ms)?949$|^uhc$/, 'euc-kr'],
  [/^(?:cp|ms)?950$|^big5hkscs$/, 'big5'],
  [/^cp874$/, 'windows-874'],
  [/^euc(jp|kr)$/, 'euc-$1'],
  [/^iso-?2022-?jp$/, 'iso-2022-jp'],
  [/^mac-?roman$/, 'macintosh'],
  [/^mac-?cyrillic$/, 'x-mac-cyrillic'],
]

const labelOf = (written: string): string => {
  const name = written.toLowerCase().replaceAll('_', '-')
  const known = LABELS.find(([names]) => names.test(name))
  return known ? name.replace(...known) : name
}

/** The declaration is itself read as ASCII, so its encoding has to agree with that. */
const isReadable = (encoding: string): boolean =>
  pipe(
    decode(Buffer.from('# '), { encoding }),
    E.exists((text) => text === '# '),
  )

const encodingName = pipe(
  P.regex(/[-\w.]+/),
  P.refine((written, _start, _end, input) => {
    const label = labelOf(written)
    if (input.startsWith('\xef\xbb\xbf') && label !== 'utf-8')
      return P.refuse(`a file with a UTF-8 byte-order mark cannot declare ${written}`)
    return isReadable(label) ? label : P.refuse(`the encoding ${written} cannot be read`)
  }),
)

const beforeName = P.regex(/[ \t\f]*#[^\r\n]*?coding[:=][ \t]*(?=[-\w.])/)

const lineWithoutCode = P.regex(/[ \t\f]*(?:#[^\r\n]*)?(?:\r\n?|\n)/)

/** It is a comment on the first line, or on the second if the first has no code. */
const declaration = pipe(
  P.optional(P.string('\xef\xbb\xbf')),
  P.apSecond(P.choice(beforeName, pipe(beforeName, P.tentatively(lineWithoutCode)))),
  P.attempt,
  P.apSecond(encodingName),
  P.withDefault(undefined),
)

const ascii = pipe(
  P.regex(/[^\x80-\xff]*/),
  P.apFirst(P.choice(P.eof, P.failFatally('this byte is not ASCII, which the file declares'))),
)

/** An `encoding` that is given goes before the one that the file declares. */
export const decodeSource = (
  bytes: Uint8Array,
  { encoding, name }: DecodeOptions = {},
): E.Either<P.ParseError, string> => {
  if (encoding !== undefined) return decode(bytes, { encoding, name })
  const latin1 = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1')
  return pipe(
    P.run(declaration, latin1, { name }),
    E.flatMap(({ value: label }) => {
      // To `decode`, as on the web, these two names mean windows-1252.
      if (label === 'latin1') return E.right(latin1)
      if (label === 'ascii') return P.parse(ascii, latin1, { name })
      return decode(bytes, { encoding: label, name })
    }),
  )
}
