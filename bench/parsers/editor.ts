/** What the benchmark asks of an incremental parser. */
import type { Text } from '@codemirror/state'
import type { Change } from '../inputs/edits.js'

export interface Parsed {
  /**
   * Gives a function that parses `text`, which `change` made, with the help of this tree. The parser
   * reads it from `doc`, CodeMirror's tree of lines, if that is given.
   */
  readonly prepare: (change: Change, text: string, doc?: Text) => () => Parsed
  /** How many functions the tree holds, unless it has an error. */
  readonly functions: () => number | undefined
  readonly free: () => void
}

export type Editor = (text: string) => Parsed
