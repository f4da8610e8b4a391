/** The repairs that drop an item of a repetition. */
import type { Input } from '../core/input.js'
import { nesting } from '../layout/pieces.js'
import type { Patch } from './patches.js'
import { piecesOf } from './pieces.js'
import { isBlock, type Round, type Survey } from './survey.js'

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

/** Where a drop of an item that ends at `end` goes to. The first has no separator before it, and so takes the next. */
const endOfDrop = (input: Input, { node, count, state }: Round, end: number): number => {
  const parted = count === 0 && end < input.length ? node.separator?.(input, end, state) : undefined
  return parted?.ok ? parted.pos : end
}

/** Drops each item that holds what was refused, the innermost first. */
export function* refusedRepairs(input: Input, { refused = [] }: Survey): Generator<Array<Patch>> {
  for (const round of refused.slice(0, MOST_LOOPS))
    if (!isBlock(round.node)) yield drop(round, endOfDrop(input, round, round.to))
}

/** Drops each open item as far as each place where it could end, the nearest and innermost first. */
export function* itemRepairs(input: Input, { front, rounds }: Survey): Generator<Array<Patch>> {
  for (const end of boundaries(input, front))
    for (const round of rounds.slice(0, MOST_LOOPS)) {
      const to = endOfDrop(input, round, end)
      if (to > round.from) yield drop(round, to)
    }
}

/** Drops all from an open item on, the outermost last. */
export function* restRepairs(input: Input, { front, rounds }: Survey): Generator<Array<Patch>> {
  for (const round of [...rounds.slice(0, MOST_LOOPS), ...rounds.slice(MOST_LOOPS).slice(-2)])
    if (round.from < input.length) yield drop(round, input.length)
  // The grammar may have ended before the input does.
  if (front < input.length) yield [{ kind: 'skip', at: front, to: input.length }]
}
