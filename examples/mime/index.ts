/**
 * Mail messages and their parts: RFC 5322 and RFC 2046. Each entity's headers put its type and
 * boundary into the state, and the outer ones come back when it ends. Bodies stay encoded.
 */
import type { Either } from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import { contentTypeOf, withoutPadding, type ContentType } from './content-type.js'

export interface Header {
  /** Empty for a damaged line that has a header after it. */
  readonly name: string
  /** Unfolded, and without blanks at its ends. */
  readonly value: string
}

type Content = { readonly parts: ReadonlyArray<Entity> } | { readonly body: string }

export type Entity = { readonly type: string; readonly headers: ReadonlyArray<Header> } & Content

/** The content type of the entity being read, and the delimiters of all the open multiparts. */
interface Mime extends ContentType {
  readonly open: ReadonlyArray<string>
  /** Whether the entity's body is in base64 or quoted-printable. */
  readonly encoded: boolean
}

// Lines

const endOfLine = P.choice(P.newline, P.eof)

/** A line of two dashes and then one of the texts that `wanted` makes of the state. */
const dashed = (wanted: (state: Mime) => ReadonlyArray<string>): P.Parser<unknown, Mime> =>
  pipe(
    P.tuple(P.regex(/--[^\r\n]*/), P.gets(wanted)),
    P.filter(([line, texts]) => texts.includes(withoutPadding(line.slice(2))), ''),
    P.attempt,
    P.apFirst(endOfLine),
    P.label(''),
  )

const delimiter = pipe(
  dashed(({ boundary }) => [boundary]),
  P.rule('delimiter'),
)

const closeDelimiter = pipe(
  dashed(({ boundary }) => [`${boundary}--`]),
  P.rule('close delimiter'),
)

/** An outer boundary ends an inner part too, so a part that is left open cannot swallow the rest. */
const notBoundary = P.notFollowedBy(dashed(({ open }) => open))

const line = P.choice(P.newline, P.tuple(P.regex(/[^\r\n]+/), endOfLine))

const text = pipe(
  P.consumed(P.skipMany(pipe(notBoundary, P.apSecond(line), P.label('')))),
  P.rule('text'),
)

// Headers

const fieldName = pipe(
  P.regex(/[!-9;-~]+(?=[ \t]*:)/),
  P.label('header'),
  P.apFirst(P.tuple(P.blanks, P.string(':'))),
)

const fieldValue = pipe(
  P.choice(P.regex(/[^\r\n]+/), pipe(P.regex(/(?:\r\n?|\n)(?=[ \t])/), P.as(''))),
  P.label(''),
  P.foldMany('', (value, part) => value + part),
  P.map((value) => withoutPadding(value.replace(/^[ \t]+/, ''))),
  P.apFirst(endOfLine),
)

const field = pipe(notBoundary, P.apSecond(P.struct({ name: fieldName, value: fieldValue })))

/** Mail programs read on past a fold of nothing, a missing name or an envelope out of place. */
const damagedField = pipe(
  P.followedBy(P.regex(/[ \t:]|>?From /)),
  P.apSecond(P.struct({ name: P.of(''), value: fieldValue })),
  P.apFirst(P.followedBy(field)),
  P.attempt,
)

const header = pipe(P.choice(field, damagedField), P.rule('header'))

/** What an mbox file puts before each message. */
const envelope = P.tuple(P.regex(/From +[^\s:][^\r\n]*/), endOfLine)

const valueOf = (all: ReadonlyArray<Header>, wanted: string): string | undefined =>
  all.find(({ name }) => name.toLowerCase() === wanted)?.value

const declared = (all: ReadonlyArray<Header>, outer: Mime): Omit<Mime, 'open'> => {
  const value = valueOf(all, 'content-type')
  const type = outer.type === 'multipart/digest' ? 'message/rfc822' : 'text/plain'
  return {
    ...(value === undefined ? { type, boundary: '' } : contentTypeOf(value)),
    encoded: /^(?:base64|quoted-printable)/i.test(valueOf(all, 'content-transfer-encoding') ?? ''),
  }
}

/** As in mail programs, any other line that is no header starts the body, even if none is blank. */
const headers = pipe(
  P.many(header),
  P.between(P.optional(envelope), P.optional(P.newline)),
  P.storeState(declared),
  P.label(''),
  P.rule('headers'),
)

// Bodies

/** The line break before a boundary belongs to the boundary. */
const leaf = pipe(
  P.tuple(text, P.getState<Mime>()),
  P.map(([body, { open }]) => ({ body: open.length > 0 ? body.replace(/\r?\n$|\r$/, '') : body })),
  P.rule('body'),
)

const nested: P.Parser<Entity, Mime> = P.lazy(() => entity)

const message = pipe(P.struct({ parts: P.tuple(nested) }), P.rule('message'))

const part = pipe(P.skipMany(delimiter, { min: 1 }), P.apSecond(nested), P.rule('part'))

const unclosed = pipe(
  P.getState<Mime>(),
  P.filter(
    () => false,
    ({ boundary }) => `expected the closing boundary "--${boundary}--"`,
  ),
)

const multipart = pipe(
  text,
  P.apSecond(P.struct({ parts: P.many(part) })),
  P.apFirst(P.choice(closeDelimiter, unclosed)),
  P.localState(({ open, boundary }: Mime) => ({ open: [...open, boundary, `${boundary}--`] })),
  P.apFirst(text),
  P.context('a multipart body'),
  P.rule('multipart'),
)

/** A multipart that names no boundary cannot be divided, nor an encoded `message/global` opened. */
const kindOf = ({ type, boundary, encoded }: Mime): 'multipart' | 'message' | 'leaf' => {
  if (type.startsWith('multipart/') && boundary !== '') return 'multipart'
  return type === 'message/rfc822' || (type === 'message/global' && !encoded) ? 'message' : 'leaf'
}

const entity: P.Parser<Entity, Mime> = pipe(
  P.tuple(headers, P.getState<Mime>(), P.matchState(kindOf, { multipart, message, leaf })),
  P.map(([headers, { type }, content]) => ({ type, headers, ...content })),
  P.localState(({ type, boundary }: Mime) => ({ type, boundary })),
  P.rule('entity'),
)

export const grammar: P.Parser<Entity> = pipe(
  entity,
  P.withState({ type: '', boundary: '', open: [], encoded: false }),
)

const compiled = P.compile(grammar)

export const read = (input: string): Either<P.ParseError, Entity> => P.parse(compiled, input)
