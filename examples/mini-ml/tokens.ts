/** The tokens of mini-ml, each with its span. */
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

export interface Token<A> {
  readonly value: A
  readonly span: Span
}

export const token = <A, S>(p: P.Parser<A, S>): P.Parser<Token<A>, S & L.Layout> =>
  pipe(
    P.spanned(p),
    P.map(({ value, start, end }) => ({ value, span: { start, end } })),
    lex.token,
  )

export const keyword = (word: string): P.Parser<Token<string>, L.Layout> =>
  token(lex.bare.keyword(word))

/** Runs a parser between brackets, where line breaks mean nothing. The span takes them in. */
export const enclosed =
  (open: string, close: string) =>
  <A, S>(p: P.Parser<A, S>): P.Parser<Token<A>, S & L.Layout> =>
    token(
      pipe(
        lex.symbol(open),
        P.apSecond(p),
        L.ignoreLayout,
        P.apFirst(P.string(close)),
        P.context('a bracket'),
      ),
    )

/** Goes on to the next line, if this one ends here and that one is deeper. */
export const continuation = pipe(L.indented(P.of(null)), P.withDefault(null))

/** The longest run of signs that starts no comment. */
export const operator = pipe(
  P.regex(/(?:[!#$%&*+.:<=>?@\\^|~]|-(?!-)|\/(?!\/))+/),
  P.label('operator'),
  P.rule('operator'),
)

export const toName = ({ value, span }: Token<string>): Name => ({
  kind: 'name',
  name: value,
  span,
})

export const name = pipe(token(lex.bare.identifier), P.map(toName), P.rule('name'))

const number = pipe(
  numberLiteral({ fraction: true, exponent: true, hex: true, separator: '_', suffix: true }),
  P.filter(({ suffix }) => suffix === '', 'a letter must not touch a number'),
  P.filter(({ value }) => Number.isFinite(value), 'this number is too large'),
  token,
  P.map(({ value: { value }, span }): Expression => ({ kind: 'number', value, span })),
  P.rule('number'),
)

const character = pipe(
  quotedString({ quotes: "'" }),
  P.filter((text) => [...text].length === 1, 'single quotes hold exactly one character'),
  token,
  P.map((it): Expression => ({ kind: 'character', ...it })),
  P.rule('character'),
)

const string = pipe(
  token(quotedString()),
  P.map((it): Expression => ({ kind: 'string', ...it })),
  P.rule('string'),
)

const boolean = pipe(
  P.choice(keyword('true'), keyword('false')),
  P.map(({ value, span }): Expression => ({ kind: 'boolean', value: value === 'true', span })),
  P.rule('boolean'),
)

export const literal = pipe(P.choice(number, character, string, boolean), P.rule('literal'))
