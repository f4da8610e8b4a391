/** Primaries: an atom, and the attribute references, subscriptions and calls after it. */
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as Op from 'threadle/operators'
import { contents, faultOfEnding, starredOf, type Contents } from './atoms.js'
import { assignmentExpression, expression } from './forward.js'
import {
  after,
  colon,
  comma,
  dot,
  doubleStar,
  equals,
  identifier,
  lex,
  maybe,
  nameBefore,
  type Operation,
  type Rule,
} from './lexical.js'
import type { Expression, Keyword } from './tree.js'

export const attributeReference: Operation = Op.postfix(
  pipe(after(dot, identifier), P.rule('Attribute')),
  (value: Expression, attr, start, end): Expression => ({
    _tag: 'Attribute',
    value,
    attr,
    ctx: 'Load',
    start,
    end,
  }),
)

/** Here a star takes a whole expression, which it does not in a display. */
const unpackedIterable = starredOf(expression)

// Subscriptions and slicings

const bound = after(colon, maybe(expression))

const sliceFromStart = pipe(
  bound,
  P.repeat({ min: 1, max: 2 }),
  P.located(([upper = null, step = null], start, end): Expression => ({
    _tag: 'Slice',
    lower: null,
    upper,
    step,
    start,
    end,
  })),
)

const sliceOrIndex = pipe(
  P.tuple(expression, pipe(bound, P.repeat({ max: 2 }))),
  P.located(([lower, [upper, step = null]], start, end): Expression =>
    upper === undefined ? lower : { _tag: 'Slice', lower, upper, step, start, end },
  ),
)

const sliceItem = P.choice(sliceFromStart, unpackedIterable, assignmentExpression, sliceOrIndex)

const sliceList = pipe(
  P.tuple(pipe(sliceItem, P.sepBy1(comma, { trailing: 'giveBack' })), maybe(comma)),
  P.located(([elts, lastComma], start, end): Expression =>
    elts.length > 1 || lastComma || elts[0]._tag === 'Starred'
      ? { _tag: 'Tuple', elts, ctx: 'Load', start, end }
      : elts[0],
  ),
)

const subscription: Operation = Op.postfix(
  pipe(lex.brackets(sliceList), P.context('a subscript'), P.rule('Subscript')),
  (value: Expression, slice, start, end): Expression => ({
    _tag: 'Subscript',
    value,
    slice,
    ctx: 'Load',
    start,
    end,
  }),
)

// Calls

type Argument = Expression | Keyword

const keywordArgument = pipe(
  P.tuple(nameBefore(equals), identifier, equals, expression),
  P.located(([, arg, , value], start, end): Keyword => ({
    _tag: 'keyword',
    arg,
    value,
    start,
    end,
  })),
  P.rule('KeywordArgument'),
)

const unpackedKeywords = pipe(
  after(doubleStar, expression),
  P.located((value, start, end): Keyword => ({ _tag: 'keyword', arg: null, value, start, end })),
  P.label('expression'),
)

const argument: Rule<Argument> = P.choice(
  unpackedKeywords,
  unpackedIterable,
  keywordArgument,
  assignmentExpression,
  expression,
)

interface Sorted {
  readonly args: ReadonlyArray<Expression>
  readonly keywords: ReadonlyArray<Keyword>
}

const sorted = (all: ReadonlyArray<Argument>): Sorted | P.Refusal => {
  const args: Array<Expression> = []
  const keywords: Array<Keyword> = []
  let unpacked = false
  for (const item of all) {
    if (item._tag === 'keyword') {
      keywords.push(item)
      unpacked ||= item.arg === null
    } else if (unpacked)
      return P.refuse('only keyword arguments may follow one with "**"', item.start)
    else if (keywords.length > 0 && item._tag !== 'Starred')
      return P.refuse('a positional argument cannot follow a keyword argument', item.start)
    else args.push(item)
  }
  return { args, keywords }
}

type Passed = [Sorted, ending: Contents<Argument>[1], opener: number]

const passed = (inside: Contents<Argument>, opener: number): Passed | P.Refusal => {
  const [items, ending] = inside
  if (items[0]?._tag === 'keyword' && Array.isArray(ending))
    return P.refuse('a generator that is a keyword argument needs parentheses', items[0].start)
  const result = faultOfEnding(inside, ({ _tag }) => _tag === 'Starred') ?? sorted(items)
  return 'args' in result ? [result, ending, opener] : result
}

/** A generator expression that is the only argument shares the parentheses of the call. */
const call: Operation = Op.postfix(
  pipe(
    lex.parens(contents(argument)),
    P.refine(passed),
    P.context('an argument list'),
    P.rule('Arguments'),
  ),
  (func: Expression, [{ args, keywords }, generators, opener], start, end): Expression => {
    if (args[0] && Array.isArray(generators))
      args = [{ _tag: 'GeneratorExp', elt: args[0], generators, start: opener, end }]
    return { _tag: 'Call', func, args, keywords, start, end }
  },
)

/** The bases and keywords of a class. */
export const inheritance: Rule<Sorted> = pipe(
  lex.parens(pipe(argument, P.sepEndBy(comma))),
  P.refine(sorted),
  P.context('an argument list'),
  P.rule('Arguments'),
)

/** The tightest level of the table of operators. */
export const PRIMARIES = [attributeReference, call, subscription]
