/** Recovery for the items of a block. */
import { fallingBack, type Fallback } from '../combinators/recovery.js'
import { hosted, known } from '../core/define.js'
import type { Answer, Step } from '../core/description.js'
import type { Parser } from '../core/parser.js'
import { caught } from '../core/recovered.js'
import {
  append,
  failAfter,
  isSoft,
  succeeded,
  withNewState,
  type Failure,
  type Success,
} from '../core/reply.js'
import { newRun } from '../core/scope.js'
import { anatomyOf, isSequel, lineAt, onLine, skipItem, type Anatomy, type Site } from './damage.js'
import { depthAt, endOfItem, faultOf, nextItem, restOfItem } from './lines.js'
import { columnOf, compareMargins } from './margins.js'
import { lineAhead, marginOf, MID_LINE, UNCLOSED } from './starts.js'
import type { Layout, Level } from './state.js'

type Read = Success<unknown, unknown>

const atLevel = (state: unknown, level: Level): Layout => ({
  ...(state as Layout),
  layout: { ...(state as Layout).layout, level },
})

/** The misindented line for which an item round this one is being read again. */
const strayOf = (level: Level | undefined): number | undefined => {
  while (level && level.stray === undefined) level = level.outer
  return level?.stray
}

/** Whether the line at `next`, which does not stand at this block's margin, is its to deal with. */
const isStray = (site: Site, next: number, depth: number): boolean => {
  if (!(depth < 0)) return true
  const { anatomy, input, state, run } = site
  const { level } = state.layout
  const { outer } = level
  const stray = strayOf(outer)
  // What stands between two levels may be right, as `indented` has it. Only the outer item knows.
  if (level.loose || (outer && stray === undefined)) return false
  const margin = marginOf(input, next, state.layout, run)
  if (!faultOf(margin, state.layout)) return false
  const alone = onLine(site, anatomy.item, next)
  if (alone.pos === next && next !== stray && (outer || !isSequel(site, next))) return false
  if (!outer || outer.implicit) return true
  const [own, column] = [columnOf(level.margin), columnOf(margin)]
  if (own - column <= column - columnOf(outer.margin)) return true
  // It is nearer to the outer block, yet this one goes on below it.
  const [, below] = lineAt(site, next)
  return alone.ok && below >= 0 && depthAt(input, below, state.layout, run) === 0
}

/** `reply`, gone on to `end`. */
const movedTo = (reply: Read, end: number, more: Read['recovered']): Read =>
  succeeded(reply.value, end, reply.state, undefined, append(reply.recovered, more), reply.end)

/** Why the block cannot go on after `reply`. */
const faultAfter = ({ input, state, run }: Site, reply: Read): Failure =>
  failAfter(reply.trail, undefined, nextItem(input, reply.pos, state, run) as Failure)

/**
 * Deals with the lines after an item. One that is misindented is an error, and then the block's
 * next item if it can be: the level moves to its margin until a line stands elsewhere.
 */
const goOn = (site: Site, reply: Read): Read => {
  const { anatomy, input, run } = site
  for (let skipping = false; ;) {
    const state = reply.state as Layout
    const { layout } = state
    const { level } = layout
    const next = lineAhead(input, reply.pos, layout, run)
    site = { anatomy, input, state, run }
    if (next === UNCLOSED) return movedTo(reply, input.length, caught(faultAfter(site, reply)))
    const depth = next < 0 ? 0 : depthAt(input, next, layout, run)
    if (depth === 0 && !(next >= 0 && (level.home || skipping) && isSequel(site, next)))
      return reply
    const margin = marginOf(input, next, layout, run)
    const { home } = level
    // The outermost block's first line may have been the wrong one.
    if (home && depth !== 0 && (home.outer || !(compareMargins(margin, home.margin, layout) < 0))) {
      reply = withNewState(reply, atLevel(state, home))
      if (compareMargins(margin, home.margin, layout) !== 0) continue
      site = { anatomy, input, state: reply.state as Layout, run }
      if (!isSequel(site, next)) return reply
    } else if (depth !== 0) {
      if (!isStray(site, next, depth)) return reply
      const fault = skipping ? undefined : caught(faultAfter(site, reply))
      reply = movedTo(reply, reply.pos, fault)
      const outer = depth > 0 ? level : level.outer
      const moved = atLevel(state, { ...level, margin, outer, home: home ?? level })
      site = { anatomy, input, state: moved, run }
      if (layout.mode === 'line' && onLine(site, anatomy.item, next).pos > next)
        return withNewState(reply, moved)
      // The block's own lines are not this one's body.
      if (depth < 0 && level.outer) site = { anatomy, input, state, run }
    }
    const { end, mistakes } = skipItem(site, next, next)
    reply = movedTo(reply, end, mistakes)
    skipping = true
  }
}

