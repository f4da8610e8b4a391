/** The left-recursive rules that are growing in a run, and which of them a result rests on. */
import type { Answer } from '../core/description.js'
import type { Run } from '../core/scope.js'

/** The longest match so far of a left-recursive rule. */
export interface Seed {
  readonly owner: object
  readonly start: number
  readonly state: unknown
  reply: Answer
}

export interface Growth {
  /** Outermost first. */
  readonly seeds: Array<Seed>
  /** The lowest index in `seeds` that the result now being worked out depends on. */
  oldest: number
  /** How often a `memo` or `leftRecursive` has been asked for a reply. */
  recalls: number
}

const NO_SEED = 2 ** 30 - 1

export const growthOf = (run: Run): Growth =>
  (run.growth ??= { seeds: [], oldest: NO_SEED, recalls: 0 }) as Growth

/** The innermost rule that is growing. */
export const lastSeed = (run: Run): Seed | undefined =>
  (run.growth as Growth | undefined)?.seeds.at(-1)

/**
 * Whether the stretch from `start` to `end` is the match that a left-recursive rule is growing.
 * Reading that again commits no branch, or `e "+" t | e "-" t` would never reach `"-"`.
 */
export const isSeed = (run: Run | undefined, start: number, end: number): boolean => {
  const growth = run?.growth as Growth | undefined
  if (growth === undefined) return false
  for (let index = growth.seeds.length - 1; index >= 0; index--) {
    const seed = growth.seeds[index]
    if (seed?.start !== start) break
    if (seed.reply.ok && seed.reply.pos === end) {
      growth.oldest = Math.min(growth.oldest, index)
      return true
    }
  }
  return false
}
