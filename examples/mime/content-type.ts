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

type Parameters = P.Table<string, string>

const NONE: Parameter = ['', '']

/** `text` without the spaces and tabs at its end. No other character is white space in mail. */
export const withoutPadding = (text: string): string => text.replace(/(?<![ \t])[ \t]+$/, '')

/** How many comments are open. They nest without recursion, and so to any depth. */
interface Comments {
  readonly depth: number
}

const joined = P.foldMany('', (text, part: string) => text + part)

const quotedPair = pipe(P.string('\\'), P.apSecond(P.anyChar))

const parenthesis = (char: string, step: number): P.Parser<string, Comments> =>
  pipe(
    P.string(char),
    P.storeState((_, { depth }: Comments) => ({ depth: depth + step })),
  )

const comment = pipe(
  P.guardState(({ depth }: Comments) => depth > 0, ''),
  P.apSecond(P.choice(P.regex(/[^()\\]+/), quotedPair, parenthesis('(', 1), parenthesis(')', -1))),
  P.skipMany,
  P.between(
    parenthesis('(', 1),
    P.guardState(({ depth }: Comments) => depth === 0, '")"'),
  ),
  P.withState({ depth: 0 }),
  P.rule('comment'),
)

const gap = P.skipMany(P.choice(P.regex(/[ \t]+/), comment))

const token = pipe(
  P.regex(/[^\s()<>@,;:\\"/[\]?=]+/),
  P.map((text) => text.toLowerCase()),
  P.rule('token'),
)

const quotedString = pipe(
  joined(P.choice(P.regex(/[^"\\]+/), quotedPair)),
  P.between(P.string('"'), P.string('"')),
  P.rule('quoted string'),
)

/** `boundary`, or a section of it. A star at the end marks percent escapes. */
const BOUNDARY = /^boundary(?:\*\d+)?\*?$/

/** Of the parameters, only the boundary's are kept, and of two with one name the first. */
const keep = (kept: Parameters, [name, value]: Parameter): Parameters =>
  BOUNDARY.test(name) && !kept.has(name) ? kept.with(name, value) : kept

const percentDecoded = joined(
  P.choice(
    pipe(
      P.regex(/%[0-9a-fA-F]{2}/),
      P.map((escape) => String.fromCharCode(parseInt(escape.slice(1), 16))),
    ),
    P.regex(/[^%]+|%/),
  ),
)

const sectionOf = ([name]: Parameter): number => Number(name.replace(/\D/g, ''))

/** Only the first section starts with `charset'language'`. */
const decoded = ([name, value]: Parameter, index: number): string =>
  name.endsWith('*')
    ? P.parseOrThrow(percentDecoded, index === 0 ? value.replace(/^[^']*'[^']*'/, '') : value)
    : value

const boundaryIn = (all: Parameters): string =>
  all.get('boundary') ??
  [...all]
    .sort((a, b) => sectionOf(a) - sectionOf(b))
    .filter(
      (it, index, sorted) => index === 0 || sectionOf(it) > sectionOf(sorted[index - 1] ?? it),
    )
    .map(decoded)
    .join('')

/** The header, given what may stand between its tokens and what a value without quotes may hold. */
const headerOf = (gap: P.Parser<unknown>, word: RegExp): P.Parser<ContentType> => {
  const name = pipe(token, P.between(gap, gap))
  /** Mailers leave out the quotes around values such as `----=_Part 1`, which should have them. */
  const bareValue = P.consumed(P.skipMany(P.choice(P.regex(word), P.regex(/[ \t]+(?=[^(; \t])/))))
  const parameter = P.tuple(
    pipe(name, P.apFirst(P.tuple(P.string('='), gap))),
    P.choice(quotedString, bareValue),
  )
  /** Whatever is malformed is passed over, up to a semicolon outside quotes and comments. */
  const rest = P.skipMany(
    P.choice(P.notEmpty(gap), P.attempt(quotedString), P.regex(/[^;("\\]+|\\[\\"]?|[("]/)),
  )
  const slot = pipe(P.attempt(parameter), P.withDefault(NONE), P.apFirst(rest))
  const parameters = pipe(
    P.notEmpty(pipe(P.optional(P.string(';')), P.apSecond(slot))),
    P.foldMany(P.table<string, string>(), keep),
  )
  return pipe(
    P.tuple(name, P.string('/'), name, parameters),
    P.map(([type, , subtype, all]) => ({
      type: `${type}/${subtype}`,
      boundary: withoutPadding(boundaryIn(all)),
    })),
  )
}

/** For a header with a `(` that is never closed, which is then an ordinary character. */
const flatGap = P.skipMany(P.regex(/[ \t]+|\([^()]*\)/))

const contentType = pipe(
  P.choice(P.attempt(headerOf(gap, /[^;( \t]+/)), headerOf(flatGap, /[^; \t]+/)),
  P.rule('content type'),
  P.compile,
)

/** Reads an unfolded header value. One that makes no sense means plain text, as the RFC advises. */
export const contentTypeOf = (value: string): ContentType =>
  pipe(
    P.parse(contentType, value),
    getOrElse(() => ({ type: 'text/plain', boundary: '' })),
  )
