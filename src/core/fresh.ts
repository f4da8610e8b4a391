const newArray = (): unknown => []
const newRecord = (): unknown => ({})
const newBareRecord = (): unknown => Object.create(null)
const newMap = (): unknown => new Map()
const newSet = (): unknown => new Set()

/**
 * What makes another like `value`, if that is an empty array, record, `Map` or `Set` that could be
 * filled. Any other value may be known by its identity, and is not copied.
 */
export const makerOf = (value: unknown): (() => unknown) | undefined => {
  if (typeof value !== 'object' || value === null || !Object.isExtensible(value)) return undefined
  const prototype: unknown = Object.getPrototypeOf(value)
  const keys = Reflect.ownKeys(value).length
  if (Array.isArray(value))
    return value.length === 0 && keys === 1 && Array.isArray(prototype) ? newArray : undefined
  if (keys > 0) return undefined
  if (prototype === null) return newBareRecord
  if (prototype === Object.prototype) return newRecord
  const make =
    prototype === Map.prototype ? newMap : prototype === Set.prototype ? newSet : undefined
  return make && (value as ReadonlySet<unknown>).size === 0 ? make : undefined
}
