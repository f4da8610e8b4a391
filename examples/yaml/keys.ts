/** Every key becomes a string. A collection is written out for that, so its length is bounded. */
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import { writtenLength, type Value } from './schema.js'
import { limit, type Rule, type State } from './state.js'

/** The most characters that the collections used as keys in one stream may take, all together. */
export const MAX_KEY_TEXT = 10_000_000

const withinLimit = limit(
  (it) => it.keyText > MAX_KEY_TEXT,
  `keys that are collections take more than the limit of ${MAX_KEY_TEXT} characters`,
)

const counted = (key: Value, total: number): number =>
  typeof key === 'object' && key !== null ? total + writtenLength(key, MAX_KEY_TEXT - total) : total

/** Counts the key in a rule's value. A key inside a key is written again, and so counts again. */
export const countingKey =
  <A>(keyOf: (value: A) => Value) =>
  (rule: Rule<A>): Rule<A> =>
    pipe(
      rule,
      P.storeState((value, { keyText }: State) => ({ keyText: counted(keyOf(value), keyText) })),
      P.apFirst(withinLimit),
    )

/** A node that stands as a key. */
export const asKey = countingKey<Value>((key) => key)
