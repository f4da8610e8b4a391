/** The syntax tree beside the text. It has the nodes of what is in view, so a long text costs no more. */
import { syntaxTree } from '@codemirror/language'
import type { EditorView } from '@codemirror/view'
import type { SyntaxNodeRef } from '@lezer/common'
import { element, row } from './dom.js'

/** At most this many nodes are shown on each side of the cursor. */
const AROUND = 400

const LONGEST_TEXT = 40

interface Line {
  readonly name: string
  readonly from: number
  readonly to: number
  readonly depth: number
  readonly kind: 'error' | 'branch' | 'leaf'
}

const kindOf = ({ type, tree }: SyntaxNodeRef): Line['kind'] =>
  type.isError ? 'error' : type.isTop || tree?.children.length ? 'branch' : 'leaf'

const linesOf = ({ state, viewport }: EditorView): Array<Line> => {
  const lines: Array<Line> = []
  let depth = 0
  syntaxTree(state).iterate({
    ...viewport,
    enter: (node) => {
      lines.push({ name: node.name, from: node.from, to: node.to, depth, kind: kindOf(node) })
      depth++
    },
    leave: () => depth--,
  })
  return lines
}

const rowOf = (view: EditorView, { name, from, to, depth, kind }: Line): HTMLElement => {
  const text = kind === 'branch' ? '' : view.state.sliceDoc(from, Math.min(to, from + LONGEST_TEXT))
  const made = row(
    view,
    from,
    to,
    element('span', text === name ? 'sign' : kind, name),
    element('span', 'text', text === name ? '' : text),
    element('span', 'place', `${from}–${to}`),
  )
  made.style.setProperty('--depth', String(depth))
  return made
}

/** Draws the tree in `pane`, and marks the node that is selected, or else the innermost at the cursor. */
export const showTree = (view: EditorView, pane: HTMLElement): void => {
  const { from, to } = view.state.selection.main
  const lines = linesOf(view)
  const here = lines.findLastIndex((line) => line.from <= from && to <= line.to)
  const isInView = view.viewport.from <= from && from <= view.viewport.to
  const next = lines.findIndex((line) => line.from >= from)
  const first = isInView ? Math.max(0, (next < 0 ? lines.length : next) - AROUND) : 0
  const rows = lines.slice(first, first + 2 * AROUND).map((line) => rowOf(view, line))
  const gap = (count: number): Array<HTMLElement> =>
    count > 0 ? [element('p', 'place', `… ${count} more`)] : []
  pane.replaceChildren(...gap(first), ...rows, ...gap(lines.length - first - rows.length))
  rows[here - first]?.classList.add('here')
  // Between nodes, the one around the cursor may start far above it.
  const nearest = Math.max(here, (next < 0 ? lines.length : next) - 1)
  const sought = isInView ? rows[(from < to ? here : nearest) - first] : undefined
  const top = (sought?.offsetTop ?? pane.scrollTop) - pane.scrollTop
  if (top < 0 || top > pane.clientHeight - 40) pane.scrollTop += top - pane.clientHeight / 2
}
