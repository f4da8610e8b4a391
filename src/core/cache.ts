/** A `Map` or a `WeakMap`. */
interface Cache<K, V> {
  has(key: K): boolean
  get(key: K): V | undefined
  set(key: K, value: V): Cache<K, V>
}

/** `make`, with each of its answers kept in `cache`. */
export const cachedIn =
  <K, V>(cache: Cache<K, V>, make: (key: K) => V) =>
  (key: K): V =>
    (cache.has(key) ? cache : cache.set(key, make(key))).get(key) as V
