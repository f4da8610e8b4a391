import { returned } from '../../combinators/monad.js'
import type { Description, Known } from '../../core/description.js'
import type { Input } from '../../core/input.js'
import { withFields } from '../../core/record.js'
import { newRun } from '../../core/scope.js'
import { ruleName } from '../grammar/survey.js'
import { writeComposite, writeDynamic } from './composites.js'
import {
  answer,
  confirmed,
  firstFrom,
  held,
  put,
  tried,
  type Desk,
  type Draft,
  type Write,
} from './draft.js'
import { newGrowing, newHeights, newHopeless } from './height.js'
import { writeLeaf } from './leaves.js'
import type { Random } from './random.js'
import { extended, writeAll, writeLoop } from './series.js'
import { newPenman } from './text.js'

/** A part of a grammar for which no input was found. */
export interface Obstacle {
  /** What it is: the name of a hand-written function, say, or `filter`. */
  readonly name: string
  /** The nearest `rule` around it. */
  readonly rule: string | undefined
}

/** Writes inputs for one grammar. Each parser's input is checked by running that parser on it. */
export interface Writer {
  /** One try, which gives up after `effort` steps. */
  readonly attempt: (root: Known, at: Draft, effort: number) => Draft | undefined
  /** The parts that have been tried and have never accepted anything. */
  readonly obstacles: () => ReadonlyArray<Obstacle>
}

/** How a node that can refuse for reasons of its own is called in a report. */
const obstacleName = (node: Description): string | undefined => {
  if (node.kind === 'native' || node.kind === 'scan' || node.kind === 'dynamic') return node.name
  if (node.kind === 'refine') return node.mayReject ? 'filter' : undefined
  if (node.kind === 'guard') return 'guardState'
  if (node.kind === 'pattern') return `/${node.regex.source}/`
  if (node.kind === 'chars') return node.expected
  return node.kind === 'chain' ? 'chain' : undefined
}

/** How often a node is written before it is given up. A leaf makes its own further tries. */
const triesFor = (node: Description): number => {
  if (node.kind === 'refine') return node.mayReject ? 20 : 1
  return ['chain', 'dynamic', 'repeat', 'composite'].includes(node.kind)
    ? 3
    : node.kind === 'sequence'
      ? 2
      : 1
}

const MOST_NESTING = 400
const MOST_BRANCHES = 12

export const newWriter = (
  random: Random,
  samples: Readonly<Record<string, ReadonlyArray<Input>>>,
  tokens: ReadonlyArray<unknown>,
): Writer => {
  const [heightOf, isHopeless, grows] = [newHeights(), newHopeless(), newGrowing()]
  const stuck = new Map<Description, Obstacle | undefined>()
  let [fuel, nesting, blamed] = [0, 0, 0]
  let rule: string | undefined

  const writeChoice = (
    parser: Known,
    parts: ReadonlyArray<Known>,
    at: Draft,
  ): Draft | undefined => {
    const wanted = at.input.length > at.pos && !at.placeholder
    // The more budget is left, the likelier it is that a branch which can use it comes first.
    const eager = random.chance(at.budget / (at.budget + 30))
    const rank = (part: Known): number => {
      const reply = wanted ? answer(part, at, at.input) : undefined
      if (reply && (reply.ok ? reply.pos : reply.trail.offset) > at.pos) return -1
      if (at.budget <= 0) return heightOf(part)
      // The end of the input leaves no room for more, so it is seldom taken.
      if (part.description.kind === 'end' && random.chance(0.9)) return 2
      return eager && !grows(part) ? 1 : 0
    }
    const ranked = random
      .shuffled(parts.filter((part) => !isHopeless(part)))
      .map((part) => ({ part, rank: rank(part) }))
    const order = ranked.sort((a, b) => a.rank - b.rank).slice(0, MOST_BRANCHES)
    return firstFrom(order, ({ part }) => confirmed(parser, at, write(part, at)))
  }

  /** A draft that `parser` is likely to accept. */
  const propose = (parser: Known, at: Draft): Draft | undefined => {
    const node = parser.description
    switch (node.kind) {
      case 'literal':
      case 'pattern':
      case 'chars':
      case 'end':
      case 'scan':
      case 'native':
        return writeLeaf(parser, node, at, desk)
      case 'succeed':
      case 'fail':
      case 'read':
      case 'guard':
        return at
      case 'look': {
        if (node.negative) {
          const ended = at.pos === at.input.length && typeof at.input === 'string'
          return ended && answer(node.parser, at, at.input).ok ? held(at) : at
        }
        const seen = write(node.parser, at)
        return (
          seen && { ...seen, pos: at.pos, placeholder: seen.pos === at.pos && seen.placeholder }
        )
      }
      case 'scoped': {
        const fields = node.fields(at.state as never, at.input as never, at.pos, newRun())
        return write(node.parser, { ...at, state: withFields(at.state, fields) })
      }
      case 'chain': {
        const head = extended({ at }, node.parser, desk)
        return (
          head && extended(head, returned(node.next(head.at.value as never), 'chain'), desk)?.at
        )
      }
      case 'match': {
        const part = node.parts[node.keys.indexOf(String(node.select(at.state as never)))]
        return part && write(part, at)
      }
      case 'choice':
        return writeChoice(parser, node.parts, at)
      case 'sequence':
        return writeAll(node.parts, at, desk)
      case 'tentative':
        return writeAll([node.prefix, node.parser], at, desk)
      case 'repeat':
        return writeLoop(node, at, desk)
      case 'lazy':
        return write(node.force(), { ...at, budget: at.budget - 1 })
      case 'composite':
        return node.form === 'longest'
          ? writeChoice(parser, node.parts, at)
          : writeComposite(parser, node, at, desk)
      case 'dynamic':
        return writeDynamic(node, at, desk)
      default: {
        const name = ruleName(parser)
        const given = name !== undefined && Object.hasOwn(samples, name) ? samples[name] : undefined
        return given?.length ? put(at, random.pick(given)) : write(node.parser, at)
      }
    }
  }

  const write: Write = (parser, at) => {
    if (fuel-- <= 0 || nesting > MOST_NESTING) return undefined
    // What a look-ahead has written is read if it can be.
    const read = at.input.length > at.pos && !at.placeholder && confirmed(parser, at, at)
    if (read) return read
    const [node, outer, blamedBefore] = [parser.description, rule, blamed]
    rule = ruleName(parser) ?? outer
    nesting++
    const written = tried(triesFor(node), () =>
      fuel > 0 ? confirmed(parser, at, propose(parser, at)) : undefined,
    )
    nesting--
    const name = obstacleName(node)
    // A part is not to blame for one inside it, or for the effort running out.
    if (written) stuck.set(node, undefined)
    else if (name !== undefined && fuel > 0 && blamed === blamedBefore) {
      if (!stuck.has(node)) stuck.set(node, { name, rule })
      if (stuck.get(node)) blamed++
    }
    rule = outer
    return written
  }

  const desk: Desk = { random, penman: newPenman(random), write, grows, tokens }
  return {
    attempt: (root, at, effort) => {
      fuel = effort
      return write(root, at)
    },
    obstacles: () => {
      const all = [...stuck.values()].filter((it) => it !== undefined)
      return [...new Map(all.map((it) => [JSON.stringify(it), it])).values()]
    },
  }
}
