import { unlessThrown } from '../../analysis/first.js'
import { shapeOf, startOfShape } from '../../analysis/regex.js'
import type { Known, Repeat } from '../../core/description.js'
import { isSoft } from '../../core/reply.js'
import { isLayoutLeaf } from '../grammar/describe.js'
import type { Survey } from '../grammar/survey.js'
import { inside, question, skipsSpace } from './question.js'

/** A parser `passes` if it succeeds on nothing, and `fails` if it fails softly. */
type Idle = 'passes' | 'fails' | 'other'

/** The end of the input, and then each character that might come next. */
const nextCharacters = (): ReadonlyArray<string> => [
  '',
  ...Array.from({ length: 94 }, (_, index) => String.fromCharCode(33 + index)),
  ...' \n\r\té',
]

const firstNot = (usual: Idle, parts: ReadonlyArray<Known>, ask: (part: Known) => Idle): Idle => {
  for (const part of parts) if (ask(part) !== usual) return ask(part)
  return usual
}

const leafBefore = (next: string, parser: Known): Idle => {
  const reply = unlessThrown(() => parser(next, 0, undefined))
  if (!reply || reply.pos > 0) return 'other'
  return reply.ok ? 'passes' : isSoft(reply, 0) ? 'fails' : 'other'
}

/** What parsers do where `next` is all that is left of the input. It calls no callback. */
const idleBefore = (grammar: Survey, next: string): ((parser: Known) => Idle) =>
  question<Idle>(grammar, 'other', (node, ask, parser) => {
    const inner = inside(node)
    if (inner) return ask(inner)
    switch (node.kind) {
      case 'scan':
        if (!isLayoutLeaf(node.name)) return leafBefore(next, parser)
        if (/\s/.test(next)) return 'other'
        return skipsSpace(node) || (node.name === 'layout: next item' && next) ? 'passes' : 'other'
      case 'native':
        if (node.opaque) return 'other'
        // It may read bytes or tokens, so it is not run on text.
        if (node.empty === 'never') return next ? 'other' : 'fails'
        return node.empty === 'always' || (node.empty === 'sometimes' && !next) ? 'passes' : 'other'
      case 'literal':
      case 'pattern':
      case 'chars':
      case 'end':
      case 'fail':
        return leafBefore(next, parser)
      case 'succeed':
      case 'read':
      case 'guard':
        return 'passes'
      case 'attempt':
        return ask(node.parser)
      case 'commit':
        return ask(node.parser) === 'passes' ? 'passes' : 'other'
      case 'refine':
      case 'chain':
        return ask(node.parser) === 'fails' ? 'fails' : 'other'
      case 'look': {
        const seen = ask(node.parser)
        const matches =
          seen === 'passes' || (seen === 'other' && matchesOutright(node.parser, next))
        if (!matches && seen === 'other') return 'other'
        return matches === node.negative ? 'fails' : 'passes'
      }
      case 'sequence':
        return firstNot('passes', node.parts, ask)
      case 'tentative':
        return firstNot('passes', [node.prefix, node.parser], ask)
      case 'choice':
        return firstNot('fails', node.parts, ask)
      case 'match':
        return new Set(node.parts.map(ask)).size === 1
          ? firstNot('other', node.parts, ask)
          : 'other'
      case 'repeat': {
        if (node.count) return ask(node.count) === 'fails' ? 'fails' : 'other'
        if (node.end && node.min === 0 && ask(node.end) !== 'fails') return ask(node.end)
        const item = node.max === 0 ? 'fails' : ask(node.item)
        if (item === 'fails') return node.min === 0 && !node.end ? 'passes' : 'fails'
        const alone = item === 'passes' && node.separator && ask(node.separator) === 'fails'
        return alone ? (node.min <= 1 ? 'passes' : 'fails') : 'other'
      }
      case 'composite': {
        const seen = node.parts.map(ask)
        if (node.form === 'recover') return seen[0] === 'passes' ? 'passes' : 'other'
        if (seen.includes('other')) return 'other'
        if (node.form === 'longest') return seen.includes('passes') ? 'passes' : 'fails'
        if (node.form === 'leftRecursive' || !node.occurs) return 'other'
        const needed = node.occurs.map((it) => it === 'once' || it === 'many1')
        return seen.some((it, index) => it === 'fails' && needed[index]) ? 'fails' : 'passes'
      }
      default:
        return 'other'
    }
  })

const matchesOutright = (parser: Known, next: string): boolean =>
  ['literal', 'pattern', 'chars'].includes(parser.description.kind) &&
  unlessThrown(() => parser(next, 0, undefined).ok) === true

/** Finds input on which a parser succeeds, or a loop goes round, without consuming anything. */
export interface Idleness {
  readonly mayBeEmpty: (parser: Known) => boolean
  /** The text before which the loop gets stuck, or `''` for the end of the input. */
  readonly stuckBefore: (loop: Repeat) => string | undefined
}

/** Most parsers plainly consume something whenever they match, and need no probing. */
const consumesIn = (grammar: Survey): ((parser: Known) => boolean) =>
  question<boolean>(grammar, false, (node, ask, parser) => {
    const parts = grammar.partsOf(parser)
    if (node.kind === 'literal') return node.text !== ''
    if (node.kind === 'pattern') return !startOfShape(shapeOf(node.regex)).passes
    if (node.kind === 'chars') return node.min > 0
    if (node.kind === 'choice') return parts.every(ask)
    const whole = node.kind === 'sequence' || node.kind === 'attempt' || inside(node)
    return !!whole && parts.some(ask)
  })

export const idlenessIn = (grammar: Survey): Idleness => {
  const lookedFor = [...grammar.parsers.keys()].flatMap(({ description: node }) =>
    node.kind === 'look' && node.parser.description.kind === 'literal'
      ? node.parser.description.text
      : [],
  )
  const texts = [...new Set([...nextCharacters(), ...lookedFor])]
  const probes = texts.map((next) => ({ next, idle: idleBefore(grammar, next) }))
  const consumes = consumesIn(grammar)
  return {
    mayBeEmpty: (parser) =>
      !consumes(parser) && probes.some(({ idle }) => idle(parser) === 'passes'),
    stuckBefore: ({ item, separator, end, max }) => {
      if (max <= (separator ? 1 : 0) || consumes(item)) return undefined
      return probes.find(
        ({ idle }) =>
          idle(item) === 'passes' &&
          (!separator || idle(separator) === 'passes') &&
          (!end || idle(end) === 'fails'),
      )?.next
    },
  }
}
