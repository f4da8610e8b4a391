/** What HTML and XML say of names and of single characters. */

import { Rejection } from '../core/rejection.js'
import { rewritten } from './rewrite.js'

/** The source of a regex for the name of an HTML tag. */
export const HTML_NAME = '[A-Za-z][^ \\t\\n\\f\\r/<>"\'=@]*'

/** The source of a regex, for the `u` flag, of an XML name. It may hold the `extra` characters. */
export const xmlName = (extra = ':'): string => {
  const start =
    `${extra}A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C\\u200D` +
    '\\u2070-\\u218F\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}'
  return `[${start}][${start}.0-9\\xB7\\u0300-\\u036F\\u203F\\u2040-]*`
}

/** A name as HTML reads it: it folds the case of ASCII letters only, and replaces NUL. */
export const folded = (name: string): string =>
  rewritten(name, /[A-Z]+|\0/g, ([it]) => (it === '\0' ? '\uFFFD' : it.toLowerCase()))

/** Both languages read CR LF, and a lone CR, as LF. */
export const withLineFeeds = (text: string): string => rewritten(text, /\r\n?/g, () => '\n')

/** HTML drops a NUL from ordinary text, and reads it as U+FFFD anywhere else. */
export const withoutNul = (text: string, instead = '\uFFFD'): string =>
  rewritten(text, /\0/g, () => instead)

/** A character that may stand nowhere in XML, not even as a reference. */
export const NOT_XML = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u

/** Refuses the first such character of a text that stands at `start`. */
export const badXmlCharacter = (text: string, start: number): Rejection | undefined => {
  const index = text.search(NOT_XML)
  if (index < 0) return undefined
  const code = text.charCodeAt(index).toString(16).toUpperCase().padStart(4, '0')
  return new Rejection(`XML may not hold the character U+${code}`, start + index)
}
