/** The parameters of functions and lambdas, and type parameters. */
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import { expression, starred } from './forward.js'
import {
  after,
  colon,
  comma,
  commaList,
  doubleStar,
  equals,
  identifier,
  lex,
  maybe,
  maybeAfter,
  star,
  symbol,
  type Rule,
} from './lexical.js'
import type { Arg, Arguments, Expression, TypeParam } from './tree.js'

/** An entry of a parameter list, at the offset `at`. */
type Entry = { readonly at: number } & (
  | { readonly mark: ''; readonly arg: Arg; readonly value: Expression | null }
  | { readonly mark: '/' }
  | { readonly mark: '*'; readonly arg: Arg | null }
  | { readonly mark: '**'; readonly arg: Arg }
)

/** What is wrong with the order `positional "/" ordinary "*" keyword-only "**"`, if anything. */
const faultOfOrder = (entries: ReadonlyArray<Entry>): P.Refusal | undefined => {
  let [section, defaulted] = ['', false]
  for (const [index, entry] of entries.entries()) {
    const { mark, at } = entry
    if (section === '**') return P.refuse('no parameter may follow the one with "**"', at)
    if (mark === section && mark !== '') return P.refuse(`"${mark}" may stand only once`, at)
    if (mark === '/' && section === '*') return P.refuse('"/" must come before "*"', at)
    if (mark === '/' && index === 0) return P.refuse('a parameter must come before "/"', at)
    if (mark === '*' && !entry.arg && entries[index + 1]?.mark !== '')
      return P.refuse('a named parameter must follow a bare "*"', at)
    if (mark !== '') section = mark
    else if (entry.value) defaulted = true
    else if (defaulted && section !== '*')
      return P.refuse('a parameter with no default cannot follow one that has a default', at)
  }
  return undefined
}

const argumentsOf = (entries: ReadonlyArray<Entry>): Arguments => {
  const [args, kwonlyargs]: [Array<Arg>, Array<Arg>] = [[], []]
  const [defaults, kw_defaults]: [Array<Expression>, Array<Expression | null>] = [[], []]
  let [posonlyargs, vararg, kwarg]: [Array<Arg>, Arg | null, Arg | null] = [[], null, null]
  let keywordOnly = false
  for (const entry of entries) {
    if (entry.mark === '/') posonlyargs = args.splice(0)
    else if (entry.mark === '*') [vararg, keywordOnly] = [entry.arg, true]
    else if (entry.mark === '**') kwarg = entry.arg
    else if (keywordOnly) {
      kwonlyargs.push(entry.arg)
      kw_defaults.push(entry.value)
    } else {
      args.push(entry.arg)
      if (entry.value) defaults.push(entry.value)
    }
  }
  return { _tag: 'arguments', posonlyargs, args, vararg, kwonlyargs, kw_defaults, kwarg, defaults }
}

const parameter = (annotation: Rule<Expression | null>): Rule<Arg> =>
  pipe(
    P.tuple(identifier, annotation),
    P.located(([arg, annotation], start, end): Arg => ({
      _tag: 'arg',
      arg,
      annotation,
      start,
      end,
    })),
    P.rule('Parameter'),
  )

const defaultValue = maybeAfter(equals, expression)

const parameterList = (plain: Rule<Arg>, variadic: Rule<Arg>): Rule<Arguments> =>
  pipe(
    P.choice(
      pipe(
        P.tuple(plain, defaultValue),
        P.located(([arg, value], at): Entry => ({ mark: '', arg, value, at })),
      ),
      pipe(
        symbol('/'),
        P.located((mark, at): Entry => ({ mark, at })),
      ),
      pipe(
        after(star, maybe(variadic)),
        P.located((arg, at): Entry => ({ mark: '*', arg, at })),
      ),
      pipe(
        after(doubleStar, plain),
        P.located((arg, at): Entry => ({ mark: '**', arg, at })),
      ),
    ),
    P.sepEndBy(comma),
    P.refine((entries) => faultOfOrder(entries) ?? argumentsOf(entries)),
  )

const starExpression = P.choice(starred, expression)

export const functionParameters: Rule<Arguments> = pipe(
  lex.parens(
    parameterList(
      parameter(maybeAfter(colon, expression)),
      parameter(maybeAfter(colon, starExpression)),
    ),
  ),
  P.context('a parameter list'),
  P.rule('Parameters'),
)

const unannotated = parameter(P.of(null))

export const lambdaParameters: Rule<Arguments> = parameterList(unannotated, unannotated)

// Type parameters

const typeVar = pipe(
  P.tuple(identifier, maybeAfter(colon, expression), defaultValue),
  P.located(([name, bound, default_value], start, end): TypeParam => ({
    _tag: 'TypeVar',
    name,
    bound,
    default_value,
    start,
    end,
  })),
)

const typeVarTuple = pipe(
  P.tuple(star, identifier, maybeAfter(equals, starExpression)),
  P.located(([, name, default_value], start, end): TypeParam => ({
    _tag: 'TypeVarTuple',
    name,
    default_value,
    start,
    end,
  })),
)

const paramSpec = pipe(
  P.tuple(doubleStar, identifier, defaultValue),
  P.located(([, name, default_value], start, end): TypeParam => ({
    _tag: 'ParamSpec',
    name,
    default_value,
    start,
    end,
  })),
)

export const typeParameters: Rule<ReadonlyArray<TypeParam>> = pipe(
  lex.brackets(commaList(P.choice(typeVar, typeVarTuple, paramSpec))),
  P.rule('TypeParameters'),
  P.withDefault([]),
)