/** The options of `recoverItem`. */
export interface RecoverItemOptions {
  /**
   * The block may end in the middle of a line, as the `a` of `if x then a else b` does. An item then
   * need not end its line, and a mistake in the last is left to the item round the block.
   */
  readonly midLine?: boolean
}

/**
 * `recover` for an item of a block. If the item fails, or leaves part of its line unread, it is
 * skipped with its deeper lines and any `else` or closing bracket below it, and the block goes on.
 * The mistakes in the body of a bad header are still reported. A misindented line is one error,
 * and is read as an item of the nearest block.
 *
 * @example
 * const item = pipe(L.token(P.digit), L.recoverItem(() => '?'))
 * const result = P.parseRecovering(pipe(L.block(item), L.withLayout()), '1\nx\n  y\n3\n 4')
 * assert.deepStrictEqual(result._tag === 'Both' && result.right, ['1', '?', '3', '4'])
 */
export const recoverItem =
  <B>(fallback: Fallback<B>, { midLine = false }: RecoverItemOptions = {}) =>
  <A, S>(p: Parser<A, S>): Parser<A | B, S & Layout> => {
    const parts = [known(p, 'recoverItem'), known(restOfItem, 'recoverItem')] as const
    let anatomy: Anatomy | undefined
    /** The item, which must end its line. */
    const whole =
      (item: Step): Step =>
      (input, pos, state, run = newRun()) => {
        const reply = item(input, pos, state, run)
        if (!reply.ok || midLine) return reply
        const ending = endOfItem(input as string, reply.pos, reply.state as Layout, run)
        return ending.ok ? reply : failAfter(reply.trail, reply.recovered, ending)
      }
    const standIn = fallingBack(fallback, whole(parts[0]))
    return hosted({
      kind: 'composite',
      form: 'recover',
      parts,
      rebuild: (adapt) => {
        const parser = whole(adapt(parts[0]))
        return (text, pos, given, run = newRun()): Answer => {
          const [input, state] = [text as string, given as Layout]
          const { layout } = state
          let reply = parser(input, pos, state, run)
          if (reply.ok ? midLine : reply.severity === 'abort') return reply
          const next = reply.ok ? lineAhead(input, reply.pos, layout, run) : MID_LINE
          const depth = next < 0 ? 0 : depthAt(input, next, layout, run)
          if (reply.ok && depth === 0 && next !== UNCLOSED && !layout.level.home) return reply
          const site = { anatomy: (anatomy ??= anatomyOf(parts[0])), input, state, run }
          // The stray line may have cut short a block inside this item, which is now told of it.
          if (depth > 0 && strayOf(layout.level) === undefined && lineAt(site, pos)[1] < next) {
            const again = parser(input, pos, atLevel(state, { ...layout.level, stray: next }), run)
            if (again.ok) reply = withNewState(again, atLevel(again.state, layout.level))
            else if (again.severity === 'abort') return again
          }
          if (reply.ok) return goOn(site, reply)
          const { end, mistakes } = skipItem(site, pos, reply.pos)
          if (end === pos && isSoft(reply, pos)) return reply
          if (midLine && !nextItem(input, end, state, run).ok) return reply
          const value = standIn(reply, input, pos, end, state, run)
          const recovered = append(append(reply.recovered, caught(reply)), mistakes)
          const stoodIn = succeeded(value, end, state, undefined, recovered, end)
          return midLine ? stoodIn : goOn(site, stoodIn)
        }
      },
    })
  }
