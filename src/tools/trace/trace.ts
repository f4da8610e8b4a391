import type { Answer } from '../../core/description.js'
import { sameData } from '../../core/equality.js'
import type { Input, Position } from '../../core/input.js'
import type { Parser } from '../../core/parser.js'
import type { ParseError } from '../../errors/parse-error.js'
import type { OptionsFor, RunOptions } from '../../run/runners.js'
import { observe, type Observer, type WatchOptions } from './observe.js'

/** The options of `trace`, besides those of every runner. */
export interface TraceOptions extends WatchOptions {
  /** How many steps are kept, by default 10,000. Those that lead to the error are kept as well. */
  readonly maxSteps?: number
  /** Steps that read nothing at or after this offset are left out. */
  readonly from?: number
}

/** One field of the state that changed, or the whole of a state that is not a record. */
export interface StateChange {
  readonly field?: string
  readonly before: unknown
  readonly after: unknown
}

/** One call of a named rule. */
export interface TraceStep {
  readonly rule: string
  readonly start: number
  /** Where the match ends, or how far the rule had read when it failed. */
  readonly end: number
  /** After a `failed` step something else may be tried, but not after a `fatal` one. */
  readonly outcome: 'matched' | 'failed' | 'fatal'
  /** Whether the input that it read was given back, by `attempt` or a look-ahead. */
  readonly backtracked: boolean
  /** Whether a memo table gave the answer. */
  readonly memo: boolean
  /** The state that it began with, and the one that it left. A failure leaves it as it was. */
  readonly state: unknown
  readonly stateAfter: unknown
  /** How the state changed on the way here from the step before, as when a block opens. */
  readonly changesBefore: ReadonlyArray<StateChange>
  /** How `stateAfter` differs from `state`. */
  readonly changes: ReadonlyArray<StateChange>
  readonly steps: ReadonlyArray<TraceStep>
  /** How many steps directly inside it were left out. */
  readonly omitted: number
}

/** The record of one run. */
export interface Trace {
  readonly input: Input
  /** The runner's `start` option. Errors count from there, and the offsets of steps do not. */
  readonly start?: Position
  /** The outermost rules that were tried. */
  readonly steps: ReadonlyArray<TraceStep>
  /** As from `parseRecovering`: none, if the input was accepted. */
  readonly errors: ReadonlyArray<ParseError>
  /** How many steps were left out in all. */
  readonly omitted: number
}

export const isRecord = (value: unknown): value is Readonly<Record<string, unknown>> =>
  typeof value === 'object' && value !== null && !(Symbol.iterator in value)

export const changesOf = (before: unknown, after: unknown): ReadonlyArray<StateChange> => {
  if (before === after) return []
  const [old, now] = [before ?? {}, after ?? {}]
  if (!isRecord(old) || !isRecord(now)) return sameData(before, after) ? [] : [{ before, after }]
  return [...new Set([...Object.keys(old), ...Object.keys(now)])]
    .filter((field) => !sameData(old[field], now[field]))
    .map((field) => ({ field, before: old[field], after: now[field] }))
}

type Building = { -readonly [K in keyof TraceStep]: TraceStep[K] } & { steps: Array<Building> }

/** A step that has begun. */
interface Open {
  readonly step: Building
  /** Whether there was room for it. */
  readonly kept: boolean
  /** The state as it was last seen in this step, and before it. */
  latest: unknown
  readonly earlier: unknown
  reach: number
  /** The steps inside it whose input has not been given back. */
  readonly standing: Array<Building>
  /** The last step inside it, if that failed and there was no room for it. */
  culprit?: Building
}

const opened = (
  rule: string,
  start: number,
  state: unknown,
  earlier: unknown,
  kept: boolean,
): Open => ({
  step: {
    rule,
    start,
    end: start,
    outcome: 'matched',
    backtracked: false,
    memo: false,
    state,
    stateAfter: state,
    changesBefore: [],
    changes: [],
    steps: [],
    omitted: 0,
  },
  kept,
  latest: state,
  earlier,
  reach: start,
  standing: [],
})

