import { parser } from '@lezer/python'
import type { Parse } from '../measure.js'

export const parse: Parse = (text) => {
  const tree = parser.parse(text)
  const toJSON = (): number => {
    let functions = 0
    for (const cursor = tree.cursor(); cursor.next();) {
      if (cursor.type.isError) throw new Error(`Lezer finds an error at offset ${cursor.from}`)
      if (cursor.name === 'FunctionDefinition') functions++
    }
    return functions
  }
  return { toJSON }
}
