/** What `refuse` gives, for the function of a `refine` or of a write to return. */
export interface Refusal {
  /** Never set. Without it, TypeScript takes any value for a refusal. */
  readonly _refusal: never
}

/** @internal The mark of a `Rejection`. Unlike the class, it is the same in every copy of the library. */
export const REJECTED: unique symbol = /* @__PURE__ */ Symbol.for('threadle.rejected')

/** @internal A `Refusal` as the library reads it. It points at the value, or at `offset`. */
export class Rejection implements Refusal {
  declare readonly _refusal: never
  declare readonly [REJECTED]: true

  constructor(
    readonly message: string,
    readonly offset?: number,
  ) {
    this[REJECTED] = true
  }
}

/** @internal Use this and never `instanceof`: the ESM and CommonJS builds each have their own class. */
export const isRejection = (value: unknown): value is Rejection =>
  typeof value === 'object' && (value as Partial<Rejection> | null)?.[REJECTED] === true
