import type { Start } from './starts.js'

/** Items filed under how they begin, so that a wide choice need not compare every pair. */
export interface Neighbours<A> {
  readonly add: (item: A, starts: ReadonlyArray<Start>) => void
  /** The items that are not plainly apart from `starts`, in the order in which they were added. */
  readonly near: (starts: ReadonlyArray<Start>) => Array<A>
}

const LONGEST_KEY = 32
const MOST_KEYS = 8

/** The starts, cut short until they are few or have one character each. */
const keysOf = (starts: ReadonlyArray<Start>): Array<string> => {
  let keys = starts.map(({ text }) => text.slice(0, LONGEST_KEY))
  for (let length = keys.reduce((most, key) => Math.max(most, key.length), 1); ; length--) {
    keys = [...new Set(keys.map((key) => key.slice(0, length)))]
    if (keys.length <= MOST_KEYS || length === 1) return keys
  }
}

const prefixesOf = (keys: ReadonlyArray<string>): Set<string> =>
  new Set(keys.flatMap((key) => Array.from({ length: key.length + 1 }, (_, n) => key.slice(0, n))))

/** Of the items that begin in one way, it keeps only the first `room`. */
export const newNeighbours = <A>(room: number): Neighbours<A> => {
  const items: Array<A> = []
  const [byKey, byPrefix] = [new Map<string, Array<number>>(), new Map<string, Array<number>>()]
  const file = (shelf: Map<string, Array<number>>, keys: Iterable<string>): void => {
    for (const key of keys) {
      const filed = shelf.get(key) ?? []
      if (filed.length < room) filed.push(items.length)
      shelf.set(key, filed)
    }
  }
  return {
    add: (item, starts) => {
      const keys = keysOf(starts)
      file(byKey, keys)
      file(byPrefix, prefixesOf(keys))
      items.push(item)
    },
    near: (starts) => {
      if (items.length === 0) return []
      const keys = keysOf(starts)
      const shorter = [...prefixesOf(keys)].flatMap((key) => byKey.get(key) ?? [])
      const longer = keys.flatMap((key) => byPrefix.get(key) ?? [])
      return [...new Set([...shorter, ...longer])].sort((a, b) => a - b).map((at) => items[at] as A)
    },
  }
}
