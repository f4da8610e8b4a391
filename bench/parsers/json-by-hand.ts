/** Recursive descent over character codes, with one mutable position. It rejects what JSON does. */
import { ESCAPES } from './json-shared.js'

class Reader {
  pos = 0

  constructor(readonly text: string) {}

  fail(): never {
    throw new SyntaxError(`unexpected input at offset ${this.pos}`)
  }

  /** Skips whitespace, and gives the next unit. */
  peek(): number {
    for (const { text } = this; this.pos < text.length; this.pos++) {
      const unit = text.charCodeAt(this.pos)
      if (unit !== 32 && unit !== 10 && unit !== 13 && unit !== 9) return unit
    }
    return -1
  }

  takes(unit: number): boolean {
    if (this.peek() !== unit) return false
    this.pos++
    return true
  }

  value(): unknown {
    switch (this.peek()) {
      case 34:
        return this.string()
      case 123:
        return this.object()
      case 91:
        return this.array()
      case 116:
        return this.constant('true', true)
      case 102:
        return this.constant('false', false)
      case 110:
        return this.constant('null', null)
      default:
        return this.number()
    }
  }

  constant(word: string, value: unknown): unknown {
    if (!this.text.startsWith(word, this.pos)) this.fail()
    this.pos += word.length
    return value
  }

  object(): object {
    const object: Record<string, unknown> = {}
    this.pos++
    if (this.takes(125)) return object
    do {
      const key = this.peek() === 34 ? this.string() : this.fail()
      object[key] = this.takes(58) ? this.value() : this.fail()
    } while (this.takes(44))
    return this.takes(125) ? object : this.fail()
  }

  array(): Array<unknown> {
    const array: Array<unknown> = []
    this.pos++
    if (this.takes(93)) return array
    do array.push(this.value())
    while (this.takes(44))
    return this.takes(93) ? array : this.fail()
  }

  string(): string {
    const { text } = this
    let value = ''
    let from = this.pos + 1
    for (let at = from; ;) {
      const unit = text.charCodeAt(at)
      if (unit === 34) {
        this.pos = at + 1
        return value + text.slice(from, at)
      }
      if (unit === 92) {
        value += text.slice(from, at) + this.escape(at + 1)
        at = from = this.pos
      } else if (unit >= 32) at++
      else this.fail()
    }
  }

  escape(at: number): string {
    const letter = this.text.charAt(at)
    this.pos = at + (letter === 'u' ? 5 : 1)
    if (letter === '"' || letter === '\\' || letter === '/') return letter
    if (letter !== 'u') return ESCAPES[letter] ?? this.fail()
    const digits = this.text.slice(at + 1, this.pos)
    return /^[0-9a-f]{4}$/i.test(digits) ? String.fromCharCode(parseInt(digits, 16)) : this.fail()
  }

  digits(from: number): number {
    let at = from
    for (let unit = this.text.charCodeAt(at); unit >= 48 && unit <= 57;)
      unit = this.text.charCodeAt(++at)
    return at > from ? at : this.fail()
  }

  number(): number {
    const { text, pos: start } = this
    let at = text.charCodeAt(start) === 45 ? start + 1 : start
    at = text.charCodeAt(at) === 48 ? at + 1 : this.digits(at)
    if (text.charCodeAt(at) === 46) at = this.digits(at + 1)
    if ((text.charCodeAt(at) | 32) === 101) {
      const sign = text.charCodeAt(at + 1)
      at = this.digits(sign === 43 || sign === 45 ? at + 2 : at + 1)
    }
    this.pos = at
    return Number(text.slice(start, at))
  }
}

export const parse = (text: string): unknown => {
  const reader = new Reader(text)
  const value = reader.value()
  return reader.peek() === -1 ? value : reader.fail()
}
