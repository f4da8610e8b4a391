import type { Answer, Known, Leaf, Repeat, Step } from './description.js'
import type { Input, View } from './input.js'
import type { Recovered } from './reply.js'
import { SHALLOW } from './stack.js'
import type { Supply } from './writes.js'
import type { Trail } from './trail.js'

/**
 * What belongs to one run: memo tables, the depth count, a tracer. Hand-written parsers ignore
 * it, and hand-written combinators pass it on.
 */
export interface Scope {
  readonly maxDepth: number
}

/** @internal The scope as the library sees it. It is the only thing that a run mutates. */
export interface Run extends Scope {
  /** How many recursive entries are open. */
  depth: number
  /** How many are known to fit under `maxDepth` and on the stack. */
  safeDepth: number
  /** Where the innermost of them began, if an `alt` may share its count. */
  openAt: number
  /** How many `chain`s and `gen`s are open, and how many are known to fit on the stack. */
  open: number
  safeOpen: number
  /** The latest place where the grammar may have recursed, for when the stack runs out. */
  entered: number
  /** Whether compiled parsers may use their generated code, which explains no failure. */
  readonly fast: boolean
  /** Set once generated code has run. */
  lossy: Lossy | undefined
  readonly guide: Guide | undefined
  readonly amended: Amended | undefined
  /** How offsets are shown: given by the runner, or built on demand. */
  view: (() => View) | undefined
  /** Per-run data, such as memo tables, each under a key that its owner holds. */
  tables: Map<object, unknown> | undefined
  /** The line that layout found last. It is asked for too often to be among the `tables`. */
  line: object | undefined
  /** The left-recursive rules that are growing, outermost first. */
  seeds: Array<Seed> | undefined
  /** The lowest index in `seeds` that the result now being worked out depends on. */
  oldestSeed: number
  /** The keys of the state that were written, on any branch, since the innermost `memo` began. */
  written?: ReadonlyArray<PropertyKey> | undefined
  /** How often a `memo` or `leftRecursive` has been asked for a reply. */
  recalls?: number
  /** What has been added to the state so far, each by the first key that it added. */
  supplies?: Map<PropertyKey, Supply>
  readonly tracer: Tracer | undefined
  readonly watch: Watch | undefined
  /** In a search, runs each `token` of the library's, which may be part of something longer. */
  readonly search:
    | ((
        extent: Extent,
        token: Known,
        input: string,
        pos: number,
        state: unknown,
        run: Run,
      ) => Answer)
    | undefined
}

/** @internal Whether a token that starts, or ends, at an offset is part of something longer. */
export interface Extent {
  readonly startsInside: (input: string, pos: number) => boolean
  readonly endsInside: (input: string, pos: number) => boolean
}

/** @internal How a repair has layout read the lines of the input. */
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

/** @internal What generated code leaves behind. */
export interface Lossy {
  /** The closures' reply in place of `reply`. `again` runs them from the start. */
  readonly explain: (reply: Answer, again: (guide?: Guide) => Answer) => Answer
  /** A guide past what generated code read, as far as nothing was tried at `limit` or beyond. It tells `passed` how far things were tried. */
  readonly guide: (limit: number, passed?: (far: number) => void) => Guide
  /** Notes the failures that a closure recovered from. */
  readonly recovered: (reply: Answer) => void
  /** The generated code of a part of the grammar, if it can be had. */
  readonly codeOf: (part: Known) => Step | undefined
  /** No branch that was given up has failed beyond this offset. */
  readonly far: number
  /** Whether it has met what only closures can answer. */
  readonly void: boolean
}

/** @internal A loop between two rounds. It lives on the heap, so that deep nesting takes less stack. */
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
 * @internal Told of each loop as it begins. What it gives is called before each round: that may
 * move `at` on to a later round, and may give a stand-in for the item.
 */
export type Guide = (
  node: Repeat,
  input: Input,
  at: Progress,
  run: Run,
) => (() => Step | undefined) | undefined

/** @internal The longest match so far of a left-recursive rule. */
export interface Seed {
  readonly owner: object
  readonly start: number
  readonly state: unknown
  reply: Answer
}

/** @internal Observes named rules. `rule` must call `parser` and return its reply. */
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

/** @internal Finds out whether a result could change if the input went on. */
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

/** @internal */
export type RunSettings = Partial<
  Pick<
    Run,
    'maxDepth' | 'fast' | 'view' | 'tracer' | 'watch' | 'search' | 'guide' | 'lossy' | 'amended'
  >
>

const NO_SEED = 2 ** 30 - 1

/** @internal */
export const newRun = (settings: RunSettings = {}): Run => ({
  maxDepth: settings.maxDepth ?? 1000,
  depth: 0,
  safeDepth: 0,
  openAt: -1,
  open: 0,
  safeOpen: SHALLOW,
  entered: 0,
  fast: settings.fast ?? false,
  lossy: settings.lossy,
  guide: settings.guide,
  amended: settings.amended,
  view: settings.view,
  tables: undefined,
  line: undefined,
  seeds: undefined,
  oldestSeed: NO_SEED,
  tracer: settings.tracer,
  watch: settings.watch,
  search: settings.search,
})

/** @internal The run's table under `key`, made on first use. */
export const tableOf = <T>(run: Run, key: object, create: () => T): T => {
  const tables = (run.tables ??= new Map<object, unknown>())
  let table = tables.get(key) as T | undefined
  if (table === undefined) tables.set(key, (table = create()))
  return table
}

/**
 * @internal Whether the stretch from `start` to `end` is the match that a left-recursive rule is
 * growing. Reading that again commits no branch, or `e "+" t | e "-" t` would never reach `"-"`.
 */
export const isSeed = (run: Run | undefined, start: number, end: number): boolean => {
  if (run?.seeds === undefined) return false
  for (let index = run.seeds.length - 1; index >= 0; index--) {
    const seed = run.seeds[index]
    if (seed?.start !== start) break
    if (seed.reply.ok && seed.reply.pos === end) {
      run.oldestSeed = Math.min(run.oldestSeed, index)
      return true
    }
  }
  return false
}
