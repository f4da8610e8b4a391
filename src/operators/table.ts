import type { NonEmptyArray } from 'fp-ts/NonEmptyArray'
import { known, misuse } from '../core/define.js'
import type { Known } from '../core/description.js'
import type { AnyParser, InputOf, Parser, StateOf } from '../core/parser.js'

/** How operators of one level group: `(a - b) - c`, `a ** (b ** c)`, or not without parentheses. */
export type Associativity = 'left' | 'right' | 'none'

/** @internal */
export type Grouping = Associativity | 'chain'

/** How an operator binds, where only the input can tell. A higher `precedence` binds tighter. */
export interface Fixity {
  readonly associativity: Associativity
  readonly precedence: number
}

/**
 * A string, which the table's `after` follows and whose words it may separate, or a parser, which
 * skips its own whitespace.
 */
export type OperatorSymbol = string | AnyParser

/** @internal An operator, with its types forgotten. */
export interface Definition {
  readonly role: 'prefix' | 'postfix' | 'infix'
  /** `undefined` if the symbol's value says. */
  readonly grouping: Grouping | undefined
  readonly symbol: string | Known
  /** What ends the middle operand of a ternary operator. */
  readonly second?: string | Known
  readonly strict: boolean
  /** Whether `build` asks for the span. */
  readonly spanned: boolean
  /** Takes the operands, the symbol's value, and then the span if it asks for it. */
  readonly build: (...values: ReadonlyArray<never>) => unknown
}

/** An entry of an operator table, for operands of type `A`. `S` and `I` are as for a parser. */
export interface Operator<in out A, in S = unknown, in I = string> {
  /**
   * Never called. It carries the types, and as a call signature it makes TypeScript infer a table
   * after its term, so that callbacks need no annotations.
   */
  (this: never, operand: A): Parser<A, S, I>
  /** @internal */
  readonly definition: Definition
}

/** The options of `prefix` and `ternary`. */
export interface OperatorOptions {
  /**
   * A strict prefix operator may not follow a tighter operator, unless that is ternary. The middle of
   * a strict ternary operator holds only tighter operators.
   */
  readonly strict?: boolean
}

/** Where a node starts, and where its last token ends. */
type Span = [start: number, end: number]

type Options = [options?: OperatorOptions]

type Unary<Extra extends Array<unknown>, Rest extends Array<unknown> = []> = {
  <A, B = unknown, S = unknown, I = string>(
    symbol: Parser<B, S, I>,
    build: (operand: A, symbol: B, ...span: Extra) => A,
    ...options: Rest
  ): Operator<A, S, I>
  <A, const T extends string = string>(
    symbol: T,
    build: (operand: A, symbol: T, ...span: Extra) => A,
    ...options: Rest
  ): Operator<A>
}

type Binary<Extra extends Array<unknown>> = {
  <A, B = unknown, S = unknown, I = string>(
    symbol: Parser<B, S, I>,
    build: (left: A, right: A, symbol: B, ...span: Extra) => A,
  ): Operator<A, S, I>
  <A, const T extends string = string>(
    symbol: T,
    build: (left: A, right: A, symbol: T, ...span: Extra) => A,
  ): Operator<A>
}

type Dynamic<Extra extends Array<unknown>> = <
  A,
  F extends Fixity = Fixity,
  S = unknown,
  I = string,
>(
  symbol: Parser<F, S, I>,
  build: (left: A, right: A, symbol: F, ...span: Extra) => A,
) => Operator<A, S, I>

type Ternary<Extra extends Array<unknown>> = {
  <A, B = unknown, S = unknown, I = string, Second extends OperatorSymbol = string>(
    first: Parser<B, S, I>,
    second: Second,
    build: (left: A, middle: A, right: A, symbol: B, ...span: Extra) => A,
    options?: OperatorOptions,
  ): Operator<A, S & StateOf<ParserOf<Second>>, I & InputOf<ParserOf<Second>>>
  <A, const T extends string = string, Second extends OperatorSymbol = string>(
    first: T,
    second: Second,
    build: (left: A, middle: A, right: A, symbol: T, ...span: Extra) => A,
    options?: OperatorOptions,
  ): Operator<A, StateOf<ParserOf<Second>>>
}

type Chained = {
  <A, B = unknown, S = unknown, I = string>(
    symbol: Parser<B, S, I>,
    build: (first: A, rest: NonEmptyArray<[symbol: B, operand: A]>, ...span: Span) => A,
  ): Operator<A, S, I>
  <A, const T extends string = string>(
    symbol: T,
    build: (first: A, rest: NonEmptyArray<[symbol: T, operand: A]>, ...span: Span) => A,
  ): Operator<A>
}

// The signatures with no span take a function whose further parameter is optional, and its own.

/**
 * Makes an operator of one operand. `build` also gets the symbol's text, or its parser's value, and
 * then the node's `start` and `end` if it declares both.
 */
export type UnaryMaker = Unary<Span> & Unary<[]>

/**
 * Makes an operator of two operands. `build` also gets the symbol's text, or its parser's value, and
 * then the node's `start` and `end` if it declares both.
 */
export type BinaryMaker = Binary<Span> & Binary<[]>

/**
 * Makes an operator of three operands. `build` also gets the value of the first symbol, and then the
 * node's `start` and `end` if it declares both.
 */
export type TernaryMaker = Ternary<Span> & Ternary<[]>

type ParserOf<Sym> = Sym extends string ? Parser<Sym> : Sym

