/** The errors of the text: underlined in it, and listed below it. */
import { syntaxTree } from '@codemirror/language'
import { linter, type Diagnostic } from '@codemirror/lint'
import type { EditorView } from '@codemirror/view'
import type * as P from 'threadle'
import { errorsOf } from 'threadle/editor'
import { element, row } from './dom.js'

const MOST_LISTED = 100

const diagnosticOf = ({ offset, endOffset, message, unclosed }: P.ParseError): Diagnostic => ({
  from: offset,
  to: endOffset ?? offset,
  severity: 'error',
  message: unclosed
    ? `${message}; the "${unclosed.opener}" at ${unclosed.line}:${unclosed.column} is still open`
    : message,
})

export const underlines = linter(({ state }) => errorsOf(syntaxTree(state)).map(diagnosticOf), {
  delay: 100,
})

export const showProblems = (view: EditorView, list: Element, count: Element): void => {
  const errors = errorsOf(syntaxTree(view.state))
  const listed = errors.length > MOST_LISTED ? `, of which the first ${MOST_LISTED} are listed` : ''
  count.textContent = `${errors.length || 'No'} error${errors.length === 1 ? '' : 's'}${listed}`
  count.classList.toggle('wrong', errors.length > 0)
  list.replaceChildren(
    ...errors.slice(0, MOST_LISTED).map((error) => {
      const { from, to, message } = diagnosticOf(error)
      const place = element('span', 'place', `${error.line}:${error.column}`)
      return row(view, from, to, place, message)
    }),
  )
}
