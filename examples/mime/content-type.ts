/** The value of a Content-Type header: RFC 2045, with the parameter sections of RFC 2231. */
import { getOrElse } from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'

export interface ContentType {
  readonly type: string
  /** Empty if the header gives none. */
  readonly boundary: string
}

type Parameter = readonly [name: string, value: string]

const quotedPair = pipe(P.string('\\'), P.apSecond(P.anyChar))

const comment: P.Parser<unknown> = pipe(
  P.lazy(() => P.skipMany(P.choice(P.regex(/[^()\\]+/), quotedPair, comment))),
  P.between(P.string('('), P.string(')')),
  P.rule('comment'),
)

const gap = P.skipMany(P.choice(P.regex(/[ \t]+/), comment))

const token = pipe(
  P.regex(/[^\s()<>@,;:\\"/[\]?=]+/),
  P.map((text) => text.toLowerCase()),
  P.between(gap, gap),
  P.rule('token'),
)

const quotedString = pipe(
  P.choice(P.regex(/[^"\\]+/), quotedPair),
  P.foldMany('', (text, part) => text + part),
  P.between(P.string('"'), P.string('"')),
  P.rule('quoted string'),
)

/** Mailers leave out the quotes around values such as `----=_Part 1`, which should have them. */
const bareValue = P.consumed(P.skipMany(P.regex(/[^; \t]+|[ \t]+(?=[^(; \t])/)))

const parameter = pipe(
  P.tuple(pipe(token, P.apFirst(P.tuple(P.string('='), gap))), P.choice(quotedString, bareValue)),
  P.rule('parameter'),
)

/** Whatever is malformed is passed over, up to the next parameter. */
const parameters = pipe(
  P.attempt(parameter),
  P.withDefault<Parameter>(['', '']),
  P.apFirst(P.regex(/[^;]*/)),
  P.sepBy(P.string(';')),
)

const SECTION = /^boundary\*(\d*)\*?$/

const sectionOf = ([name]: Parameter): number => Number(SECTION.exec(name)?.[1])

/** A star at the end of the name marks percent escapes, after an optional `charset'language'`. */
const decoded = ([name, value]: Parameter): string =>
  name.endsWith('*')
    ? value
        .replace(/^[^']*'[^']*'/, '')
        .replace(/%([0-9a-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    : value

const boundaryIn = (all: ReadonlyArray<Parameter>): string =>
  all.find(([name]) => name === 'boundary')?.[1] ??
  all
    .filter(([name]) => SECTION.test(name))
    .sort((a, b) => sectionOf(a) - sectionOf(b))
    .map(decoded)
    .join('')

const contentType = pipe(
  P.tuple(token, P.string('/'), token, parameters),
  P.map(([type, , subtype, all]) => ({
    type: `${type}/${subtype}`,
    boundary: boundaryIn(all).trimEnd(),
  })),
  P.rule('content type'),
  P.compile,
)

/** Reads an unfolded header value. One that makes no sense means plain text, as the RFC advises. */
export const contentTypeOf = (value: string): ContentType =>
  pipe(
    P.parse(contentType, value),
    getOrElse(() => ({ type: 'text/plain', boundary: '' })),
  )
