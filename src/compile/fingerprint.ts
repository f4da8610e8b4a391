import { unlessThrown } from '../analysis/thrown.js'
import { cachedIn } from '../core/cache.js'
import type { Chars, Known } from '../core/description.js'
import type { Survey } from './survey.js'

/**
 * The fields of a description that no code is derived from: it either ignores them, or reads them
 * as it is loaded. A minifier changes some of them. Every other field counts, a new one included.
 */
const UNREAD = /* @__PURE__ */ new Set(
  /* @__PURE__ */ 'args body expected initial message name parser parts sample value'.split(' '),
)

const asciiAnswers = (test: Chars['test']): string => {
  let answers = ''
  for (let code = 0; code < 128; code++) if (test(code)) answers += String.fromCharCode(code)
  return answers
}

/**
 * A digest of everything in a grammar that its generated code is derived from. It guards against a
 * stale file, and not against a forged one. It runs once, as a program starts, so it does little.
 */
export const fingerprintOf = ({ parsers, indexes, insides }: Survey): string => {
  const answersOf = cachedIn(new Map(), (test: Chars['test']) =>
    unlessThrown(() => asciiAnswers(test)),
  )
  const seen = new Map<unknown, number>()
  let a = 1
  let b = 2

  const mix = (word: number): void => {
    a = Math.imul(a ^ (a >>> 15) ^ word, 0x2c1b3c6d)
    b = Math.imul(b ^ (b >>> 13), 0x297a2d39) ^ word
  }

  /** Of a function, only its presence counts. A value that has come before counts by its number. */
  const add = (value: unknown): void => {
    if (typeof value === 'function') return mix(-1)
    const number = seen.get(value)
    if (number !== undefined) return mix(number)
    if (typeof value === 'object' && value !== null) {
      for (const key in value) {
        const field: unknown = value[key as never]
        if (field === undefined || UNREAD.has(key)) continue
        add(key)
        add(key === 'regex' ? String(field) : field)
      }
      return mix(-2)
    }
    seen.set(value, seen.size)
    const text = String(value)
    mix((typeof value === 'string' ? -3 : -4) - 2 * text.length)
    // Two units to a word. Past the end, NaN counts as 0.
    for (let at = 0; at < text.length; at += 2)
      mix(text.charCodeAt(at) | (text.charCodeAt(at + 1) << 16))
  }

  for (let index = 0; index < parsers.length; index++) {
    const node = (parsers[index] as Known).description
    const parts = insides.get(node) ?? []
    add(node)
    if (node.kind === 'chars') add(answersOf(node.test))
    mix(parts.length)
    for (let at = 0; at < parts.length; at++)
      mix(indexes.get((parts[at] as Known).description) as number)
  }
  return `${(a >>> 0).toString(36)}-${(b >>> 0).toString(36)}`
}
