import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import { makeLexer } from 'threadle/lexer'
import * as Op from 'threadle/operators'
import type { Expression } from '../inputs/expression.js'

const lex = makeLexer()

const number = pipe(
  lex.token(P.regex(/\d+(?:\.\d+)?/)),
  P.map((text): Expression => ({ type: 'number', value: Number(text) })),
)

const name = pipe(
  lex.token(P.regex(/[A-Za-z_]\w*/)),
  P.map((text): Expression => ({ type: 'name', name: text })),
)

const inner: P.Parser<Expression> = P.lazy(() => expression)

const args = lex.parens(pipe(inner, P.sepBy(lex.symbol(','))))

const unary = (operand: Expression, operator: string): Expression => ({
  type: 'unary',
  operator,
  operand,
})

const binary = (left: Expression, right: Expression, operator: string): Expression => ({
  type: 'binary',
  operator,
  left,
  right,
})

const left = (...symbols: string[]): Op.Operator<Expression>[] =>
  symbols.map((symbol) => Op.infixLeft(symbol, binary))

const expression = Op.expression(
  P.choice(number, name, lex.parens(inner)),
  [
    [Op.postfix(args, (callee, args) => ({ type: 'call', callee, args }))],
    [Op.infixRight('**', binary)],
    [Op.prefix('-', unary), Op.prefix('!', unary)],
    left('*', '/', '%'),
    left('+', '-'),
    left('<', '<=', '>', '>='),
    left('==', '!='),
    left('&&'),
    left('||'),
    [Op.ternary('?', ':', (test, yes, no) => ({ type: 'conditional', test, yes, no }))],
  ],
  { after: lex.whitespace },
)

export const grammar: P.Parser<Expression[]> = lex.whole(
  P.many(pipe(expression, P.apFirst(lex.symbol(';')))),
)

const compiled = P.compile(grammar)

export const parse = (text: string): Expression[] => P.parseOrThrow(compiled, text)
