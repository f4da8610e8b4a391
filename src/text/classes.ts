import { misuse } from '../core/define.js'
import type { Parser } from '../core/parser.js'
import { satisfy, takeWhile, type CharParser } from './characters.js'

/** Any one code point. */
export const anyChar: CharParser = /* @__PURE__ */ satisfy(() => true, 'any character')

/** A Unicode letter. */
export const letter: CharParser = /* @__PURE__ */ satisfy(/\p{L}/u, 'letter')

/** A Unicode lower-case letter. */
export const lower: CharParser = /* @__PURE__ */ satisfy(/\p{Ll}/u, 'lower-case letter')

/** A Unicode upper-case letter. */
export const upper: CharParser = /* @__PURE__ */ satisfy(/\p{Lu}/u, 'upper-case letter')

/** A Unicode letter or decimal digit. */
export const alphanumeric: CharParser = /* @__PURE__ */ satisfy(/[\p{L}\p{Nd}]/u, 'letter or digit')

/** A letter from A to Z, in either case. */
export const asciiLetter: CharParser = /* @__PURE__ */ satisfy(/[A-Za-z]/, 'ASCII letter')

/** A letter from a to z. */
export const asciiLower: CharParser = /* @__PURE__ */ satisfy(/[a-z]/, 'lower-case ASCII letter')

/** A letter from A to Z. */
export const asciiUpper: CharParser = /* @__PURE__ */ satisfy(/[A-Z]/, 'upper-case ASCII letter')

/** A digit from 0 to 9. */
export const digit: CharParser = /* @__PURE__ */ satisfy(/[0-9]/, 'digit')

/** A hexadecimal digit, in either case. */
export const hexDigit: CharParser = /* @__PURE__ */ satisfy(/[0-9A-Fa-f]/, 'hexadecimal digit')

/** A digit from 0 to 7. */
export const octalDigit: CharParser = /* @__PURE__ */ satisfy(/[0-7]/, 'octal digit')

/** One Unicode whitespace character, which may be a line break. */
export const space: CharParser = /* @__PURE__ */ satisfy(/\p{White_Space}/u, 'whitespace')

/** One space or tab. */
export const blank: CharParser = /* @__PURE__ */ satisfy(/[ \t]/, 'space or tab')

/** Any whitespace, line breaks included. It may be none. */
export const spaces: Parser<string> = /* @__PURE__ */ takeWhile(space)

/** Any spaces and tabs. They may be none. */
export const blanks: Parser<string> = /* @__PURE__ */ takeWhile(blank)

const scriptPattern = (name: string): RegExp | undefined => {
  try {
    return /^\w+$/.test(name) ? new RegExp(`\\p{Script=${name}}`, 'u') : undefined
  } catch {
    return undefined
  }
}

/**
 * A character of the Unicode script `name`. `charClass` combines several.
 *
 * @example
 * assert.deepStrictEqual(P.parse(P.takeWhile1(P.script('Georgian')), 'ენა'), E.right('ენა'))
 */
export const script = (name: string): CharParser =>
  satisfy(
    scriptPattern(name) ??
      misuse('script', `Unicode has no script "${name}". Write it as in "Greek"`),
    `${name} character`,
  )

/** A character of the Latin script. */
export const latin: CharParser = /* @__PURE__ */ script('Latin')

/** A character of the Greek script. */
export const greek: CharParser = /* @__PURE__ */ script('Greek')

/** A character of the Cyrillic script. */
export const cyrillic: CharParser = /* @__PURE__ */ script('Cyrillic')

/** A character of the Han script. */
export const han: CharParser = /* @__PURE__ */ script('Han')

/** A character of the Hiragana script. */
export const hiragana: CharParser = /* @__PURE__ */ script('Hiragana')

/** A character of the Katakana script. */
export const katakana: CharParser = /* @__PURE__ */ script('Katakana')

/** A character of the Hangul script. */
export const hangul: CharParser = /* @__PURE__ */ script('Hangul')

/** A character of the Arabic script. */
export const arabic: CharParser = /* @__PURE__ */ script('Arabic')

/** A character of the Hebrew script. */
export const hebrew: CharParser = /* @__PURE__ */ script('Hebrew')

/** A character of the Devanagari script. */
export const devanagari: CharParser = /* @__PURE__ */ script('Devanagari')

/** A character of the Thai script. */
export const thai: CharParser = /* @__PURE__ */ script('Thai')
