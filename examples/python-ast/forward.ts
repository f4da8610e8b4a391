/** The rules of `expressions.ts`, for the smaller rules that it is made of. Import that first. */
import * as P from 'threadle'
import * as Expressions from './expressions.js'
import type { Rule } from './lexical.js'
import type { Expression } from './tree.js'

export const expression: Rule<Expression> = P.lazy(() => Expressions.expression)
export const disjunction: Rule<Expression> = P.lazy(() => Expressions.disjunction)
export const bitwiseOr: Rule<Expression> = P.lazy(() => Expressions.bitwiseOr)
export const starred: Rule<Expression> = P.lazy(() => Expressions.starred)
export const assignmentExpression: Rule<Expression> = P.lazy(() => Expressions.assignmentExpression)
export const yieldExpression: Rule<Expression> = P.lazy(() => Expressions.yieldExpression)
export const fieldExpression: Rule<Expression> = P.lazy(() => Expressions.fieldExpression)
export const targetList: Rule<Expression> = P.lazy(() => Expressions.targetList)