/** The run is at `pos`, so whatever had read past it was given back. */
const returnTo = ({ standing }: Open, pos: number): void => {
  while ((standing.at(-1)?.end ?? 0) > pos) (standing.pop() as Building).backtracked = true
}

const finish = (call: Open, reply: Answer, memo: boolean): void => {
  const { step } = call
  step.memo = memo
  step.end = reply.ok ? reply.pos : Math.max(reply.pos, call.reach)
  if (reply.ok) {
    step.stateAfter = reply.state
    returnTo(call, reply.pos)
  } else step.outcome = reply.severity === 'ordinary' ? 'failed' : 'fatal'
  if (!reply.ok && call.culprit) {
    step.steps.push(call.culprit)
    step.omitted--
  }
}

const recorder = (top: Open, { maxSteps = 10_000, from = 0 }: TraceOptions): Observer => {
  const outer: Array<Open> = []
  let [call, room] = [top, maxSteps]
  return {
    enter: (rule, pos, state) => {
      returnTo(call, pos)
      outer.push(call)
      call = opened(rule, pos, state, call.latest, room > 0)
      if (call.kept) room--
    },
    read: (pos, end) => {
      returnTo(call, pos)
      if (end > pos) call.reach = Math.max(call.reach, end)
    },
    leave: (reply, memo) => {
      const done = call
      const { step } = done
      call = outer.pop() ?? top
      finish(done, reply, memo)
      const reach = Math.max(done.reach, step.end)
      call.reach = Math.max(call.reach, reach)
      call.latest = step.stateAfter
      const kept = done.kept && reach >= from
      if (!kept) call.step.omitted++
      if (done.kept && !kept) room++
      call.culprit = kept || reply.ok ? undefined : step
      if (!kept && reply.ok) return
      step.changesBefore = changesOf(done.earlier, step.state)
      step.changes = changesOf(step.state, step.stateAfter)
      if (kept) call.step.steps.push(step)
      if (kept && step.end > step.start) call.standing.push(step)
    },
  }
}

/** Every step of a trace, in the order in which they began, each with its depth. */
export function* inOrder({ steps }: Pick<Trace, 'steps'>): Generator<readonly [TraceStep, number]> {
  const pending = steps.map((step) => [step, 0] as readonly [TraceStep, number]).reverse()
  for (let next = pending.pop(); next; next = pending.pop()) {
    yield next
    for (const step of [...next[0].steps].reverse()) pending.push([step, next[1] + 1])
  }
}

/**
 * Parses the whole input, and records each call of a named `rule`: what it read, how it ended and
 * what became of the state. `formatTrace` and `traceToHtml` show the result.
 *
 * @example
 * const bit = pipe(P.oneOf('01'), P.rule('bit'))
 * const [bits] = Tools.trace(pipe(P.many(bit), P.rule('bits')), '10').steps
 * assert.deepStrictEqual(bits?.steps.map((it) => it.outcome), ['matched', 'matched', 'failed'])
 */
export const trace = <A, S, I>(
  p: Parser<A, S, I>,
  input: NoInfer<I> & Input,
  ...[given]: OptionsFor<NoInfer<S>, TraceOptions>
): Trace => {
  const options: RunOptions & TraceOptions = given ?? {}
  const top = opened('', 0, options.state, options.state, true)
  const observer = recorder(top, options)
  let calls = 0
  const enter: Observer['enter'] = (...call) => {
    calls++
    observer.enter(...call)
  }
  const errors = observe('trace', p, input, options, { ...observer, enter })
  const steps = top.culprit ? [...top.step.steps, top.culprit] : top.step.steps
  const { start } = options
  return {
    input,
    ...(start && { start }),
    steps,
    errors,
    omitted: calls - [...inOrder({ steps })].length,
  }
}
