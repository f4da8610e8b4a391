import type { Input } from '../../core/input.js'
import { escapeOf, INVISIBLE } from '../../core/visible.js'
import { escapeHtml, page, type PageOptions } from '../html.js'
import { oneLine, plural, showInput, showValue, wordsOf } from '../show.js'
import { TRACE_SCRIPT, TRACE_STYLE } from './client.js'
import { MARKS, notesOn, showChanges, spansIn, verdictOn } from './text.js'
import { inOrder, isRecord, type Trace, type TraceStep } from './trace.js'

/** About how many units of input a page holds. Of a longer input, it holds those near the steps. */
const MOST_UNITS = 100_000

interface Stretch {
  readonly from: number
  readonly units: string | ReadonlyArray<string>
}

const rangesNear = (offsets: ReadonlyArray<number>, side: number): Array<[number, number]> => {
  const ranges: Array<[number, number]> = []
  for (const offset of offsets) {
    const last = ranges.at(-1)
    if (last && offset - side <= last[1]) last[1] = offset + side
    else ranges.push([Math.max(0, offset - side), offset + side])
  }
  return ranges
}

/** `text`, or if some of it cannot be seen, what to draw for each of its units. */
const unitsOf = (text: string): Stretch['units'] => {
  const hidden = [...text.matchAll(RegExp(INVISIBLE, 'gu'))].filter(([char]) => char !== '\r')
  if (hidden.length === 0) return text
  const units = text.split('')
  for (const { 0: char, index } of hidden)
    units.fill('', index, index + char.length)[index] = escapeOf(char)
  return units
}

const stretchesOf = (input: Input, steps: ReadonlyArray<TraceStep>): Array<Stretch> => {
  const offsets = [0, ...steps.flatMap(({ start, end }) => [start, end])].sort((a, b) => a - b)
  let ranges: Array<[number, number]> = [[0, input.length]]
  const size = (): number => ranges.reduce((sum, [from, to]) => sum + to - from, 0)
  for (let side = 2000; side > 10 && size() > MOST_UNITS; side >>= 1)
    ranges = rangesNear(offsets, side)
  return ranges.map(([from, to]) => ({
    from,
    units:
      typeof input === 'string'
        ? unitsOf(input.slice(from, to))
        : wordsOf(input, from, to).map((word) => `${oneLine(word)} `),
  }))
}

const fieldsOf = (state: unknown): ReadonlyArray<string> => {
  if (state === undefined) return ['none']
  const fields = isRecord(state) ? Object.keys(state).slice(0, 50) : []
  return fields.length > 0
    ? fields.map((field) => `${oneLine(field)}: ${showValue(Reflect.get(state as object, field))}`)
    : [showValue(state)]
}

/** The step to show first: the innermost that had read something when it failed at the error. */
const firstToShow = (steps: ReadonlyArray<TraceStep>, trace: Trace): number => {
  const at = (trace.errors[0]?.offset ?? Infinity) - (trace.start?.offset ?? 0)
  const failed = ({ outcome, start, end }: TraceStep): boolean =>
    outcome !== 'matched' && start < end && end >= at
  return Math.max(0, steps.map(failed).lastIndexOf(true))
}

const dataOf = (
  trace: Trace,
): { readonly steps: ReadonlyArray<object> } & Record<string, unknown> => {
  const { input } = trace
  const ordered = [...inOrder(trace)]
  const all = ordered.map(([step]) => step)
  const states = new Map(
    [...new Set(all.map((step) => step.state))].map((it, index) => [it, index]),
  )
  const spanOf = spansIn(trace)
  return {
    steps: ordered.map(([step, depth]) => ({
      depth,
      rule: oneLine(step.rule),
      start: step.start,
      end: step.end,
      outcome: step.outcome,
      mark: MARKS[step.outcome],
      span: spanOf(step),
      text: step.end > step.start ? showInput(input, step.start, step.end, 24) : '',
      notes: notesOn(step),
      state: states.get(step.state),
      given: showChanges(step.changesBefore),
      sets: showChanges(step.changes),
    })),
    states: [...states.keys()].map(fieldsOf),
    stretches: stretchesOf(input, all),
    length: input.length,
    first: firstToShow(all, trace),
  }
}

/**
 * A trace as one self-contained page. Choosing a step, by mouse or arrow keys, highlights its
 * input and shows the state.
 *
 * @example
 * const html = Tools.traceToHtml(Tools.trace(pipe(P.digit, P.rule('digit')), '1'), { title: 'One' })
 * assert.match(html, /<title>One<\/title>/)
 */
export const traceToHtml = (trace: Trace, options: PageOptions = {}): string => {
  const { title = `Trace of ${trace.steps[0]?.rule ?? 'a parser'}`, theme = 'auto' } = options
  const data = dataOf(trace)
  const omitted = trace.omitted > 0 ? `, and ${trace.omitted} left out` : ''
  const body = `<header>
<h1>${escapeHtml(title)}</h1>
<pre id="verdict" class="${trace.errors.length > 0 ? 'refused' : 'accepted'}">${escapeHtml(verdictOn(trace))}</pre>
<span>${plural(data.steps.length, 'step')}${omitted}</span>
<label><input type="checkbox" id="quiet"> Hide failures that read nothing</label>
</header>
<main>
<div id="steps" role="tree" aria-label="Steps" tabindex="0"></div>
<pre id="input" aria-label="Input" tabindex="0"></pre>
<dl id="detail" aria-live="polite"></dl>
</main>
<script type="application/json" id="data">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>
<script>${TRACE_SCRIPT}</script>`
  return page(title, theme, TRACE_STYLE, body)
}
