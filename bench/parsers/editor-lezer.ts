import { parser } from '@lezer/python'
import { editorOf } from '../lezer-editor.js'

/** Its default buffers are the quickest for a whole text, and small ones for an edit. */
export const usual = editorOf(parser)
export const small = editorOf(parser.configure({ bufferLength: 64 }))
