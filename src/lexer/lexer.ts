import { attempt } from '../combinators/choice.js'
import { label } from '../combinators/failing.js'
import { filter } from '../combinators/monad.js'
import { rule } from '../combinators/naming.js'
import { bracketed, pick } from '../combinators/sequence.js'
import type { Without } from '../combinators/state.js'
import { misuse, scanner } from '../core/define.js'
import type { Parser } from '../core/parser.js'
import { quote } from '../core/trail.js'
import { ignoreLayout, withLayout } from '../layout/combinators.js'
import { gap } from '../layout/lines.js'
import { commentsOf, type LayoutOptions } from '../layout/options.js'
import type { Comments, Layout } from '../layout/state.js'
import {
  commentsIn,
  seenBySkip,
  skipSpace,
  spaceEnd,
  unclosedComment,
} from '../layout/whitespace.js'
import { satisfy, takeWhile, type CharTest } from '../text/characters.js'
import { consumed, trivia } from '../text/locations.js'
import { escapeRegex, pattern, string } from '../text/strings.js'
import { signed, unbroken, worded, type Extent } from './extent.js'
import { codePointsOf, standalone, WORD_PART, type CodePoints } from './words.js'

/** The options of `makeLexer`. Comments and joins are stated as they are for `withLayout`. */
export interface LexerOptions extends Omit<LayoutOptions, 'tabWidth' | 'tabWidths'> {
  /** The words that `identifier` refuses. */
  readonly keywords?: ReadonlyArray<string>
  /** Whether keywords match, and are refused, in any letter case. */
  readonly caseless?: boolean
  /** Whether a keyword may touch the token before it, as in Python's `1if x else 2`. */
  readonly keywordsMayTouch?: boolean
  /** What an identifier starts with. By default Unicode's `ID_Start`, or `_`. */
  readonly identifierStart?: CharTest
  /** What it goes on with, and so what may not touch a keyword. By default `ID_Continue`. */
  readonly identifierPart?: CharTest
  /** What may not follow an `operator`. By default one of `!#$%&*+-./:<=>?@\^|~`. */
  readonly operatorPart?: CharTest
}

/** The options of a lexer whose tokens skip what layout's `token` skips. */
export interface LayoutLexerOptions extends LexerOptions, LayoutOptions {
  readonly layout: true
}

/** The options of a lexer that leaves line breaks no meaning, or has whitespace of its own. */
export interface FreeLexerOptions<S = unknown> extends LexerOptions {
  readonly layout?: false
  /** Skips all that may follow a token, in place of blanks, line breaks and comments. */
  readonly whitespace?: Parser<unknown, S>
}

/** The words and signs of a language. Each matches wholly or consumes nothing. */
export interface Words<S = unknown> {
  /** Matches `text`, whatever follows. */
  readonly symbol: <const T extends string>(text: T) => Parser<T, S>
  /** Matches `text`, unless it starts a longer operator: `=` does not match in `==`. */
  readonly operator: <const T extends string>(text: T) => Parser<T, S>
  /** Matches `word`, unless it is part of a longer one. Its value is `word`, whatever the case. */
  readonly keyword: <const T extends string>(word: T) => Parser<T, S>
  /** A name that is not one of the keywords. */
  readonly identifier: Parser<string, S>
}

/** Parsers that each skip the whitespace and comments after them. */
export interface Tokens<S = unknown> extends Words<S> {
  /** Skips whitespace and comments, if there are any. */
  readonly whitespace: Parser<unknown, S>
  /** Runs a parser, and then `whitespace`. */
  readonly token: <A, T>(p: Parser<A, T>) => Parser<A, S & T>
  /** Runs a parser between `(` and `)`. Under layout, line breaks inside mean nothing. */
  readonly parens: <A, T>(p: Parser<A, T>) => Parser<A, S & T>
  /** `parens`, with `[` and `]`. */
  readonly brackets: <A, T>(p: Parser<A, T>) => Parser<A, S & T>
  /** `parens`, with `{` and `}`. */
  readonly braces: <A, T>(p: Parser<A, T>) => Parser<A, S & T>
  /** The same words, skipping nothing: for a span that ends where its token does. */
  readonly bare: Words
}

/** What `makeLexer` gives. */
export interface Lexer<S = unknown> extends Tokens<S> {
  /** Makes a whole grammar of a parser, by skipping the whitespace before its first token. */
  readonly whole: <A, T>(p: Parser<A, T>) => Parser<A, S & T>
}

/** What `makeLexer` gives with `layout: true`. */
export interface LayoutLexer extends Tokens<Layout> {
  /** Makes a whole grammar of a parser: `withLayout`, with this lexer's comments. */
  readonly whole: <A, T>(p: Parser<A, T>) => Parser<A, Without<T, 'layout'>>
}

const isNone = ({ line, block, join }: Comments): boolean => line.length === 0 && !block && !join

const whitespaceOf = (comments: Comments): Parser<unknown> => {
  if (isNone(comments))
    return rule('whitespace')(trivia(pattern(/[ \t\n\r\f]*/, false, 'whitespace')))
  return scanner({
    name: 'whitespace',
    empty: 'sometimes',
    sample: ' ',
    args: [comments],
    trivia: true,
    comments: (input, start, end) => commentsIn(input, start, end, comments),
    scan: (input, pos) => spaceEnd(input, pos, comments),
    explain: (input, pos, _state, run) =>
      unclosedComment(input, ~skipSpace(input, pos, comments, true), comments, run),
    sees: (input: string, _pos, _state, end) => seenBySkip(input, end, comments, true),
  })
}

