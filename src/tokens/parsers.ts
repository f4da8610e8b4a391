import { refine } from '../combinators/monad.js'
import { known, native } from '../core/define.js'
import type { Refiner } from '../core/description.js'
import type { Parser } from '../core/parser.js'
import { abort, failure, success } from '../core/reply.js'
import { quote } from '../core/trail.js'
import { viewFor } from '../errors/view.js'
import { NOT_TOKENS } from '../core/names.js'
import type { Spanned } from '../text/locations.js'
import { endOf, usualKind, usualText, type Token } from './token.js'

/** A parser over an array of tokens of type `T`. */
export type TokenParser<A, S = unknown, T = Token> = Parser<A, S, ReadonlyArray<T>>

const one = <A, T>(
  name: string,
  args: ReadonlyArray<unknown>,
  test: (token: T) => boolean,
): TokenParser<A, unknown, T> =>
  native({ name, empty: 'never', args, sees: (_input, pos) => pos + 1 }, (tokens, pos, state) => {
    if (typeof tokens === 'string') return abort('grammar', pos, NOT_TOKENS)
    const token = tokens[pos] as T
    return pos < tokens.length && test(token) ? success(token, pos + 1, state) : failure(pos, name)
  })

/**
 * Takes one token, of any type, that passes `test`. Errors call it `expected`.
 *
 * @example
 * const even = T.satisfy((token: number) => token % 2 === 0, 'an even number')
 * assert.deepStrictEqual(P.parse(P.many(even), [2, 4]), E.right([2, 4]))
 */
export function satisfy<T, U extends T>(
  test: (token: T) => token is U,
  expected?: string,
): TokenParser<U, unknown, T>
export function satisfy<T = Token>(
  test: (token: T) => boolean,
  expected?: string,
): TokenParser<T, unknown, T>
export function satisfy<T>(
  test: (token: T) => boolean,
  expected = 'a matching token',
): TokenParser<T, unknown, T> {
  return one(expected, [test], test)
}

/** How to read another lexer's tokens. */
export interface TokenFields<T, K> {
  /** By default the token's `kind`, `tokenType` or `type`, or the `name` of that. */
  readonly kindOf?: (token: T) => K
  /** By default the token's `text`, `image` or `value`, or the token itself if it is a string. */
  readonly textOf?: (token: T) => string
}

/** The parsers of one token of type `T`, whose kinds are `K`. */
export interface TokenParsers<T, K> {
  /** Takes a token of this kind. */
  readonly kind: (kind: K) => TokenParser<T, unknown, T>
  /** Takes a token with this text. */
  readonly text: (text: string) => TokenParser<T, unknown, T>
  readonly anyToken: TokenParser<T, unknown, T>
}

/**
 * Gives `kind`, `text` and `anyToken` for one type of token: another lexer's, or that of a table,
 * so that a misspelt kind is a type error.
 *
 * @example
 * type Pair = readonly [kind: string, text: string]
 * const { kind } = T.parsersFor({ kindOf: (pair: Pair) => pair[0], textOf: (pair) => pair[1] })
 * assert.deepStrictEqual(P.parse(kind('number'), [['number', '1']]), E.right(['number', '1']))
 */
export const parsersFor = <T, K = T extends { readonly kind: infer Kind } ? Kind : string>(
  fields: TokenFields<T, K> = {},
): TokenParsers<T, K> => {
  const { kindOf = usualKind, textOf = usualText } = fields
  const nameOf = (kind: K): string => String((Object(kind) as { name?: string }).name ?? kind)
  return {
    kind: (kind) => one(nameOf(kind), ['kind', kind], (token: T) => kindOf(token) === kind),
    text: (text) => one(quote(text), ['text', text], (token: T) => textOf(token) === text),
    anyToken: one('any token', [], () => true),
  }
}

/**
 * Takes one token of this kind.
 *
 * @example
 * const tokens = T.tokenize({ number: /\d+/ })('42')
 * const number = pipe(T.kind('number'), P.map((token) => Number(token.text)))
 * assert.deepStrictEqual(pipe(tokens, E.chain((input) => P.parse(number, input))), E.right(42))
 */
export const kind = <const K extends string>(name: K): TokenParser<Token<K>> =>
  one(name, ['kind', name], (token: Token) => usualKind(token) === name)

/**
 * Takes one token with this text, of whatever kind.
 *
 * @example
 * const tokens = T.tokenize({ word: /\w+/ })('if')
 * assert.ok(E.isRight(pipe(tokens, E.chain((input) => P.parse(T.text('if'), input)))))
 */
export const text = (wanted: string): TokenParser<Token> => parsersFor<Token>().text(wanted)

/** Takes one token, whatever it is. */
export const anyToken: TokenParser<Token> = /* @__PURE__ */ one('any token', [], () => true)

const withSpan: Refiner = (
  value,
  from,
  to,
  tokens: ReadonlyArray<unknown>,
  run,
): Spanned<unknown> => {
  const { locate } = viewFor(tokens, run)
  const last = to > from ? usualText(tokens[to - 1]) : undefined
  const end = typeof last === 'string' ? endOf({ ...locate(to - 1), text: last }) : locate(to)
  return { value, start: locate(from), end }
}

/**
 * Gives a parser's value with the start of its first token and the end of its last. The core's
 * `spanned` ends where the next token starts, which is after any ignored text.
 *
 * @example
 * const tokens = T.tokenize({ word: /\w+/, space: { ignore: ' ' } })('ab ')
 * const result = pipe(tokens, E.chain((input) => P.parse(T.spanned(T.anyToken), input)))
 * assert.strictEqual(E.isRight(result) && result.right.end.column, 3)
 */
export const spanned = <A, S, T>(p: TokenParser<A, S, T>): TokenParser<Spanned<A>, S, T> =>
  refine(known(p, 'spanned'), withSpan, false)
