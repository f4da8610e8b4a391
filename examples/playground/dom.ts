/** Making the parts of the page. A string always becomes a text node, and never markup. */
import type { EditorView } from '@codemirror/view'

export const element = (
  tag: string,
  className: string,
  ...children: ReadonlyArray<Node | string>
): HTMLElement => {
  const made = document.createElement(tag)
  made.className = className
  made.append(...children)
  return made
}

export const byId = (id: string): HTMLElement => {
  const found = document.getElementById(id)
  if (!found) throw new Error(`the page has no #${id}`)
  return found
}

/** A line of a list. A click on it selects the text from `from` to `to`. */
export const row = (
  view: EditorView,
  from: number,
  to: number,
  ...children: ReadonlyArray<Node | string>
): HTMLElement => {
  const made = element('button', 'row', ...children)
  made.onclick = () => {
    view.dispatch({ selection: { anchor: to, head: from }, scrollIntoView: true })
    view.focus()
  }
  return made
}
