import { misuse } from './define.js'
import { APART, COMPARE, PARTS, type Opened } from './equality.js'
import {
  EMPTY,
  entriesApart,
  entriesOf,
  find,
  hashOf,
  insert,
  remove,
  sameKey,
  unshared,
  type Entry,
  type Key,
  type Trie,
} from './trie.js'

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

/** A write that may not be in the trie yet, and the `count - 1` such writes before it. */
interface Write extends Entry {
  readonly earlier: Write | undefined
  readonly count: number
}

/** So many writes wait in a list. A name that a scope or a branch soon drops then copies nothing. */
const MOST_WAITING = 8

const isKey = (key: unknown): key is Key => typeof key === 'string' || typeof key === 'number'

const applied = (trie: Trie, write: Write | undefined): Trie =>
  write === undefined ? trie : insert(applied(trie, write.earlier), trie, write)

/** Its fields are private, so that a frozen table can still move its writes into its trie. */
class TrieTable<K extends Key, V> implements Table<K, V> {
  #trie: Trie
  #waiting: Write | undefined
  readonly #size: number
  readonly #nextOrder: number

  constructor(trie: Trie, waiting: Write | undefined, size: number, nextOrder: number) {
    this.#trie = trie
    this.#waiting = waiting
    this.#size = size
    this.#nextOrder = nextOrder
  }

  /** The trie, with every write in it. The work is done once, for all that is made of this table. */
  #settled(): Trie {
    this.#trie = applied(this.#trie, this.#waiting)
    this.#waiting = undefined
    return this.#trie
  }

  #find(key: Key, hash: number): Entry | undefined {
    for (let write = this.#waiting; write !== undefined; write = write.earlier)
      if (write.hash === hash && sameKey(write.key, key)) return write
    return find(this.#trie, key, hash)
  }

  #list<A>(f: (key: K, value: V) => A): Array<A> {
    return entriesOf(this.#settled()).map(({ key, value }) => f(key as K, value as V))
  }

  get size(): number {
    return this.#size
  }

  has(key: K): boolean {
    return isKey(key) && this.#find(key, hashOf(key)) !== undefined
  }

  get(key: K): V | undefined {
    return isKey(key) ? (this.#find(key, hashOf(key))?.value as V | undefined) : undefined
  }

  with(key: K, value: V): Table<K, V> {
    if (!isKey(key)) misuse('table', `a key must be a string or a number, not ${typeof key}`)
    const hash = hashOf(key)
    const old = this.#find(key, hash)
    if (this.#waiting?.count === MOST_WAITING) this.#settled()
    const earlier = this.#waiting
    const order = old ? old.order : this.#nextOrder
    const count = (earlier?.count ?? 0) + 1
    const write = { hash, key: key === 0 ? 0 : key, value, order, earlier, count }
    const added = old ? 0 : 1
    return new TrieTable(this.#trie, write, this.#size + added, this.#nextOrder + added)
  }

  without(key: K): Table<K, V> {
    const old = isKey(key) && this.#find(key, hashOf(key))
    if (!old) return this
    if (old === this.#waiting && old.order === this.#nextOrder - 1) {
      const before = new TrieTable<K, V>(
        this.#trie,
        this.#waiting.earlier,
        this.#size - 1,
        old.order,
      )
      if (!before.#find(key, old.hash)) return before
    }
    return new TrieTable(remove(this.#settled(), old), undefined, this.#size - 1, this.#nextOrder)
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
    return [this.#trie, this.#waiting]
  }

  [APART](other: Opened): ReadonlySet<Key> {
    if (!(#trie in other)) return new Set([...this, ...other].map(([key]) => key))
    return new Set(entriesApart(this.#settled(), other.#settled()).map(({ key }) => key))
  }

  [COMPARE](other: Opened, pending: Array<unknown>): boolean {
    // A table from another build shares no history with this one.
    if (!(#trie in other)) return pending.push([...this], [...other]) > 0
    if (this.#size !== other.#size) return false
    const pairs =
      (this.#trie === other.#trie && alike(this.#waiting, other.#waiting)) ||
      unshared(this.#settled(), other.#settled())
    for (const [a, b] of pairs ?? []) pending.push(a.value, b.value)
    return pairs !== undefined
  }
}

/** What Node prints for a table. */
const Shown = class Table extends Map<unknown, unknown> {}

/** The writes that count in two lists, paired, if the lists write the same keys in turn. */
const alike = (a: Write | undefined, b: Write | undefined): Array<[Entry, Entry]> | undefined => {
  const pairs: Array<[Entry, Entry]> = []
  for (; a && b; a = a.earlier, b = b.earlier) {
    const { order } = a
    if (order !== b.order || !sameKey(a.key, b.key)) return undefined
    if (a === b) return pairs
    if (!pairs.some(([later]) => later.order === order)) pairs.push([a, b])
  }
  return a === b ? pairs : undefined
}

/**
 * Makes a table, for a state that remembers names. `with` and `without` give a new table and leave
 * the old one valid. They, `get` and `has` take logarithmic time on any version.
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
  let made: Table<K & Key, V> = new TrieTable(EMPTY, undefined, 0, 0)
  for (const [key, value] of entries) made = made.with(key as K & Key, value as V)
  return made
}
