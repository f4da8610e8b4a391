/** Lexical analysis: lines, names, keywords, operators and delimiters. */
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import type * as L from 'threadle/layout'
import * as Lex from 'threadle/lexer'
import type * as Op from 'threadle/operators'
import type { Expression, Name } from './tree.js'

export type Rule<A> = P.Parser<A, L.Layout>

/** An entry of the table of operators. */
export type Operation = Op.Operator<Expression, L.Layout>

const KEYWORDS = `
  False None True and as assert async await break class continue def del elif else except finally
  for from global if import in is lambda nonlocal not or pass raise return try while with yield`

const OPERATORS = `
  + - * ** / // % @ << >> & | ^ ~ < > <= >= == != = := ->
  += -= *= /= %= @= &= |= ^= **= //= <<= >>=`

export const words = (list: string): Array<string> => list.trim().split(/\s+/)

export const lex = Lex.makeLexer({
  layout: true,
  lineComment: '#',
  lineJoin: '\\',
  tabWidths: [1, 8],
  keywords: words(KEYWORDS),
  keywordsMayTouch: true,
  identifierStart: /[\p{XID_Start}_]/u,
  identifierPart: /\p{XID_Continue}/u,
})

export const { keyword, symbol } = lex

/** An operator, unless a longer one starts here: `*` is no part of `**` or `*=`, but is of `*-`. */
export const operator = <const T extends string>(text: T): Rule<T> => {
  const longer = words(OPERATORS).filter((other) => other.slice(0, -1) === text)
  return longer.length === 0
    ? symbol(text)
    : pipe(P.notFollowedBy(P.choice(...longer.map(P.string))), P.apSecond(symbol(text)))
}

export const [comma, colon, dot] = [symbol(','), symbol(':'), symbol('.')]
export const [equals, star, doubleStar] = [operator('='), operator('*'), operator('**')]

// Names

const normalized = (word: string): string | P.Refusal => {
  if (!/[^\0-\x7f]/.test(word)) return word
  const id = word.normalize('NFKC')
  return /^(?:None|True|False)$/.test(id) ? P.refuse(`a name may not stand for ${id}`) : id
}

export const identifier: Rule<string> = pipe(
  lex.identifier,
  P.refine(normalized),
  P.label('name'),
  P.rule('Name'),
)

export const name: Rule<Name> = pipe(
  identifier,
  P.located((id, start, end): Name => ({ _tag: 'Name', id, ctx: 'Load', start, end })),
)

/** Looks past one name for a sign, as the `=` of a keyword argument. Errors do not mention it. */
export const nameBefore = (sign: Rule<unknown>): Rule<void> =>
  P.notFollowedBy(P.notFollowedBy(P.tuple(lex.token(P.takeWhile1(/\p{XID_Continue}/u)), sign)))

// The reference's notation

/** `lead p`, with the value of `p`. */
export const after = <A>(lead: Rule<unknown>, p: Rule<A>): Rule<A> => pipe(lead, P.apSecond(p))

/** `[p]` */
export const maybe = <A>(p: Rule<A>): Rule<A | null> => P.choice(p, P.of(null))

/** `[lead p]` */
export const maybeAfter = <A>(lead: Rule<unknown>, p: Rule<A>): Rule<A | null> =>
  maybe(after(lead, p))

/** `p ("," p)* [","]` */
export const commaList = <A>(p: Rule<A>): Rule<Array<A>> => pipe(p, P.sepEndBy(comma, { min: 1 }))

/** `["async"] word`, and whether the `async` is there. */
export const maybeAsync = (word: string): Rule<boolean> =>
  P.choice(
    pipe(keyword(word), P.as(false)),
    pipe(keyword(word), P.tentatively(keyword('async')), P.as(true)),
  )
