import { unlessThrown } from '../analysis/thrown.js'
import { cachedIn } from '../core/cache.js'
import type { Chars } from '../core/description.js'
import type { Survey } from './survey.js'

/**
 * The fields of a description that no code is derived from: it either ignores them, or reads them
 * as it is loaded. A minifier changes some of them. Every other field counts, a new one included.
 */
const UNREAD = /* @__PURE__ */ new Set(
  /* @__PURE__ */ 'args body expected initial message name parts sample value'.split(' '),
)

/** A field as text. Of a function, only its presence counts. */
const spelt = (field: unknown): string => {
  if (typeof field === 'function') return 'f'
  if (typeof field === 'string') return `${field.length}"${field}`
  if (typeof field !== 'object' || field === null) return String(field)
  const record = field as Readonly<Record<string, unknown>>
  let text = '{'
  for (const key in record) {
    const value = record[key]
    if (value === undefined || UNREAD.has(key)) continue
    text += `${key}:${spelt(key === 'regex' ? String(value) : value)},`
  }
  return `${text}}`
}

const asciiAnswers = (test: Chars['test']): string => {
  let answers = ''
  for (let code = 0; code < 128; code++) if (test(code)) answers += String.fromCharCode(code)
  return spelt(answers)
}

/** Two 32-bit hashes. They guard against a stale file, and not against a forged one. */
const digestOf = (text: string): string => {
  let a = 1
  let b = 2
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index)
    a = Math.imul(a ^ (a >>> 15) ^ unit, 0x2c1b3c6d)
    b = Math.imul(b ^ (b >>> 13), 0x297a2d39) ^ unit
  }
  return `${(a >>> 0).toString(36)}-${(b >>> 0).toString(36)}`
}

/** A digest of everything in a grammar that its generated code is derived from. */
export const fingerprintOf = ({ parsers, indexes, insides }: Survey): string => {
  const answersOf = cachedIn(new Map(), (test: Chars['test']) =>
    unlessThrown(() => asciiAnswers(test)),
  )
  let text = ''
  for (const { description: node } of parsers) {
    text += spelt(node) + insides.get(node)?.map((part) => indexes.get(part.description))
    if (node.kind === 'chars') text += answersOf(node.test)
  }
  return digestOf(text)
}
