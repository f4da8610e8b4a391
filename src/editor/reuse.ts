/** When a node of an earlier tree stands for a new run of its rule. */
import { Tree, type NodeType } from '@lezer/common'
import { cachedIn } from '../core/cache.js'
import { isObject, isTable } from '../core/equality.js'
import { keysOf } from '../core/record.js'
import { changedAlike, sameState } from '../core/replay.js'
import { startsLine } from '../layout/margins.js'
import type { Layout } from '../layout/state.js'
import { childAt, type Row } from './nodes.js'

/** What a rule did to make a node. Offsets count from the node's start. */
export interface Deed {
  readonly rule: object
  readonly before: unknown
  readonly after: unknown
  /** Where it stopped, and the comments between its last token and there. */
  readonly pos: number
  readonly tail: Row
  /** All that it looked at lies between these. */
  readonly behind: number
  readonly ahead: number
  /** Whether it may depend on where in the text it stands. */
  readonly placed: boolean
  /** How many recursive entries were open. Any deeper, it might meet the limit. */
  readonly depth: number
}

const tableKeysOf = /* @__PURE__ */ cachedIn(
  /* @__PURE__ */ new WeakMap<object, ReadonlyArray<PropertyKey>>(),
  (state) =>
    keysOf(state).filter((key) => {
      const field: unknown = Reflect.get(state, key)
      return isObject(field) && isTable(field)
    }),
)

/**
 * The state that a deed leaves, given one that is equal to its own. It has the old tables in place
 * of their equals, as two tables take the longer to compare, the longer ago they parted.
 */
export const stateAfter = ({ before, after }: Deed, state: unknown): unknown => {
  if (before === state || !isObject(before) || isTable(before)) return after
  for (const key of tableKeysOf(before))
    if (Reflect.get(before, key) !== Reflect.get(state as object, key)) return after
  return changedAlike(before, after, state)
}

/** A node that remembers how it was made. */
export class Reusable extends Tree {
  constructor(
    type: NodeType,
    [nodes, positions]: Row,
    length: number,
    readonly deed: Deed,
  ) {
    super(type, nodes, positions, length)
  }
}

/** A stretch of the text that is as it was in that of `tree`, where it stood `offset` later. */
export interface Stretch {
  readonly tree: Tree
  readonly offset: number
  /** Where the stretch is at an edge of both texts, these are infinite. */
  readonly from: number
  readonly to: number
}

/** The node that `rule` made at `offset`. */
const nodeAt = (tree: Tree, offset: number, rule: object): Reusable | undefined => {
  for (;;) {
    if (offset === 0 && tree instanceof Reusable && tree.deed.rule === rule) return tree
    const index = childAt(tree, offset)
    const child = tree.children[index]
    if (!(child instanceof Tree)) return undefined
    offset -= tree.positions[index] as number
    if (offset >= child.length) return undefined
    tree = child
  }
}

/** How far back layout may look from `pos`: to the start of the line, and of those joined to it. */
const lineBefore = (text: string, pos: number, state: unknown, least: number): number => {
  const join = (state as Partial<Layout> | undefined)?.layout?.comments.join ?? ''
  for (;;) {
    while (pos >= least && !startsLine(text, pos)) pos--
    pos -= text.endsWith('\r\n', pos) ? 2 : 1
    if (pos < Math.max(0, least) || !join || !text.endsWith(join, pos)) return pos - join.length - 1
  }
}

/** Finds nodes that may be reused in `text`. `stretches` may grow meanwhile. */
export const finderOf = (
  text: string,
  stretches: ReadonlyArray<Stretch>,
  byLines: () => boolean,
): ((rule: object, pos: number, state: unknown, depth: number) => Reusable | undefined) => {
  // The items of one block all ask about the same two states.
  let [old, now]: readonly [unknown, unknown] = [undefined, undefined]
  // A changed declaration makes all later states differ, and each comparison longer than the last.
  // So the longer the run of misses, the fewer are compared.
  let [misses, next] = [0, 0]
  const isEqual = (before: unknown, state: unknown): boolean => {
    if (before === state || (before === old && state === now)) return true
    if (misses++ < next) return false
    next = misses + (misses >> 3)
    if (!sameState(before, state)) return false
    misses = next = 0
    old = before
    now = state
    return true
  }
  return (rule, pos, state, depth) => {
    for (let index = stretches.length - 1; index >= 0; index--) {
      const { tree, offset, from, to } = stretches[index] as Stretch
      const node = pos >= from && pos < to ? nodeAt(tree, pos + offset, rule) : undefined
      if (node === undefined) continue
      const { deed } = node
      if (pos + deed.ahead > to || pos - deed.behind < from || depth > deed.depth) continue
      if (
        from !== -Infinity &&
        (deed.placed || (byLines() && lineBefore(text, pos, state, from) < from))
      )
        continue
      if (isEqual(deed.before, state)) return node
    }
    return undefined
  }
}
