import type * as TreeSitter from 'web-tree-sitter'
import type { Editor, Parsed } from './editor.js'
import { loadParser, treeSitter } from './python-tree-sitter.js'

/** How much of a document it is given at a time. Smaller pieces are no quicker. */
const PIECE = 4096

const pointAt = (text: string, offset: number): TreeSitter.Point => {
  const lines = text.slice(0, offset).split('\n')
  return { row: lines.length - 1, column: lines.at(-1)?.length ?? 0 }
}

export const load = async (): Promise<Editor> => {
  const parser = await loadParser()
  const parsed = (tree: TreeSitter.Tree | null, before: string): Parsed => {
    if (!tree) throw new Error('tree-sitter gives no tree')
    return {
      prepare: ({ from, to, insert }, text, doc) => {
        const edit = new treeSitter.Edit({
          startIndex: from,
          oldEndIndex: to,
          newEndIndex: from + insert.length,
          startPosition: pointAt(before, from),
          oldEndPosition: pointAt(before, to),
          newEndPosition: pointAt(text, from + insert.length),
        })
        const input = doc ? (at: number): string => doc.sliceString(at, at + PIECE) : text
        return () => {
          const old = tree.copy()
          old.edit(edit)
          const next = parser.parse(input, old)
          old.delete()
          return parsed(next, text)
        }
      },
      functions: () =>
        tree.rootNode.hasError
          ? undefined
          : tree.rootNode.descendantsOfType('function_definition').length,
      free: () => tree.delete(),
    }
  }
  return (text) => parsed(parser.parse(text), text)
}
