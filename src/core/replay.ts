/** When a parser's earlier success can stand for a new run of it: `sameState`, and then `replay`. */
import { compare, isObject, isPlain } from './equality.js'
import { holdersOf, swapped, type Sightings } from './holders.js'
import { keysOf } from './record.js'
import { ANY_KEY } from './writes.js'

/** Whether no parser that treats states as data can tell two apart. */
export const sameState = (first: unknown, second: unknown): boolean =>
  Object.is(first, second) || compare(first, second, true)

/** What a parser did, in one run that succeeded. */
export interface Effect {
  readonly before: unknown
  readonly after: unknown
  readonly value: unknown
  /** The run's `written`, if it was `[]` when the parser began; otherwise `[ANY_KEY]`. */
  readonly written: ReadonlyArray<PropertyKey>
  /**
   * Earlier runs of the parser on the same text and an equal state, the oldest last. They show
   * what it takes from the state, and what is its own and only happens to be in the state too.
   */
  readonly witnesses?: ReadonlyArray<Effect>
}

type Fields = Readonly<Record<PropertyKey, unknown>>

const isRecord = (state: unknown): state is Fields =>
  isObject(state) && !Array.isArray(state) && isPlain(state)

const agree = (a: Fields, b: Fields, key: PropertyKey): boolean =>
  Object.is(a[key], b[key]) && Object.hasOwn(a, key) === Object.hasOwn(b, key)

const changedKeys = (before: Fields, after: Fields): Array<PropertyKey> =>
  keysOf(after).filter((key) => !agree(before, after, key))

/** `state`, changed as `before` was to make `after`. */
export const changedAlike = (before: unknown, after: unknown, state: unknown): unknown => {
  if (Object.is(before, after)) return state
  if (before === state || !isRecord(before) || !isRecord(after) || !isRecord(state)) return after
  const changes = changedKeys(before, after).map((key) => [key, after[key]] as const)
  const changed = { ...state, ...Object.fromEntries(changes) }
  for (const key of keysOf(before))
    if (!Object.hasOwn(after, key)) Reflect.deleteProperty(changed, key)
  return changed
}

/** Each object of `before` that `state` does not share, with its equal there if it has just one. */
const counterparts = (before: unknown, state: unknown): Map<object, object | undefined> => {
  const swaps = new Map<object, object | undefined>()
  const pair = (old: unknown, now: unknown): void => {
    if (Object.is(old, now)) return
    const met: Array<unknown> = []
    const same = compare(old, now, true, met)
    for (let index = 0; index < met.length; index += 2) {
      const [a, b] = [met[index], met[index + 1] as object]
      if (isObject(a) && a !== b)
        swaps.set(a, same && (!swaps.has(a) || swaps.get(a) === b) ? b : undefined)
    }
  }
  if (isRecord(before) && isRecord(state)) {
    for (const key of keysOf(before)) pair(before[key], state[key])
    swaps.set(before, state)
  } else pair(before, state)
  return swaps
}

/** The values that a parser put into the state, and a way to put such values into another. */
interface Writes {
  readonly values: ReadonlyArray<unknown>
  readonly apply: (values: ReadonlyArray<unknown>) => unknown
}

/** The writes to a state that is no record, or that the parser handed back as it got it. */
const wholeWrites = (effect: Effect, state: unknown): Writes | undefined => {
  const { before, after, written, witnesses = [] } = effect
  const replaced = written.includes(ANY_KEY)
  if (Object.is(before, after)) {
    const handedOn = (it: Effect): boolean =>
      Object.is(it.before, it.after) && !Object.is(it.before, before)
    return !replaced || witnesses.some(handedOn) ? { values: [], apply: () => state } : undefined
  }
  // Setting a field of an instance made a record, with fields that `state` may not agree on.
  if (isObject(before) && isRecord(after) && !sameState(before, state)) return undefined
  return { values: [after], apply: ([whole]) => whole }
}

/** Whether a field that a parser left as it was, and may have written, is sure to stay as it is. */
const isHandedOn = (effect: Effect, state: Fields, key: PropertyKey): boolean => {
  const before = effect.before as Fields
  const shows = (it: Effect): boolean =>
    isRecord(it.before) &&
    isRecord(it.after) &&
    agree(it.before, it.after, key) &&
    !agree(it.before, before, key)
  if (!effect.witnesses?.some(shows)) return false
  // An object that is in two places may have been copied from one to the other.
  const old = before[key]
  return (
    !isObject(old) ||
    !sameState(old, state[key]) ||
    counterparts(before, state).get(old) === state[key]
  )
}

/** The writes to a record, unless a field that `state` differs in may have been set to what it was. */
const fieldWrites = (effect: Effect, state: Fields): Writes | undefined => {
  const { written } = effect
  const [before, after] = [effect.before as Fields, effect.after as Fields]
  const changed = changedKeys(before, after)
  const [oldKeys, newKeys, keys] = [keysOf(before), keysOf(after), keysOf(state)]
  // A hand-written parser does not say what it writes, and then any field may have been written.
  const vague =
    written.length === 0 ||
    written.includes(ANY_KEY) ||
    changed.some((key) => !written.includes(key)) ||
    oldKeys.some((key, index) => key !== newKeys[index])
  const alike = keys.length === oldKeys.length && keys.every((key, at) => key === oldKeys[at])
  if (!alike && (vague || written.some((key) => key in before && !(key in state)))) return undefined
  const suspects = newKeys.filter((key) => vague || written.includes(key))
  const doubtful = suspects.filter((key) => !changed.includes(key) && !agree(before, state, key))
  if (!doubtful.every((key) => isHandedOn(effect, state, key))) return undefined
  if (vague && doubtful.length === 0) return { values: [after], apply: ([whole]) => whole }
  const set = suspects.filter((key) => !doubtful.includes(key))
  return {
    values: set.map((key) => after[key]),
    apply: (values) => ({
      ...(vague ? after : state),
      ...Object.fromEntries(doubtful.map((key) => [key, state[key]])),
      ...Object.fromEntries(set.map((key, index) => [key, values[index]])),
    }),
  }
}

/**
 * The value and the state that the parser of `effect` would give for `state`, which is equal to
 * the one that it had. Nothing of the old state is in them. Where that cannot be made sure of, it
 * is `undefined`: run the parser, and keep this effect as a witness, which settles the next time.
 * Without `sightings`, objects that the parser took from the old state stay, in place of their equals.
 */
export const replay = (
  effect: Effect,
  state: unknown,
  sightings?: Sightings,
): { readonly value: unknown; readonly state: unknown } | undefined => {
  const { before, after, value } = effect
  if (Object.is(before, state)) return { value, state: after }
  const byField = before !== after && isRecord(before) && isRecord(after) && isRecord(state)
  const writes = byField ? fieldWrites(effect, state) : wholeWrites(effect, state)
  if (writes === undefined) return undefined
  let results: ReadonlyArray<unknown> | undefined = [value, ...writes.values]
  if (sightings && results.some(isObject)) {
    const swaps = counterparts(before, state)
    const holders = holdersOf(results, swaps.keys(), sightings)
    if (holders.size > 0) {
      // An old object came from the state, and not from the grammar, if a witness did without it.
      const witness = effect.witnesses?.at(-1)
      const old = [...swaps.keys()].filter((it) => holders.has(it))
      if (!witness || holdersOf([witness.value, witness.after, state], old, sightings).size > 0)
        return undefined
      results = swapped(results, holders, swaps)
    }
  }
  return results && { value: results[0], state: writes.apply(results.slice(1)) }
}
