/** Which leaves a repair may go on without, and what stands for their values. */
import { cachedIn } from '../core/cache.js'
import { partsOf, type Description, type Known, type Leaf } from '../core/description.js'
import type { Input } from '../core/input.js'
import { isWord, textOf } from './pieces.js'

/** A missing token: how it is written, as far as that is known, and its value. */
export interface StandIn {
  readonly text: string
  readonly value: unknown
}

/** A grammar made by a function may unfold without end, so only this much of it is looked at. */
const MOST_NODES = 20_000

/** Whether `node` makes any use of the value of its part `part`. */
const reads = (node: Description, part: Known, index: number, used: boolean): boolean => {
  switch (node.kind) {
    case 'sequence':
      return used && (typeof node.shape !== 'number' || node.shape === index)
    case 'repeat':
      return part === node.count || (used && part === node.item)
    case 'tentative':
      return used && part === node.parser
    case 'map':
      return !node.constant
    case 'choice':
    case 'named':
    case 'attempt':
    case 'commit':
    case 'compiled':
    case 'lazy':
      return used
    default:
      return true
  }
}

/** What repairs need to know of a whole grammar. Of one that is too large, nothing is known. */
interface Facts {
  /** The parts whose values are dropped wherever they stand. */
  readonly discarded: ReadonlySet<Description>
  /** Its literals, joined. */
  readonly spelling?: string
}

const findFacts = (root: Known): Facts => {
  const seen = [new Set<Description>(), new Set<Description>([root.description])] as const
  const pending = [[root.description, true] as const as readonly [Description, boolean]]
  for (const [node, used] of pending) {
    if (pending.length > MOST_NODES) return { discarded: new Set() }
    partsOf(node).forEach((part, index) => {
      const needed = reads(node, part, index, used)
      const known = seen[needed ? 1 : 0]
      if (!known.has(part.description)) pending.push([part.description, needed])
      known.add(part.description)
    })
  }
  return {
    discarded: new Set([...seen[0]].filter((node) => !seen[1].has(node))),
    spelling: pending.map(([node]) => (node.kind === 'literal' ? node.text : '')).join(''),
  }
}

/** That takes longer than most repairs, and a grammar never changes. */
const factsOf = /* @__PURE__ */ cachedIn(/* @__PURE__ */ new WeakMap<Known, Facts>(), findFacts)

/** Whether `text` is a sign that none of a grammar's literals has. */
export const isForeign = (root: Known, text: string): boolean =>
  !isWord(text) && factsOf(root).spelling?.includes(text) === false

/**
 * The stand-in for a leaf, if its type is sure to be true. A literal's value is its text. A token
 * that is a sign or a fixed word is taken from elsewhere in the input. A regex or any other token
 * can be missing only where its value is dropped.
 */
export const standIns = (root: Known, input: Input): ((leaf: Leaf) => StandIn | undefined) => {
  const isDiscarded = (leaf: Leaf): boolean => factsOf(root).discarded.has(leaf)
  return cachedIn(new Map<Leaf, StandIn | undefined>(), (leaf) => {
    if (leaf.kind === 'literal') return { text: leaf.text, value: leaf.text }
    if (leaf.kind === 'pattern' && !leaf.groups && isDiscarded(leaf))
      return { text: leaf.expected.slice(1, -1), value: '' }
    if (leaf.kind !== 'native' || !Array.isArray(input)) return undefined
    const [by, wanted] = leaf.args ?? []
    if (by !== 'text' && by !== 'kind') return undefined
    const tokens: ReadonlyArray<unknown> = input
    const example = tokens.find((_, pos) => leaf.step(tokens, pos, undefined).ok)
    const text = example === undefined ? String(wanted) : textOf(example)
    const fixed = by === 'text' || !isWord(text) || text === wanted
    if (example !== undefined && fixed) return { text, value: example }
    return isDiscarded(leaf) ? { text, value: example ?? tokens[0] } : undefined
  })
}
