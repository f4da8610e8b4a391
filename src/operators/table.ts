import { known, misuse } from '../core/define.js'
import type { Known } from '../core/description.js'
import type { AnyParser, InputOf, Parser, StateOf } from '../core/parser.js'

/** How operators of one level group: `(a - b) - c`, `a ** (b ** c)`, or not without parentheses. */
export type Associativity = 'left' | 'right' | 'none'

/** How an operator binds, where only the input can tell. A higher `precedence` binds tighter. */
export interface Fixity {
  readonly associativity: Associativity
  readonly precedence: number
}

/** A string, which the table's `after` follows, or a parser, which skips its own whitespace. */
export type OperatorSymbol = string | AnyParser

/** @internal An operator, with its types forgotten. */
export interface Definition {
  readonly role: 'prefix' | 'postfix' | 'infix'
  /** `undefined` if the symbol's value says. */
  readonly associativity: Associativity | undefined
  readonly symbol: string | Known
  /** What ends the middle operand of a ternary operator. */
  readonly second?: string | Known
  /** Takes the operands, and then the symbol's value. */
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

/** Makes an operator of one operand. `build` also gets the symbol's text, or its parser's value. */
export interface UnaryMaker {
  <A, B = unknown, S = unknown, I = string>(
    symbol: Parser<B, S, I>,
    build: (operand: A, symbol: B) => A,
  ): Operator<A, S, I>
  <A, const T extends string = string>(symbol: T, build: (operand: A, symbol: T) => A): Operator<A>
}

/** Makes an operator of two operands. `build` also gets the symbol's text, or its parser's value. */
export interface BinaryMaker {
  <A, B = unknown, S = unknown, I = string>(
    symbol: Parser<B, S, I>,
    build: (left: A, right: A, symbol: B) => A,
  ): Operator<A, S, I>
  <A, const T extends string = string>(
    symbol: T,
    build: (left: A, right: A, symbol: T) => A,
  ): Operator<A>
}

/** Makes an operator of three operands. `build` also gets the value of the first symbol. */
export interface TernaryMaker {
  <A, B = unknown, S = unknown, I = string, Second extends OperatorSymbol = string>(
    first: Parser<B, S, I>,
    second: Second,
    build: (left: A, middle: A, right: A, symbol: B) => A,
  ): Operator<A, S & StateOf<ParserOf<Second>>, I & InputOf<ParserOf<Second>>>
  <A, const T extends string = string, Second extends OperatorSymbol = string>(
    first: T,
    second: Second,
    build: (left: A, middle: A, right: A, symbol: T) => A,
  ): Operator<A, StateOf<ParserOf<Second>>>
}

type ParserOf<Sym> = Sym extends string ? Parser<Sym> : Sym

const checked = (name: string, symbol: OperatorSymbol): string | Known =>
  symbol === ''
    ? misuse(name, 'the symbol is empty. For operands that stand side by side, write of(null)')
    : typeof symbol === 'string'
      ? symbol
      : known(symbol, name)

const operator =
  (name: string, role: Definition['role'], associativity: Definition['associativity']) =>
  <Typed>(symbol: OperatorSymbol, build: Definition['build'], second?: string | Known): Typed => {
    if (typeof build !== 'function') misuse(name, 'the last argument must build the result')
    if (!associativity) known(symbol, name)
    const definition: Definition = {
      role,
      associativity,
      symbol: checked(name, symbol),
      second,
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
 * Operators between two operands whose `Fixity` is the value of their symbol, which may come from
 * the state. Precedences order them within their level, where any other operator counts as 0.
 *
 * @example
 * const minus = pipe(P.string('-'), P.apSecond(P.gets((state: { minus: Op.Fixity }) => state.minus)))
 * const difference = Op.expression(Lex.integer, [[Op.infixDynamic(minus, (a, b) => a - b)]])
 * const state = { minus: { associativity: 'right', precedence: 6 } } as const
 * assert.deepStrictEqual(P.parse(difference, '9-3-2', { state }), E.right(8))
 */
export const infixDynamic: <A, F extends Fixity = Fixity, S = unknown, I = string>(
  symbol: Parser<F, S, I>,
  build: (left: A, right: A, symbol: F) => A,
) => Operator<A, S, I> = /* @__PURE__ */ operator('infixDynamic', 'infix', undefined)

/**
 * An operator before its operand. It may be repeated, and may follow an operator of any level.
 *
 * @example
 * const negated = Op.expression(Lex.integer, [[Op.prefix('~', (n) => -n)]])
 * assert.deepStrictEqual(P.parse(negated, '~~~5'), E.right(-5))
 */
export const prefix: UnaryMaker = /* @__PURE__ */ operator('prefix', 'prefix', 'right')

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
 * also gets the first symbol's value.
 *
 * @example
 * const pick = Op.expression(Lex.integer, [[Op.ternary('?', ':', (test, a, b) => (test ? a : b))]])
 * assert.deepStrictEqual(P.parse(pick, '0?1:0?2:3'), E.right(3))
 */
export const ternary: TernaryMaker = <Typed>(
  first: OperatorSymbol,
  second: OperatorSymbol,
  build: Definition['build'],
): Typed => operator('ternary', 'infix', 'right')(first, build, checked('ternary', second))
