/** A flat hash index that is built once and never changed. A table's history is folded into these. */

export type Key = string | number

export interface Entry {
  readonly hash: number
  readonly key: Key
  readonly value: unknown
  /** Its place in iteration: which write of its table, from 1, added the key. */
  readonly order: number
}

/** Entries with distinct keys. */
export interface Index {
  readonly entries: ReadonlyArray<Entry>
  /** One less than the number of cells, which is a power of two. */
  readonly mask: number
  /**
   * The cells: each is 0, or the high bits of a hash over an entry's place from 1. Then a Bloom
   * filter, which is small enough to stay in the processor's cache, and is all that most searches read.
   */
  readonly words: Int32Array
}

/** It keeps an input from being written so that its names collide. No result depends on it. */
const SEED = /* @__PURE__ */ (() => (Math.random() * 2 ** 30) | 0)()

const mix = (hash: number, unit: number): number => {
  const product = Math.imul(hash ^ unit, 0x9e3779b1)
  return product ^ (product >>> 15)
}

export const hashOf = (key: Key): number => {
  let hash = SEED
  if (typeof key === 'number' && (key | 0) === key) hash = mix(~hash, key)
  else {
    const text = typeof key === 'string' ? key : String(key)
    for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at))
  }
  return mix(hash, 0) >>> 2
}

/** As `Map` has it: `NaN` is itself, and 0 is -0. */
export const sameKey = (a: Key, b: Key): boolean => a === b || (a !== a && b !== b)

/** The word of the filter for a hash, and its two bits in that word. */
const wordOf = (mask: number, hash: number): number => mask + 1 + ((hash & mask) >> 2)
const bitsOf = (hash: number): number => (1 << (hash >> 20)) | (1 << (hash >> 25))

/** A Bloom filter of its own, for the keys of many indexes. Keys are only ever added to it. */
export type Filter = Int32Array

/** An empty filter with room for `times` the keys of an index. That must be a power of two, from 2. */
export const filterFor = ({ mask }: Index, times: number): Filter =>
  new Int32Array((times * (mask + 1)) >> 2)

export const addTo = (filter: Filter, entries: ReadonlyArray<Entry>): void => {
  for (const { hash } of entries) filter[hash & (filter.length - 1)]! |= bitsOf(hash)
}

export const mayHave = (filter: Filter, hash: number): boolean =>
  (~(filter[hash & (filter.length - 1)] as number) & bitsOf(hash)) === 0

/** The cell that has `key`, or else the empty one where it would go. */
const cellOf = ({ entries, mask, words }: Index, key: Key, hash: number): number => {
  for (let at = hash & mask; ; at = (at + 1) & mask) {
    const cell = words[at] as number
    if (cell === 0) return at
    if ((cell ^ hash) <= mask && sameKey((entries[(cell & mask) - 1] as Entry).key, key)) return at
  }
}

/** The entry for `key`, if the index has one. */
export const lookUp = (index: Index, key: Key, hash: number): Entry | undefined => {
  const { mask, words } = index
  const bits = bitsOf(hash)
  if (((words[wordOf(mask, hash)] as number) & bits) !== bits) return undefined
  const cell = words[cellOf(index, key, hash)] as number
  return cell === 0 ? undefined : index.entries[(cell & mask) - 1]
}

/** An index of the first entry for each key. */
export const indexOf = (lists: ReadonlyArray<ReadonlyArray<Entry>>): Index => {
  const most = lists.reduce((sum, list) => sum + list.length, 0)
  const entries = new Array<Entry>(most)
  const mask = -1 >>> (Math.clz32((most - 1) | 1) - 1)
  const words = new Int32Array(wordOf(mask, mask) + 1)
  const index = { entries, mask, words }
  let length = 0
  for (const list of lists)
    for (const entry of list) {
      const { key, hash } = entry
      const at = cellOf(index, key, hash)
      if (words[at] !== 0) continue
      entries[length++] = entry
      words[at] = (hash & ~mask) | length
      words[wordOf(mask, hash)]! |= bitsOf(hash)
    }
  entries.length = length
  return index
}
