import * as P from 'threadle'
import { findAll } from 'threadle/search'

const error = P.consumed(P.tuple(P.string('ERROR '), P.regex(/\d+/)))

export const byParser = (text: string): unknown => {
  const found = findAll(error, text)
  return found._tag === 'Right' ? found.right : found.left
}

export const byRegex = (text: string): unknown =>
  Array.from(text.matchAll(/ERROR \d+/g), ([match]) => match)
