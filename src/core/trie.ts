/** A persistent hash trie, whose shape depends only on the keys in it. It holds a table's entries. */

export type Key = string | number

export interface Entry {
  readonly hash: number
  readonly key: Key
  readonly value: unknown
  /** Its place in iteration: above that of every entry that was there when its key was added. */
  readonly order: number
}

/** A bit for each digit that has a child, the highest `order` below, and then the children. */
export interface Trie extends Array<number | Child> {
  0: number
  1: number
}

type Child = Trie | Entry

const FIRST_CHILD = 2
const DIGIT_BITS = 4
const HASH_BITS = 28

export const EMPTY: Trie = [0, -1]

const isTrie = (child: Child): child is Trie => Array.isArray(child)

/** As `Map` has it: `NaN` is itself, and 0 is -0. */
export const sameKey = (a: Key, b: Key): boolean => a === b || (a !== a && b !== b)

const mix = (hash: number, unit: number): number => {
  const product = Math.imul(hash ^ unit, 0x9e3779b1)
  return product ^ (product >>> 15)
}

/** Each `round` gives another hash, for keys that the earlier ones did not tell apart. */
export const hashOf = (key: Key, round = 0): number => {
  let hash = mix(round, typeof key === 'string' ? 0x2545f491 : 0x1b873593)
  if (typeof key === 'number' && (key | 0) === key) hash = mix(hash, key)
  else {
    const text = typeof key === 'string' ? key : String(key)
    for (let index = 0; index < text.length; index++) hash = mix(hash, text.charCodeAt(index))
  }
  return mix(hash, 0) >>> (32 - HASH_BITS)
}

/** The bit for a key's digit, `shift` bits down the trie. */
const bitOf = (key: Key, hash: number, shift: number): number => {
  const rest =
    shift < HASH_BITS
      ? hash >> shift
      : hashOf(key, Math.floor(shift / HASH_BITS)) >> (shift % HASH_BITS)
  return 1 << (rest & 15)
}

/** Where the child for `bit` is, or would go: after one child for each lower bit. */
const slotOf = (digits: number, bit: number): number => {
  let count = digits & (bit - 1)
  count -= (count >> 1) & 0x5555
  count = (count & 0x3333) + ((count >> 2) & 0x3333)
  count = (count + (count >> 4)) & 0x0f0f
  return FIRST_CHILD + ((count + (count >> 8)) & 31)
}

const childAt = (trie: Trie, bit: number): Child | undefined =>
  trie[0] & bit ? (trie[slotOf(trie[0], bit)] as Child) : undefined

const childrenOf = (trie: Trie): Array<Child> => trie.slice(FIRST_CHILD) as Array<Child>

const lastOf = (child: Child): number => (isTrie(child) ? child[1] : child.order)

export const find = (root: Trie, key: Key, hash: number): Entry | undefined => {
  for (let trie = root, shift = 0; ; shift += DIGIT_BITS) {
    const child = childAt(trie, bitOf(key, hash, shift))
    if (child === undefined) return undefined
    if (!isTrie(child)) return child.hash === hash && sameKey(child.key, key) ? child : undefined
    trie = child
  }
}

/** A trie of two entries whose keys differ. */
const pair = (a: Entry, b: Entry, shift: number): Trie => {
  const bitA = bitOf(a.key, a.hash, shift)
  const bitB = bitOf(b.key, b.hash, shift)
  const last = Math.max(a.order, b.order)
  if (bitA === bitB) return [bitA, last, pair(a, b, shift + DIGIT_BITS)]
  return bitA < bitB ? [bitA | bitB, last, a, b] : [bitA | bitB, last, b, a]
}

/**
 * `trie` with `entry`. It is `kept`, or was made of it by earlier calls: a node that it does not
 * share with `kept` is nobody else's, and is changed in place.
 */
