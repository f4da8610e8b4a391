import { define, known } from '../core/define.js'
import type { Description, Fields, Known } from '../core/description.js'
import { KEEP_COMMENTS } from '../core/names.js'
import type { AnyParser, InputOf, Parser, StateOf, ValueOf } from '../core/parser.js'
import { keysOf, restoreFields, withFields } from '../core/record.js'
import { isRejection, type Refusal } from '../core/rejection.js'
import { abort, success, withNewState } from '../core/reply.js'
import { newRun } from '../core/scope.js'
import { Loss, merged, noteSupply, replaced } from '../core/writes.js'
import { refusal } from './failing.js'
import type {
  Apparent,
  Constants,
  KeepLiterals,
  Likely,
  Literal,
  SomeFields,
  StateOr,
  Unstated,
  Widened,
} from './inference.js'
import { of, refused } from './monad.js'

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

type Update = Extract<Description, { kind: 'write' }>['update']

/** @internal `p`, and then the write of the combinator `name`, which was given `argument`. */
export const written = <A, S, I>(
  name: string,
  argument: unknown,
  p: unknown,
  update: Update,
): Parser<A, S, I> => {
  const parser = known(p, name)
  const whole = name === 'putState' || name === 'modifyState'
  const mayReject = name !== 'putState' && name !== 'setState' && name !== KEEP_COMMENTS
  const args = [name, argument] as const
  return define(
    { kind: 'write', parser, update, args, whole, mayReject },
    (input, pos, state, run) => {
      const reply = parser(input, pos, state, run)
      if (!reply.ok) return reply
      const next = update(reply.state as never, reply.value as never, run)
      if (!isRejection(next)) return withNewState(reply, next)
      return next instanceof Loss
        ? abort('grammar', pos, next.message)
        : refused(next, pos, reply, run)
    },
  )
}

/**
 * Replaces the state with a function of it. Use it only where the grammar owns the whole state;
 * for a record that is shared, use `updateState`. To drop what `withLayout` or `withState` supplied
 * is a `grammar` error. `f` may `refuse`, which is a soft failure.
 *
 * @example
 * const count = pipe(P.modifyState((n: number) => n + 1), P.apSecond(P.getState<number>()))
 * assert.deepStrictEqual(P.parse(count, '', { state: 1 }), E.right(2))
 */
export const modifyState = <S>(f: (state: S) => S | Refusal): Parser<void, S, unknown> =>
  written('modifyState', f, of(undefined), (state: S, _value, run) =>
    replaced('modifyState', state, f(state), run),
  )

/**
 * Replaces the state, which the grammar must own whole, as for `modifyState`.
 *
 * @example
 * const reset = pipe(P.putState(0), P.apSecond(P.getState<number>()))
 * assert.deepStrictEqual(P.parse(reset, '', { state: 9 }), E.right(0))
 */
export const putState = <S = unknown, T extends S | Unstated<S> = S>(
  state: T,
): Parser<void, StateOr<S, T>, unknown> =>
  written('putState', state, of(undefined), (before, _value, run) =>
    replaced('putState', before, state, run),
  )

/** A write to the state `S`. If that is a type parameter, its fields are checked against its `Bound`. */
type Write<S, Bound> = (state: S & Apparent<Bound>) => SomeFields<S> | SomeFields<Bound> | Refusal

/**
 * Sets the fields that `f` returns, and keeps the others. `f` may `refuse`, which is a soft failure.
 *
 * @example
 * const bump = P.updateState((state: { n: number }) => ({ n: state.n + 1 }))
 * const result = P.run(bump, '', { state: { n: 1, name: 'kept' } })
 * assert.deepStrictEqual(E.isRight(result) && result.right.state, { n: 2, name: 'kept' })
 */
export const updateState = <S extends object, Bound = S>(
  f: Write<S, Bound>,
): Parser<void, S, unknown> =>
  written('updateState', f, of(undefined), (state, _value, run) => merged(state, f(state), run))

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
  written('setState', fields, of(undefined), (state, _value, run) => merged(state, fields, run))

