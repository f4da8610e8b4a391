/** A fold looks at its sum after every so many items. */
export const FOLD_STRIDE = 16

/**
 * The sum of a fold of `count` items, which is the same value in less memory. Engines keep `a + b`
 * as a node of about 32 bytes, so text built from tiny pieces would take many times its size. It
 * is copied flat whenever those nodes may outweigh it, which takes linear time in all.
 */
export const compacted = (sum: unknown, count: number): unknown => {
  if (typeof sum !== 'string') return sum
  const period = 1 << (32 - Math.clz32(sum.length >> 4))
  return count % period === 0 ? `${sum} `.slice(0, -1) : sum
}

/** `step`, keeping its sum compact. It is not in the loop, so that only a fold bundles it. */
export const adding =
  (step: (sum: never, item: never) => unknown) =>
  (sum: unknown, item: unknown, count: number): unknown => {
    const next = step(sum as never, item as never)
    return count % FOLD_STRIDE === 0 ? compacted(next, count) : next
  }
