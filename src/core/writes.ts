/** How the state is written, and what a run notes of it. Plain and compiled parsers share these. */
import { keysOf } from './record.js'
import { isRejection, Rejection } from './rejection.js'
import type { Run } from './scope.js'

/** Among the keys that were written, this stands for any key at all. */
export const ANY_KEY: unique symbol = /* @__PURE__ */ Symbol.for('threadle.anyKey')

interface Notes {
  /** The keys of the state that were written, on any branch, since the innermost `memo` began. */
  written: ReadonlyArray<PropertyKey> | undefined
  /** What has been added to the state so far, each by the first key that it added. */
  supplies: Map<PropertyKey, Supply> | undefined
}

const notesIn = (run: Run | undefined): Notes | undefined => run?.writes as Notes | undefined

export const notesFor = (run: Run): Notes =>
  (run.writes ??= { written: undefined, supplies: undefined }) as Notes

/** Tells the innermost open `memo`, if there is one, that `keys` were written. */
export const noteWritten = (run: Run, keys: ReadonlyArray<PropertyKey>): void => {
  const notes = notesIn(run)
  for (const key of keys)
    if (notes?.written?.includes(key) === false) notes.written = [...notes.written, key]
}

/** `state` with `fields` set, unless those are a refusal. */
export const merged = (state: unknown, fields: object, run: Run | undefined): object => {
  if (isRejection(fields)) return fields
  if (notesIn(run)?.written !== undefined) noteWritten(run as Run, keysOf(Object(fields) as object))
  return { ...(state as object), ...fields }
}

/** Fields that a combinator adds to the state, and that its parser counts on. */
export interface Supply {
  readonly name: string
  readonly keys: ReadonlyArray<PropertyKey>
}

const has = (state: unknown, key: PropertyKey): boolean =>
  typeof state === 'object' && state !== null && key in state

/** Notes that fields are being added to `state`. */
export const noteSupply = (run: Run | undefined, state: unknown, supply: Supply): void => {
  const key = supply.keys.find((it) => !has(state, it))
  if (run && key !== undefined) (notesFor(run).supplies ??= new Map()).set(key, supply)
}

/** Why a state cannot replace another. It is a mistake in the grammar, and not in the input. */
export class Loss extends Rejection {}

/**
 * `after`, unless it lacks all that some combinator supplied to `before`, or a private field of it.
 * A grammar that keeps some of those fields is taken to own the rest, and may drop them.
 */
export const replaced = (
  combinator: string,
  before: unknown,
  after: unknown,
  run: Run | undefined,
): unknown => {
  if (run === undefined || isRejection(after)) return after
  const notes = notesIn(run)
  if (notes?.written !== undefined) noteWritten(run, [ANY_KEY])
  if (notes?.supplies === undefined) return after
  for (const { name, keys } of notes.supplies.values()) {
    const lost = keys.find(
      (key) => has(before, key) && !has(after, key) && isOwed(key, keys, after),
    )
    if (lost === undefined) continue
    const instead = combinator === 'putState' ? 'setState' : 'updateState'
    return new Loss(
      `${combinator} dropped the field "${String(lost)}", which ${name} supplies. Use ${instead}, which keeps the other fields of a record`,
    )
  }
  return after
}

const isOwed = (key: PropertyKey, keys: ReadonlyArray<PropertyKey>, after: unknown): boolean =>
  typeof key === 'symbol' || !keys.some((other) => has(after, other))
