/** Primaries: an atom, and the attribute references, subscriptions and calls after it. */
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import { atom, contents, faultOfEnding, type Contents } from './atoms.js'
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
  maybeAfter,
  nameBefore,
  star,
  type Rule,
} from './lexical.js'
import type { Expression, Keyword } from './tree.js'

/** Makes a larger primary of the one before it, which began at `start`. */
type Trailer = (value: Expression, start: number) => Expression

const attributeReference = pipe(
  after(dot, identifier),
  P.located((attr, _, end): Trailer => (value, start) => ({
    _tag: 'Attribute',
    value,
    attr,
    ctx: 'Load',
    start,
    end,
  })),
  P.rule('Attribute'),
)

/** Here a star takes a whole expression, which it does not in a display. */
const unpackedIterable = pipe(
  after(star, expression),
  P.located((value, start, end): Expression => ({
    _tag: 'Starred',
    value,
    ctx: 'Load',
    start,
    end,
  })),
)

// Subscriptions and slicings

const upperAndStep = after(colon, P.tuple(maybe(expression), maybeAfter(colon, maybe(expression))))

const sliceFromStart = pipe(
  upperAndStep,
  P.located(([upper, step], start, end): Expression => ({
    _tag: 'Slice',
    lower: null,
    upper,
    step,
    start,
    end,
  })),
)

const sliceOrIndex = pipe(
  P.tuple(expression, maybe(upperAndStep)),
  P.located(([lower, rest], start, end): Expression =>
    rest ? { _tag: 'Slice', lower, upper: rest[0], step: rest[1], start, end } : lower,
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

const subscription = pipe(
  lex.brackets(sliceList),
  P.located((slice, _, end): Trailer => (value, start) => ({
    _tag: 'Subscript',
    value,
    slice,
    ctx: 'Load',
    start,
    end,
  })),
  P.context('a subscript'),
  P.rule('Subscript'),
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
  const [args, keywords]: [Array<Expression>, Array<Keyword>] = [[], []]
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

const inCall = (inside: Contents<Argument>): [Sorted, Contents<Argument>[1]] | P.Refusal => {
  const [items, ending] = inside
  const [first] = items
  if (first?._tag === 'keyword' && Array.isArray(ending))
    return P.refuse('a generator that is a keyword argument needs parentheses', first.start)
  const result = faultOfEnding(inside, ({ _tag }) => _tag === 'Starred') ?? sorted(items)
  return 'args' in result ? [result, ending] : result
}

/** A generator expression that is the only argument shares the parentheses of the call. */
const call = pipe(
  lex.parens(contents(argument)),
  P.refine(inCall),
  P.located(([{ args: given, keywords }, generators], open, end): Trailer => {
    const [elt] = given
    const args: ReadonlyArray<Expression> =
      elt && Array.isArray(generators)
        ? [{ _tag: 'GeneratorExp', elt, generators, start: open, end }]
        : given
    return (func, start) => ({ _tag: 'Call', func, args, keywords, start, end })
  }),
  P.context('a call'),
  P.rule('Arguments'),
)

/** The bases and keywords of a class. */
export const inheritance: Rule<Sorted> = pipe(
  lex.parens(pipe(argument, P.sepEndBy(comma))),
  P.refine(sorted),
  P.context('the bases of a class'),
  P.rule('Arguments'),
)

const trailers = P.many(P.choice(attributeReference, call, subscription))

export const primary: Rule<Expression> = pipe(
  P.tuple(atom, trailers),
  P.located(([first, rest], start) =>
    rest.reduce((value, trailer) => trailer(value, start), first),
  ),
)
