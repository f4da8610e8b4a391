import type { Repeat, Step } from '../core/description.js'
import type { Input } from '../core/input.js'
import type { Recovered } from '../core/reply.js'
import type { Run } from '../core/scope.js'
import type { Trail } from '../core/trail.js'

/** A loop between two rounds. It lives on the heap, so that deep nesting takes less stack. */
export interface Progress {
  count: number
  value: unknown
  pos: number
  state: unknown
  trail: Trail | undefined
  recovered: Recovered | undefined
  end: number
}

/**
 * Told of each loop as it begins. What it gives is called before each round: that may
 * move `at` on to a later round, and may give a stand-in for the item.
 */
export type Guide = (
  node: Repeat,
  input: Input,
  at: Progress,
  run: Run,
) => (() => Step | undefined) | undefined

export const guideOf = (run: Run): Guide | undefined => run.guide as Guide | undefined

/**
 * Thins the marks of a loop that began at `start`, all but the last `spared`, so that each is some share
 * farther on than the one before. Those of a fold that builds text may each hold a copy of it, and are fewer.
 */
export const thin = (
  marks: Array<Pick<Progress, 'value' | 'pos'>>,
  start: number,
  spared: number,
): void => {
  let [kept, due] = [0, 0]
  for (const [index, mark] of marks.entries()) {
    if (mark.pos - start < due && index < marks.length - spared) continue
    marks[kept++] = mark
    due = (mark.pos - start) * (typeof mark.value === 'string' ? 2 : 1.05)
  }
  marks.length = kept
}
