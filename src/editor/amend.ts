/**
 * Reads a text under its repairs. Generated code obeys only those of layout. Any other changes just
 * what is tried at its start, so the code is right unless it has stood there, and otherwise closures
 * read that part again.
 */
import type { Guide } from '../combinators/guide.js'
import { lossyOf, type Lossy } from '../combinators/lossy.js'
import { nestingOf } from '../combinators/nesting.js'
import { lastSeed } from '../combinators/seeds.js'
import type { Answer, Step } from '../core/description.js'
import { startOf } from '../core/input.js'
import { newRun, type Run } from '../core/scope.js'
import { ANY_KEY, noteWritten } from '../core/writes.js'
import { patched, type Patch } from '../repair/patches.js'
import { guarded, type RunSettings } from '../run/execute.js'
import type { Session } from './session.js'

/** So many rules are read again for each patch. Nested ones may all end at it, and then the whole text is. */
const MOST_RULES = 6

/** Runs `whole` under `patches`, and leaves every node. A failure is not explained. */
export const readAmended = (
  whole: Step,
  text: string,
  state: unknown,
  settings: RunSettings,
  patches: ReadonlyArray<Patch>,
  session: Session,
  codeOf: Lossy['codeOf'],
): Answer => {
  const amended = patched(patches)
  const places = new Set(patches.filter(({ kind }) => kind !== 'margin').map(({ at }) => at))
  const quickRun = (): Run => newRun({ ...settings, fast: true, amended })

  /** The reply of generated code, if it is right. */
  const quickly = (code: (run: Run) => Answer, pos: number, run: Run): Answer | undefined => {
    if (places.has(pos)) return undefined
    const { met, far } = session
    const reply = code(run)
    if (session.met === met && !lossyOf(run)?.void) return reply
    session.met = met
    session.far = far
    // What it remembered is forgotten too.
    run.tables = undefined
    return undefined
  }

  /** A run of closures, whose loops still read each item by generated code if they can. */
  const slowRun = (depth: number): Run => {
    let fast = quickRun()
    const guide: Guide = (node, _text, at) => {
      const code = codeOf(node.item)
      const item: Step = (input, pos, given) => {
        if (lossyOf(fast)?.void) fast = quickRun()
        nestingOf(fast).depth = nestingOf(run).depth
        const reply =
          code && !lastSeed(run) && quickly(() => code(input, pos, given, fast), pos, fast)
        return reply || node.item(input, pos, given, run)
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
    nestingOf(run).depth = depth
    return run
  }

  const outermost = quickRun()
  let spare = MOST_RULES * places.size
  session.amending = {
    places,
    last: Math.max(-1, ...places),
    again: (rule, pos, given, run, met) => {
      if (run !== outermost || lastSeed(run) || spare-- <= 0) return undefined
      run.tables = undefined
      const reply = rule(text, pos, given, slowRun(nestingOf(run).depth))
      if (reply.ok && reply.state !== given) noteWritten(run, [ANY_KEY])
      // Generated code may take the end of the last token to be where the rule stopped.
      const isOpen = reply.ok && [...places].some((at) => reply.end <= at && at <= reply.pos)
      session.met = isOpen ? met + 1 : met
      return reply
    },
  }
  const start = startOf(text)
  const read = (run: Run): Answer => guarded(whole, text, start, state, run)
  try {
    const reply = quickly(read, start, outermost)
    return reply && (reply.ok || reply.severity !== 'abort') ? reply : read(slowRun(0))
  } finally {
    session.amending = undefined
  }
}
