/** Compound statements. */
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as L from 'threadle/layout'
import { decoratedDefinition, definition } from './definitions.js'
import {
  expression,
  namedExpression,
  starred,
  starredList,
  target,
  targetList,
  tupleOf,
} from './expressions.js'
import {
  after,
  colon,
  comma,
  commaList,
  identifier,
  keyword,
  lex,
  maybe,
  maybeAfter,
  maybeAsync,
  star,
  type Rule,
} from './lexical.js'
import { patterns } from './patterns.js'
import { statementList } from './simple-statements.js'
import { suite, type Line } from './suites.js'
import type * as Py from './tree.js'
import type { Body, Statement } from './tree.js'

const clause = (word: string): Rule<Body> => L.aligned(after(keyword(word), suite))

const elseClause = pipe(clause('else'), P.withDefault([]))

// if, while and for

const branch = (word: string): Rule<{ test: Py.Expression; body: Body; start: number }> =>
  pipe(
    P.tuple(keyword(word), namedExpression, suite),
    P.located(([, test, body], start) => ({ test, body, start })),
  )

/** Each `elif` is an `If` in the `orelse` of the one before it. */
const ifStatement = pipe(
  P.tuple(branch('if'), P.many(L.aligned(branch('elif'))), elseClause),
  P.located(([{ test, body }, elifs, last], start, end): Statement => {
    const orelse = elifs.reduceRight<Body>(
      (orelse, { test, body, start }) => [{ _tag: 'If', test, body, orelse, start, end }],
      last,
    )
    return { _tag: 'If', test, body, orelse, start, end }
  }),
  P.rule('IfStatement'),
)

const whileStatement = pipe(
  P.tuple(keyword('while'), namedExpression, suite, elseClause),
  P.located(([, test, body, orelse], start, end): Statement => ({
    _tag: 'While',
    test,
    body,
    orelse,
    start,
    end,
  })),
  P.rule('WhileStatement'),
)

const forStatement = pipe(
  P.tuple(maybeAsync('for'), targetList, keyword('in'), starredList, suite, elseClause),
  P.located(([isAsync, target, , iter, body, orelse], start, end): Statement => ({
    _tag: isAsync ? 'AsyncFor' : 'For',
    target,
    iter,
    body,
    orelse,
    start,
    end,
  })),
  P.rule('ForStatement'),
)

// try

type Caught = readonly [type: Py.Expression, name: string | null]

/** Several types need no parentheses, unless `as` follows them. */
const caught: Rule<Caught> = pipe(
  P.tuple(
    expression,
    P.choice(
      after(keyword('as'), identifier),
      maybeAfter(comma, pipe(expression, P.sepEndBy(comma))),
    ),
  ),
  P.located(([first, rest], start, end): Caught =>
    Array.isArray(rest)
      ? [{ _tag: 'Tuple', elts: [first, ...rest], ctx: 'Load', start, end }, null]
      : [first, rest],
  ),
)

const handlers = (
  lead: Rule<unknown>,
  header: Rule<Caught | null>,
): Rule<Array<Py.ExceptHandler>> =>
  pipe(
    P.tuple(lead, header, suite),
    P.located(([, header, body], start, end): Py.ExceptHandler => ({
      _tag: 'ExceptHandler',
      type: header?.[0] ?? null,
      name: header?.[1] ?? null,
      body,
      start,
      end,
    })),
    P.rule('ExceptClause'),
    L.aligned,
    P.many1,
  )

const finallyClause = pipe(clause('finally'), P.withDefault([]))

const exceptStar = pipe(star, P.tentatively(keyword('except')))

/** The handlers are all `except*`, all `except`, or none. */
const tryClauses = P.choice(
  P.tuple(P.of<'TryStar'>('TryStar'), handlers(exceptStar, caught), elseClause, finallyClause),
  P.tuple(
    P.of<'Try'>('Try'),
    handlers(keyword('except'), maybe(caught)),
    elseClause,
    finallyClause,
  ),
  pipe(
    clause('finally'),
    P.map((body): ['Try', [], Body, Body] => ['Try', [], [], body]),
  ),
)

const tryStatement = pipe(
  P.tuple(keyword('try'), suite, tryClauses),
  P.located(([, body, [_tag, handlers, orelse, finalbody]], start, end): Statement => ({
    _tag,
    body,
    handlers,
    orelse,
    finalbody,
    start,
    end,
  })),
  P.rule('TryStatement'),
)

// with

const withItem = pipe(
  P.tuple(expression, maybeAfter(keyword('as'), target)),
  P.map(([context_expr, optional_vars]): Py.WithItem => ({
    _tag: 'withitem',
    context_expr,
    optional_vars,
  })),
)

/** Parentheses that a colon follows hold items, if they can. Any others begin an expression. */
const withItems = P.choice(
  P.attempt(pipe(lex.parens(commaList(withItem)), P.apFirst(P.followedBy(colon)))),
  pipe(withItem, P.sepBy1(comma)),
)

const withStatement = pipe(
  P.tuple(maybeAsync('with'), withItems, suite),
  P.located(([isAsync, items, body], start, end): Statement => ({
    _tag: isAsync ? 'AsyncWith' : 'With',
    items,
    body,
    start,
    end,
  })),
  P.rule('WithStatement'),
)

// match

const subject = pipe(
  tupleOf(P.choice(starred, namedExpression)),
  P.filter(({ _tag }) => _tag !== 'Starred', 'a starred subject needs a comma after it'),
)

/** `match` is a keyword only on a line that ends in a colon. */
const matchHeader = P.attempt(
  pipe(subject, P.between(keyword('match'), P.followedBy(P.tuple(colon, P.newline)))),
)

const caseClause = pipe(
  P.tuple(keyword('case'), patterns, maybeAfter(keyword('if'), namedExpression), suite),
  P.map(([, pattern, guard, body]): Py.MatchCase => ({ _tag: 'match_case', pattern, guard, body })),
  P.rule('CaseClause'),
)

const matchStatement = pipe(
  P.tuple(matchHeader, pipe(after(colon, L.indentedBlock(caseClause)), P.rule('Block'))),
  P.located(([subject, cases], start, end): Statement => ({
    _tag: 'Match',
    subject,
    cases,
    start,
    end,
  })),
  P.rule('MatchStatement'),
)

export const statement: Rule<Line> = pipe(
  P.choice(
    ifStatement,
    definition,
    forStatement,
    whileStatement,
    tryStatement,
    withStatement,
    matchStatement,
    decoratedDefinition,
    statementList,
  ),
  P.label('statement'),
)
