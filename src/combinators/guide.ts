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
