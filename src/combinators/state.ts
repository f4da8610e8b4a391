import { define, known } from '../core/define.js'
import type { Fields, Known } from '../core/description.js'
import type { AnyParser, InputOf, Parser, StateOf, ValueOf } from '../core/parser.js'
import { restoreFields, withFields } from '../core/record.js'
import { abort, success, withNewState } from '../core/reply.js'
import { newRun } from '../core/scope.js'
import { refusal } from './failing.js'
import type {
  Constants,
  KeepLiterals,
  Literal,
  SomeFields,
  StateOr,
  Unstated,
  Widened,
} from './inference.js'
import { of } from './monad.js'

/**
 * Reads something from the state.
 *
 * @example
 * const quote = P.gets((state: { quote: string }) => state.quote)
 * assert.deepStrictEqual(P.parse(quote, '', { state: { quote: '"' } }), E.right('"'))
 */
export const gets = <S, A>(get: (state: S) => A): Parser<A, S, unknown> =>
  define({ kind: 'read', get }, (_input, pos, state) => success(get(state as S), pos, state))

const whole = <S>(state: S): S => state

/**
 * Reads the whole state.
 *
 * @example
 * assert.deepStrictEqual(P.parse(P.getState<number>(), '', { state: 7 }), E.right(7))
 */
export const getState = <S>(): Parser<S, S, unknown> => gets(whole<S>)

/**
 * Fails softly with `message` unless the state passes `test`. An empty message says nothing.
 *
 * @example
 * const inLoop = P.guardState((state: { loops: number }) => state.loops > 0, 'not in a loop')
 * assert.throws(() => P.parseOrThrow(inLoop, '', { state: { loops: 0 } }), /not in a loop/)
 */
export const guardState = <S>(
  test: (state: S) => boolean,
  message: string,
): Parser<void, S, unknown> =>
  define({ kind: 'guard', test, message }, (_input, pos, state) =>
    test(state as S) ? success(undefined, pos, state) : refusal(pos, message),
  )

/**
 * Runs the one of `cases` that `select` names. Unlike with `chain`, the compiler and the tools
 * see every case. A boolean picks the case `true` or `false`.
 *
 * @example
 * const item = P.matchState((state: { hex: boolean }) => state.hex, {
 *   true: P.hexDigit,
 *   false: P.digit,
 * })
 * assert.deepStrictEqual(P.parse(item, 'f', { state: { hex: true } }), E.right('f'))
 */
export const matchState = <
  S,
  K extends string | number | boolean,
  Ps extends { readonly [Key in K as Key extends boolean ? `${Key}` : Key]: AnyParser } | Open<K>,
>(
  select: (state: S) => K,
  cases: Ps,
): Parser<ValueOf<Ps[keyof Ps]>, S & StateOf<Ps[keyof Ps]>, InputOf<Ps[keyof Ps]>> => {
  const keys = Object.keys(cases)
  const parts = Object.values(cases).map((p) => known(p, 'matchState'))
  const byKey = new Map<unknown, Known | undefined>(keys.map((key, index) => [key, parts[index]]))
  return define({ kind: 'match', select, keys, parts }, (input, pos, state, run) => {
    const key = select(state as S)
    const parser = byKey.get(typeof key === 'string' ? key : String(key))
    return parser
      ? parser(input, pos, state, run)
      : abort('grammar', pos, `matchState has no case for "${String(key)}". Add one`)
  })
}

/** Where the selector may return any number, the cases cannot be checked against it. */
type Open<K> = number extends K ? Readonly<Record<number, AnyParser>> : never

const written = <A, S, I>(
  parser: Known,
  update: (state: never, value: never) => unknown,
): Parser<A, S, I> =>
  define({ kind: 'write', parser, update }, (input, pos, state, run) => {
    const reply = parser(input, pos, state, run)
    return reply.ok
      ? withNewState(reply, update(reply.state as never, reply.value as never))
      : reply
  })

/**
 * Replaces the state with a function of it. Use it only where the grammar owns the whole state;
 * for a record that is shared, use `updateState`.
 *
 * @example
 * const count = pipe(P.modifyState((n: number) => n + 1), P.apSecond(P.getState<number>()))
 * assert.deepStrictEqual(P.parse(count, '', { state: 1 }), E.right(2))
 */
export const modifyState = <S>(f: (state: S) => S): Parser<void, S, unknown> =>
  written(known(of(undefined), 'modifyState'), f)

/**
 * Replaces the state, which the grammar must own whole.
 *
 * @example
 * const reset = pipe(P.putState(0), P.apSecond(P.getState<number>()))
 * assert.deepStrictEqual(P.parse(reset, '', { state: 9 }), E.right(0))
 */
export const putState = <S = unknown, T extends S | Unstated<S> = S>(
  state: T,
): Parser<void, StateOr<S, T>, unknown> => written(known(of(undefined), 'putState'), () => state)

