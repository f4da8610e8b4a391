import { decodeEntity } from 'html-entities'
import { checked, token } from '../common/token.js'
import type { Parser } from '../core/parser.js'
import { Rejection } from '../core/rejection.js'
import { pattern } from '../text/strings.js'
import { badXmlCharacter, NOT_XML, withLineFeeds, withoutNul } from './characters.js'
import { rewritten } from './rewrite.js'

/** Which language to read. */
export interface MarkupOptions {
  /** Read XML, whose names are exact and whose rules are strict. By default it is HTML. */
  readonly xml?: boolean
}

const lookUp = (reference: string, level: 'xml' | 'html5'): string | undefined => {
  const text = decodeEntity(reference, { level })
  return text === reference ? undefined : text
}

/** What one reference stands for in XML. HTML's reading of 128 to 159 does not apply there. */
const xmlReference = (reference: string): string | undefined => {
  if (reference[1] !== '#') return lookUp(reference, 'xml')
  if (!/^&#(?:\d+|x[\da-fA-F]+);$/.test(reference)) return undefined
  const code = Number('0' + reference.slice(2, -1))
  const char = code > 0x10ffff ? '\0' : String.fromCodePoint(code)
  return NOT_XML.test(char) ? undefined : char
}

/** @internal XML text or an attribute's value at `start`, decoded, or refused at its first fault. */
export const decodeXml = (text: string, start: number, inValue: boolean): string | Rejection => {
  const bad = badXmlCharacter(text, start)
  const special = inValue ? /&(?:#?\w+;)?|\r\n|[\t\n\r]/g : /&(?:#?\w+;)?|\r\n?|\]\]>/g
  const sound = text.slice(0, (bad?.offset ?? Infinity) - start)
  const decoded = rewritten(sound, special, ({ 0: found, index }) => {
    const refused = (message: string): Rejection => new Rejection(message, start + index)
    if (found === '&') return refused('write "&" as "&amp;"')
    if (found === ']]>') return refused('write "]]>" as "]]&gt;"')
    if (found[0] !== '&') return inValue ? ' ' : '\n'
    return xmlReference(found) ?? refused(`XML has no entity "${found.slice(0, 40)}"`)
  })
  return typeof decoded === 'string' ? (bad ?? decoded) : decoded
}

/** What one reference stands for in HTML, which reads 128 to 159 as Windows-1252 does. */
const htmlReference = (reference: string): string | undefined => {
  // `html-entities` gives these two the code points that they had in HTML 4.
  if (reference === '&lang;') return '\u27E8'
  if (reference === '&rang;') return '\u27E9'
  if (reference[1] !== '#') return lookUp(reference, 'html5')
  const code = Number('0' + reference.slice(2, reference.endsWith(';') ? -1 : undefined))
  if (code === 0 || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) return '\uFFFD'
  return code >= 128 && code <= 159 ? lookUp(`&#${code};`, 'html5') : String.fromCodePoint(code)
}

/** The length of `&frac12`: no longer entity may do without its semicolon. */
const LONGEST_BARE = 7

/** In an attribute's value, the `&copy=1` or `&copyright` of a query is no entity. */
const decodeHtml = (text: string, inValue: boolean): string =>
  rewritten(text, /&(?:#\d+|#x[\da-f]+|[a-z][a-z\d]*);?/gi, ({ 0: found, index }) => {
    const whole = found[1] === '#' || found.endsWith(';') ? htmlReference(found) : undefined
    if (whole !== undefined) return whole
    for (let length = Math.min(found.length, LONGEST_BARE); length > 2; length--) {
      const char = htmlReference(found.slice(0, length))
      if (char === undefined) continue
      const kept = inValue && /[=a-z\d]/i.test(text.charAt(index + length))
      return kept ? found : char + found.slice(length)
    }
    return found
  })

/**
 * Replaces each entity and character reference with its text, once. Unknown ones stay as they are.
 *
 * @example
 * assert.strictEqual(M.decodeEntities('caf&eacute; &amp;lt; &#x1F600;'), 'café &lt; 😀')
 */
export const decodeEntities = (text: string, { xml }: MarkupOptions = {}): string =>
  !text
    ? ''
    : xml
      ? rewritten(text, /&#?\w+;/g, ([found]) => xmlReference(found) ?? found)
      : decodeHtml(text, false)

/** @internal The text between two HTML tags. What becomes of a NUL depends on where it stands. */
export const decodeText = (text: string): string => decodeHtml(withLineFeeds(text), false)

/** @internal The value of an HTML attribute. */
export const decodeAttribute = (text: string): string =>
  /[&\r\0]/.test(text) ? withoutNul(decodeHtml(withLineFeeds(text), true)) : text

const ESCAPES = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' }

/**
 * Writes text so that it stays text in HTML or XML, between tags or in a quoted attribute.
 *
 * @example
 * assert.strictEqual(M.escapeText('<a href="x">'), '&lt;a href=&quot;x&quot;&gt;')
 */
export const escapeText = (text: string): string =>
  rewritten(text, /[&<>"']/g, ([char]) => ESCAPES[char as keyof typeof ESCAPES])

const decodeOne = (reference: string, xml?: boolean): string | Rejection => {
  const wellFormed = /^&(?:#\d+|#x[\da-f]+|\w+);$/i.test(reference)
  const text = wellFormed ? (xml ? xmlReference : htmlReference)(reference) : undefined
  return text ?? new Rejection(`there is no entity "${reference.slice(0, 40)}"`)
}

/**
 * One known entity or character reference, with its semicolon, as the text that it stands for.
 *
 * @example
 * assert.deepStrictEqual(P.parse(P.many(M.entity()), '&eacute;&#65;'), E.right(['é', 'A']))
 */
export const entity = ({ xml }: MarkupOptions = {}): Parser<string> =>
  token(
    'entity',
    checked(pattern<string>(/&#?\w+;/, false, 'entity'), (reference) => decodeOne(reference, xml)),
  )
