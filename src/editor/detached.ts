/**
 * A slice of a string keeps the whole of it alive, and a node keeps its states. So each name in a
 * symbol table would keep the text in which it was last typed, if it were not copied.
 */
import { mapped } from '../combinators/monad.js'
import type { Known } from '../core/description.js'
import { part } from './leaves.js'

/** V8 copies any shorter slice by itself. */
const SHORTEST_SLICE = 13

const copyOf = <A>(value: A): A | string =>
  typeof value === 'string' && value.length >= SHORTEST_SLICE ? ` ${value}`.slice(1) : value

/** A match is new each time, and so may be changed. */
const withCopies = (match: RegExpExecArray): RegExpExecArray => {
  const { groups = {} } = match
  match.forEach((group, index) => (match[index] = copyOf(group)))
  for (const [name, group] of Object.entries(groups)) groups[name] = copyOf(group)
  return match
}

/** A parser whose value is a piece of the text, or with `groups` a regex's match, made to give a copy. */
export const detached = (parser: Known, groups = false): Known =>
  part(mapped<unknown, unknown, string>(parser, groups ? withCopies : copyOf, false))
