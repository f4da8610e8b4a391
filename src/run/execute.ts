import type { Amended } from '../combinators/amended.js'
import type { Guide } from '../combinators/guide.js'
import { lossyOf } from '../combinators/lossy.js'
import type { Nesting } from '../combinators/nesting.js'
import type { Tracer } from '../combinators/tracer.js'
import type { Answer, Step } from '../core/description.js'
import type { Input, View } from '../core/input.js'
import { abort, type Failure } from '../core/reply.js'
import { newRun, type Run } from '../core/scope.js'
import { isStackOverflow, STACK_MESSAGE } from '../core/stack.js'
import type { Watch } from '../core/watch.js'

/** What a run is started with. */
export interface RunSettings {
  readonly maxDepth?: number
  /** Whether compiled parsers may use their generated code. */
  readonly fast?: boolean
  readonly view?: () => View
  readonly watch?: Watch
  readonly tracer?: Tracer
  readonly guide?: Guide
  readonly amended?: Amended
}

/** Runs a parser, and turns the end of the stack into an error. */
export const guarded = (
  parser: Step,
  input: Input,
  pos: number,
  state: unknown,
  run: Run,
): Answer => {
  try {
    return parser(input, pos, state, run)
  } catch (error) {
    if (!isStackOverflow(error)) throw error
    return abort('limit', (run.nesting as Nesting | undefined)?.entered || pos, STACK_MESSAGE)
  }
}

/**
 * Runs a parser, letting any compiled parts use their generated code. That code explains nothing,
 * so if it ran and there is something to explain, the closures read the stretches in question again.
 * A caller that will not report every failure says which it will, in `reports`.
 */
export const execute = (
  parser: Step,
  input: Input,
  pos: number,
  state: unknown,
  settings: RunSettings,
  reports: (failure: Failure) => boolean = () => true,
): Answer => {
  const run = newRun({ fast: true, ...settings })
  const reply = guarded(parser, input, pos, state, run)
  const lossy = lossyOf(run)
  return lossy &&
    (lossy.void || reply.recovered || (!reply.ok && (reply.severity === 'abort' || reports(reply))))
    ? lossy.explain(reply, (guide) =>
        guarded(parser, input, pos, state, newRun({ ...settings, fast: false, guide })),
      )
    : reply
}
