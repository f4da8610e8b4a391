/**
 * What belongs to one run: memo tables, the depth count, a tracer. Hand-written parsers ignore
 * it, and hand-written combinators pass it on.
 */
export interface Scope {
  readonly maxDepth: number
}

/** @internal What a runner may lend a run. Only the module beside each knows what it is. */
export interface Hooks {
  /** core/watch */
  readonly watch: object | undefined
  /** combinators/tracer */
  readonly tracer: object | undefined
  /** combinators/guide */
  readonly guide: object | undefined
  /** combinators/amended */
  readonly amended: object | undefined
  /** errors/view */
  readonly view: object | undefined
  /** lexer/extent */
  readonly search: object | undefined
}

/**
 * @internal The scope as the library sees it. It is the only thing that a run mutates. Each
 * concern keeps its state among the `tables`, or in a slot if it is asked for at every step. All
 * runs have all slots, as one shape is quicker.
 */
export interface Run extends Scope, Hooks {
  /** Per-run data, such as memo tables, each under a key that its owner holds. */
  tables: Map<object, unknown> | undefined
  /** combinators/nesting */
  nesting: object | undefined
  /** combinators/lossy. It is there if compiled parsers may use their generated code. */
  readonly code: object | false | undefined
  /** combinators/seeds */
  growth: object | undefined
  /** core/writes */
  writes: object | undefined
  /** layout/starts */
  line: object | undefined
}

/** @internal */
export const newRun = (
  settings: Partial<Scope & Hooks & { readonly fast: boolean }> = {},
): Run => ({
  maxDepth: settings.maxDepth ?? 1000,
  tables: undefined,
  nesting: undefined,
  code: settings.fast && {},
  growth: undefined,
  writes: undefined,
  line: undefined,
  watch: settings.watch,
  tracer: settings.tracer,
  guide: settings.guide,
  amended: settings.amended,
  view: settings.view,
  search: settings.search,
})

/** @internal The run's table under `key`, made on first use. */
export const tableOf = <T>(run: Run, key: object, create: () => T): T => {
  const tables = (run.tables ??= new Map<object, unknown>())
  let table = tables.get(key) as T | undefined
  if (table === undefined) tables.set(key, (table = create()))
  return table
}
