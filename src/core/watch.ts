import type { Answer, Leaf, Step } from './description.js'
import type { Input } from './input.js'
import type { Run } from './scope.js'
import type { Trail } from './trail.js'

/** Sees what each leaf looks at: for a stream, whether more input could change a result. */
export interface Watch {
  /** Set once some parser has looked at the end of the input. */
  starved: boolean
  /**
   * Told of each leaf that was tried at `pos`; `end` is where it stopped, matched or not. A closure
   * gives itself as `step`, and lets this answer in its place.
   */
  readonly leaf: (
    leaf: Leaf,
    input: Input,
    pos: number,
    state: unknown,
    end: number,
    step?: Step<never>,
    run?: Run,
  ) => Answer | void
  /** Told of the trail of a success whose value is then refused, which drops that trail. */
  readonly refused?: (trail: Trail | undefined) => unknown
}

export const watchOf = (run: Run | undefined): Watch | undefined => run?.watch as Watch | undefined

/** Notes that a parser has looked at the end of the input. */
export const starve = (run: Run): void => {
  const watch = watchOf(run)
  if (watch) watch.starved = true
}
