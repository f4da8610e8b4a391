import type { Answer, Known } from '../core/description.js'
import type { Input } from '../core/input.js'
import type { Run } from '../core/scope.js'

/** Observes named rules. `rule` must call `parser` and return its reply. */
export interface Tracer {
  readonly rule: (
    name: string,
    parser: Known,
    input: Input,
    pos: number,
    state: unknown,
    run: Run,
  ) => Answer
  readonly memoHit: (pos: number, reply: Answer) => void
}

export const tracerOf = (run: Run | undefined): Tracer | undefined =>
  run?.tracer as Tracer | undefined
