/** The repairs that drop an item of a repetition. */
import type { Input } from '../core/input.js'
import { startsLine } from '../layout/margins.js'
import { closerOf, nesting } from '../layout/pieces.js'
import type { Patch } from './patches.js'
import { past, piecesOf, textOf } from './pieces.js'
import { isBlock, type Round, type Survey } from './survey.js'

/** An item's end is looked for this far past the error, at so many places, in so many open loops. */
const REACH = 4000
const MOST_ENDS = 24
const MOST_LOOPS = 6

/** A drop of so many characters, or of a quarter as many tokens, loses about a line. */
const SMALL = 80

/** The starts of the tokens from `from` on that lie in no pair of brackets which opens since. */
const boundaries = (input: Input, from: number): Array<number> => {
  const found: Array<number> = []
  /** Each open bracket, and how many had been found when it opened. */
  const open: Array<readonly [closer: string, count: number]> = []
  for (const { start, text } of piecesOf(input, from, from + REACH)) {
    if (found.push(start) >= MOST_ENDS && open.length === 0) break
    if (nesting(text) > 0) open.push([closerOf(text), found.length])
    else if (nesting(text) < 0)
      for (let top = open.pop(); top; top = open.pop())
        if (top[0] === text) {
          found.length = top[1]
          break
        }
  }
  return [...found, ...(from + REACH >= input.length ? [input.length] : [])].slice(0, MOST_ENDS)
}

/** The content of the first line after `front` that is no deeper than the one on which an item starts. */
const outdent = (input: Input, { item }: Round, front: number): Array<number> => {
  if (typeof input !== 'string') return []
  const start = past(input, item, /\s/)
  const margin = /(?:^|[\r\n])([ \t]*)$/.exec(input.slice(Math.max(0, start - SMALL), start))?.[1]
  if (margin === undefined) return []
  const below = input.slice(front, front + REACH)
  for (const { 0: found, index } of below.matchAll(/[\r\n][ \t]*(?=\S)/g))
    if (found.length - 1 <= margin.length) return [front + index + found.length]
  return front + REACH >= input.length ? [input.length] : []
}

/** `end`, and before it the start of its line, if only blanks lie between: an item may read its own margin. */
const withRow = (input: Input, end: number): Array<number> => {
  if (typeof input !== 'string') return [end]
  let row = end
  while (/[ \t]/.test(input.charAt(row - 1))) row--
  return row < end && startsLine(input, row) ? [row, end] : [end]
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

/** The drops of an open item, each kind the smallest first. */
export interface ItemRepairs {
  /** Those within the error's line and statement, and then those that take an item with its deeper lines. */
  readonly tidy: () => Iterable<Array<Patch>>
  /** Those as far as any other place where the item could end. */
  readonly rough: () => Iterable<Array<Patch>>
}

export const itemRepairs = (input: Input, { failure, front, rounds }: Survey): ItemRepairs => {
  const dropsTo = (ends: (round: Round) => Array<number>): Array<Patch> =>
    rounds
      .filter(({ from }) => from <= failure.trail.offset)
      .slice(0, MOST_LOOPS)
      .flatMap((round) =>
        ends(round)
          .flatMap((end) => withRow(input, end))
          .filter((end) => end >= front)
          .flatMap((end) => drop(round, endOfDrop(input, round, end))),
      )
      .filter(({ at, to }) => to > at)
      .sort((a, b) => a.to - a.at - (b.to - b.at))

  function* near(small: boolean): Generator<Array<Patch>> {
    const ends = boundaries(input, front)
    // What runs on past a terminator would join the halves of two statements.
    const terminator = ends.findIndex((it) => textOf(input[it]) === ';')
    const limit = terminator < 0 ? Infinity : (ends[terminator + 1] ?? Infinity)
    const isSmall = ({ at, to }: Patch): boolean =>
      to <= limit &&
      (typeof input === 'string'
        ? to - at <= SMALL && !/[\r\n]/.test(input.slice(at, to).replace(/^[\s,;]+|\s+$/g, ''))
        : to - at <= SMALL / 4)
    for (const patch of dropsTo(() => ends)) if (isSmall(patch) === small) yield [patch]
  }

  function* tidy(): Generator<Array<Patch>> {
    yield* near(true)
    for (const patch of dropsTo((round) => outdent(input, round, front))) yield [patch]
  }

  return { tidy, rough: () => near(false) }
}

/** Drops one of several statements that share a line of a block. */
export function* statementRepairs(input: string, survey: Survey): Generator<Array<Patch>> {
  const { front, rounds } = survey
  const line = rounds.findIndex(({ node }) => isBlock(node))
  const round = rounds[line - 1]
  if (!round) return
  const limit = front + input.slice(front, front + REACH).search(/[\r\n]|$/)
  const isLater = input.charAt(past(input, round.from, /[ \t]/)) === ';'
  if (!isLater && !input.slice(front, limit).includes(';')) return
  const end = boundaries(input, front).find((it) => it < limit && input.charAt(it) === ';')
  if (end !== undefined || isLater) yield drop(round, endOfDrop(input, round, end ?? limit))
}

/** Drops all from an open item on, the outermost last. */
export function* restRepairs(input: Input, { front, rounds }: Survey): Generator<Array<Patch>> {
  for (const round of [...rounds.slice(0, MOST_LOOPS), ...rounds.slice(MOST_LOOPS).slice(-2)])
    if (round.from < input.length) yield drop(round, input.length)
  // The grammar may have ended before the input does.
  if (front < input.length) yield [{ kind: 'skip', at: front, to: input.length }]
}
