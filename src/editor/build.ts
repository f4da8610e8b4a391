/** One parse for an editor: the grammar's nodes for a text, whatever mistakes it has. */
import { NodeType, Tree } from '@lezer/common'
import type { Guide } from '../combinators/guide.js'
import { lossyFor, lossyOf, type Lossy } from '../combinators/lossy.js'
import { nestingOf } from '../combinators/nesting.js'
import { lastSeed } from '../combinators/seeds.js'
import { Journal } from '../compile/journal.js'
import type { Known, Step } from '../core/description.js'
import { startOf, type View } from '../core/input.js'
import { newRun, type Run } from '../core/scope.js'
import { toParseError, type ParseError } from '../errors/parse-error.js'
import { viewOf } from '../errors/view.js'
import { patched, type Patch } from '../repair/patches.js'
import { inOrder } from '../repair/recovering.js'
import { mended } from '../repair/repair.js'
import { guarded, type RunSettings } from '../run/execute.js'
import { toTheEnd, type RunOptions } from '../run/runners.js'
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

/** Reads the whole text under `patches`, leaving every node. Only items that touch one run as closures. */
const readAgain = (
  whole: Step,
  text: string,
  state: unknown,
  settings: RunSettings,
  shop: Workshop,
  codeOf: Lossy['codeOf'],
): void => {
  const { session } = shop
  const amended = patched(session.patches ?? [])
  const hard = (session.patches ?? []).filter(({ kind }) => kind !== 'margin' && kind !== 'lines')
  const quickRun = (): Run => newRun({ ...settings, fast: true, amended })
  let fast = quickRun()
  const guide: Guide = (node, _text, at) => {
    const code = codeOf(node.item)
    const item: Step = (input, pos, given, outer) => {
      let next = Infinity
      for (const { at, to } of hard) if (to >= pos && at < next) next = at
      if (!code || next <= pos || lastSeed(run)) return node.item(input, pos, given, outer)
      const { far, blind } = session
      nestingOf(fast).depth = nestingOf(run).depth
      const reply = code(input, pos, given, fast)
      const isClear =
        next === Infinity || (session.far + shop.ahead < next && session.blind === blind)
      if (isClear && !lossyOf(fast)?.void) return reply
      // It met a patch, so what it saw and remembered is forgotten.
      session.far = far
      fast = quickRun()
      return node.item(input, pos, given, outer)
    }
    return () => {
      at.pos = amended.round(node, at.pos)
      return item
    }
  }
  const watch: RunSettings['watch'] = {
    starved: false,
    leaf: (leaf, input, pos, given, end, step) =>
      amended.leaf(leaf, input, pos, given, end, step as Step, run),
  }
  const run = newRun({ ...settings, fast: false, amended, guide, watch })
  guarded(whole, text, startOf(text), state, run)
}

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
    if (session.made > made && session.patches === undefined) {
      const row = session.pile.take(0, 0)
      session.pile.addAll(row, 0)
      const tree = new Tree(NodeType.none, row[0], row[1], text.length)
      session.stretches.push({ tree, offset: 0, from: -Infinity, to: Infinity })
    }
    return reply
  }

  const { failures, patches } = mended(whole, text, state, settings, grammar)
  if (runs > 1) {
    session.patches = patches
    readAgain(whole, text, state, settings, shop, codeOf)
  }
  const errors = inOrder(failures.map((it) => toParseError(it, text, view, name)))
  return { nodes: session.pile.take(0, 0), begun, errors, patches }
}
