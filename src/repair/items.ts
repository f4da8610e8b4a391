/** The repairs that drop an item of a repetition. */
import type { Input } from '../core/input.js'
import { nesting } from '../layout/pieces.js'
import type { Patch } from './patches.js'
import { piecesOf } from './pieces.js'
import type { Round, Survey } from './survey.js'

/** An item's end is looked for this far past the error, at so many places, in so many open loops. */
const REACH = 4000
const MOST_ENDS = 24
const MOST_LOOPS = 6

/** The starts of the tokens from `from` on that lie in no bracket which was opened since. */
const boundaries = (input: Input, from: number): Array<number> => {
  const found: Array<number> = []
  let depth = 0
  for (const piece of piecesOf(input, from, from + REACH)) {
    if (depth === 0 && found.push(piece.start) === MOST_ENDS) return found
    depth = Math.max(0, depth + nesting(piece.text))
  }
  return from + REACH >= input.length ? [...found, input.length] : found
}

const drop = ({ node, from }: Round, to: number): Array<Patch> => [
  { kind: 'drop', loop: node, at: from, to },
]

/** Drops each open item as far as each place where it could end, the nearest and innermost first. */
export function* itemRepairs(input: Input, { front, rounds }: Survey): Generator<Array<Patch>> {
  const open = rounds.slice(0, MOST_LOOPS)
  // With no item open, the grammar may have ended before the input does.
  if (open.length === 0 && front < input.length)
    yield [{ kind: 'skip', at: front, to: input.length }]
  for (const end of boundaries(input, front))
    for (const round of open) {
      const { separator } = round.node
      const parted =
        separator && end < input.length ? separator(input, end, round.state) : undefined
      const parts = parted?.ok && parted.pos > end
      // The first item has no separator before it, and so takes the one after it along.
      const to = parts && round.count === 0 ? parted.pos : end
      if (to > round.from) yield drop(round, to)
    }
}

/** Drops all from an open item on, the outermost last. */
export function* restRepairs(input: Input, { rounds }: Survey): Generator<Array<Patch>> {
  for (const round of [...rounds.slice(0, MOST_LOOPS), ...rounds.slice(MOST_LOOPS).slice(-2)])
    if (round.from < input.length) yield drop(round, input.length)
}
