/** Atoms: names, literals, parenthesized forms, and the displays of lists, sets and dictionaries. */
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import {
  assignmentExpression,
  bitwiseOr,
  disjunction,
  expression,
  starred,
  targetList,
  yieldExpression,
} from './forward.js'
import {
  after,
  colon,
  comma,
  doubleStar,
  keyword,
  lex,
  maybeAfter,
  maybeAsync,
  name,
  star,
  symbol,
  type Rule,
} from './lexical.js'
import { number } from './numbers.js'
import { strings } from './strings.js'
import type { Comprehension, Constant, Expression, Span } from './tree.js'

const constant = <A>(token: Rule<unknown>, value: A): Rule<Constant<A>> =>
  pipe(
    token,
    P.located((_, start, end): Constant<A> => ({
      _tag: 'Constant',
      value,
      kind: null,
      start,
      end,
    })),
  )

export const singleton: Rule<Constant<boolean | null>> = P.choice(
  constant(keyword('None'), null),
  constant(keyword('True'), true),
  constant(keyword('False'), false),
)

const ellipsis = constant(symbol('...'), Object.freeze({ ellipsis: true }))

// What brackets hold

const forClause = pipe(
  P.tuple(
    pipe(maybeAsync('for'), P.label('')),
    targetList,
    keyword('in'),
    disjunction,
    P.many(after(keyword('if'), disjunction)),
  ),
  P.map(([isAsync, target, , iter, ifs]): Comprehension => ({
    _tag: 'comprehension',
    target,
    iter,
    ifs,
    is_async: isAsync ? 1 : 0,
  })),
  P.rule('ForClause'),
)

/** Items, and then a last comma, the clauses of a comprehension, or neither. */
export type Contents<A> = [items: Array<A>, ending: ',' | Array<Comprehension> | null]

/** Errors do not offer these, since there may be no item before them. */
const ending = P.choice(pipe(comma, P.label('')), P.many1(forClause), P.of(null))

/** The first item is read once, before it is known whether a comprehension follows. */
export const contents = <A>(item: Rule<A>): Rule<Contents<A>> =>
  P.tuple(pipe(item, P.sepBy(comma, { trailing: 'giveBack' })), ending)

/** The fault of an ending that does not suit the items before it. */
export const faultOfEnding = <A extends Span>(
  [items, ending]: Contents<A>,
  isUnpacked: (item: A) => boolean,
): P.Refusal | undefined => {
  const [first] = items
  if (ending === null) return undefined
  if (first === undefined)
    return P.refuse(`expected an expression before "${ending === ',' ? ',' : 'for'}"`)
  if (ending === ',') return undefined
  if (items.length > 1)
    return P.refuse('only one item may stand before "for": add parentheses', first.start)
  return isUnpacked(first)
    ? P.refuse('a comprehension cannot unpack its item', first.start)
    : undefined
}

export const starredOf = (item: Rule<Expression>): Rule<Expression> =>
  pipe(
    after(star, item),
    P.located((value, start, end): Expression => ({
      _tag: 'Starred',
      value,
      ctx: 'Load',
      start,
      end,
    })),
    P.label('expression'),
  )

const isStarred = ({ _tag }: Expression): boolean => _tag === 'Starred'

const flexibleExpression = P.choice(starred, assignmentExpression, expression)

// Parentheses

const inParentheses = (
  inside: Contents<Expression> | Expression,
): Contents<Expression> | P.Refusal => {
  if (!Array.isArray(inside)) return [[inside], null]
  const [[first, second], ending] = inside
  return first && isStarred(first) && !second && !ending
    ? P.refuse('a starred expression in parentheses needs a comma after it', first.start)
    : (faultOfEnding(inside, isStarred) ?? inside)
}

const parenthesizedForm = pipe(
  lex.parens(P.choice(yieldExpression, contents(flexibleExpression))),
  P.refine(inParentheses),
  P.located(([elts, ending], start, end): Expression => {
    const [elt] = elts
    return elt === undefined || elts.length > 1 || ending === ','
      ? { _tag: 'Tuple', elts, ctx: 'Load', start, end }
      : ending === null
        ? elt
        : { _tag: 'GeneratorExp', elt, generators: ending, start, end }
  }),
  P.context('an expression in parentheses'),
  P.rule('ParenthesizedForm'),
)

// Displays

const listDisplay = pipe(
  lex.brackets(contents(flexibleExpression)),
  P.refine((inside) => faultOfEnding(inside, isStarred) ?? inside),
  P.located(([elts, generators], start, end): Expression =>
    Array.isArray(generators) && elts[0]
      ? { _tag: 'ListComp', elt: elts[0], generators, start, end }
      : { _tag: 'List', elts, ctx: 'Load', start, end },
  ),
  P.context('a list'),
  P.rule('ListDisplay'),
)

/** An item of a dictionary. The key of `**value` is `null`. */
interface Pair extends Span {
  readonly _tag: 'pair'
  readonly key: Expression | null
  readonly value: Expression
}

const isPair = (item: Pair | Expression): item is Pair => item._tag === 'pair'

const unpackedMapping = pipe(
  after(doubleStar, bitwiseOr),
  P.located((value, start, end): Pair => ({ _tag: 'pair', key: null, value, start, end })),
)

const pairOrElement = pipe(
  P.tuple(expression, maybeAfter(colon, expression)),
  P.located(([key, value], start, end): Pair | Expression =>
    value ? { _tag: 'pair', key, value, start, end } : key,
  ),
)

const inBraces = (inside: Contents<Pair | Expression>): Contents<Pair | Expression> | P.Refusal => {
  const [items] = inside
  const isDict = items.slice(0, 1).every(isPair)
  const odd = items.find((item) => isPair(item) !== isDict)
  if (odd)
    return P.refuse(
      isDict
        ? 'expected ":" and a value after this key'
        : 'a set cannot hold the items of a dictionary',
      odd.start,
    )
  return faultOfEnding(inside, (item) => (isPair(item) ? !item.key : isStarred(item))) ?? inside
}

const dictOrSetDisplay = pipe(
  lex.braces(contents(P.choice(unpackedMapping, starred, assignmentExpression, pairOrElement))),
  P.refine(inBraces),
  P.located(([items, generators], start, end): Expression => {
    const [pairs, elts] = [items.filter(isPair), items.filter((item) => !isPair(item))]
    const [[pair], [elt]] = [pairs, elts]
    if (Array.isArray(generators)) {
      if (elt) return { _tag: 'SetComp', elt, generators, start, end }
      if (pair?.key)
        return { _tag: 'DictComp', key: pair.key, value: pair.value, generators, start, end }
    }
    if (elt) return { _tag: 'Set', elts, start, end }
    return {
      _tag: 'Dict',
      keys: pairs.map(({ key }) => key),
      values: pairs.map(({ value }) => value),
      start,
      end,
    }
  }),
  P.context('a dictionary or set'),
  P.rule('DictOrSetDisplay'),
)

export const atom: Rule<Expression> = P.choice(
  parenthesizedForm,
  listDisplay,
  dictOrSetDisplay,
  strings,
  number,
  singleton,
  name,
  ellipsis,
)