const reservedIn = ({ keywords = [], caseless }: LexerOptions): ((word: string) => boolean) => {
  // A Set would hash every word, which takes longer than reading it did.
  const keyOf = (word: string): number => (word.length << 16) | word.charCodeAt(0)
  const alike = new Map<number, Array<string>>()
  for (const word of keywords) alike.set(keyOf(word), [...(alike.get(keyOf(word)) ?? []), word])
  const anyCase = new RegExp(`^(?:${keywords.map(escapeRegex).join('|')})$`, 'iu')
  return caseless
    ? (word) => anyCase.test(word)
    : (word) => alike.get(keyOf(word))?.includes(word) === true
}

const wordsOf = (options: LexerOptions): Words => {
  const {
    identifierStart = /[\p{ID_Start}_]/u,
    identifierPart = WORD_PART,
    operatorPart = /[!#$%&*+\-./:<=>?@\\^|~]/,
    caseless,
  } = options
  const after = codePointsOf(identifierPart)
  const inAnyWord = codePointsOf(WORD_PART)
  // A quote or a hyphen may go on a name, yet end a token of another kind.
  const inWord = (codePoint: number): boolean => after(codePoint) && inAnyWord(codePoint)
  const before = options.keywordsMayTouch ? undefined : inWord
  const except = [options.lineComment ?? [], options.blockComment?.[0] ?? []].flat()
  if (options.lineJoin) except.push(`${options.lineJoin}\n`, `${options.lineJoin}\r`)
  const sign = { after: codePointsOf(operatorPart), except }
  const isReserved = reservedIn(options)
  const name = consumed<unknown, string>(
    pick('identifier', 0, satisfy(identifierStart), takeWhile(identifierPart)),
  )
  const unreserved = filter(
    (text: string) => !isReserved(text),
    (text) => `${quote(text)} is a reserved word`,
  )
  const starts = codePointsOf(identifierStart)
  const word = worded(
    (codePoint) => after(codePoint) || starts(codePoint),
    (codePoint) => after(codePoint) && !inAnyWord(codePoint) && !starts(codePoint),
  )
  const operator = signed(sign.after, options.blockComment?.[1])
  /** A text that no longer token could end with is left as it is. */
  const kept = <T>(extent: Extent, inside: CodePoints, text: string, p: Parser<T>): Parser<T> =>
    text !== '' && inside(text.codePointAt(0) as number) ? unbroken(extent, p) : p
  return {
    symbol: string,
    operator: (text) => kept(operator, sign.after, text, standalone(text, sign)),
    keyword: (text) => kept(word, after, text, standalone(text, { before, after, caseless })),
    identifier: unbroken(
      word,
      label('identifier')(options.keywords?.length ? attempt(unreserved(name)) : name),
    ),
  }
}

const tokensOf = <S>(
  bare: Words,
  whitespace: Parser<unknown, S>,
  inBrackets: (p: Parser<unknown, never>) => unknown,
): Tokens<S> => {
  const token: Tokens<S>['token'] = (p) => pick('token', 0, p, whitespace)
  const enclosed =
    (name: string, open: string, close: string): Tokens<S>['parens'] =>
    (p) =>
      bracketed(
        name,
        0,
        [inBrackets(pick(name, 1, token(string(open)), p)), token(string(close))],
        open.length,
      )
  return {
    whitespace,
    token,
    symbol: (text) => token(bare.symbol(text)),
    operator: (text) => token(bare.operator(text)),
    keyword: (word) => token(bare.keyword(word)),
    identifier: token(bare.identifier),
    parens: enclosed('parens', '(', ')'),
    brackets: enclosed('brackets', '[', ']'),
    braces: enclosed('braces', '{', '}'),
    bare,
  }
}

/**
 * Makes the token parsers of a language from one statement of its whitespace, comments and words.
 * With `layout: true` its tokens skip what layout's `token` skips, so line breaks count.
 *
 * @example
 * const lex = Lex.makeLexer({ lineComment: '--', keywords: ['drop'], caseless: true })
 * const drop = lex.whole(pipe(lex.keyword('drop'), P.apSecond(lex.identifier)))
 * assert.deepStrictEqual(P.parse(drop, ' DROP -- all of it\n drops'), E.right('drops'))
 */
export function makeLexer(options: LayoutLexerOptions): LayoutLexer
export function makeLexer<S = unknown>(options?: FreeLexerOptions<S>): Lexer<S>
export function makeLexer<S>(
  options: LayoutLexerOptions | FreeLexerOptions<S> = {},
): LayoutLexer | Lexer<S> {
  const comments = commentsOf('makeLexer', options)
  if ('whitespace' in options && options.whitespace && (!isNone(comments) || options.layout))
    misuse('makeLexer', 'whitespace replaces layout and the comment options: give one or the other')
  const bare = wordsOf(options)
  if (options.layout) return { ...tokensOf(bare, gap, ignoreLayout), whole: withLayout(options) }
  const whitespace = options.whitespace
    ? label('')(trivia(options.whitespace))
    : whitespaceOf(comments)
  const whole: Lexer<S>['whole'] = (p) => pick('whole', 1, whitespace, p)
  return { ...tokensOf<S>(bare, whitespace, (p) => p), whole }
}