const checked = (name: string, symbol: OperatorSymbol): string | Known =>
  symbol === ''
    ? misuse(name, 'the symbol is empty. For operands that stand side by side, write of(null)')
    : typeof symbol === 'string'
      ? symbol
      : known(symbol, name)

const operator =
  (name: string, role: Definition['role'], grouping: Definition['grouping']) =>
  <Typed>(
    symbol: OperatorSymbol,
    build: Definition['build'],
    options?: OperatorOptions,
    second?: string | Known,
  ): Typed => {
    if (typeof build !== 'function') misuse(name, 'the last argument must build the result')
    if (!grouping) known(symbol, name)
    const operands = second ? 3 : role === 'infix' ? 2 : 1
    const definition: Definition = {
      role,
      grouping,
      symbol: checked(name, symbol),
      second,
      strict: options?.strict === true,
      // A function such as `Math.max` would take the span for more operands.
      spanned: grouping === 'chain' || build.length >= operands + 3,
      build,
    }
    return { definition } as Typed
  }

/**
 * An operator between two operands that groups to the left. `build` also gets the symbol's value.
 *
 * @example
 * const difference = Op.expression(Lex.integer, [[Op.infixLeft('-', (a, b) => a - b)]])
 * assert.deepStrictEqual(P.parse(difference, '9-3-2'), E.right(4))
 */
export const infixLeft: BinaryMaker = /* @__PURE__ */ operator('infixLeft', 'infix', 'left')

/**
 * An operator between two operands that groups to the right.
 *
 * @example
 * const power = Op.expression(Lex.integer, [[Op.infixRight('^', (a, b) => a ** b)]])
 * assert.deepStrictEqual(P.parse(power, '2^3^2'), E.right(512))
 */
export const infixRight: BinaryMaker = /* @__PURE__ */ operator('infixRight', 'infix', 'right')

/**
 * An operator between two operands that does not group: next to another of its level, it is an
 * error that names both.
 *
 * @example
 * const less = Op.expression(Lex.integer, [[Op.infixNone('<', (a, b) => Number(a < b))]])
 * assert.throws(() => P.parseOrThrow(less, '1<2<3'), /1:4: "<" cannot follow "<"/)
 */
export const infixNone: BinaryMaker = /* @__PURE__ */ operator('infixNone', 'infix', 'none')

/**
 * An operator whose operands make one node, however many there are. `build` gets the first, each
 * further one with the symbol before it, and the span. Those of one level join one chain, which the
 * `build` of its first operator makes, so give them all the same.
 *
 * @example
 * const ascending = Op.expression(Lex.integer, [
 *   [Op.infixChain('<', (first, rest) => Number(rest.every(([, n], i) => (rest[i - 1]?.[1] ?? first) < n)))],
 * ])
 * assert.deepStrictEqual(P.parse(ascending, '1<3<2'), E.right(0))
 */
export const infixChain: Chained = /* @__PURE__ */ operator('infixChain', 'infix', 'chain')

/**
 * Operators between two operands whose `Fixity` is the value of their symbol, which may come from
 * the state. Precedences order them within their level, where any other operator counts as 0.
 *
 * @example
 * const minus = pipe(P.string('-'), P.apSecond(P.gets((state: { minus: Op.Fixity }) => state.minus)))
 * const difference = Op.expression(Lex.integer, [[Op.infixDynamic(minus, (a, b) => a - b)]])
 * const state = { minus: { associativity: 'right', precedence: 6 } } as const
 * assert.deepStrictEqual(P.parse(difference, '9-3-2', { state }), E.right(8))
 */
export const infixDynamic: Dynamic<Span> & Dynamic<[]> = /* @__PURE__ */ operator(
  'infixDynamic',
  'infix',
  undefined,
)

/**
 * An operator before its operand. It may be repeated, and may follow an operator of any level.
 * If it is `strict`, it needs parentheses after a tighter one, as `not` does in Python's `a == (not b)`.
 *
 * @example
 * const negated = Op.expression(Lex.integer, [[Op.prefix('~', (n) => -n)]])
 * assert.deepStrictEqual(P.parse(negated, '~~~5'), E.right(-5))
 */
export const prefix: Unary<Span, Options> & Unary<[], Options> = /* @__PURE__ */ operator(
  'prefix',
  'prefix',
  'right',
)

/**
 * An operator after its operand. With a parser as its symbol, it reads a call or an index.
 *
 * @example
 * const index = pipe(Lex.integer, P.between(P.string('['), P.string(']')))
 * const letters = Op.expression(P.regex(/\w+/), [[Op.postfix(index, (text, at) => text.charAt(at))]])
 * assert.deepStrictEqual(P.parse(letters, 'abc[1]'), E.right('b'))
 */
export const postfix: UnaryMaker = /* @__PURE__ */ operator('postfix', 'postfix', 'left')

/**
 * An operator with a whole expression between its two symbols. It groups to the right. `build`
 * also gets the first symbol's value. The second symbol ends the middle even if it is an operator too.
 * If it is `strict`, the middle holds only tighter operators, as in Python's `a if b else c`.
 *
 * @example
 * const pick = Op.expression(Lex.integer, [[Op.ternary('?', ':', (test, a, b) => (test ? a : b))]])
 * assert.deepStrictEqual(P.parse(pick, '0?1:0?2:3'), E.right(3))
 */
export const ternary: TernaryMaker = <Typed>(
  first: OperatorSymbol,
  second: OperatorSymbol,
  build: Definition['build'],
  options?: OperatorOptions,
): Typed => operator('ternary', 'infix', 'right')(first, build, options, checked('ternary', second))
