/** A seeded source of chance. It belongs to one call of `generate`. */
export interface Random {
  /** A whole number from 0 up to, but not including, `bound`. */
  readonly below: (bound: number) => number
  readonly chance: (probability: number) => boolean
  readonly pick: <A>(items: ArrayLike<A>) => A
  readonly shuffled: <A>(items: ReadonlyArray<A>) => Array<A>
  /** How often to repeat something: mostly a few times more than `min`. */
  readonly times: (min: number, max: number) => number
}

/** A counter, scrambled by the finaliser of MurmurHash3, so that near seeds have nothing in common. */
export const randomFrom = (seed: number): Random => {
  const scrambled = (word: number): number => {
    word = Math.imul(word ^ (word >>> 16), 0x85ebca6b)
    word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35)
    return (word ^ (word >>> 16)) >>> 0
  }
  let counter = [...String(seed)].reduce((sum, char) => scrambled(sum + char.charCodeAt(0)), 0)
  const fraction = (): number => scrambled((counter = (counter + 0x9e3779b9) | 0)) / 2 ** 32
  const below = (bound: number): number => Math.floor(fraction() * bound)
  return {
    below,
    chance: (probability) => fraction() < probability,
    pick: <A>(items: ArrayLike<A>) => items[below(items.length)] as A,
    shuffled: (items) =>
      items
        .map((item) => ({ item, key: fraction() }))
        .sort((a, b) => a.key - b.key)
        .map(({ item }) => item),
    times: (min, max) => {
      let count = min
      while (count < max && fraction() < (count === 0 ? 0.7 : 0.55)) count++
      return count
    },
  }
}
