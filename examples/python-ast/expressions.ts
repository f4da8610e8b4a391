/** Expressions: operators, conditionals, lambdas, lists of expressions, and `yield`. */
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as Op from 'threadle/operators'
import { atom, starredOf } from './atoms.js'
import {
  after,
  colon,
  comma,
  keyword,
  maybe,
  maybeAfter,
  name,
  nameBefore,
  operator,
  type Operation,
  type Rule,
} from './lexical.js'
import { lambdaParameters } from './parameters.js'
import { PRIMARIES } from './primaries.js'
import { asTarget } from './targets.js'
import type * as Py from './tree.js'
import type { Expression } from './tree.js'

// Operators

const unary = (sign: Rule<unknown>, op: Py.UnaryOperator, strict = false): Operation =>
  Op.prefix(
    sign,
    (operand: Expression, _, start, end): Expression => ({
      _tag: 'UnaryOp',
      op,
      operand,
      start,
      end,
    }),
    { strict },
  )

const binary = (sign: string, op: Py.Operator, infix = Op.infixLeft): Operation =>
  infix(operator(sign), (left: Expression, right, _, start, end): Expression => ({
    _tag: 'BinOp',
    left,
    op,
    right,
    start,
    end,
  }))

const boolean = (word: string, op: Py.BoolOperator): Operation =>
  Op.infixChain(keyword(word), (first: Expression, rest, start, end): Expression => ({
    _tag: 'BoolOp',
    op,
    values: [first, ...rest.map(([, value]) => value)],
    start,
    end,
  }))

const comparisonOperator: Rule<Py.Comparison> = P.choice(
  pipe(operator('=='), P.as('Eq')),
  pipe(operator('!='), P.as('NotEq')),
  pipe(operator('<'), P.as('Lt')),
  pipe(operator('<='), P.as('LtE')),
  pipe(operator('>'), P.as('Gt')),
  pipe(operator('>='), P.as('GtE')),
  after(keyword('is'), pipe(keyword('not'), P.as('IsNot'), P.withDefault('Is'))),
  pipe(keyword('in'), P.as('In')),
  pipe(P.tuple(keyword('not'), keyword('in')), P.as('NotIn')),
)

const comparison: Operation = Op.infixChain(
  comparisonOperator,
  (left: Expression, rest, start, end): Expression => ({
    _tag: 'Compare',
    left,
    ops: rest.map(([op]) => op),
    comparators: rest.map(([, value]) => value),
    start,
    end,
  }),
)

/** `await` takes a primary, so no other prefix may follow it. */
const unarySign = P.choice(keyword('await'), P.oneOf('+-~'))

const awaiting: Operation = Op.prefix(
  P.tuple(keyword('await'), pipe(P.notFollowedBy(unarySign), P.label('a primary'))),
  (value: Expression, _, start, end): Expression => ({ _tag: 'Await', value, start, end }),
)

/** The levels go from tightest to loosest. */
const ARITHMETIC = [
  PRIMARIES,
  [awaiting],
  [binary('**', 'Pow', Op.infixRight)],
  [unary(operator('+'), 'UAdd'), unary(operator('-'), 'USub'), unary(operator('~'), 'Invert')],
  [
    binary('*', 'Mult'),
    binary('@', 'MatMult'),
    binary('/', 'Div'),
    binary('//', 'FloorDiv'),
    binary('%', 'Mod'),
  ],
  [binary('+', 'Add'), binary('-', 'Sub')],
  [binary('<<', 'LShift'), binary('>>', 'RShift')],
  [binary('&', 'BitAnd')],
  [binary('^', 'BitXor')],
  [binary('|', 'BitOr')],
]

const LOGIC = [
  [comparison],
  [unary(keyword('not'), 'Not', true)],
  [boolean('and', 'And')],
  [boolean('or', 'Or')],
]

const labels = { operandLabel: 'expression', operatorLabel: 'operator' }

const primary = Op.expression(atom, [PRIMARIES], { operatorLabel: '' })

export const bitwiseOr: Rule<Expression> = Op.expression(atom, ARITHMETIC, labels)

export const disjunction: Rule<Expression> = Op.expression(atom, [...ARITHMETIC, ...LOGIC], labels)

// Conditionals, lambdas and assignment expressions

const conditional: Operation = Op.ternary(
  keyword('if'),
  keyword('else'),
  (body: Expression, test, orelse, _, start, end): Expression => ({
    _tag: 'IfExp',
    test,
    body,
    orelse,
    start,
    end,
  }),
  { strict: true },
)

const lambda: Operation = Op.prefix(
  pipe(lambdaParameters, P.between(keyword('lambda'), colon), P.rule('LambdaHeader')),
  (body: Expression, args, start, end): Expression => ({ _tag: 'Lambda', args, body, start, end }),
  { strict: true },
)

export const expression: Rule<Expression> = Op.expression(
  atom,
  [...ARITHMETIC, ...LOGIC, [conditional], [lambda]],
  labels,
)

const walrus = operator(':=')

export const assignmentExpression: Rule<Expression> = pipe(
  P.tuple(nameBefore(walrus), name, walrus, expression),
  P.located(([, target, , value], start, end): Expression => ({
    _tag: 'NamedExpr',
    target: { ...target, ctx: 'Store' },
    value,
    start,
    end,
  })),
)

export const namedExpression: Rule<Expression> = P.choice(assignmentExpression, expression)

// Lists of expressions

export const starred: Rule<Expression> = starredOf(bitwiseOr)

/** One item, or with any comma a tuple. */
export const tupleOf = (item: Rule<Expression>): Rule<Expression> =>
  pipe(
    P.tuple(item, maybeAfter(comma, pipe(item, P.sepEndBy(comma)))),
    P.located(([first, rest], start, end): Expression =>
      rest ? { _tag: 'Tuple', elts: [first, ...rest], ctx: 'Load', start, end } : first,
    ),
  )

export const starredList: Rule<Expression> = tupleOf(P.choice(starred, expression))

const starredPrimary = P.choice(starredOf(primary), primary)

export const target: Rule<Expression> = pipe(
  starredPrimary,
  P.refine(asTarget('Store')),
  P.label('target'),
)

export const targetList: Rule<Expression> = pipe(
  tupleOf(starredPrimary),
  P.refine(asTarget('Store')),
  P.label('target'),
)

// Yield expressions

const yieldOf = (one: Rule<Expression>, list: Rule<Expression>): Rule<Expression> =>
  pipe(
    after(keyword('yield'), P.choice(P.tuple(keyword('from'), one), maybe(list))),
    P.located((value, start, end): Expression =>
      Array.isArray(value)
        ? { _tag: 'YieldFrom', value: value[1], start, end }
        : { _tag: 'Yield', value, start, end },
    ),
    P.label('expression'),
  )

export const yieldExpression: Rule<Expression> = yieldOf(expression, starredList)

/** In a replacement field a colon starts the format, so a lambda needs parentheses. */
const withoutLambda: Rule<Expression> = Op.expression(
  atom,
  [...ARITHMETIC, ...LOGIC, [conditional]],
  labels,
)

const listWithoutLambda = tupleOf(P.choice(starred, withoutLambda))

export const fieldExpression: Rule<Expression> = P.choice(
  yieldOf(withoutLambda, listWithoutLambda),
  listWithoutLambda,
)
