import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import type * as TreeSitter from 'web-tree-sitter'
import type { Parse } from '../measure.js'

/** It is not bundled, so that it finds its WebAssembly, which is the same in both of its builds. */
export const treeSitter = createRequire(resolve('package.json'))(
  'web-tree-sitter',
) as typeof TreeSitter

const functionsIn = (tree: TreeSitter.Tree | null): number => {
  if (!tree || tree.rootNode.hasError) throw new Error('tree-sitter finds an error')
  return tree.rootNode.descendantsOfType('function_definition').length
}

export const loadParser = async (): Promise<TreeSitter.Parser> => {
  const { Language, Parser } = treeSitter
  await Parser.init()
  const parser = new Parser()
  parser.setLanguage(
    await Language.load(resolve('node_modules/tree-sitter-python/tree-sitter-python.wasm')),
  )
  return parser
}

/** The tree stays in WebAssembly's memory, and no node of it is made in JavaScript. */
export const load = async (): Promise<Parse> => {
  const parser = await loadParser()
  let tree: TreeSitter.Tree | null = null
  return (text) => {
    tree?.delete()
    tree = parser.parse(text)
    return { toJSON: () => functionsIn(tree) }
  }
}
