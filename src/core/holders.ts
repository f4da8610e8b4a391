/** Finding given objects inside a value, and putting others in their place. */
import { isObject, isPlain, isTable, PARTS } from './equality.js'
import { keysOf } from './record.js'

/**
 * Which search first met each object. An object cannot hold one that was first met after it, so
 * searches that share this look at most objects only once between them.
 */
export interface Sightings {
  searches: number
  readonly first: WeakMap<object, number>
}

export const newSightings = (): Sightings => ({ searches: 0, first: new WeakMap() })

/** What an object holds, as far as that shows without running a getter. */
const contentsOf = (object: object): ReadonlyArray<unknown> => {
  if (Array.isArray(object)) return Object.values(object)
  if (isTable(object)) return object[PARTS]()
  if (ArrayBuffer.isView(object)) return []
  const own = keysOf(object).map(
    (key): unknown => Object.getOwnPropertyDescriptor(object, key)?.value,
  )
  if (object instanceof Map) return [...own, ...object.keys(), ...object.values()]
  return object instanceof Set ? [...own, ...object] : own
}

/**
 * The `wanted` objects that are among `roots` or inside them, and every object on the way there.
 * To be a field of another wanted object does not count.
 */
export const holdersOf = (
  roots: ReadonlyArray<unknown>,
  wanted: Iterable<object>,
  sightings: Sightings,
): Set<object> => {
  const { first } = sightings
  const search = ++sightings.searches
  const targets = new Set(wanted)
  const oldest = [...targets].reduce(
    (least, it) => Math.min(least, first.get(it) ?? search),
    search,
  )
  const parents = new Map<object, Array<object>>([[roots, []]])
  for (const parent of parents.keys()) {
    const counts = !targets.has(parent)
    for (const child of contentsOf(parent)) {
      if (!isObject(child)) continue
      const sighted = first.get(child)
      if (sighted === undefined) first.set(child, search)
      else if (sighted < oldest) continue
      let others = parents.get(child)
      if (others === undefined) parents.set(child, (others = []))
      if (counts || !targets.has(child)) others.push(parent)
    }
  }
  const holders = new Set([...targets].filter((it) => parents.get(it)?.length))
  for (const holder of holders) for (const parent of parents.get(holder) ?? []) holders.add(parent)
  return holders
}

/**
 * `roots`, with the objects that `swaps` names exchanged, and the other `holders` copied around
 * them. It is `undefined` if a holder is of a class, or an object has nothing to be exchanged for.
 */
export const swapped = (
  roots: ReadonlyArray<unknown>,
  holders: ReadonlySet<object>,
  swaps: ReadonlyMap<object, object | undefined>,
): ReadonlyArray<unknown> | undefined => {
  const copies = new Map<object, object | undefined>(swaps)
  const unfilled: Array<readonly [object, object]> = []
  let complete = true

  const shellOf = (holder: object): object | undefined => {
    if (isTable(holder)) {
      let table = holder
      for (const [key, value] of holder)
        if (holders.has(value as object)) table = table.with(key, copyOf(value))
      return table
    }
    const prototype = Object.getPrototypeOf(holder) as object | null
    let shell: object
    if (prototype === Map.prototype) shell = new Map()
    else if (prototype === Set.prototype) shell = new Set()
    else if (!isPlain(holder)) return undefined
    else shell = Object.setPrototypeOf(Array.isArray(holder) ? [] : {}, prototype) as object
    unfilled.push([holder, shell])
    return shell
  }

  const copyOf = (value: unknown): unknown => {
    if (!isObject(value) || !holders.has(value)) return value
    if (!copies.has(value)) copies.set(value, shellOf(value))
    const copy = copies.get(value)
    if (copy === undefined) complete = false
    return copy
  }

  const result = roots.map(copyOf)
  for (const [holder, shell] of unfilled) {
    if (shell instanceof Map)
      for (const [key, value] of holder as typeof shell) shell.set(copyOf(key), copyOf(value))
    if (shell instanceof Set) for (const value of holder as typeof shell) shell.add(copyOf(value))
    for (const key of keysOf(holder)) {
      const field = Object.getOwnPropertyDescriptor(holder, key) as PropertyDescriptor
      if ('value' in field) field.value = copyOf(field.value)
      else complete = false
      Object.defineProperty(shell, key, field)
    }
    if (!Object.isExtensible(holder)) Object.preventExtensions(shell)
  }
  return complete ? result : undefined
}
