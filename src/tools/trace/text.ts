import type { Input } from '../../core/input.js'
import { formatError } from '../../errors/format.js'
import { viewOf } from '../../errors/view.js'
import { oneLine, plural, showInput, showValue } from '../show.js'
import { inOrder, type StateChange, type Trace, type TraceStep } from './trace.js'

export const showChange = ({ field = 'state', before, after }: StateChange): string =>
  `${oneLine(field)}: ${before === undefined ? '' : `${showValue(before)} → `}${showValue(after)}`

/** How to write where a step stands: by line and column in text, and otherwise by offset. */
export const spansIn = (input: Input): ((step: TraceStep) => string) => {
  const { locate } = viewOf(input)
  const place = (offset: number): string => {
    if (typeof input !== 'string') return String(offset)
    const { line, column } = locate(offset)
    return `${line}:${column}`
  }
  return ({ start, end }) => (end > start ? `${place(start)}-${place(end)}` : place(start))
}

export const MARKS = { matched: '✓', failed: '✗', fatal: '‼' }

export const notesOn = ({ outcome, backtracked, memo, omitted }: TraceStep): Array<string> =>
  [
    outcome === 'fatal' && 'fatal',
    backtracked && 'backtracked',
    memo && 'memo hit',
    omitted > 0 && `${plural(omitted, 'step')} left out`,
  ].filter((note) => note !== false)

export const verdictOn = ({ errors }: Pick<Trace, 'errors'>): string =>
  errors.map((error) => formatError(error)).join('\n') || 'accepted'

/** Past this depth, a line gives its depth as a number. */
const DEEPEST = 40

/**
 * A trace as text: a line for each step, indented by its depth, and then the errors.
 *
 * @example
 * const bit = pipe(P.oneOf('01'), P.rule('bit'))
 * assert.strictEqual(Tools.formatTrace(Tools.trace(bit, '1')), '✓ bit 1:1-1:2 "1"\naccepted')
 */
export const formatTrace = (trace: Trace): string => {
  const spanOf = spansIn(trace.input)
  const lines = Array.from(inOrder(trace), ([step, depth]) =>
    [
      '  '.repeat(Math.min(depth, DEEPEST)) +
        (depth > DEEPEST ? `[${depth}] ` : '') +
        MARKS[step.outcome],
      oneLine(step.rule),
      spanOf(step),
      ...(step.end > step.start ? [showInput(trace.input, step.start, step.end)] : []),
      ...notesOn(step).map((note) => `(${note})`),
      ...step.changesBefore.map((change) => `{given ${showChange(change)}}`),
      ...step.changes.map((change) => `{sets ${showChange(change)}}`),
    ].join(' '),
  )
  return [...lines, verdictOn(trace)].join('\n')
}
