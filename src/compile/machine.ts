import { lossyFor, type Lossy } from '../combinators/lossy.js'
import { nestingOf, type Nesting } from '../combinators/nesting.js'
import type { Answer, Step } from '../core/description.js'
import type { Input } from '../core/input.js'
import { caught } from '../core/recovered.js'
import { failed, failure, succeeded, type Recovered, type Severity } from '../core/reply.js'
import { newRun, type Run } from '../core/scope.js'
import { hasHeadroom, SHALLOW } from '../core/stack.js'
import { reason } from '../core/trail.js'
import { starve } from '../core/watch.js'
import { Journal } from './journal.js'

/**
 * A generated function. It returns the value, and leaves the position in `machine.pos`: after a
 * failure, the complement (`~`) of how far it consumed. `depth` counts open recursive entries.
 */
export type Generated = (
  input: Input,
  pos: number,
  state: unknown,
  depth: number,
  machine: Machine,
) => unknown

/** A loop between two rounds: its variables, as generated code names them. */
export interface Pause {
  readonly count: number
  /** A fold's sum, or the items. Up to two of those wait in `sum` and `second`, and are no list yet. */
  readonly sum: unknown
  readonly second: unknown
  /** The bound that the input gave, if it gave one. */
  readonly times: number | undefined
  readonly pos: number
  readonly state: unknown
  readonly end: number
}

/** Stands for failures that are in the journal already. */
const SOMETHING_RECOVERED: Recovered = /* @__PURE__ */ (() => caught(failure(-1, '')))()

/** The registers of generated code, for the length of one call from a closure. */
export class Machine {
  pos = 0
  /** Where the last token ended, or 0. It is set only by the functions that may skip trivia. */
  end = 0
  severity: Severity = 'ordinary'
  /** Set once a closure has recovered from a failure, which only the closures can report. */
  recovered: Recovered | undefined = undefined
  /** Set by a loop that was carried on, and has paused again. */
  pause: Pause | undefined = undefined

  readonly nesting: Nesting

  /** `state` is set only by the functions that may change it. */
  constructor(
    readonly run: Run,
    readonly journal: Journal,
    public state: unknown,
  ) {
    this.nesting = nestingOf(run)
  }

  /** Returns as a generated function does on success. */
  succeed(value: unknown, pos: number, state: unknown, end: number): unknown {
    this.end = end
    this.pos = pos
    this.state = state
    return value
  }

  /** Runs a closure as if it were a generated function. */
  call(step: Step, input: Input, pos: number, state: unknown, depth: number): unknown {
    this.nesting.depth = depth
    const reply = step(input, pos, state, this.run)
    this.note(reply)
    if (!reply.ok) return this.stop(reply.pos, reply.severity)
    return this.succeed(reply.value, reply.pos, reply.state, reply.end > pos ? reply.end : 0)
  }

  /** Notes that a branch which is given up has failed at `offset`, or read as far. */
  reached(offset: number): void {
    if (offset > this.journal.far) this.journal.far = offset
  }

  /** Notes what a closure's reply holds besides its value, position and state. */
  note(reply: Answer): void {
    if (reply.trail !== undefined) this.reached(reply.trail.offset)
    if (reply.recovered === undefined) return
    this.journal.recovered(reply)
    this.recovered = SOMETHING_RECOVERED
  }

  /** Returns as a generated function does on failure. */
  stop(pos: number, severity: Severity): void {
    this.pos = ~pos
    this.severity = severity
  }

  /** Hands the whole run over to the closures: for limits and grammar errors. */
  giveUp(): void {
    this.stop(0, 'abort')
  }

  /** Whether `depth` entries may be open, which is more than have been so far. */
  allows(depth: number): boolean {
    if (depth > this.run.maxDepth || (depth > SHALLOW && !hasHeadroom())) return false
    this.nesting.safeDepth = depth
    return true
  }

  /** Notes a look at the end of a stream's buffer, and gives the unit that stands for the end. */
  starve(): number {
    starve(this.run)
    return -1
  }

  /** What a closure would answer, for a call from `start` that gave `value`. It does not say why it failed. */
  reply(value: unknown, start: number, depth: number): Answer {
    this.nesting.depth = depth
    const { pos, end, recovered, severity } = this
    if (pos >= 0)
      return succeeded(value, pos, this.state, undefined, recovered, Math.max(start, end))
    if (severity === 'abort') this.journal.void = true
    this.reached(~pos)
    return failed(~pos, severity, reason('expected', ~pos, ''), recovered)
  }
}

/** The registers for a call from a closure. The first in a run starts its journal. */
export const machineFor = (run: Run, state: unknown, codeOf: Lossy['codeOf']): Machine =>
  new Machine(run, lossyFor(run, Journal, codeOf), state)

/** A generated function as a closure. */
export const stepOf =
  (generated: Generated, codeOf: Lossy['codeOf']): Step =>
  (input, pos, state, run = newRun()) => {
    const { depth } = nestingOf(run)
    const machine = machineFor(run, state, codeOf)
    return machine.reply(generated(input, pos, state, depth, machine), pos, depth)
  }
