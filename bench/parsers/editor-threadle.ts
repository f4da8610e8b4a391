import { syntaxParser } from 'threadle/editor'
import { grammar } from '../../examples/python-ast/index.js'
import { editorOf } from '../lezer-editor.js'
import type { Editor } from './editor.js'
import { warmUp } from './ours.js'

export const load = (): Editor => {
  warmUp()
  return editorOf(syntaxParser(grammar))
}
