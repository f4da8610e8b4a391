import { rule } from '../combinators/naming.js'
import { known } from '../core/define.js'
import type { AnyParser, InputOf, Parser, StateOf, ValueOf } from '../core/parser.js'
import { productionsOf, type Production } from './grammar/productions.js'
import { hexOf } from './grammar/regex-shape.js'
import { inOrder, insideOf, isEmpty, type Shape } from './grammar/shape.js'
import { clipped, oneLine } from './show.js'

/** How tightly a piece of text holds together. */
const [CHOICE, SEQUENCE, SUFFIXED, ATOM] = [0, 1, 2, 3]

type Written = readonly [text: string, binding: number]

/** W3C's strings have no escapes, so a text may take several, and `#x` numbers between them. */
const literal = (text: string): Written => {
  const pieces = text.match(/[\p{C}\p{Zl}\p{Zp}]|[^"\p{C}\p{Zl}\p{Zp}]+|"[^'\p{C}\p{Zl}\p{Zp}]*/gu)
  const whole = /^[^'\p{C}\p{Zl}\p{Zp}]*$/u.test(text) ? [text] : (pieces ?? [])
  const written = whole.map((piece) => {
    if (/[\p{C}\p{Zl}\p{Zp}]/u.test(piece)) return hexOf(piece.codePointAt(0) ?? 0)
    return piece.includes('"') ? `'${piece}'` : `"${piece}"`
  })
  return [written.join(' '), written.length > 1 ? SEQUENCE : ATOM]
}

const comment = (text: string): string => `/* ${oneLine(text).replaceAll('*/', '* /')} */`

/** W3C has no way to say "four times", so a single thing is written out up to this often. */
const MOST_COPIES = 8

const loop = (shape: Shape & { kind: 'loop' }, sign: '+' | '*'): Written => {
  const { body, separator, note, times = Infinity } = shape
  if (times <= MOST_COPIES && sign === '+' && isEmpty(separator) && insideOf(body).length === 0)
    return write(inOrder(Array<Shape>(times).fill(body)))
  const item = (): string => at(SEQUENCE, body)
  const [text, binding]: Written = isEmpty(separator)
    ? [at(ATOM, body) + sign, SUFFIXED]
    : [`${item()} (${at(SEQUENCE, separator)} ${item()})*`, SEQUENCE]
  return note ? [`${text} ${comment(note)}`, SEQUENCE] : [text, binding]
}

const write = (shape: Shape): Written => {
  switch (shape.kind) {
    case 'literal':
      return literal(shape.text)
    case 'set':
      return [oneLine(shape.ebnf), ATOM]
    case 'regex':
      return write(shape.body)
    case 'reference':
      return [shape.name, ATOM]
    case 'prose':
      return [`<${oneLine(shape.text)}>`, ATOM]
    case 'opaque':
      return [`<opaque: ${oneLine(shape.text)}>`, ATOM]
    case 'state':
    case 'layout':
      return [comment(shape.text), SEQUENCE]
    case 'sequence':
      if (isEmpty(shape)) return ['()', ATOM]
      return [shape.parts.map((part) => at(SEQUENCE, part)).join(' '), SEQUENCE]
    case 'choice':
      return [shape.parts.map((part) => at(CHOICE, part)).join(' | '), CHOICE]
    case 'optional':
      return shape.body.kind === 'loop' && isEmpty(shape.body.separator)
        ? loop(shape.body, '*')
        : [`${at(ATOM, shape.body)}?`, SUFFIXED]
    case 'loop':
      return loop(shape, '+')
    case 'frame':
      return shape.sign
        ? [shape.sign + at(ATOM, shape.body), SUFFIXED]
        : [`(${comment(shape.text)} ${at(CHOICE, shape.body)})`, ATOM]
  }
}

/** The text of a shape, in parentheses unless it holds together at least as tightly as `needed`. */
const at = (needed: number, shape: Shape): string => {
  const [text, binding] = write(shape)
  return binding < needed ? `(${text})` : text
}

/** The beginning of a shape's text, to quote in a sentence. */
export const atMost = (length: number, shape: Shape): string => clipped(at(SUFFIXED, shape), length)

const WIDTH = 100

const line = ({ name, shape }: Production): string => {
  const whole = `${name} ::= ${at(CHOICE, shape)}`
  if (whole.length <= WIDTH || shape.kind !== 'choice') return whole
  const branches = shape.parts.map((part) => at(CHOICE, part))
  return `${name} ::= ${branches.join(`\n${' '.repeat(name.length + 3)}| `)}`
}

const symbolOf = (name: string): string => name.replace(/[^\p{L}\p{N}_.-]+/gu, '_') || '_'

/**
 * Writes a grammar in the EBNF of the W3C, with one production for each `rule`. What that notation
 * cannot say stands in `<angle brackets>` if it reads input, and in a comment if it does not.
 *
 * @example
 * const digits = pipe(P.regex(/[0-9]+/), P.rule('digits'))
 * const sum = pipe(digits, P.sepBy1(P.string('+')), P.rule('sum'))
 * assert.strictEqual(Tools.toEbnf(sum), 'sum ::= digits ("+" digits)*\ndigits ::= [0-9]+')
 */
export const toEbnf = (p: AnyParser): string =>
  productionsOf(known(p, 'toEbnf'), symbolOf).map(line).join('\n')

/**
 * Makes each parser of a record a `rule`, named after its key. To use one rule in another, refer
 * to the result through `lazy`.
 *
 * @example
 * const { sign, bit } = Tools.rules({ sign: P.string('-'), bit: P.regex(/[01]/) })
 * assert.strictEqual(Tools.toEbnf(P.tuple(sign, bit)), 'start ::= sign bit\nsign ::= "-"\nbit ::= [01]')
 */
export const rules = <Ps extends Readonly<Record<string, AnyParser>>>(parsers: Ps): Rules<Ps> =>
  Object.fromEntries(Object.entries(parsers).map(([name, p]) => [name, rule(name)(p)])) as Rules<Ps>

/** What `rules` gives: for each key, a parser of the same value, state and input. */
export type Rules<Ps> = {
  readonly [K in keyof Ps]: Parser<ValueOf<Ps[K]>, StateOf<Ps[K]>, InputOf<Ps[K]>>
}
