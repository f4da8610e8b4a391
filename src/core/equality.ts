const isPlain = (value: object): boolean => {
  const prototype: unknown = Object.getPrototypeOf(value)
  return Array.isArray(value) || prototype === null || Object.getPrototypeOf(prototype) === null
}

/** Past this many pairs of objects, the comparison starts to look out for cycles. */
const UNGUARDED_PAIRS = 64

/**
 * Compares records, arrays, maps and sets by their contents, and all else by identity. It takes
 * constant stack, and ends on cyclic data.
 */
export const sameData = (first: unknown, second: unknown): boolean => {
  if (Object.is(first, second)) return true
  const pending: Array<unknown> = [first, second]
  let seen: Map<object, Set<object>> | undefined
  for (let pairs = 0; pending.length > 0; pairs++) {
    const b = pending.pop()
    const a = pending.pop()
    if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false
    if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false
    if (pairs > UNGUARDED_PAIRS) {
      seen ??= new Map()
      const partners = seen.get(a) ?? new Set<object>()
      if (partners.has(b)) continue
      seen.set(a, partners.add(b))
    }
    if (isPlain(a)) {
      const keys = Reflect.ownKeys(a)
      if (keys.length !== Reflect.ownKeys(b).length) return false
      for (const key of keys) {
        if (!Object.hasOwn(b, key)) return false
        const left: unknown = Reflect.get(a, key)
        const right: unknown = Reflect.get(b, key)
        if (Object.is(left, right)) continue
        if (typeof left !== 'object') return false
        pending.push(left, right)
      }
    } else if (a instanceof Map || a instanceof Set) pending.push([...a], [...(b as Set<unknown>)])
    else return false
  }
  return true
}