/**
 * Runs a parser, keeps its value, and sets the fields that `f` makes of that value and the state.
 * It does what `chainFirst` with `updateState` does, in a way that compiles. If `f` returns
 * `refuse(message)`, nothing is written, the error points at the value, and the input stays consumed.
 *
 * @example
 * const open = pipe(P.oneOf('"\''), P.storeState((quote) => ({ quote })))
 * const result = P.run(open, '"', { state: { quote: '' } })
 * assert.deepStrictEqual(E.isRight(result) && result.right.state, { quote: '"' })
 */
export const storeState =
  <A, S2 = unknown, F extends Partial<S2 | Bound> & object = Partial<S2> & object, Bound = S2>(
    f: (value: A, state: S2 & Apparent<Bound>) => F | KeepLiterals<Literal> | Refusal,
  ) =>
  <S, I>(p: Parser<A, S, I>): Parser<A, S & StateOr<S2, Widened<F>>, I> =>
    written('storeState', f, p, (state, value: A, run) => merged(state, f(value, state), run))

/** @internal Runs `p` with fields set, and then puts those fields back. */
export const scoped = <A, S, I>(
  name: string,
  fields: Fields,
  p: unknown,
  key?: string,
): Parser<A, S, I> => {
  const parser = known(p, name)
  return define(
    { kind: 'scoped', name, fields, parser, key },
    (input, pos, state, run = newRun()) => {
      const set = fields(state as never, input as never, pos, run)
      if (isRejection(set)) return refused(set, pos, success(undefined, pos, state), run)
      const inner = withFields(state, set)
      const reply = parser(input, pos, inner, run)
      if (!reply.ok) return reply
      return withNewState(
        reply,
        reply.state === inner ? state : restoreFields(state, set, reply.state),
      )
    },
  )
}

/** @internal `scoped` for fixed fields that `p` counts on, and so no write may drop. */
export const supplying = <A, S, I>(name: string, fields: object, p: unknown): Parser<A, S, I> => {
  const supply = { name, keys: keysOf(Object(fields) as object) }
  const supplied: Fields = (state, _input, _pos, run) => {
    noteSupply(run, state, supply)
    return fields
  }
  return scoped(name, supplied, p)
}

/**
 * Sets the fields that `f` returns while a parser runs. Afterwards those fields are as they were,
 * and whatever the parser wrote to the others stays. `f` may `refuse`, which is a soft failure.
 *
 * @example
 * const depth = P.gets((state: { depth: number }) => state.depth)
 * const deeper = pipe(depth, P.localState((state: { depth: number }) => ({ depth: state.depth + 1 })))
 * assert.deepStrictEqual(P.parse(P.tuple(deeper, depth), '', { state: { depth: 0 } }), E.right([1, 0]))
 */
export const localState =
  <S2 extends object, Bound = S2>(f: Write<S2, Bound>) =>
  <A, S, I>(
    // No value fits the second type. It lets `pipe` infer `S2` from the parser that comes before.
    p: Parser<A, S, I> | (Parser<never, S2, never> & { readonly _hint: never }),
  ): Parser<A, S & S2, I> =>
    scoped('localState', (state) => f(state), p)

/** What is left of the need `S` once the fields `K` are supplied: nothing, if all is optional. */
export type Without<S, K extends PropertyKey> =
  Record<never, never> extends Omit<S, K>
    ? unknown
    : { [Key in keyof S as Exclude<Key, K>]: S[Key] }

/** Nothing more if `Fields` suit the need `S`; else a demand that says which fields do not. */
type Suiting<Fields, S> = [S] extends [{ valueOf(): string | number | boolean }]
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
  <A, S, I, Bound = S>(
    // No value fits the second type. It infers `Bound`, which can be checked where `S` is generic.
    p: (
      | Parser<A, S & Likely<F>, I>
      | (Parser<never, Apparent<Bound>, never> & { readonly _hint: never })
    ) &
      NoInfer<Suiting<F, S> | Suiting<F, Bound>>,
  ): Parser<A, Without<S, keyof F>, I> =>
    supplying('withState', fields, p)
