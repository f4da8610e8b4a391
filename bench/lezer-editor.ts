/** Drives a parser of `@lezer/common` as CodeMirror does. */
import { DocInput } from '@codemirror/language'
import { TreeFragment, type Parser, type Tree } from '@lezer/common'
import type { Editor, Parsed } from './parsers/editor.js'

const functionsIn = (tree: Tree): number | undefined => {
  let functions = 0
  for (const cursor = tree.cursor(); cursor.next();) {
    if (cursor.type.isError) return undefined
    if (cursor.name === 'FunctionDefinition') functions++
  }
  return functions
}

export const editorOf = (parser: Parser): Editor => {
  const parsed = (tree: Tree): Parsed => ({
    prepare: ({ from, to, insert }, text, doc) => {
      const changes = [{ fromA: from, toA: to, fromB: from, toB: from + insert.length }]
      return () => {
        const fragments = TreeFragment.applyChanges(TreeFragment.addTree(tree), changes)
        return parsed(parser.parse(doc ? new DocInput(doc) : text, fragments))
      }
    },
    functions: () => functionsIn(tree),
    free: () => {},
  })
  return (text) => parsed(parser.parse(text))
}
