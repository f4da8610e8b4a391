import * as P from 'threadle'
import { grammar, read } from '../../../examples/yaml/index.js'

/** `parseBoth`, without compiling so large a grammar again for every input. */
export const both = (text) => {
  const result = read(text)
  expect(P.parse(grammar, text)).toEqual(result)
  return result
}

export const documentsOf = (text): any => {
  const result = both(text)
  if (result._tag === 'Left')
    throw new Error(`${JSON.stringify(text)}\n${P.formatError(result.left)}`)
  return result.right
}

export const errorIn = (text) => {
  const result = both(text)
  if (result._tag === 'Right') throw new Error(`read as ${JSON.stringify(result.right)}`)
  return result.left
}
