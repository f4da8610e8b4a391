/**
 * Any value at all. As the bound of a `const` type parameter, it makes array literals mutable
 * tuples, so that `[]` fits a `string[]`.
 */
export type Constant = NonNullable<unknown> | null | undefined | Array<Constant> | Constants

/** A record of `Constant`s. */
export interface Constants {
  readonly [key: string]: Constant
}

/** In the context of this type, TypeScript does not widen a literal. */
export type Literal = '' | 0 | false

/** The same, at any depth. */
type Literals = Literal | [] | Array<Literals> | { readonly [key: string]: Literals }

/**
 * No value fits this. In a union, it keeps `'a'` as `'a'` in the record that a callback returns,
 * while the type that the record must fit is still being inferred.
 */
export interface KeepLiterals<Field> {
  readonly [key: string]: Field
  readonly 'the fields of the state': never
}

/** Some fields of the state `S`. */
export type SomeFields<S> = Partial<NoInfer<S>> | KeepLiterals<Literals>

type Wide<T> = T extends string
  ? string
  : T extends number
    ? number
    : T extends boolean
      ? boolean
      : T extends ReadonlyArray<never>
        ? ReadonlyArray<unknown>
        : T

/** The record `F`, with `string` for `'a'`, and likewise for numbers, booleans and `[]`. */
export type Widened<F> = { [K in keyof F]: F[K] | Wide<F[K]> } & unknown

/** `unknown` if `S` is `never`, which is all that the context of `struct` says of the state. */
export type Unstated<S> = [S] extends [never] ? unknown : never

/** The state `S` if it was named or the context shows it; otherwise the type of what is written. */
export type StateOr<S, Written> = unknown extends S | Unstated<S>
  ? [Written][Written extends unknown ? 0 : never]
  : S

/**
 * A record of the fields of `T`. Inferring `T` through it gives the fields that a type is known to
 * have: for a type parameter, those of its bound.
 */
export type Apparent<T> = { [K in keyof T]: T[K] } & unknown

/**
 * The interfaces that the fields `F` are likely to be meant for. To infer `S` from `X & Depth`
 * against `S & Likely<F>`, TypeScript strikes out what is identical on both sides, leaving `X`.
 */
export type Likely<F> = F & { readonly [K in keyof F]: Wide<F[K]> } & {
  -readonly [K in keyof F]: Wide<F[K]>
}
