/** What the grammar was doing round an error. */
import { nestingOf } from '../combinators/nesting.js'
import { cachedIn } from '../core/cache.js'
import type { Answer, Leaf, Repeat } from '../core/description.js'
import type { Input } from '../core/input.js'
import type { Failure } from '../core/reply.js'
import type { Run } from '../core/scope.js'
import type { Layout, LayoutState } from '../layout/state.js'
import { isTrivia, keyOf, type Key } from './patches.js'
import type { Reader } from './reader.js'

/** Tokens are skipped or assumed no farther before an error than this. */
export const NEAR = 400

/** The first look goes back to the start of the line, but no farther than this. */
const LINE = 80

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
  /** The grammar's exact reply, of which `failure` need give only the places. */
  readonly reply: Answer
  /** How far the grammar got. */
  readonly front: number
  /** The open items, innermost first. */
  readonly rounds: ReadonlyArray<Round>
  /** Where a value was refused after it had been read, the finished items round that place, and their ends. */
  readonly refused: ReadonlyArray<Round & { readonly to: number }> | undefined
  /** By position, what was looked for there in vain, last first. */
  readonly misses: (pos: number) => ReadonlyArray<Miss>
  /** By position, how many recursive entries were open round the last leaf that matched there. */
  readonly depths: ReadonlyMap<number, number>
  /** The layout that was last in force, if the grammar has one. */
  readonly layout: LayoutState | undefined
}

export const isBlock = ({ name, trailing }: Repeat): boolean =>
  (name === 'block' || name === 'indentedBlock') && trailing === 'error'

export const frontOf = ({ pos, trail }: Failure): number => Math.max(pos, trail.offset)

/** Notes the leaves that match nothing. Few of the notes are ever asked for, so they are sorted only then. */
export const missesFrom = (
  from: number,
): readonly [
  (leaf: Leaf, pos: number, end: number, depth: number) => undefined,
  Survey['misses'],
] => {
  const tried: Array<Miss & { readonly pos: number }> = []
  const note = (leaf: Leaf, pos: number, end: number, depth: number): undefined => {
    if (pos >= from && end <= pos) tried.push({ leaf, depth, pos })
  }
  const at = cachedIn(new Map<number, Array<Miss>>(), (pos) => {
    const here = new Map<Key, Miss>()
    for (const { leaf, depth } of tried.filter((it) => it.pos === pos).reverse()) {
      const last = here.get(keyOf(leaf))
      if (!last || last.depth < depth) here.set(keyOf(leaf), { leaf: last?.leaf ?? leaf, depth })
    }
    return [...here.values()]
  })
  return [note, at]
}

/** How much of its line stands before `front`, without the margin. */
const onLine = (input: Input, front: number): number =>
  (typeof input === 'string' &&
    /[^\s].*$/.exec(input.slice(Math.max(0, front - LINE), front))?.[0].length) ||
  LINE

/** Looks on from `near` before the error, or from farther back if that shows too little. */
export const surveyOf = (
  input: Input,
  reader: Reader,
  failure: Failure,
  near = onLine(input, frontOf(failure)),
): Survey => {
  const front = frontOf(failure)
  const blamed = failure.trail.offset
  const from = Math.min(failure.pos, blamed, front - near)
  const seen = front - Math.min(near, NEAR)
  const [note, misses] = missesFrom(seen)
  const rounds: Array<Round & { readonly got: number; readonly to: number }> = []
  const depths = new Map<number, number>()
  let layout: LayoutState | undefined
  let tokenEnd = -1
  const reply = reader.look([], from, {
    leaf: (leaf, pos, end, depth, state) => {
      if (leaf.kind === 'scan' && leaf.name.startsWith('layout: ')) ({ layout } = state as Layout)
      if (end > pos && pos >= seen) depths.set(pos, depth)
      if (end > pos && end >= from && end <= front && !isTrivia(leaf))
        tokenEnd = Math.max(tokenEnd, end)
      // A keyword that matches may yet be only the start of a longer word.
      return note(leaf, pos, leaf.kind === 'literal' && leaf.text.length > 2 ? pos : end, depth)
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
  if (tokenEnd < 0 && from > 0) return surveyOf(input, reader, failure, 4 * (front - from))
  const open = rounds.filter(({ got }) => got >= Math.min(failure.pos, tokenEnd))
  // Under layout, the items before the damaged one have been read to their ends.
  const wanted = Math.min(NEAR, front - (open.find(({ node }) => isBlock(node))?.item ?? 0))
  if (wanted > near) return surveyOf(input, reader, failure, wanted)
  const refused =
    blamed < front ? rounds.filter(({ item, to }) => item <= blamed && blamed < to) : undefined
  return { failure, reply, front, refused, rounds: open, misses, depths, layout }
}
