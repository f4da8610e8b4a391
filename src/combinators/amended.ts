import type { Run } from '../core/scope.js'

/** How a repair has layout read the lines of the input. */
export interface Amended {
  /** Where the text goes on, if lines that start at `pos` are dropped. */
  readonly dropped: (pos: number) => number | undefined
  /** Whether any of the stretch from `from` to `to` is read otherwise than it is written. */
  readonly touches: (from: number, to: number) => boolean
  /** All that is tried from this offset on must be seen. Whoever skips a parser says how far it would `reach`. */
  readonly limit?: number
  readonly reach?: (offset: number) => void
  /** What the `margin` of a line whose content starts at `pos` counts as. */
  readonly margin: (pos: number, margin: number | string) => number | string
}

export const amendedOf = (run: Run): Amended | undefined => run.amended as Amended | undefined
