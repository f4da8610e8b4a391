import { keysOf } from './record.js'

/** The key of a table's method for comparison. Like the next two, it is the same in every build. */
export const COMPARE: unique symbol = /* @__PURE__ */ Symbol.for('threadle.table.compare')

/** The key of a table's method that gives the objects in which it keeps its values. */
export const PARTS: unique symbol = /* @__PURE__ */ Symbol.for('threadle.table.parts')

/** The key of a table's method that finds where another differs. */
export const APART: unique symbol = /* @__PURE__ */ Symbol.for('threadle.table.apart')

/** A table, as the library looks into one. */
export interface Opened extends Iterable<[string | number, unknown]> {
  /** Whether `other` may be equal: it is, if each pair that this adds to `pending` is. */
  [COMPARE](other: Opened, pending: Array<unknown>): boolean
  [PARTS](): ReadonlyArray<unknown>
  /** Keys of either table, among which are all that they differ in. */
  [APART](other: Opened): Iterable<string | number>
  get(key: string | number): unknown
  has(key: string | number): boolean
  with(key: string | number, value: unknown): Opened
}

export const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null

export const isTable = (value: object): value is Opened => COMPARE in value

/** Whether an object is an array, or a record of no class. */
export const isPlain = (value: object): boolean => {
  const prototype: unknown = Object.getPrototypeOf(value)
  return Array.isArray(value) || prototype === null || Object.getPrototypeOf(prototype) === null
}

type Fields = Readonly<Record<PropertyKey, unknown>>

/** Compares the surface of two objects, and leaves the objects inside them `pending`, in pairs. */
const sameSurface = (a: object, b: object, ordered: boolean, pending: Array<unknown>): boolean => {
  if (isTable(a)) return isTable(b) && a[COMPARE](b, pending)
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false
  if (!isPlain(a)) {
    if (!(a instanceof Map || a instanceof Set) || a.size !== (b as Set<unknown>).size) return false
    pending.push([...a], [...(b as Set<unknown>)])
    return true
  }
  if (Array.isArray(a) && a.length !== (b as Array<unknown>).length) return false
  const keys = keysOf(a)
  const others = keysOf(b)
  let same = keys.length === others.length
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] as PropertyKey
    if (key !== others[index] && (ordered || !Object.hasOwn(b, key))) same = false
    const left = (a as Fields)[key]
    const right = (b as Fields)[key]
    if (Object.is(left, right)) continue
    if (isObject(left)) pending.push(left, right)
    else same = false
  }
  return same
}

/** Past this many pairs of objects, the comparison starts to look out for cycles. */
const UNGUARDED_PAIRS = 64

/**
 * Compares records, arrays, maps, sets and tables by their contents, and all else by identity. It
 * takes constant stack, and ends on cyclic data. If `ordered`, the order of a record's keys counts.
 * `met` is given each pair of values that was found in one place, and is not one value.
 */
export const compare = (
  first: unknown,
  second: unknown,
  ordered: boolean,
  met?: Array<unknown>,
): boolean => {
  const pending: Array<unknown> = [first, second]
  let seen: Map<object, Set<object>> | undefined
  for (let pairs = 0; pending.length > 0; pairs++) {
    const b = pending.pop()
    const a = pending.pop()
    if (Object.is(a, b)) continue
    met?.push(a, b)
    if (pairs > UNGUARDED_PAIRS && isObject(a) && isObject(b)) {
      seen ??= new Map()
      const partners = seen.get(a) ?? new Set<object>()
      if (partners.has(b)) continue
      seen.set(a, partners.add(b))
    }
    if (isObject(a) && isObject(b) && sameSurface(a, b, ordered, pending)) continue
    if (met) for (const value of pending) met.push(value)
    return false
  }
  return true
}

/** Whether two values are the same data, whatever the order of the keys in their records. */
export const sameData = (first: unknown, second: unknown): boolean =>
  Object.is(first, second) || compare(first, second, false)
