import { define, misuse } from '../core/define.js'
import type { Answer, Repeat, Step } from '../core/description.js'
import type { Parser } from '../core/parser.js'
import {
  abort,
  append,
  carry,
  failAfter,
  isSoft,
  succeeded,
  type Failure,
  type Success,
} from '../core/reply.js'
import { newRun } from '../core/scope.js'
import { join, type Trail } from '../core/trail.js'
import { committed } from './choice.js'
import { guideOf, type Progress } from './guide.js'

/** @internal The error of a loop whose body consumed nothing. */
export const stuck = (name: string, pos: number): Failure =>
  abort(
    'grammar',
    pos,
    `${name} cannot go on: its parser succeeded without consuming anything. ` +
      'Make that parser consume input, as with many1, takeWhile1 or notEmpty',
  )

/** @internal */
export const isCount = (count: unknown): count is number =>
  Number.isInteger(count) && (count as number) >= 0

/** @internal A fold whose sum is not shared between runs may change it in place, and so has no past. */
export const mayMutate = ({ fold }: Repeat, sum: unknown): boolean =>
  fold !== undefined &&
  Object(sum) === sum &&
  (fold.fresh !== undefined || Object(fold.initial) !== fold.initial)

/** @internal A loop's closure. `times`, if given, replaces both of its bounds. */
export type Looping = (...args: [...Parameters<Step>, times?: number]) => Answer

const advance = (at: Progress, reply: Success<unknown, unknown>): void => {
  at.trail = carry(at.trail, reply)
  at.recovered = append(at.recovered, reply.recovered)
  if (reply.end > at.pos) at.end = reply.end
  at.pos = reply.pos
  at.state = reply.state
}

const finish = (at: Progress, missed?: Trail): Answer =>
  succeeded(
    at.value,
    at.pos,
    at.state,
    missed ? join('then', at.trail, missed) : at.trail,
    at.recovered,
    at.end,
  )

const giveUp = (at: Progress, reply: Failure): Failure => failAfter(at.trail, at.recovered, reply)

/** What a loop gives once an item has failed. `lead` is the reply of the separator or end before it. */
const stop = (
  { name, separator, trailing, end }: Repeat,
  at: Progress,
  lead: Answer | undefined,
  reply: Failure,
  enough: boolean,
): Answer => {
  const start = at.pos
  if (end) return giveUp(at, failAfter(lead?.trail, undefined, reply, 'or'))
  const stops = enough && isSoft(reply, lead?.pos ?? start)
  if (!lead?.ok)
    return stops
      ? finish(at, reply.trail)
      : giveUp(at, enough ? committed('item', start, reply) : reply)
  if (stops && trailing !== 'consume' && (trailing === 'giveBack' || lead.pos === start))
    return finish(at, join('then', lead.trail, reply.trail))
  advance(at, lead)
  if (stops && trailing === 'consume') return finish(at, reply.trail)
  // The line break between the items of a block is meant to commit.
  const suspect = enough && separator?.description.kind !== 'scan' && !/block/i.test(name)
  return giveUp(at, suspect ? committed('separator', start, reply) : reply)
}

const looping = (node: Repeat): Looping => {
  const { item, separator, trailing, end, fold, min, max } = node
  return (input, pos, state, run, times) => {
    run ??= newRun()
    const at: Progress = {
      count: 0,
      value: fold ? (fold.fresh?.() ?? fold.initial) : [],
      pos,
      state,
      trail: undefined,
      recovered: undefined,
      end: pos,
    }
    const steer = guideOf(run)?.(node, input, at, run)
    for (; ; at.count++) {
      const step = steer?.() ?? item
      const { count } = at
      const enough = count >= (times ?? min)
      const full = count >= (times ?? max)
      if (full && !end && trailing !== 'consume') return finish(at)
      const before = end ? (enough ? end : undefined) : count > 0 ? separator : undefined
      const lead = before?.(input, at.pos, at.state, run)
      if (lead && !lead.ok) {
        if (!isSoft(lead, at.pos))
          return giveUp(at, committed(end ? 'branch' : 'separator', at.pos, lead))
        if (end ? full : !enough) return giveUp(at, lead)
        if (!end) return finish(at, lead.trail)
      } else if (full || (lead && end)) {
        if (lead) advance(at, lead)
        return finish(at)
      }
      const from = lead?.ok ? lead : at
      const reply = step(input, from.pos, from.state, run)
      if (!reply.ok) return stop(node, at, lead, reply, enough)
      if (reply.pos <= at.pos && (count > 0 || !separator)) return stuck(node.name, at.pos)
      if (lead?.ok) advance(at, lead)
      else if (lead) at.trail = join('then', at.trail, lead.trail)
      advance(at, reply)
      if (!fold) (at.value as Array<unknown>).push(reply.value)
      else if (fold.step)
        at.value = (fold.add ?? fold.step)(at.value as never, reply.value as never, count + 1)
    }
  }
}

/** @internal The parser of a loop, once its bounds are found to make sense. */
export const loop = <A, S, I>(
  { name, item, min = 0, max = Infinity, separator, trailing, end, count, fold }: LoopSettings,
  around: (step: Looping) => Step = (step) => step,
): Parser<A, S, I> => {
  if (!isCount(min) || !(isCount(max) || max === Infinity))
    misuse(name, `min (${min}) and max (${max}) must be whole numbers, 0 or more`)
  if (min > max) misuse(name, `min (${min}) is above max (${max}). Lower min or raise max`)
  const node: Repeat = {
    kind: 'repeat',
    name,
    item,
    min,
    max,
    separator,
    trailing,
    end,
    count,
    fold,
  }
  return define(node, around(looping(node)))
}

type LoopSettings = Pick<Repeat, 'name' | 'item'> & Partial<Repeat>
