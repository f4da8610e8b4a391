import { unlessThrown } from '../../analysis/first.js'
import { shapeOf, type Shape } from '../../analysis/regex.js'
import { asciiWhere, rangesOf, type Units } from '../../analysis/units.js'
import type { Chars, Known } from '../../core/description.js'
import { wordOf } from '../grammar/describe.js'
import type { Survey } from '../grammar/survey.js'
import { exactText, inside, question } from './question.js'

/** Every match of a parser begins with one of its starts. A `whole` one is all of the match. */
export interface Start {
  readonly text: string
  readonly whole: boolean
}

type Starts = ReadonlyArray<Start>

export const ANYTHING: Starts = [{ text: '', whole: false }]
const NOTHING: Starts = [{ text: '', whole: true }]

const MOST_STARTS = 300

/** Whether no input can begin both with one of `these` and with one of `those`. */
export const apart = (these: Starts, those: Starts): boolean =>
  these.every(({ text: a }) => those.every(({ text: b }) => !a.startsWith(b) && !b.startsWith(a)))

const open = (starts: Starts): Starts => starts.map(({ text }) => ({ text, whole: false }))

const inTurn = <A>(parts: ReadonlyArray<A>, startsOf: (part: A) => Starts): Starts => {
  let sum = NOTHING
  for (const part of parts) {
    const wholes = sum.filter((start) => start.whole).length
    if (wholes === 0) break
    const next = startsOf(part)
    if (wholes * next.length > MOST_STARTS) return open(sum)
    sum = sum.flatMap((start) =>
      start.whole ? next.map(({ text, whole }) => ({ text: start.text + text, whole })) : [start],
    )
  }
  return sum
}

const anyOf = (branches: ReadonlyArray<Starts>): Starts => {
  const all = branches.flat()
  return all.length > MOST_STARTS ? ANYTHING : all
}

const repeated = (body: Starts, min: number, max: number): Starts =>
  anyOf([max === 1 ? body : open(body), min === 0 ? NOTHING : []])

const eachOf = (units: Units): Starts =>
  rangesOf(units).flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, index) => ({
      text: String.fromCharCode(first + index),
      whole: true,
    })),
  )

const ofRegex = (shape: Shape): Starts => {
  switch (shape.kind) {
    case 'set':
      return shape.beyond === 'none' ? eachOf(shape.units) : ANYTHING
    case 'all':
      return inTurn(shape.parts, ofRegex)
    case 'any':
      return anyOf(shape.parts.map(ofRegex))
    case 'times':
      return repeated(ofRegex(shape.body), shape.min, shape.max)
    case 'ahead':
    case 'behind':
      return NOTHING
    case 'engine':
      return shape.units === 0n ? NOTHING : ANYTHING
  }
}

/** The first two planes hold some of every script, and the ideographs beyond are of one in them. */
const LAST_PROBED = 0x1ffff

const goesBeyondAscii = ({ test }: Chars): boolean => {
  for (let codePoint = 128; codePoint <= LAST_PROBED; codePoint++) if (test(codePoint)) return true
  return false
}

/** The code points beyond ASCII that the literals of a grammar hold. */
const speltIn = ({ parsers }: Survey): ReadonlyArray<number> => {
  const texts = [...parsers.keys()].map((parser) => exactText(parser.description) ?? '')
  return [...new Set(texts.join(''))].map((it) => it.codePointAt(0) ?? 0).filter((it) => it > 127)
}

const ofChars = ({ test, min, single }: Chars): Starts => {
  const ascii = eachOf(asciiWhere(test))
  return ascii.length > 0 ? repeated(ascii, min, single ? 1 : Infinity) : ANYTHING
}

/**
 * How the matches of each parser begin. The list may hold starts that no match has. Unless
 * `thorough`, which costs milliseconds for each class of characters, it may also lack those
 * beyond ASCII that no literal of the grammar holds.
 */
export const startsIn = (grammar: Survey, thorough: boolean): ((parser: Known) => Starts) => {
  const spelt = thorough ? undefined : speltIn(grammar)
  const isWide = (node: Chars): boolean => spelt?.some(node.test) ?? goesBeyondAscii(node)
  return question(grammar, ANYTHING, (node, ask) => {
    const inner = inside(node)
    if (inner) return ask(inner)
    const text = exactText(node)
    if (text !== undefined) return [{ text, whole: true }]
    switch (node.kind) {
      case 'pattern': {
        // Unicode folds K and S with signs that nobody means by a keyword.
        const word = wordOf(node) !== undefined && node.regex.ignoreCase
        const plain = word ? unlessThrown(() => new RegExp(node.regex.source, 'i')) : undefined
        return ofRegex(shapeOf(plain ?? node.regex))
      }
      case 'chars':
        return unlessThrown(() => (isWide(node) ? ANYTHING : ofChars(node))) ?? ANYTHING
      case 'scan':
        return node.empty === 'always' ? NOTHING : ANYTHING
      case 'end':
      case 'succeed':
      case 'read':
      case 'guard':
      case 'look':
        return NOTHING
      case 'attempt':
      case 'commit':
      case 'refine':
        return ask(node.parser)
      case 'chain':
        return open(ask(node.parser))
      case 'sequence':
        return inTurn(node.parts, ask)
      case 'choice':
      case 'match':
        return anyOf(node.parts.map(ask))
      case 'repeat':
        return node.count || node.end
          ? ANYTHING
          : repeated(open(ask(node.item)), node.min, Infinity)
      default:
        return ANYTHING
    }
  })
}
