/** What `refuse` gives, for the function of a `refine` to return. */
export interface Refusal {
  /** Never set. Without it, TypeScript takes any value for a refusal. */
  readonly _refusal: never
}

/** @internal A `Refusal` as the library reads it. It points at the value, or at `offset`. */
export class Rejection implements Refusal {
  declare readonly _refusal: never

  constructor(
    readonly message: string,
    readonly offset?: number,
  ) {}
}
