/** CSV, as RFC 4180 defines it, with any line break and any text. A blank line is an empty row. */
import type { Either } from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import { parseStream, type Results, type Source } from 'threadle/stream'

export type Row = Array<string>

export type Separator = ',' | ';' | '\t'

export interface Dialect {
  readonly separator: Separator
}

const SEPARATORS: ReadonlyArray<Separator> = [',', ';', '\t']

const quoted = pipe(
  P.choice(P.regex(/[^"]+/), pipe(P.string('""'), P.as('"'))),
  P.label(''),
  P.foldMany('', (text, part) => text + part),
  P.between(P.string('"'), P.string('"')),
  P.context('a quoted field'),
  P.rule('quoted'),
)

/** A field takes many times the memory of its separator, so a stream's rows have this bound too. */
export const MAX_FIELDS = 2 ** 20

/** The fields stop at a separator only if there are too many. */
const noMoreFields = (separator: Separator): P.Parser<unknown> =>
  pipe(
    P.string(separator),
    P.label(''),
    P.apSecond(P.failAtLimit(`this row has more than the limit of ${MAX_FIELDS} fields`)),
    P.withDefault(null),
  )

const fields = (separator: Separator, max: number): P.Parser<Row> =>
  pipe(
    P.choice(quoted, P.regex(new RegExp(`[^"\\r\\n${separator}]*`))),
    P.sepBy1(P.string(separator), { max }),
    P.apFirst(max === Infinity ? P.of(null) : noMoreFields(separator)),
  )

const strayQuote = pipe(
  P.followedBy(P.string('"')),
  P.label(''),
  P.apSecond(
    P.failFatally('a field with a quote in it must start with one, and double the others'),
  ),
)

const record = (max: number): P.Parser<Row, Dialect> =>
  pipe(
    P.matchState(({ separator }: Dialect) => separator, {
      ',': fields(',', max),
      ';': fields(';', max),
      '\t': fields('\t', max),
    }),
    P.apFirst(P.choice(P.newline, P.eof, strayQuote)),
    P.notEmpty,
    P.rule('record'),
  )

const blankLine = pipe(
  P.newline,
  P.map((): Row => []),
)

const row = (maxFields: number): P.Parser<Row, Dialect> =>
  pipe(P.choice(blankLine, record(maxFields)), P.rule('row'))

const countOf = (separator: Separator, text: string): number =>
  text.replace(new RegExp(`[^${separator}]+`, 'g'), '').length

/** The separator that occurs most often. Of equals it is the first, so a comma if there is none. */
const commonest = (text: string): Separator =>
  SEPARATORS.reduce((best, next) => (countOf(next, text) > countOf(best, text) ? next : best))

/** A line's text outside its quotes. A fault in it is left for `record` to report. */
const unquoted = pipe(
  P.choice(pipe(P.attempt(quoted), P.as('')), P.regex(/[^"\r\n]+/)),
  P.foldMany('', (text, part) => text + part),
)

/** Excel's `sep=;` on a first line of its own, which is not a row. */
const declared = pipe(P.oneOfStrings(SEPARATORS), P.between(P.string('sep='), P.newline), P.attempt)

const guessed = pipe(
  P.lookAhead(pipe(P.skipMany(P.newline), P.apSecond(unquoted))),
  P.map(commonest),
)

/** Puts in the state the separator that the file declares, or else that of its first record. */
const detection = pipe(
  P.choice(pipe(declared, P.label('')), guessed),
  P.storeState((separator): Dialect => ({ separator })),
  P.rule('detection'),
)

const rows = P.many(row(Infinity))

export const grammar: P.Parser<Array<Row>> = pipe(
  detection,
  P.apSecond(rows),
  P.withState({ separator: ',' }),
  P.rule('csv'),
)

const compiled = {
  grammar: P.compile(grammar),
  rows: P.compile(rows),
  row: P.compile(row(MAX_FIELDS)),
}

/** Without a `separator`, it is detected. */
export const read = (
  input: string,
  { separator }: Partial<Dialect> = {},
): Either<P.ParseError, Array<Row>> =>
  separator
    ? P.parse(compiled.rows, input, { state: { separator } })
    : P.parse(compiled.grammar, input)

/** The rows of a stream, one by one. Each may have `MAX_FIELDS`. */
export const readStream = (
  source: Source<string | Uint8Array>,
  { separator, encoding }: Partial<Dialect> & { readonly encoding?: string } = {},
): Results<Row> =>
  parseStream(compiled.row, source, {
    header: separator ? undefined : detection,
    state: { separator: separator ?? ',' },
    encoding,
  })