/**
 * Sets the fields that `f` returns, and keeps the others.
 *
 * @example
 * const bump = P.updateState((state: { n: number }) => ({ n: state.n + 1 }))
 * const result = P.run(bump, '', { state: { n: 1, name: 'kept' } })
 * assert.deepStrictEqual(E.isRight(result) && result.right.state, { n: 2, name: 'kept' })
 */
export const updateState = <S extends object>(
  f: (state: S) => SomeFields<S>,
): Parser<void, S, unknown> =>
  written(known(of(undefined), 'updateState'), (state: S) => ({ ...state, ...f(state) }))

/**
 * Sets `fields`, and keeps the others. Where the values do not show the fields' types, as where one
 * may be `null` or absent, name the state: `setState<State>({ quote: null })`.
 *
 * @example
 * const result = P.run(P.setState({ n: 0 }), '', { state: { n: 1, name: 'kept' } })
 * assert.deepStrictEqual(E.isRight(result) && result.right.state, { n: 0, name: 'kept' })
 */
export const setState = <
  S = unknown,
  F extends (Partial<S> | Unstated<S>) & object = Partial<S> & object,
>(
  fields: F,
): Parser<void, StateOr<S, Widened<F>>, unknown> =>
  written(known(of(undefined), 'setState'), (state: object) => ({ ...state, ...fields }))

/**
 * Runs a parser, keeps its value, and sets the fields that `f` makes of that value and the state.
 * It does what `chainFirst` with `updateState` does, in a way that compiles.
 *
 * @example
 * const open = pipe(P.oneOf('"\''), P.storeState((quote) => ({ quote })))
 * const result = P.run(open, '"', { state: { quote: '' } })
 * assert.deepStrictEqual(E.isRight(result) && result.right.state, { quote: '"' })
 */
export const storeState =
  <A, S2 = unknown, F extends Partial<S2> & object = Partial<S2> & object>(
    f: (value: A, state: S2) => F | KeepLiterals<Literal>,
  ) =>
  <S, I>(p: Parser<A, S, I>): Parser<A, S & StateOr<S2, Widened<F>>, I> =>
    written(known(p, 'storeState'), (state: S2, value: A) => ({ ...state, ...f(value, state) }))

/** @internal Runs `p` with fields set, and then puts those fields back. */
export const scoped = <A, S, I>(name: string, fields: Fields, p: unknown): Parser<A, S, I> => {
  const parser = known(p, name)
  return define({ kind: 'scoped', name, fields, parser }, (input, pos, state, run = newRun()) => {
    const set = fields(state as never, input as never, pos, run)
    const inner = withFields(state, set)
    const reply = parser(input, pos, inner, run)
    if (!reply.ok) return reply
    return withNewState(
      reply,
      reply.state === inner ? state : restoreFields(state, set, reply.state),
    )
  })
}

/**
 * Sets the fields that `f` returns while a parser runs. Afterwards those fields are as they were,
 * and whatever the parser wrote to the others stays.
 *
 * @example
 * const depth = P.gets((state: { depth: number }) => state.depth)
 * const deeper = pipe(depth, P.localState((state: { depth: number }) => ({ depth: state.depth + 1 })))
 * assert.deepStrictEqual(P.parse(P.tuple(deeper, depth), '', { state: { depth: 0 } }), E.right([1, 0]))
 */
export const localState =
  <S2 extends object>(f: (state: S2) => SomeFields<S2>) =>
  // No value fits the second type. It lets `pipe` infer `S2` from the parser that comes before.
  <A, S, I>(
    p: Parser<A, S, I> | (Parser<never, S2, never> & { readonly _hint: never }),
  ): Parser<A, S & S2, I> =>
    scoped('localState', (state: S2) => f(state), p)

/** What is left of the need `S` once the fields `K` are supplied: nothing, if all is optional. */
export type Without<S, K extends PropertyKey> =
  Record<never, never> extends Omit<S, K>
    ? unknown
    : { [Key in keyof S as Exclude<Key, K>]: S[Key] }

/** Nothing more if `Fields` suit the need `S`; else a demand that says which fields do not. */
type Suiting<Fields, S> = [S] extends [string | number | boolean]
  ? { readonly withStateNeedsARecordAsState: S }
  : Fields extends Pick<S, keyof Fields & keyof S>
    ? unknown
    : { readonly withStateMustSupply: Pick<S, keyof Fields & keyof S> }

/**
 * Supplies `fields` while a parser runs, so that the result no longer needs them.
 *
 * @example
 * const depth = P.gets((state: { depth: number }) => state.depth)
 * assert.deepStrictEqual(P.parse(pipe(depth, P.withState({ depth: 0 })), ''), E.right(0))
 */
export const withState =
  <const F extends object | Constants>(fields: F) =>
  <A, S, I>(p: Parser<A, S, I> & NoInfer<Suiting<F, S>>): Parser<A, Without<S, keyof F>, I> =>
    scoped('withState', () => fields, p)
