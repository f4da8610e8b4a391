/** Simple statements. */
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import { expression, starredList, yieldExpression } from './expressions.js'
import { fromStatement, importStatement } from './imports.js'
import {
  after,
  colon,
  comma,
  commaList,
  equals,
  identifier,
  keyword,
  maybe,
  maybeAfter,
  name,
  symbol,
  type Rule,
} from './lexical.js'
import { typeParameters } from './parameters.js'
import {
  asTarget,
  beginsWithEnclosedTarget,
  faultOfTargets,
  isSingleTarget,
  usedTo,
} from './targets.js'
import type { Expression, Operator, Statement } from './tree.js'

// Expression statements and assignments. All begin with an expression, which is read once.

/** Makes a statement of the expression that came first, or refuses that as its target. */
type Completion = (first: Expression, start: number) => Statement | P.Refusal

const value = P.choice(yieldExpression, starredList)

const assignment = pipe(
  P.many1(after(equals, value)),
  P.located((rest, _, end): Completion => (first, start) => {
    const targets = [first, ...rest]
    const value = targets.pop() ?? first
    return (
      faultOfTargets(targets, 'Store') ?? {
        _tag: 'Assign',
        targets: targets.map((it) => usedTo('Store', it)),
        value,
        start,
        end,
      }
    )
  }),
)

const AUGMENTED: ReadonlyArray<readonly [string, Operator]> = [
  ['+=', 'Add'],
  ['-=', 'Sub'],
  ['*=', 'Mult'],
  ['@=', 'MatMult'],
  ['/=', 'Div'],
  ['//=', 'FloorDiv'],
  ['%=', 'Mod'],
  ['**=', 'Pow'],
  ['>>=', 'RShift'],
  ['<<=', 'LShift'],
  ['&=', 'BitAnd'],
  ['^=', 'BitXor'],
  ['|=', 'BitOr'],
]

const augmentedOperator = pipe(
  P.choice(...AUGMENTED.map(([sign, op]) => pipe(symbol(sign), P.as(op)))),
  P.label('operator'),
)

const augmentedAssignment = pipe(
  P.tuple(augmentedOperator, value),
  P.located(
    ([op, value], _, end): Completion =>
      (target, start) =>
        isSingleTarget(target)
          ? { _tag: 'AugAssign', target: usedTo('Store', target), op, value, start, end }
          : P.refuse('an augmented assignment needs a name, an attribute or a subscript'),
  ),
)

const annotatedAssignment = pipe(
  P.tuple(colon, expression, maybeAfter(equals, value)),
  P.located(([, annotation, value], _, end): Completion => (target, start) => {
    const isBare = target.start === start
    if (!isSingleTarget(target) || (isBare && beginsWithEnclosedTarget(target)))
      return P.refuse('only a name, an attribute or a subscript can be annotated')
    const simple = isBare && target._tag === 'Name' ? 1 : 0
    return {
      _tag: 'AnnAssign',
      target: usedTo('Store', target),
      annotation,
      value,
      simple,
      start,
      end,
    }
  }),
)

const expressionStatement = pipe(
  P.tuple(value, maybe(P.choice(assignment, augmentedAssignment, annotatedAssignment))),
  P.located(([value, complete], start, end): Statement | P.Refusal =>
    complete ? complete(value, start) : { _tag: 'Expr', value, start, end },
  ),
  // `located` passes a refusal on as a value, and here it takes effect.
  P.refine((statement) => statement),
  P.rule('ExpressionStatement'),
)

// Statements that begin with a keyword

const assertStatement = pipe(
  P.tuple(keyword('assert'), expression, maybeAfter(comma, expression)),
  P.located(([, test, msg], start, end): Statement => ({ _tag: 'Assert', test, msg, start, end })),
  P.rule('AssertStatement'),
)

const loneWord = (word: string, _tag: 'Pass' | 'Break' | 'Continue'): Rule<Statement> =>
  pipe(
    keyword(word),
    P.located((_, start, end): Statement => ({ _tag, start, end })),
    P.rule(`${_tag}Statement`),
  )

const delStatement = pipe(
  after(keyword('del'), commaList(pipe(expression, P.refine(asTarget('Del'))))),
  P.located((targets, start, end): Statement => ({ _tag: 'Delete', targets, start, end })),
  P.rule('DeleteStatement'),
)

const returnStatement = pipe(
  after(keyword('return'), maybe(starredList)),
  P.located((value, start, end): Statement => ({ _tag: 'Return', value, start, end })),
  P.rule('ReturnStatement'),
)

const raiseStatement = pipe(
  after(keyword('raise'), maybe(P.tuple(expression, maybeAfter(keyword('from'), expression)))),
  P.located((raised, start, end): Statement => ({
    _tag: 'Raise',
    exc: raised?.[0] ?? null,
    cause: raised?.[1] ?? null,
    start,
    end,
  })),
  P.rule('RaiseStatement'),
)

const declaration = (word: string, _tag: 'Global' | 'Nonlocal'): Rule<Statement> =>
  pipe(
    after(keyword(word), pipe(identifier, P.sepBy1(comma))),
    P.located((names, start, end): Statement => ({ _tag, names, start, end })),
    P.rule(`${_tag}Statement`),
  )

/** `type` is a keyword only before a name. */
const typeStatement = pipe(
  P.tuple(pipe(name, P.tentatively(keyword('type'))), typeParameters, equals, expression),
  P.located(([name, type_params, , value], start, end): Statement => ({
    _tag: 'TypeAlias',
    name: { ...name, ctx: 'Store' },
    type_params,
    value,
    start,
    end,
  })),
  P.rule('TypeStatement'),
)

const simpleStatement = pipe(
  P.choice(
    returnStatement,
    raiseStatement,
    importStatement,
    fromStatement,
    assertStatement,
    delStatement,
    loneWord('pass', 'Pass'),
    loneWord('break', 'Break'),
    loneWord('continue', 'Continue'),
    declaration('global', 'Global'),
    declaration('nonlocal', 'Nonlocal'),
    typeStatement,
    expressionStatement,
  ),
  P.label('statement'),
)

/** The simple statements of one line. */
export const statementList: Rule<ReadonlyArray<Statement>> = pipe(
  simpleStatement,
  P.sepEndBy(symbol(';'), { min: 1 }),
)
