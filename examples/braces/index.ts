/**
 * Lines and `{ }` blocks, over tokens. Each brace stands alone on its line at the current
 * indentation, and what is between them one step deeper. A step is two spaces or a tab.
 */
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import { parseStream, type Results, type Source } from 'threadle/stream'
import * as T from 'threadle/tokens'

/** The text of a line, or the content of a block. */
export type Statement = string | Array<Statement>

interface Indentation {
  readonly level: number
}

const TOKENS = {
  blankLine: { ignore: /(?<![^\r\n\uFEFF])[ \t]*(?:\n|\r\n?|$)/ },
  trailingSpace: { ignore: /(?<=[^\s\uFEFF])[ \t]+/ },
  indentation: /[ \t]+/,
  brace: ['{', '}'],
  text: /[^{} \t\r\n](?:[^{}\r\n]*[^{} \t\r\n])?/,
  newline: /\n|\r\n?/,
}

export const tokenize = T.tokenize(TOKENS)

const { kind, text } = T.parsersFor<T.TokenOf<typeof TOKENS>>()

/** How many steps deep a line is. A stray space makes half a step. */
const steps = pipe(
  kind('indentation'),
  P.map((token) => token.text.length - token.text.replace(/\t/g, '').length / 2),
  P.withDefault(0),
  P.label(''),
)

const margin = pipe(
  P.tuple(
    steps,
    P.gets(({ level }: Indentation) => level),
  ),
  P.filter(
    ([found, level]) => found === level,
    ([found, level]) => `wrong indentation: expected ${2 * level} spaces, found ${2 * found}`,
  ),
  P.commit,
  P.rule('margin'),
)

const endOfLine = pipe(P.choice(kind('newline'), P.eof), P.label('end of line'))

/** A line that starts with `first`. Only then must it stand at the current level. */
const lineOf = <A, I>(first: P.Parser<A, unknown, I>) =>
  pipe(
    P.followedBy(P.tuple(steps, first)),
    P.apSecond(margin),
    P.apSecond(first),
    P.apFirst(endOfLine),
  )

const line = pipe(
  lineOf(kind('text')),
  P.map((token) => token.text),
  P.rule('line'),
)

const statement: T.TokenParser<Statement, Indentation, T.TokenOf<typeof TOKENS>> = pipe(
  P.lazy(() => P.choice(line, block)),
  P.rule('statement'),
)

const block = pipe(
  P.many(statement),
  P.localState(({ level }: Indentation) => ({ level: level + 1 })),
  P.between(lineOf(text('{')), lineOf(text('}'))),
  P.context('a block'),
  P.rule('block'),
)

export const grammar = pipe(P.many(statement), P.withState({ level: 0 }), P.rule('braces'))

const compiled = { grammar: P.compile(grammar), statement: P.compile(statement) }

export const read = (input: string): E.Either<P.ParseError, Array<Statement>> =>
  pipe(
    tokenize(input),
    E.chain((tokens) => P.parse(compiled.grammar, tokens)),
  )

const nextToken = T.nextToken(TOKENS)

/** The outermost statements of a stream, one by one. */
export const readStream = (source: Source<string | Uint8Array>): Results<Statement> =>
  parseStream(compiled.statement, parseStream(nextToken, source), {
    tokens: true,
    state: { level: 0 },
  })
