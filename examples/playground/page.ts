/** The page: one editor, with a text of its own for each language. */
import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands'
import {
  bracketMatching,
  foldGutter,
  foldKeymap,
  HighlightStyle,
  syntaxHighlighting,
} from '@codemirror/language'
import { lintKeymap } from '@codemirror/lint'
import { EditorState } from '@codemirror/state'
import { EditorView, highlightActiveLineGutter, keymap, lineNumbers } from '@codemirror/view'
import { tags } from '@lezer/highlight'
import { byId, element } from './dom.js'
import { miniMl, python } from './languages.js'
import { showProblems, underlines } from './problems.js'
import { showTree } from './tree.js'

/** The text that each language starts with. The bundler fills it in. */
declare const SAMPLES: Readonly<Record<string, string>>

const colours = HighlightStyle.define([
  { tag: tags.keyword, class: 'keyword' },
  { tag: tags.operator, class: 'operator' },
  { tag: tags.string, class: 'string' },
  { tag: [tags.number, tags.atom, tags.escape], class: 'constant' },
  { tag: tags.definition(tags.name), class: 'definition' },
  { tag: [tags.typeName, tags.meta], class: 'type' },
  { tag: tags.propertyName, class: 'property' },
  { tag: tags.comment, class: 'comment' },
])

const view = new EditorView({ parent: byId('editor') })

const showPanes = (): void => {
  showTree(view, byId('tree'))
  showProblems(view, byId('problems'), byId('count'))
}

const common = [
  lineNumbers(),
  highlightActiveLineGutter(),
  foldGutter(),
  history(),
  bracketMatching(),
  syntaxHighlighting(colours),
  underlines,
  keymap.of([...defaultKeymap, ...historyKeymap, ...foldKeymap, ...lintKeymap, indentWithTab]),
  EditorView.contentAttributes.of({ 'aria-label': 'Program text' }),
  EditorView.updateListener.of(({ docChanged, selectionSet, viewportChanged }) => {
    if (docChanged || selectionSet || viewportChanged) showPanes()
  }),
]

const tabs = Object.entries({ 'python-ast': python, 'mini-ml': miniMl }).map(([name, language]) => {
  const tab = element('button', 'tab', name)
  let state = EditorState.create({
    doc: SAMPLES[name],
    extensions: [language, common, EditorView.updateListener.of((it) => (state = it.state))],
  })
  tab.onclick = () => {
    for (const other of tabs) other.setAttribute('aria-pressed', String(other === tab))
    view.setState(state)
    view.focus()
    showPanes()
  }
  return tab
})

byId('languages').append(...tabs)
tabs[0]?.click()
