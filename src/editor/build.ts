/** One parse for an editor: the grammar's nodes for a text, whatever mistakes it has. */
import { NodeType, Tree } from '@lezer/common'
import { lossyFor, type Lossy } from '../combinators/lossy.js'
import { Journal } from '../compile/journal.js'
import type { Answer, Known, Step } from '../core/description.js'
import type { View } from '../core/input.js'
import { toParseError, type ParseError } from '../errors/parse-error.js'
import { viewOf } from '../errors/view.js'
import type { Patch } from '../repair/patches.js'
import { inOrder } from '../repair/recovering.js'
import { mended, type Shortcut } from '../repair/repair.js'
import type { RunSettings } from '../run/execute.js'
import { toTheEnd, type RunOptions } from '../run/runners.js'
import { readAmended } from './amend.js'
import { EMPTY, Pile, type Row } from './nodes.js'
import type { Workshop } from './session.js'

/** A grammar as it was given, and as it runs in an editor. */
export interface Prepared {
  readonly grammar: Known
  readonly rewritten: Known
  readonly shop: Workshop
}

export interface Built {
  readonly nodes: Row
  /** What was read up to the first mistake. It keeps its colours while a statement is half typed. */
  readonly begun: Row
  readonly errors: ReadonlyArray<ParseError>
  /** What was skipped or dropped, and where something was assumed. */
  readonly patches: ReadonlyArray<Patch>
}

const itself = (part: Known): Known => part

/** After each of the first few repairs the tree is built, in the hope that it was the last. */
const HOPES = 3

export const build = (
  { grammar, rewritten, shop }: Prepared,
  text: string,
  { state, name, maxDepth }: RunOptions,
): Built => {
  const { session } = shop
  const view = viewOf(text)
  const noting: View = { ...view, locate: (offset) => (session.placed++, view.locate(offset)) }
  const settings: RunSettings = { maxDepth, view: () => noting }
  const step = toTheEnd(rewritten)
  let begun = EMPTY
  let [runs, codeOf]: [number, Lossy['codeOf']] = [0, itself]

  const whole: Step = (input, pos, given, run) => {
    const { made } = session
    session.pile = new Pile()
    session.far = 0
    const reply = step(input, pos, given, run)
    if (runs++ === 0 && run) {
      // Reuse loses what was expected, as generated code does, even where there is none.
      ;({ codeOf } = lossyFor(run, Journal, itself))
      session.limit = reply.ok ? 0 : reply.pos
      if (!reply.ok) begun = session.pile.all()
    }
    // The later runs of this parse need not make the same nodes again.
    if (session.made > made && !(reply.ok && session.amending)) {
      const row = session.pile.take(0, 0)
      session.pile.addAll(row, 0)
      const tree = new Tree(NodeType.none, row[0], row[1], text.length)
      session.stretches.push({ tree, offset: 0, from: -Infinity, to: Infinity })
    }
    return reply
  }

  const amend = (patches: ReadonlyArray<Patch>): Answer =>
    readAmended(whole, text, state, settings, patches, session, codeOf)
  let [hopes, built] = [HOPES, 1]
  const shortcut: Shortcut = (patches) => {
    const reply = hopes-- > 0 && !shop.recovers ? amend(patches) : undefined
    if (!reply?.ok || reply.recovered) return undefined
    built = runs
    return reply
  }
  const { failures, patches } = mended(whole, text, state, settings, grammar, shortcut)
  if (runs > built) amend(patches)
  const errors = inOrder(failures.map((it) => toParseError(it, text, view, name)))
  return { nodes: session.pile.take(0, 0), begun, errors, patches }
}
