import { formatError } from '../../errors/format.js'
import { viewOf } from '../../errors/view.js'
import { isLayout, oneLine, plural, showEntryChanges, showInput, showValue } from '../show.js'
import {
  changesOf,
  inOrder,
  isRecord,
  type StateChange,
  type Trace,
  type TraceStep,
} from './trace.js'

const MOST_CHANGES = 8

/** A line for each change. One deep inside a record is shown by its path, where it can be seen. */
export const showChanges = (
  changes: ReadonlyArray<StateChange>,
  path = '',
  depth = 0,
): Array<string> => {
  const lines = changes.slice(0, MOST_CHANGES + 1).flatMap(({ field = 'state', before, after }) => {
    const name = path + oneLine(field)
    const deeper = depth < 6 && isRecord(before) && isRecord(after) && !isLayout(after)
    const inner = deeper
      ? showChanges(changesOf(before, after), `${name}.`, depth + 1)
      : showEntryChanges(name, before, after)
    if (inner.length > 0) return inner
    return `${name}: ${before === undefined ? '' : `${showValue(before)} → `}${showValue(after)}`
  })
  return lines.length > MOST_CHANGES ? [...lines.slice(0, MOST_CHANGES), '…'] : lines
}

/** How to write where a step stands: by line and column in text, and otherwise by offset. */
export const spansIn = ({ input, start: origin }: Trace): ((step: TraceStep) => string) => {
  const { locate } = viewOf(input, origin)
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
  const spanOf = spansIn(trace)
  const lines = Array.from(inOrder(trace), ([step, depth]) =>
    [
      '  '.repeat(Math.min(depth, DEEPEST)) +
        (depth > DEEPEST ? `[${depth}] ` : '') +
        MARKS[step.outcome],
      oneLine(step.rule),
      spanOf(step),
      ...(step.end > step.start ? [showInput(trace.input, step.start, step.end)] : []),
      ...notesOn(step).map((note) => `(${note})`),
      ...showChanges(step.changesBefore).map((change) => `{given ${change}}`),
      ...showChanges(step.changes).map((change) => `{sets ${change}}`),
    ].join(' '),
  )
  return [...lines, verdictOn(trace)].join('\n')
}
