/** What the peers' JSON grammars have in common, so that they differ only in the library. */

/* eslint-disable no-control-regex -- JSON forbids control characters in strings */
export const UNESCAPED = /[^"\\\x00-\x1f]+/
export const STRING = /"[^"\\\x00-\x1f]*(?:\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})[^"\\\x00-\x1f]*)*"/
export const NUMBER = /-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?/
export const SPACE = /[ \t\n\r]*/

export const ESCAPES: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }

/** The value of a string literal that `STRING` has matched. */
export const unquote = (literal: string): string => {
  let text = ''
  let from = 1
  for (let at = literal.indexOf('\\'); at >= 0; at = literal.indexOf('\\', from)) {
    const letter = literal.charAt(at + 1)
    text += literal.slice(from, at)
    from = at + (letter === 'u' ? 6 : 2)
    text +=
      letter === 'u'
        ? String.fromCharCode(parseInt(literal.slice(at + 2, from), 16))
        : (ESCAPES[letter] ?? letter)
  }
  return text + literal.slice(from, -1)
}

export const toObject = (entries: Iterable<readonly [string, unknown]>): object => {
  const object: Record<string, unknown> = {}
  for (const entry of entries) object[entry[0]] = entry[1]
  return object
}
