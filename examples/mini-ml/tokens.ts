/** The tokens of mini-ml, and how a node gets its span. */
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as L from 'threadle/layout'
import { makeLexer, numberLiteral, quotedString } from 'threadle/lexer'
import type { Expression, Name, Span } from './syntax.js'

export const lex = makeLexer({
  layout: true,
  lineComment: ['--', '//'],
  blockComment: ['(*', '*)'],
  nestedComments: true,
  keywords: 'let loop print if then else and or not true false infix infixl infixr'.split(' '),
})

/** Gives a function that makes a span, with lines and columns, of two offsets. */
export const spanOf = pipe(
  P.locator,
  P.map((locate) => (start: number, end: number): Span => ({
    start: locate(start),
    end: locate(end),
  })),
)

/** Builds a node from a parser's value and its span. */
export const node =
  <A, B>(build: (value: A, span: Span) => B) =>
  <S>(p: P.Parser<A, S>): P.Parser<B, S> =>
    pipe(
      P.tuple(p, spanOf),
      P.located(([value, span], start, end) => build(value, span(start, end))),
    )

/** Runs a parser between brackets, where line breaks mean nothing. */
export const enclosed =
  (open: string, close: string) =>
  <A, S>(p: P.Parser<A, S>): P.Parser<A, S & L.Layout> =>
    pipe(
      lex.symbol(open),
      P.apSecond(p),
      L.ignoreLayout,
      P.apFirst(P.string(close)),
      P.context('a bracket'),
      lex.token,
    )

/** Goes on to the next line, if this one ends here and that one is deeper. */
export const continuation = pipe(L.indented(P.of(null)), P.withDefault(null))

/** The longest run of signs that starts no comment. */
export const operator = pipe(
  P.regex(/(?:[!#$%&*+.:<=>?@\\^|~]|-(?!-)|\/(?!\/))+/),
  P.label('operator'),
  P.rule('operator'),
)

export const toName = node((name: string, span): Name => ({ kind: 'name', name, span }))

export const name = pipe(lex.identifier, toName, P.rule('name'))

const number = pipe(
  numberLiteral({ fraction: true, exponent: true, hex: true, separator: '_', suffix: true }),
  P.filter(({ suffix }) => suffix === '', 'a letter must not touch a number'),
  P.filter(({ value }) => Number.isFinite(value), 'this number is too large'),
  lex.token,
  node(({ value }, span): Expression => ({ kind: 'number', value, span })),
  P.rule('number'),
)

const character = pipe(
  quotedString({ quotes: "'" }),
  P.filter((text) => [...text].length === 1, 'single quotes hold exactly one character'),
  lex.token,
  node((value, span): Expression => ({ kind: 'character', value, span })),
  P.rule('character'),
)

const string = pipe(
  lex.token(quotedString()),
  node((value, span): Expression => ({ kind: 'string', value, span })),
  P.rule('string'),
)

const boolean = pipe(
  P.choice(lex.keyword('true'), lex.keyword('false')),
  node((value, span): Expression => ({ kind: 'boolean', value: value === 'true', span })),
  P.rule('boolean'),
)

export const literal = pipe(P.choice(number, character, string, boolean), P.rule('literal'))