export const insert = (trie: Trie, kept: Child | undefined, entry: Entry, shift = 0): Trie => {
  const bit = bitOf(entry.key, entry.hash, shift)
  const slot = slotOf(trie[0], bit)
  let changed: Trie
  if (trie[0] & bit) {
    const child = trie[slot] as Child
    changed = trie === kept ? (trie.slice() as Trie) : trie
    if (isTrie(child)) {
      const keptChild = kept && isTrie(kept) ? childAt(kept, bit) : undefined
      changed[slot] = insert(child, keptChild, entry, shift + DIGIT_BITS)
    } else if (child.hash === entry.hash && sameKey(child.key, entry.key)) changed[slot] = entry
    else changed[slot] = pair(child, entry, shift + DIGIT_BITS)
  } else {
    changed = new Array(trie.length + 1) as Trie
    for (let from = 0; from < trie.length; from++)
      changed[from < slot ? from : from + 1] = trie[from] as Child
    changed[0] |= bit
    changed[slot] = entry
  }
  if (entry.order > changed[1]) changed[1] = entry.order
  return changed
}

/** `trie` without `entry`, which is in it. */
export const remove = (trie: Trie, entry: Entry, shift = 0): Trie => {
  const bit = bitOf(entry.key, entry.hash, shift)
  const index = slotOf(trie[0], bit) - FIRST_CHILD
  const children = childrenOf(trie)
  const child = children[index] as Child
  if (isTrie(child)) {
    const rest = remove(child, entry, shift + DIGIT_BITS)
    const first = rest[FIRST_CHILD] as Child
    children[index] = rest.length === FIRST_CHILD + 1 && !isTrie(first) ? first : rest
  } else children.splice(index, 1)
  const last = children.reduce((most, it) => Math.max(most, lastOf(it)), -1)
  const head: Trie = [isTrie(child) ? trie[0] : trie[0] ^ bit, last]
  return head.concat(children) as Trie
}

const collect = (child: Child | undefined, entries: Array<Entry>): Array<Entry> => {
  if (child === undefined) return entries
  if (!isTrie(child)) entries.push(child)
  else
    for (let slot = FIRST_CHILD; slot < child.length; slot++) collect(child[slot] as Child, entries)
  return entries
}

const inOrder = (entries: Array<Entry>): Array<Entry> => entries.sort((a, b) => a.order - b.order)

/** The entries, in their order. */
export const entriesOf = (root: Trie): Array<Entry> => inOrder(collect(root, []))

/** The entries of two tries, but for those in the parts that they share. */
export const entriesApart = (first: Trie, second: Trie): Array<Entry> => {
  const entries: Array<Entry> = []
  const visit = (a: Child | undefined, b: Child | undefined): void => {
    if (a === b) return
    if (a && b && isTrie(a) && isTrie(b))
      for (let bit = 1; bit <= (a[0] | b[0]); bit *= 2) visit(childAt(a, bit), childAt(b, bit))
    else collect(b, collect(a, entries))
  }
  visit(first, second)
  return inOrder(entries)
}

/**
 * The entries that two tries do not share, paired by key, or `undefined` unless both have the same
 * keys in the same order. It does not look inside what they share.
 */
export const unshared = (first: Trie, second: Trie): Array<[Entry, Entry]> | undefined => {
  const pairs: Array<[Entry, Entry]> = []
  let lastShared = -1
  const match = (a: Child, b: Child): boolean => {
    if (a === b) lastShared = Math.max(lastShared, lastOf(a))
    else if (isTrie(a)) {
      if (!isTrie(b) || a[0] !== b[0]) return false
      for (let slot = FIRST_CHILD; slot < a.length; slot++)
        if (!match(a[slot] as Child, b[slot] as Child)) return false
    } else if (isTrie(b) || !sameKey(a.key, b.key)) return false
    else pairs.push([a, b])
    return true
  }
  if (!match(first, second)) return undefined
  // Whatever comes before a shared entry was there when that was made, and so has one `order`.
  let previous = -1
  for (const [a, b] of pairs.sort(([x], [y]) => x.order - y.order)) {
    if (b.order < previous) return undefined
    if (a.order !== b.order && Math.min(a.order, b.order) < lastShared) return undefined
    previous = b.order
  }
  return pairs
}
