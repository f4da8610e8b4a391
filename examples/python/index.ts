/**
 * The block structure of Python 3 source: its logical lines, and the lines indented under each.
 * It knows strings, brackets and comments, and nothing of expressions.
 */
import type { Either } from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as L from 'threadle/layout'

export interface Statement {
  readonly line: number
  /** The logical line as it is written, without the comment at its end. */
  readonly text: string
  readonly body: ReadonlyArray<Statement>
}

/** Passes over any run of these. Errors do not list them: what matters is what is still open. */
const anyOf = (...parts: ReadonlyArray<P.Parser<unknown>>): P.Parser<void> =>
  P.skipMany(pipe(P.choice(...parts), P.label('')))

// What stands between tokens

const blanks = P.regex(/[ \t\f]+/)

const comment = P.regex(/#[^\r\n]*/)

const continuation = pipe(
  P.tuple(
    P.string('\\'),
    P.newline,
    pipe(P.followedBy(P.anyChar), P.label('the rest of the statement')),
  ),
  P.rule('continuation'),
)

// Strings. A backslash keeps a quote from closing a raw string too, so `r` makes no difference.

const escape = pipe(P.regex(/\\(?:\r\n|[^{}])?/), P.rule('escape'))

/** Each kind of quote, and a stretch of plain text inside it. */
const QUOTES: ReadonlyArray<readonly [string, RegExp]> = [
  ['"""', /[^"\\{}]+|"(?!"")/],
  ["'''", /[^'\\{}]+|'(?!'')/],
  ['"', /[^"\\{}\r\n]+/],
  ["'", /[^'\\{}\r\n]+/],
]

const quoted = (braces: P.Parser<unknown>): P.Parser<void> =>
  P.choice(
    ...QUOTES.map(([quote, text]) =>
      pipe(anyOf(P.regex(text), escape, braces), P.between(P.string(quote), P.string(quote))),
    ),
  )

const string = pipe(quoted(P.oneOf('{}')), P.context('a string'), P.rule('string'))

/** Since Python 3.12, a field may hold any expression, even one with the quote that is around it. */
const field: P.Parser<unknown> = pipe(
  P.lazy(() =>
    P.tuple(
      anyOf(atom, blanks, continuation, comment, P.newline),
      P.optional(P.tuple(colon, anyOf(P.regex(/[^{}]+/), field))),
    ),
  ),
  P.between(P.string('{'), P.string('}')),
  P.context('a replacement field'),
  P.rule('field'),
)

const formatString = pipe(
  P.regex(/(?:[fFtT][rR]?|[rR][fFtT])(?=["'])/),
  P.apSecond(quoted(P.choice(P.string('{{'), P.string('}}'), field))),
  P.context('a format string'),
  P.rule('format string'),
)

// Code

/** A name, a keyword, a number, or the prefix of a plain string. */
const word = pipe(P.choice(P.regex(/\w+/), P.regex(/\p{XID_Continue}+/u)), P.rule('word'))

const operator = pipe(P.regex(/[-+*/%@&|^~<>=!.,;]+/), P.rule('operator'))

const colon = P.string(':')

const inBrackets: P.Parser<void> = P.lazy(() =>
  anyOf(atom, blanks, colon, P.newline, comment, continuation),
)

const brackets = pipe(
  P.choice(
    pipe(inBrackets, P.between(P.string('('), P.string(')'))),
    pipe(inBrackets, P.between(P.string('['), P.string(']'))),
    pipe(inBrackets, P.between(P.string('{'), P.string('}'))),
  ),
  P.context('a bracket'),
  P.rule('brackets'),
)

const atom = pipe(P.choice(formatString, word, operator, brackets, string), P.rule('atom'))

const logicalLine = pipe(
  P.consumed(P.tuple(atom, anyOf(atom, blanks, colon, continuation))),
  P.map((text) => text.trimEnd()),
  P.label('statement'),
  P.rule('logical line'),
)

// Blocks

/** Whether the last logical line ends in a colon, and so must have a block under it. */
interface Header {
  readonly opensBlock: boolean
}

const lineNumber = pipe(
  P.position,
  P.map(({ line }) => line),
)

const statement: P.Parser<Statement, L.Layout & Header> = pipe(
  P.struct({
    line: lineNumber,
    text: pipe(
      L.token(logicalLine),
      P.storeState((text): Header => ({ opensBlock: /:[\s\\]*$/.test(text) })),
    ),
    body: P.matchState(({ opensBlock }: Header) => opensBlock, {
      true: P.lazy(() => L.indentedBlock(statement)),
      false: P.of([]),
    }),
  }),
  P.rule('statement'),
)

const atMargin = pipe(
  L.level,
  P.filter((column) => column === 1, 'wrong indentation: the first statement is indented'),
)

export const grammar: P.Parser<ReadonlyArray<Statement>> = pipe(
  P.choice(pipe(P.eof, P.label(''), P.as([])), L.block(pipe(atMargin, P.apSecond(statement)))),
  L.withLayout({ lineComment: '#', lineJoin: '\\', tabWidths: [1, 8] }),
  P.withState({ opensBlock: false }),
  P.rule('python'),
)

const compiled = P.compile(grammar)

export const read = (input: string): Either<P.ParseError, ReadonlyArray<Statement>> =>
  P.parse(compiled, input)
