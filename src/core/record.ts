/** Sets an own property on a record that is being built, even one called `__proto__`. */
export const setField = (record: Record<string, unknown>, key: string, value: unknown): void => {
  if (key !== '__proto__') record[key] = value
  else
    Object.defineProperty(record, key, {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    })
}

/** `state` with `fields` set. */
export const withFields = (state: unknown, fields: object): object =>
  typeof state === 'object' ? { ...state, ...fields } : fields

/** The state `after` a scope, with the `fields` that it set put back as they were `before` it. */
export const restoreFields = (before: unknown, fields: object, after: unknown): unknown => {
  if (typeof before !== 'object' || before === null) return before
  const restored: Record<PropertyKey, unknown> = { ...(after as object) }
  for (const key of Reflect.ownKeys(fields)) {
    if (Object.hasOwn(before, key)) restored[key] = Reflect.get(before, key)
    else Reflect.deleteProperty(restored, key)
  }
  return restored
}
