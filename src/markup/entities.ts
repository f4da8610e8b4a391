import { decode } from 'html-entities'
import { checked, token } from '../common/token.js'
import type { Parser } from '../core/parser.js'
import { Rejection } from '../core/rejection.js'
import { pattern } from '../text/strings.js'

/** Which language to read. */
export interface MarkupOptions {
  /** Read XML, whose names are exact and whose rules are strict. By default it is HTML. */
  readonly xml?: boolean
}

const isXmlCharacter = (code: number): boolean =>
  code < 0x20
    ? code === 0x09 || code === 0x0a || code === 0x0d
    : code < 0xd800 || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff)

/** What one reference stands for in XML. HTML's reading of 128 to 159 does not apply there. */
const xmlReference = (reference: string): string | undefined => {
  if (/^&#(?:\d+|x[\da-fA-F]+);$/.test(reference)) {
    const code = Number('0' + reference.slice(2, -1))
    return isXmlCharacter(code) ? String.fromCodePoint(code) : undefined
  }
  const text = reference[1] === '#' ? reference : decode(reference, { level: 'xml' })
  return text === reference ? undefined : text
}

const XML_REFERENCE = /&(?:#?\w+;)?/g

/** @internal XML text that stands at `start`, decoded, or refused at its first bad reference. */
export const decodeXml = (text: string, start: number): string | Rejection => {
  for (const { 0: reference, index } of text.matchAll(XML_REFERENCE)) {
    if (xmlReference(reference) !== undefined) continue
    const message =
      reference === '&' ? 'write "&" as "&amp;"' : `XML has no entity "${reference.slice(0, 40)}"`
    return new Rejection(message, start + index)
  }
  return decodeEntities(text, { xml: true })
}

/**
 * Replaces each entity and character reference with its text, once. Unknown ones stay as they are.
 *
 * @example
 * assert.strictEqual(M.decodeEntities('caf&eacute; &amp;lt; &#x1F600;'), 'café &lt; 😀')
 */
export const decodeEntities = (text: string, { xml }: MarkupOptions = {}): string =>
  xml
    ? text.replace(XML_REFERENCE, (reference) => xmlReference(reference) ?? reference)
    : decode(text, { level: 'html5' })

/** @internal An HTML attribute's value, where the `&copy=1` of a query is no entity. */
export const decodeAttribute = (text: string): string =>
  decode(text, { level: 'html5', scope: 'attribute' })

const ESCAPES = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' }

/**
 * Writes text so that it stays text in HTML or XML, between tags or in a quoted attribute.
 *
 * @example
 * assert.strictEqual(M.escapeText('<a href="x">'), '&lt;a href=&quot;x&quot;&gt;')
 */
export const escapeText = (text: string): string =>
  text.replace(/[&<>"']/g, (char) => ESCAPES[char as keyof typeof ESCAPES])

const decodeOne = (reference: string, xml?: boolean): string | Rejection => {
  const text = xml ? xmlReference(reference) : decodeAttribute(reference)
  return text === undefined || text === reference
    ? new Rejection(`there is no entity "${reference.slice(0, 40)}"`)
    : text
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
