/** @internal Sets an own property on a record that is being built, even one called `__proto__`. */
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

/**
 * Makes a record of parsed keys and values, as `Object.fromEntries` does, but faster.
 * The last of equal keys wins, and `__proto__` is an ordinary own property.
 *
 * @example
 * const sizes = pipe(P.many(P.tuple(P.letter, P.digit)), P.map(P.toRecord))
 * assert.deepStrictEqual(P.parse(sizes, 'w4h2'), E.right({ w: '4', h: '2' }))
 */
export const toRecord = <A>(entries: ReadonlyArray<readonly [string, A]>): Record<string, A> => {
  const record: Record<string, A> = {}
  for (const entry of entries) setField(record, entry[0], entry[1])
  return record
}

/** A copy of a record. In V8, adding a field to a copy made by spreading is fifty times slower. */
const copyOf = (record: unknown): Record<string, unknown> =>
  Object.hasOwn(record ?? {}, '__proto__')
    ? { ...(record as object) }
    : Object.assign({}, record as object as Record<string, unknown>)

/** @internal `record` with one more field. */
export const withField = (record: unknown, key: string, value: unknown): object => {
  const copy = copyOf(record)
  setField(copy, key, value)
  return copy
}

/** @internal As `Reflect.ownKeys`, which takes V8 several times as long on a small record. */
export const keysOf = (record: object): Array<string | symbol> => {
  const names = Object.getOwnPropertyNames(record)
  const symbols = Object.getOwnPropertySymbols(record)
  return symbols.length === 0 ? names : [...names, ...symbols]
}

/** @internal `state` with `fields` set. */
export const withFields = (state: unknown, fields: object): object =>
  typeof state === 'object' ? { ...state, ...fields } : fields

/** @internal The state `after` a scope, with the `fields` that it set put back as they were `before` it. */
export const restoreFields = (before: unknown, fields: object, after: unknown): unknown => {
  if (typeof before !== 'object' || before === null) return before
  const restored: Record<PropertyKey, unknown> = { ...(after as object) }
  for (const key of keysOf(fields)) {
    if (Object.hasOwn(before, key)) restored[key] = Reflect.get(before, key)
    else Reflect.deleteProperty(restored, key)
  }
  return restored
}
