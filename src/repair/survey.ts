/** What the grammar was doing round an error. */
import type { Leaf, Repeat } from '../core/description.js'
import type { Failure } from '../core/reply.js'
import type { Layout, LayoutState } from '../layout/state.js'
import { isTrivia, keyOf, type Key } from './patches.js'
import type { Reader } from './reader.js'

/** Tokens are skipped or assumed no farther before an error than this. */
export const NEAR = 400

/** An item of a loop that had got as far as the error. */
export interface Round {
  readonly node: Repeat
  /** Where the loop began, where this round did, and where its item did, after any separator. */
  readonly start: number
  readonly from: number
  readonly item: number
  readonly count: number
  readonly state: unknown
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

/** Looks on from `near` before the error, or from farther back if there is only trivia in that. */
export const surveyOf = (reader: Reader, failure: Failure, near = NEAR): Survey => {
  const front = frontOf(failure)
  const from = Math.min(failure.pos, front - near)
  const [note, misses] = missesFrom(front - NEAR)
  const rounds: Array<Round & { readonly got: number }> = []
  const depths = new Map<number, number>()
  let layout: LayoutState | undefined
  let tokenEnd = -1
  reader.look([], from, {
    leaf: (leaf, pos, end, depth, state) => {
      if (leaf.kind === 'scan' && leaf.name.startsWith('layout: ')) ({ layout } = state as Layout)
      if (end > pos && pos >= front - NEAR) depths.set(pos, depth)
      if (end > pos && end >= from && end <= front && !isTrivia(leaf))
        tokenEnd = Math.max(tokenEnd, end)
      return note(leaf, pos, end, depth)
    },
    round:
      (node, start, { pos, count }) =>
      (input, item, state, run) => {
        const reply = node.item(input, item, state, run)
        const got = Math.max(reply.pos, reply.trail?.offset ?? 0)
        if (got >= from && item <= front && (got > pos || pos >= failure.pos))
          rounds.push({ node, start, from: pos, item, count, state, got })
        return reply
      },
  })
  if (tokenEnd < 0 && from > 0) return surveyOf(reader, failure, 4 * (front - from))
  const open = rounds.filter(({ got }) => got >= Math.min(failure.pos, tokenEnd))
  return { failure, front, rounds: open, misses: misses(), depths, layout }
}
