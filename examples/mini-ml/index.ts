/**
 * mini-ml, a small language in which indentation makes blocks, programs declare operators of
 * their own, and a mistake costs only its statement.
 */
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { NonEmptyArray } from 'fp-ts/NonEmptyArray'
import type { These } from 'fp-ts/These'
import * as P from 'threadle'
import * as L from 'threadle/layout'
import * as Op from 'threadle/operators'
import { standard, type Scope } from './fixities.js'
import type { Block, Declaration, Expression, Name, Span, Statement } from './syntax.js'
import {
  continuation,
  enclosed,
  lex,
  literal,
  name,
  node,
  operator,
  spanOf,
  toName,
} from './tokens.js'
import { type } from './types.js'

export type * from './syntax.js'

type Rule<A> = P.Parser<A, L.Layout & Scope>

// Blocks

const item: Rule<Statement> = P.lazy(() => statement)

const mistake = (span: Span): Statement => ({ kind: 'error', span })

const recovering = pipe(item, L.recoverItem(mistake))

/** What a block declares is forgotten at its end. */
const scoped = P.localState(({ fixities }: Scope) => ({ fixities }))

const indentedBlock: Rule<Block> = pipe(
  L.indentedBlock(recovering),
  scoped,
  P.rule('indented block'),
)

const alignedBlock: Rule<Block> = pipe(
  L.block(pipe(item, P.label('expression'), L.recoverItem(mistake, { midLine: true }))),
  scoped,
  P.rule('aligned block'),
)

/** Either block begins with an expression, so that is what a missing body lacks. */
const body = pipe(
  P.choice(pipe(indentedBlock, P.label('expression')), alignedBlock),
  P.rule('body'),
)

// Expressions

const inner: Rule<Expression> = P.lazy(() => expression)

const items = pipe(inner, P.sepBy(lex.symbol(',')))

const tuple = pipe(
  items,
  enclosed('(', ')'),
  node((items, span): Expression =>
    items[0] && items.length === 1 ? { ...items[0], span } : { kind: 'tuple', items, span },
  ),
  P.rule('tuple'),
)

const list = pipe(
  items,
  enclosed('[', ']'),
  node((items, span): Expression => ({ kind: 'list', items, span })),
  P.rule('list'),
)

const atom: Rule<Expression> = pipe(P.choice(literal, list, tuple, name), P.rule('atom'))

const application = pipe(
  P.tuple(P.choice(tuple, name), P.many(pipe(atom, P.label('argument')))),
  node(([callee, args], span): Expression =>
    args.length > 0 ? { kind: 'apply', callee, args, span } : callee,
  ),
  P.rule('application'),
)

/** `then` or its `else`: later on this line, or on the next if that is no shallower. */
const branch = (word: string): Rule<string> =>
  P.choice(L.indented(lex.keyword(word)), L.aligned(lex.keyword(word)))

const otherwise = (word: Rule<string>): Rule<Block> =>
  pipe(word, P.apSecond(P.lazy(() => alternative)), P.withDefault([]))

const conditional: Rule<Expression> = pipe(
  P.tuple(
    lex.keyword('if'),
    inner,
    P.choice(
      P.tuple(pipe(branch('then'), P.apSecond(body)), otherwise(branch('else'))),
      P.tuple(indentedBlock, otherwise(L.aligned(lex.keyword('else')))),
    ),
  ),
  node(([, test, [yes, no]], span): Expression => ({ kind: 'if', test, yes, no, span })),
  P.rule('if'),
)

/** `else if` opens no block, so that its own `else` lines up with the first. */
const alternative: Rule<Block> = P.choice(
  P.tuple(conditional),
  pipe(P.notFollowedBy(lex.bare.keyword('if')), P.apSecond(body)),
)

const unary = (sign: Rule<string>): Op.Operator<Expression, L.Layout & Scope> =>
  Op.prefix(P.tuple(sign, spanOf), (operand, [operator, span], start, end): Expression => ({
    kind: 'unary',
    operator,
    operand,
    span: span(start, end),
  }))

const negation = unary(lex.symbol('-'))

const wordOperator = pipe(
  P.choice(lex.bare.keyword('and'), lex.bare.keyword('or')),
  P.label('operator'),
)

