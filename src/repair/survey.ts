/** What the grammar was doing round an error. */
import { nestingOf } from '../combinators/nesting.js'
import type { Leaf, Repeat } from '../core/description.js'
import type { Failure } from '../core/reply.js'
import type { Run } from '../core/scope.js'
import type { Layout, LayoutState } from '../layout/state.js'
import { isTrivia, keyOf, type Key } from './patches.js'
import type { Reader } from './reader.js'

/** Tokens are skipped or assumed no farther before an error than this. */
export const NEAR = 400

/** Most items of a block are shorter than this. */
const LINE = 60

/** An item of a loop that had got as far as the error. */
export interface Round {
  readonly node: Repeat
  /** Where the loop began, where this round did, and where its item did, after any separator. */
  readonly start: number
  readonly from: number
  readonly item: number
  readonly count: number
  readonly state: unknown
  readonly depth: number
}

/** A leaf that matched nothing, and how many recursive entries were open round it. */
export interface Miss {
  readonly leaf: Leaf
  readonly depth: number
}

export interface Survey {
  readonly failure: Failure
  /** How far the grammar got. */
  readonly front: number
  /** The open items, innermost first. */
  readonly rounds: ReadonlyArray<Round>
  /** Where a value was refused after it had been read, the finished items round that place, and their ends. */
  readonly refused: ReadonlyArray<Round & { readonly to: number }> | undefined
  /** By position, what was looked for there in vain, last first. */
  readonly misses: ReadonlyMap<number, ReadonlyArray<Miss>>
  /** By position, how many recursive entries were open round the last leaf that matched there. */
  readonly depths: ReadonlyMap<number, number>
  /** The layout that was last in force, if the grammar has one. */
  readonly layout: LayoutState | undefined
}

export const isBlock = ({ name, trailing }: Repeat): boolean =>
  (name === 'block' || name === 'indentedBlock') && trailing === 'error'

export const frontOf = ({ pos, trail }: Failure): number => Math.max(pos, trail.offset)

/** Notes the leaves that match nothing. */
export const missesFrom = (
  from: number,
): readonly [
  (leaf: Leaf, pos: number, end: number, depth: number) => undefined,
  () => Survey['misses'],
] => {
  const tried = new Map<number, Map<Key, Miss>>()
  const note = (leaf: Leaf, pos: number, end: number, depth: number): undefined => {
    if (pos < from || end > pos) return
    const here = tried.get(pos) ?? new Map<Key, Miss>()
    const key = keyOf(leaf)
    const deepest = Math.max(depth, here.get(key)?.depth ?? 0)
    here.delete(key)
    tried.set(pos, here.set(key, { leaf, depth: deepest }))
  }
  return [note, () => new Map([...tried].map(([pos, here]) => [pos, [...here.values()].reverse()]))]
}

/** Looks on from `near` before the error, or from farther back if that shows too little. */
export const surveyOf = (reader: Reader, failure: Failure, near = LINE): Survey => {
  const front = frontOf(failure)
  const blamed = failure.trail.offset
  const from = Math.min(failure.pos, blamed, front - near)
  const seen = front - Math.min(near, NEAR)
  const [note, misses] = missesFrom(seen)
  const rounds: Array<Round & { readonly got: number; readonly to: number }> = []
  const depths = new Map<number, number>()
  let layout: LayoutState | undefined
  let tokenEnd = -1
  reader.look([], from, {
    leaf: (leaf, pos, end, depth, state) => {
      if (leaf.kind === 'scan' && leaf.name.startsWith('layout: ')) ({ layout } = state as Layout)
      if (end > pos && pos >= seen) depths.set(pos, depth)
      if (end > pos && end >= from && end <= front && !isTrivia(leaf))
        tokenEnd = Math.max(tokenEnd, end)
      return note(leaf, pos, end, depth)
    },
    round:
      (node, start, { pos, count }) =>
      (input, item, state, run) => {
        const { depth } = nestingOf(run as Run)
        const reply = node.item(input, item, state, run)
        const got = Math.max(reply.pos, reply.trail?.offset ?? 0)
        if (got >= from && item <= front && (got > pos || pos >= failure.pos))
          rounds.push({
            node,
            start,
            from: pos,
            item,
            count,
            state,
            depth,
            got,
            to: reply.ok ? reply.pos : -1,
          })
        return reply
      },
  })
  if (tokenEnd < 0 && from > 0) return surveyOf(reader, failure, 4 * (front - from))
  const open = rounds.filter(({ got }) => got >= Math.min(failure.pos, tokenEnd))
  // Under layout, the items before the damaged one have been read to their ends.
  const wanted = Math.min(NEAR, front - (open.find(({ node }) => isBlock(node))?.item ?? 0))
  if (wanted > near) return surveyOf(reader, failure, wanted)
  const refused =
    blamed < front ? rounds.filter(({ item, to }) => item <= blamed && blamed < to) : undefined
  return { failure, front, refused, rounds: open, misses: misses(), depths, layout }
}
