import type { Step } from '../core/description.js'
import type { Input } from '../core/input.js'
import { failed, succeeded, type Severity } from '../core/reply.js'
import { newRun, type Run } from '../core/scope.js'
import { hasHeadroom, SHALLOW } from '../core/stack.js'
import { reason } from '../core/trail.js'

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

/** The registers of generated code, for the length of one call from a closure. */
export class Machine {
  pos = 0
  /** Where the last token ended, or 0. It is set only by the functions that may skip trivia. */
  end = 0
  severity: Severity = 'ordinary'

  /** `state` is set only by the functions that may change it. */
  constructor(
    readonly run: Run,
    public state: unknown,
  ) {}

  /** Returns as a generated function does on success. */
  succeed(value: unknown, pos: number, state: unknown, end: number): unknown {
    this.end = end
    this.pos = pos
    this.state = state
    return value
  }

  /** Runs a closure as if it were a generated function. */
  call(step: Step, input: Input, pos: number, state: unknown, depth: number): unknown {
    this.run.depth = depth
    const reply = step(input, pos, state, this.run)
    if (!reply.ok) return this.stop(reply.pos, reply.severity)
    if (reply.recovered) return this.giveUp()
    return this.succeed(reply.value, reply.pos, reply.state, reply.end > pos ? reply.end : 0)
  }

  /** Returns as a generated function does on failure. */
  stop(pos: number, severity: Severity): void {
    this.pos = ~pos
    this.severity = severity
  }

  /** Hands the whole run over to the closures: for limits, grammar errors and recovery. */
  giveUp(): void {
    this.stop(0, 'abort')
  }

  /** Whether `depth` entries may be open, which is more than have been so far. */
  allows(depth: number): boolean {
    if (depth > this.run.maxDepth || (depth > SHALLOW && !hasHeadroom())) return false
    this.run.safeDepth = depth
    return true
  }

  /** Notes a look at the end of a stream's buffer, and gives the unit that stands for the end. */
  starve(): number {
    if (this.run.watch) this.run.watch.starved = true
    return -1
  }
}

/** A generated function as a closure. Its failures say where they stopped, but not why. */
export const stepOf =
  (generated: Generated): Step =>
  (input, pos, state, run = newRun()) => {
    const { depth } = run
    const machine = new Machine(run, state)
    if (run.outcome === 'exact') run.outcome = 'lossy'
    const value = generated(input, pos, state, depth, machine)
    run.depth = depth
    if (machine.pos >= 0)
      return succeeded(
        value,
        machine.pos,
        machine.state,
        undefined,
        undefined,
        Math.max(pos, machine.end),
      )
    if (machine.severity === 'abort') run.outcome = 'void'
    return failed(~machine.pos, machine.severity, reason('expected', ~machine.pos, ''))
  }