/** An infix operator, with the fixity that it has here. */
const declared = pipe(
  P.tuple(
    P.choice(operator, wordOperator),
    P.gets(({ fixities }: Scope) => fixities),
    spanOf,
  ),
  P.mapEither(([operator, fixities, span]) => {
    const fixity = fixities.get(operator)
    if (fixity) return E.right({ ...fixity, operator, span })
    return E.left(
      operator === '='
        ? '"=" is no operator: compare with "==", or bind with "let"'
        : `no operator "${operator}" is declared here`,
    )
  }),
  P.apFirst(continuation),
)

const binary = Op.infixDynamic(
  declared,
  (left: Expression, right, { operator, span }, start, end): Expression => ({
    kind: 'binary',
    operator,
    left,
    right,
    span: span(start, end),
  }),
)

const expression: Rule<Expression> = pipe(
  Op.expression(
    P.choice(literal, list, conditional, application),
    [[negation, unary(lex.keyword('not'))], [binary]],
    { operandLabel: 'expression' },
  ),
  P.rule('expression'),
)

// Statements

const annotation = pipe(lex.symbol(':'), P.apSecond(type))

const definition = pipe(lex.symbol('='), P.apSecond(body))

const binding = pipe(
  P.tuple(
    lex.keyword('let'),
    P.choice(name, pipe(lex.token(operator), enclosed('(', ')'), toName)),
    P.many(name),
    pipe(annotation, P.withDefault(null)),
    definition,
  ),
  node(([, name, parameters, type, body], span): Statement => ({
    kind: 'let',
    name,
    parameters,
    type,
    body,
    span,
  })),
  P.rule('let'),
)

/** A name, if `sign` follows it. Otherwise it starts an expression. */
const nameBefore = (sign: string): Rule<Name> =>
  pipe(name, P.apFirst(pipe(P.string(sign), P.label(''))), P.attempt, lex.token)

const signature = pipe(
  P.tuple(nameBefore('::'), type),
  node(([name, type], span): Statement => ({ kind: 'signature', name, type, span })),
  P.rule('signature'),
)

const typedBinding = pipe(
  P.tuple(nameBefore(':'), type, definition),
  node(([name, type, body], span): Statement => ({
    kind: 'let',
    name,
    parameters: [],
    type,
    body,
    span,
  })),
  P.rule('typed binding'),
)

const lowerBound = Op.expression(atom, [[negation]], { operandLabel: 'expression' })

const loop = pipe(
  P.tuple(lex.keyword('loop'), name, lowerBound, expression, indentedBlock),
  node(([, counter, from, to, body], span): Statement => ({
    kind: 'loop',
    counter,
    from,
    to,
    body,
    span,
  })),
  P.rule('loop'),
)

const print = pipe(
  P.tuple(lex.keyword('print'), expression),
  node(([, value], span): Statement => ({ kind: 'print', value, span })),
  P.rule('print'),
)

const RESERVED = ['=', ':', '::', '->']

const associativity = P.choice(
  pipe(lex.bare.keyword('infixl'), P.as('left')),
  pipe(lex.bare.keyword('infixr'), P.as('right')),
  pipe(lex.bare.keyword('infix'), P.as('none')),
)

const precedence = pipe(P.regex(/\d(?!\d)/), P.label('a precedence from 0 to 9'), P.map(Number))

const newOperator = pipe(
  operator,
  P.filter(
    (it) => !RESERVED.includes(it),
    (it) => `"${it}" is reserved`,
  ),
)

const fixity = pipe(
  P.tuple(lex.token(associativity), lex.token(precedence), lex.token(newOperator)),
  node(([associativity, precedence, operator], span): Declaration => ({
    kind: 'fixity',
    associativity,
    precedence,
    operator,
    span,
  })),
  P.storeState(({ operator, associativity, precedence }, { fixities }: Scope) => ({
    fixities: fixities.with(operator, { associativity, precedence }),
  })),
  P.rule('fixity'),
)

const statement: Rule<Statement> = pipe(
  P.choice(binding, loop, print, fixity, signature, typedBinding, expression),
  P.label('statement'),
  P.rule('statement'),
)

export const grammar: P.Parser<Block> = pipe(
  L.block(recovering),
  P.withDefault([]),
  P.withState({ fixities: standard }),
  lex.whole,
  P.rule('program'),
)

const compiled = P.compile(grammar)

/** The statements of a program, or its first mistake. */
export const read = (input: string): E.Either<P.ParseError, Block> => P.parse(compiled, input)

/** Every mistake, and the statements, with an `error` node in place of each that has one. */
export const readAll = (input: string): These<NonEmptyArray<P.ParseError>, Block> =>
  P.parseRecovering(compiled, input, { repair: true })
