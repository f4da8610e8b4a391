/**
 * The writes that made a table, newest first. As they age, runs of them are folded into flat hash
 * indexes of growing size, so that a search visits a logarithmic number of steps. A fold changes a
 * step in place but not its meaning: all versions share the work, and none points to a later one.
 */
import {
  addTo,
  filterFor,
  hashOf,
  indexOf,
  lookUp,
  mayHave,
  sameKey,
  type Entry,
  type Filter,
  type Index,
  type Key,
} from './hashing.js'

/** The `order` of an entry which says that its key was removed. */
export const REMOVED = 0

interface Step {
  /** How many writes there have been, with this one. */
  readonly count: number
  /** That of `entry`, which a search then need not load. */
  readonly hash: number
  readonly entry: Entry
  /** Once it is folded: what counts of all the writes since `earlier`. */
  index: Index | undefined
  /** Once it is folded: has every key up to here, so a new key needs no index searched. */
  filter: Filter | undefined
  earlier: History
}

export type History = Step | undefined

/** The writes in the smallest fold. */
const FIRST_SPAN = 32

/** So many folds make one of the next size. */
const GROWTH = 8

const present = (entry: Entry): Entry | undefined => (entry.order === REMOVED ? undefined : entry)

/** The entry for `key`, unless it has none or was removed. */
export const find = (history: History, key: Key, hash: number): Entry | undefined => {
  let step = history
  for (; step !== undefined && step.filter === undefined; step = step.earlier)
    if (step.hash === hash && sameKey(step.entry.key, key)) return present(step.entry)
  if (step === undefined || !mayHave(step.filter as Filter, hash)) return undefined
  for (; step !== undefined; step = step.earlier) {
    const entry = lookUp(step.index as Index, key, hash)
    if (entry !== undefined) return present(entry)
  }
  return undefined
}

export const countOf = (history: History): number => history?.count ?? 0

const entriesIn = (step: Step): ReadonlyArray<Entry> => step.index?.entries ?? [step.entry]

/** The writes after the first `floor` as one index, and the history that is left. */
const gathered = (history: History, floor: number): readonly [Index, History] => {
  const lists: Array<ReadonlyArray<Entry>> = []
  let rest = history
  for (; rest !== undefined && rest.count > floor; rest = rest.earlier) lists.push(entriesIn(rest))
  const index = indexOf(lists)
  const counts = (it: Entry): boolean => it.order !== REMOVED || !!find(rest, it.key, it.hash)
  return [index.entries.every(counts) ? index : indexOf([index.entries.filter(counts)]), rest]
}

/**
 * A fold of the whole history starts a filter, and later folds on any branch add their keys to it.
 * Those of other branches can cost a search its short cut, but never change what it finds.
 */
const fold = (step: Step, span: number): void => {
  const [index, earlier] = gathered(step, step.count - span)
  const filter = earlier?.filter ?? filterFor(index, GROWTH)
  if (filter !== step.filter) addTo(filter, index.entries)
  step.index = index
  step.filter = filter
  step.earlier = earlier
}

/**
 * `earlier`, and then a write. A span is folded once a sixteenth as many writes have followed it.
 * So branches from one version either share a fold, or have each made enough writes to pay for it.
 */
export const extended = (earlier: History, entry: Entry): History => {
  const count = countOf(earlier) + 1
  for (let span = FIRST_SPAN; span < count && count % (span >> 4) === 0; span *= GROWTH) {
    if (count % span !== span >> 4) continue
    const last = count - (span >> 4)
    let step = earlier as Step
    while (step.count > last) step = step.earlier as Step
    if (countOf(step.earlier) > last - span) fold(step, span)
  }
  return { count, hash: entry.hash, entry, index: undefined, filter: undefined, earlier }
}

/** The entries, in their order. */
export const entriesOf = (history: History): Array<Entry> =>
  [...gathered(history, 0)[0].entries].sort((a, b) => a.order - b.order)

/** The keys that were written since two histories parted, and a history that they share. */
export const parted = (first: History, second: History): readonly [Set<Key>, History] => {
  const keys = new Set<Key>()
  let [a, b] = [first, second]
  while (a !== b) {
    if (countOf(a) < countOf(b)) [a, b] = [b, a]
    for (const { key } of entriesIn(a as Step)) keys.add(key)
    a = a?.earlier
  }
  return [keys, a]
}

/** Whether a key that is not one of `keys` comes after the place `order`. */
const hasAfter = (history: History, order: number, keys: ReadonlySet<Key>): boolean => {
  const follows = (it: Entry): boolean =>
    it.order > order && !keys.has(it.key) && find(history, it.key, it.hash) === it
  for (let step = history; step !== undefined && step.count > order; step = step.earlier)
    if (entriesIn(step).some(follows)) return true
  return false
}

/**
 * The entries that two histories do not share, paired by key, or `undefined` unless both have the
 * same keys in the same order.
 */
export const unshared = (first: History, second: History): Array<[Entry, Entry]> | undefined => {
  const [keys, shared] = parted(first, second)
  const pairs: Array<[Entry, Entry]> = []
  let moved = Infinity
  for (const key of keys) {
    const hash = hashOf(key)
    const [a, b] = [find(first, key, hash), find(second, key, hash)]
    if (a && b) {
      pairs.push([a, b])
      if (a.order !== b.order) moved = Math.min(moved, a.order, b.order)
    } else if (a || b) return undefined
  }
  if (moved === Infinity) return pairs
  pairs.sort(([x], [y]) => x.order - y.order)
  const inTurn = pairs.every(([, b], at) => b.order > (pairs[at - 1]?.[1].order ?? 0))
  return inTurn && !hasAfter(shared, moved, keys) ? pairs : undefined
}
