/** The nodes of a syntax tree, as the grammar makes them from left to right. */
import { NodeType, Tree, type NodePropSource } from '@lezer/common'
import { cachedIn } from '../core/cache.js'

export const NONE: ReadonlyArray<never> = []

/** The types of one parser's nodes, each made when it is first needed. */
export interface Types {
  readonly named: (name: string) => NodeType
  readonly comment: (name: string) => NodeType
  readonly top: (name: string) => NodeType
  readonly error: NodeType
}

export const typesWith = (props: ReadonlyArray<NodePropSource>): Types => {
  // Lezer keeps 0 for the type of no node.
  let id = 1
  const ofKind = (flags: object): ((name: string) => NodeType) =>
    cachedIn(new Map(), (name) => NodeType.define({ id: id++, name, props: [...props], ...flags }))
  return {
    named: ofKind({}),
    comment: ofKind({ skipped: true }),
    top: ofKind({ top: true }),
    error: ofKind({ error: true })('⚠'),
  }
}

/** Nodes side by side, and where each starts. */
export type Row = readonly [nodes: ReadonlyArray<Tree>, positions: ReadonlyArray<number>]

export const EMPTY: Row = [NONE, NONE]

/**
 * The nodes that have no parent yet, in order. Nothing is undone when a branch is given up: reading
 * its stretch again is what drops its nodes.
 */
export class Pile {
  readonly #nodes: Array<Tree> = []
  readonly #starts: Array<number> = []
  #height = 0
  /** Where the last node ends. */
  #end = 0

  /** Drops the nodes that end after `pos`. */
  rewind(pos: number): void {
    while (this.#end > pos) this.#shrink(this.#height - 1)
  }

  #shrink(height: number): void {
    this.#height = height
    this.#end =
      height > 0
        ? (this.#starts[height - 1] as number) + (this.#nodes[height - 1] as Tree).length
        : 0
  }

  add(node: Tree, start: number): void {
    this.#nodes[this.#height] = node
    this.#starts[this.#height++] = start
    this.#end = start + node.length
  }

  addAll([nodes, positions]: Row, origin: number): void {
    for (let index = 0; index < nodes.length; index++)
      this.add(nodes[index] as Tree, origin + (positions[index] as number))
  }

  /** All the nodes, which stay. */
  all(): Row {
    return [this.#nodes.slice(0, this.#height), this.#starts.slice(0, this.#height)]
  }

  /** Takes off the nodes that start at `from` or later, with their positions from `origin`. */
  take(from: number, origin: number): Row {
    if (this.#end <= from) return EMPTY
    let height = this.#height
    while (height > 0 && (this.#starts[height - 1] as number) >= from) height--
    const positions = this.#starts.slice(height, this.#height)
    for (let index = 0; index < positions.length; index++) (positions[index] as number) -= origin
    const nodes = this.#nodes.slice(height, this.#height)
    this.#shrink(height)
    return [nodes, positions]
  }
}

/** The index of the last child of `tree` that starts at `offset` or before, or -1. */
export const childAt = ({ positions }: Tree, offset: number): number => {
  let low = 0
  for (let high = positions.length; low < high;) {
    const middle = (low + high) >> 1
    if ((positions[middle] as number) <= offset) low = middle + 1
    else high = middle
  }
  return low - 1
}

/** A node from `from` to `to`, with those of `row` that lie within it. */
const nodeOver = (type: NodeType, [nodes, positions]: Row, from: number, to: number): Tree => {
  const isInside = (_: unknown, index: number): boolean => {
    const start = positions[index] as number
    return start >= from && start + (nodes[index] as Tree).length <= to
  }
  const starts = positions.filter(isInside).map((it) => it - from)
  return new Tree(type, nodes.filter(isInside), starts, to - from)
}

/**
 * `tree` with a node from `from` to `to` in the innermost node round `from`, as far as it has room.
 * Its children are taken from `row`.
 */
export const withNode = (tree: Tree, type: NodeType, from: number, to: number, row: Row): Tree => {
  const origin = from
  const path: Array<readonly [Tree, number]> = []
  let index = childAt(tree, from)
  for (let start; index >= 0 && from > (start = tree.positions[index] as number);) {
    const child = tree.children[index] as Tree
    if (from >= start + child.length) break
    path.push([tree, index])
    ;[tree, from, to] = [child, from - start, to - start]
    index = childAt(tree, from)
  }
  const at = tree.positions[index] === from ? index : index + 1
  const length = Math.min(to, tree.positions[at] ?? tree.length) - from
  const [children, positions] = [[...tree.children], [...tree.positions]]
  children.splice(at, 0, nodeOver(type, row, origin, origin + Math.max(0, length)))
  positions.splice(at, 0, from)
  return path.reduceRight(
    (child, [parent, place]) =>
      new Tree(
        parent.type,
        parent.children.map((it, n) => (n === place ? child : it)),
        parent.positions,
        parent.length,
      ),
    new Tree(tree.type, children, positions, tree.length),
  )
}
