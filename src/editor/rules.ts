/** The rules of a grammar, made to leave their nodes, and to take those of an earlier tree. */
import { Tree, type NodeType } from '@lezer/common'
import { amendedOf } from '../combinators/amended.js'
import { nestingOf } from '../combinators/nesting.js'
import { hosted } from '../core/define.js'
import type { Answer, Known, Step } from '../core/description.js'
import { succeeded } from '../core/reply.js'
import { newRun, type Run } from '../core/scope.js'
import { plainReason } from '../core/trail.js'
import { ANY_KEY, noteWritten } from '../core/writes.js'
import { followed, part } from './leaves.js'
import { Reusable, stateAfter } from './reuse.js'
import type { Workshop } from './session.js'

/** A rule whose node is made each time. */
export const making = (shop: Workshop, type: NodeType, parser: Known): Known =>
  followed(parser, (value, start, pos, _text, _run, end) => {
    if (end <= start) return value
    const { pile } = shop.session
    pile.rewind(pos)
    const tail = pile.take(end, start)
    const [nodes, positions] = pile.take(start, start)
    pile.add(new Tree(type, nodes, positions, end - start), start)
    pile.addAll(tail, start)
    return value
  })

/** Whether the stretch from `from` to `to` is read as it is written. */
const isUnamended = (run: Run, from: number, to: number): boolean =>
  !amendedOf(run)?.touches(from, to)

/** A rule whose value nobody reads, so that an old node can stand for it. */
export const reusing = (shop: Workshop, type: NodeType, parser: Known): Known => {
  const parts = [parser]

  const recall = (pos: number, state: unknown, run: Run): Answer | undefined => {
    const { session } = shop
    const node = session.find(parts, pos, state, nestingOf(run).depth)
    if (node === undefined) return undefined
    const { deed } = node
    const far = pos + deed.ahead
    if (!isUnamended(run, pos, far)) return undefined
    // What the rule expected is lost, so a run that explains can take only what no error speaks of.
    const explains = !run.code && session.amending === undefined
    if (explains && (shop.recovers || far >= (amendedOf(run)?.limit ?? session.limit)))
      return undefined
    session.reach(far - shop.ahead)
    amendedOf(run)?.reach?.(far)
    if (deed.placed) session.placed++
    session.pile.rewind(pos)
    session.pile.add(node, pos)
    session.pile.addAll(deed.tail, pos)
    const after = stateAfter(deed, state)
    if (deed.before !== deed.after || after !== state) noteWritten(run, [ANY_KEY])
    // The journal must know how far things were tried.
    const trail = run.code
      ? plainReason('expected', Math.min(far, Number.MAX_SAFE_INTEGER), '')
      : undefined
    return succeeded(undefined, pos + deed.pos, after, trail, undefined, pos + node.length)
  }

  const around =
    (inner: Step): Step =>
    (text, start, state, run = newRun()) => {
      const old = recall(start, state, run)
      if (old) return old
      const { session } = shop
      const { pile, blind, placed, met } = session
      let reply = inner(text, start, state, run)
      if (session.met !== met)
        reply = session.amending?.again(parser, start, state, run, met) ?? reply
      if (!reply.ok || reply.end <= start) return reply
      pile.rewind(reply.pos)
      const tail = pile.take(reply.end, start)
      const children = pile.take(start, start)
      const length = reply.end - start
      const far = Math.max(session.far, reply.pos) + shop.ahead
      // A guide may have taken a loop past some of its nodes.
      const whole =
        run.guide === undefined && reply.recovered === undefined && session.blind === blind
      if (whole && isUnamended(run, start, far)) {
        session.made++
        const deed = {
          rule: parts,
          before: state,
          after: reply.state,
          pos: reply.pos - start,
          tail,
          behind: shop.behind,
          ahead: far - start,
          placed: session.placed !== placed || (shop.offsets && reply.state !== state),
          depth: nestingOf(run).depth,
        }
        pile.add(new Reusable(type, children, length, deed), start)
      } else pile.add(new Tree(type, children[0], children[1], length), start)
      pile.addAll(tail, start)
      return reply
    }

  return part(
    hosted({ kind: 'composite', form: 'memo', parts, rebuild: (adapt) => around(adapt(parser)) }),
  )
}

/** A value with the way to put back the nodes that were made with it. */
type Packed = readonly [value: unknown, restore: () => void]

/** A part of a parser that may give its reply later or again, as `memo` and `longest` do. */
export const packing = (shop: Workshop, parser: Known): Known =>
  followed(parser, (value, start, pos): Packed => {
    const { session } = shop
    session.pile.rewind(pos)
    const nodes = session.pile.take(start, start)
    const restore = (): void => {
      shop.session.pile.rewind(start)
      shop.session.pile.addAll(nodes, start)
    }
    return [value, restore]
  })

/** The parser whose parts are `packing`. */
export const unpacking = (parser: Known): Known =>
  followed(parser, ([value, restore]: Packed) => (restore(), value))
