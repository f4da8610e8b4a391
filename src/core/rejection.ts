/** What a `refine` callback returns to refuse a value. It points at the value, or at `offset`. */
export class Rejection {
  constructor(
    readonly message: string,
    readonly offset?: number,
  ) {}
}
