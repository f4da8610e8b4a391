/** The definitions of functions and classes. */
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as L from 'threadle/layout'
import { expression, namedExpression } from './expressions.js'
import {
  after,
  identifier,
  keyword,
  maybe,
  maybeAfter,
  maybeAsync,
  operator,
  symbol,
} from './lexical.js'
import { functionParameters, typeParameters } from './parameters.js'
import { inheritance } from './primaries.js'
import { suite } from './suites.js'
import type { ClassDef, FunctionDef, Statement } from './tree.js'

const functionDefinition = pipe(
  P.tuple(
    maybeAsync('def'),
    identifier,
    typeParameters,
    functionParameters,
    maybeAfter(operator('->'), pipe(expression, P.rule('ReturnAnnotation'))),
    suite,
  ),
  P.located(([isAsync, name, type_params, args, returns, body], start, end): FunctionDef => ({
    _tag: isAsync ? 'AsyncFunctionDef' : 'FunctionDef',
    name,
    args,
    body,
    decorator_list: [],
    returns,
    type_params,
    start,
    end,
  })),
  P.rule('FunctionDefinition'),
)

const classDefinition = pipe(
  P.tuple(keyword('class'), identifier, typeParameters, maybe(inheritance), suite),
  P.located(([, name, type_params, given, body], start, end): ClassDef => ({
    _tag: 'ClassDef',
    name,
    bases: given?.args ?? [],
    keywords: given?.keywords ?? [],
    body,
    decorator_list: [],
    type_params,
    start,
    end,
  })),
  P.rule('ClassDefinition'),
)

export const definition = P.choice(functionDefinition, classDefinition)

const decorator = pipe(after(symbol('@'), namedExpression), P.rule('Decorator'))

/** The span of a definition leaves its decorators out. */
export const decoratedDefinition = pipe(
  P.tuple(decorator, P.many(L.aligned(decorator)), L.aligned(definition)),
  P.map(([first, rest, defined]): Statement => ({ ...defined, decorator_list: [first, ...rest] })),
  P.rule('DecoratedDefinition'),
)
