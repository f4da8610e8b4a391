import { MONOSPACE } from '../html.js'

export const TRACE_STYLE = `body{height:100vh;display:grid;grid-template:auto minmax(0,1fr)/minmax(0,1fr)}
header{padding:12px 16px;border-bottom:1px solid var(--line)}
header label,header span{margin-right:16px;color:var(--faint);font-size:13px}
main{display:grid;grid-template:minmax(0,3fr) minmax(0,2fr)/minmax(0,1fr) minmax(0,1fr)}
pre,#steps,#detail{font:13px/1.6 ${MONOSPACE};margin:0;overflow:auto}
#verdict{max-height:22vh;margin:4px 0}
.accepted,.matched>.mark{color:var(--good)}
.refused,.failed>.mark,.fatal>.mark{color:var(--bad)}
#steps{grid-row:span 2;border-right:1px solid var(--line);padding:8px 0;outline-offset:-2px}
#steps>div{white-space:pre;cursor:pointer;width:max-content;min-width:100%;padding-right:12px}
#steps>div:hover{background:var(--panel)}
#steps>[aria-selected=true],#steps>[aria-selected=true]:hover{background:var(--blue)}
#steps span{margin-right:1ch}
#steps .toggle{display:inline-block;width:2ch;margin:0;color:var(--faint)}
.span,.text,.gap,dt{color:var(--faint)}
.note,.change{padding:0 4px;border-radius:3px;background:var(--yellow)}
.change{background:var(--purple)}
#input{padding:8px 16px;white-space:pre-wrap;overflow-wrap:anywhere;tab-size:4}
mark{color:inherit;background:var(--green)}
mark.failed,mark.fatal{background:var(--red)}
mark:empty{border-left:2px solid var(--bad);margin:0 -1px}
mark.matched:empty{border-color:var(--good)}
#detail{padding:8px 16px;border-top:1px solid var(--line);background:var(--panel)}
dt{margin-top:6px}
dd{margin-left:2ch;white-space:pre-wrap;overflow-wrap:anywhere}
@media (max-width:700px){main{grid-template:repeat(3,minmax(0,1fr))/minmax(0,1fr)}
#steps{grid-row:auto;border-right:0;border-bottom:1px solid var(--line)}}`

/** The script of the trace page. Whatever comes from the run is set as text, never as markup. */
export const TRACE_SCRIPT = `
const byId = (id) => document.getElementById(id)
const { steps, states, stretches, length, first } = JSON.parse(byId('data').textContent)
const [list, input, detail, quiet] = ['steps', 'input', 'detail', 'quiet'].map(byId)
const make = (tag, className, text) =>
  Object.assign(document.createElement(tag), { className, textContent: text })
let chosen = -1
const path = []
steps.forEach((step, index) => {
  path[step.depth] = index
  step.parent = step.depth ? path[step.depth - 1] : -1
  step.branch = steps[index + 1]?.depth > step.depth
  step.open = steps.length <= 400 || step.depth < 2
})

const rowOf = (index) => {
  const step = steps[index]
  if (step.row) return step.row
  const row = (step.row = make('div', step.outcome, ''))
  row.id = 'step-' + index
  row.setAttribute('role', 'treeitem')
  row.setAttribute('aria-level', step.depth + 1)
  row.style.paddingLeft = 1 + 1.5 * Math.min(step.depth, 60) + 'ch'
  row.append(
    make('span', 'toggle', ''),
    make('span', 'mark', step.mark),
    make('span', 'rule', step.rule),
    make('span', 'span', step.span),
    ...step.notes.map((note) => make('span', 'note', note)),
    ...(step.given.length + step.sets.length ? [make('span', 'change', 'state')] : []),
    make('span', 'text', step.text),
  )
  row.onclick = ({ target }) => {
    if (target === row.firstChild) step.open = !step.open
    choose(index)
  }
  return row
}

let shown = []
const showSteps = () => {
  const before = shown
  let closedAt = Infinity
  shown = steps.flatMap((step, index) => {
    if (step.depth > closedAt) return []
    const hidden = quiet.checked && step.outcome === 'failed' && step.start === step.end
    closedAt = hidden || !step.open ? step.depth : Infinity
    return hidden ? [] : [index]
  })
  for (const index of shown) {
    const [row, { branch, open }] = [rowOf(index), steps[index]]
    const sign = branch ? (open ? '▾' : '▸') : ''
    if (row.firstChild.textContent !== sign) row.firstChild.textContent = sign
    if (branch) row.setAttribute('aria-expanded', open)
  }
  if (String(before) !== String(shown)) list.replaceChildren(...shown.map(rowOf))
}

const showInput = ({ start, end, outcome }) => {
  const nodes = []
  let reached = 0
  const skip = (to) => to > reached && nodes.push(make('span', 'gap', '\\n… ' + (to - reached) + ' left out …\\n'))
  for (const { from, units } of stretches) {
    const cut = (a, b) => [].concat(units.slice(Math.max(0, a - from), Math.max(0, b - from))).join('')
    skip(from)
    reached = from + units.length
    nodes.push(cut(from, start))
    if (start <= reached && end >= from) nodes.push(make('mark', outcome, cut(start, end)))
    nodes.push(cut(end, reached))
  }
  skip(length)
  input.replaceChildren(...nodes)
  const top = input.querySelector('mark')?.getClientRects()[0]?.top
  const frame = input.getBoundingClientRect()
  if (top < frame.top || top > frame.bottom - 40) input.scrollTop += top - frame.top - frame.height / 3
}

const showDetail = (step) => {
  const entry = (term, lines) =>
    lines.length ? [make('dt', '', term), ...lines.map((line) => make('dd', '', line))] : []
  detail.replaceChildren(
    ...entry('Step', [[step.rule + ' ' + step.outcome + ' at ' + step.span, ...step.notes].join(', ')]),
    ...entry('State', states[step.state]),
    ...entry('Changed since the step before', step.given),
    ...entry('Changed by this step', step.sets),
  )
}

const choose = (index) => {
  const step = steps[index]
  if (!step) return
  for (let up = steps[step.parent]; up; up = steps[up.parent]) up.open = true
  showSteps()
  steps[chosen]?.row.removeAttribute('aria-selected')
  const row = rowOf((chosen = index))
  row.setAttribute('aria-selected', true)
  list.setAttribute('aria-activedescendant', row.id)
  row.querySelector('.rule').scrollIntoView({ block: 'nearest', inline: 'nearest' })
  showInput(step)
  showDetail(step)
}

list.onkeydown = (event) => {
  const [step, at] = [steps[chosen], shown.indexOf(chosen)]
  const fold = (open, otherwise) =>
    step.branch && step.open !== open ? ((step.open = open), chosen) : otherwise
  const move = {
    ArrowDown: () => shown[at + 1],
    ArrowUp: () => shown[at - 1],
    ArrowRight: () => fold(true, shown[at + 1]),
    ArrowLeft: () => fold(false, step.parent),
    Home: () => shown[0],
    End: () => shown.at(-1),
  }[event.key]
  if (!move || !step) return
  event.preventDefault()
  choose(move())
}
quiet.onchange = showSteps
if (steps.length) choose(first)
else showInput({ start: 0, end: 0, outcome: 'matched' })
steps[first]?.row.querySelector('.rule').scrollIntoView({ block: 'center' })
`
