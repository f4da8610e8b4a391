import { misuse } from './define.js'
import { APART, COMPARE, PARTS, type Opened } from './equality.js'
import { hashOf, type Entry, type Key } from './hashing.js'
import {
  countOf,
  entriesOf,
  extended,
  find,
  parted,
  REMOVED,
  unshared,
  type History,
} from './history.js'

/**
 * A map that is never changed, for names in the state. It iterates in the order in which keys were
 * added, and tells keys apart as `Map` does. Make one with `table`.
 */
export interface Table<K extends string | number, V> extends ReadonlyMap<K, V> {
  /** A table in which `key` has `value`. A key that is there already keeps its place. */
  with(key: K, value: V): Table<K, V>
  /** A table that lacks `key`. */
  without(key: K): Table<K, V>
}

const isKey = (key: unknown): key is Key => typeof key === 'string' || typeof key === 'number'

/** Its fields are private, so that freezing a state deeply does not reach the history. */
class Version<K extends Key, V> implements Table<K, V> {
  readonly #history: History
  readonly #size: number
  /** The hashes of its keys, xored. It tells most tables apart at once. */
  readonly #digest: number

  constructor(history: History, size: number, digest: number) {
    this.#history = history
    this.#size = size
    this.#digest = digest
  }

  #find(key: unknown): Entry | undefined {
    return isKey(key) ? find(this.#history, key, hashOf(key)) : undefined
  }

  #after(entry: Entry, added: number): Table<K, V> {
    const digest = added === 0 ? this.#digest : this.#digest ^ entry.hash
    return new Version(extended(this.#history, entry), this.#size + added, digest)
  }

  #list<A>(f: (key: K, value: V) => A): Array<A> {
    return entriesOf(this.#history).map(({ key, value }) => f(key as K, value as V))
  }

  get size(): number {
    return this.#size
  }

  has(key: K): boolean {
    return this.#find(key) !== undefined
  }

  get(key: K): V | undefined {
    return this.#find(key)?.value as V | undefined
  }

  with(key: K, value: V): Table<K, V> {
    if (!isKey(key)) misuse('table', `a key must be a string or a number, not ${typeof key}`)
    const hash = hashOf(key)
    const old = find(this.#history, key, hash)
    const order = old ? old.order : countOf(this.#history) + 1
    return this.#after({ hash, key: key === 0 ? 0 : key, value, order }, old ? 0 : 1)
  }

  without(key: K): Table<K, V> {
    const old = this.#find(key)
    return old ? this.#after({ hash: old.hash, key, value: undefined, order: REMOVED }, -1) : this
  }

  forEach(f: (value: V, key: K, table: Table<K, V>) => void, thisArg?: unknown): void {
    for (const [key, value] of this) f.call(thisArg, value, key, this)
  }

  keys(): MapIterator<K> {
    return this.#list((key) => key).values()
  }

  values(): MapIterator<V> {
    return this.#list((_key, value) => value).values()
  }

  entries(): MapIterator<[K, V]> {
    return this.#list((key, value): [K, V] => [key, value]).values()
  }

  [Symbol.iterator](): MapIterator<[K, V]> {
    return this.entries()
  }

  get [Symbol.toStringTag](): string {
    return 'Table'
  }

  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    return Object.defineProperty(new Shown(this), Symbol.toStringTag, { value: Shown.name })
  }

  [PARTS](): ReadonlyArray<unknown> {
    return [this.#history]
  }

  [APART](other: Opened): Iterable<Key> {
    if (!(#history in other)) return new Set([...this, ...other].map(([key]) => key))
    const orderOf = (key: Key): number => (this.#find(key) ?? other.#find(key))?.order ?? REMOVED
    return [...parted(this.#history, other.#history)[0]].sort((a, b) => orderOf(a) - orderOf(b))
  }

  [COMPARE](other: Opened, pending: Array<unknown>): boolean {
    // A table from another build shares no history with this one.
    if (!(#history in other)) return pending.push([...this], [...other]) > 0
    if (this.#size !== other.#size || this.#digest !== other.#digest) return false
    const pairs = unshared(this.#history, other.#history)
    for (const [a, b] of pairs ?? []) pending.push(a.value, b.value)
    return pairs !== undefined
  }
}

/** What Node prints for a table. */
const Shown = class Table extends Map<unknown, unknown> {}

/**
 * Makes a table, for a state that remembers names. `with` and `without` give a new table and leave
 * the old one valid. They, `get` and `has` take logarithmic time on any version,
 * amortised for the writes.
 *
 * @example
 * const one = P.table<string, number>([['a', 1]])
 * const two = one.with('b', 2)
 * assert.deepStrictEqual([one.has('b'), two.get('b'), [...two.keys()]], [false, 2, ['a', 'b']])
 */
export const table = <K = string, V = unknown>(
  // A bound on `K` would keep the first keys as literal types, and let no others in.
  entries: Iterable<readonly [K, V]> & NoInfer<Iterable<readonly [string | number, unknown]>> = [],
): Table<K & (string | number), V> => {
  let made: Table<K & Key, V> = new Version(undefined, 0, 0)
  for (const [key, value] of entries) made = made.with(key as K & Key, value as V)
  return made
}
