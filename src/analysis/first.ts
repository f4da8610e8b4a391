import { cachedIn } from '../core/cache.js'
import type { Chars, Description, Known, Pattern, Repeat } from '../core/description.js'
import { shapeOf, startOfShape, type Shape } from './regex.js'
import { unlessThrown } from './thrown.js'
import { ALL_UNITS, asciiWhere, BEYOND_ASCII, NO_UNITS, unitOf, type Units } from './units.js'

/**
 * What a parser does where the next unit is not one of `units`, or there is none: it fails
 * softly, unless it `passes` or is `unknown`.
 */
export interface First {
  readonly units: Units
  /** It may succeed there, on nothing. */
  readonly passes: boolean
  /** It may do anything there. */
  readonly unknown: boolean
  /** How many recursive entries it may open there. */
  readonly depth: number
}

/** Whether a parser has to be tried whatever the next unit is. */
export const mustTry = ({ passes, unknown }: First): boolean => passes || unknown

const FAILS: First = { units: NO_UNITS, passes: false, unknown: false, depth: 0 }
const PASSES: First = { ...FAILS, passes: true }
const UNKNOWN: First = { units: ALL_UNITS, passes: true, unknown: true, depth: 0 }

const either = (a: First, b: First): First => ({
  units: a.units | b.units,
  passes: a.passes || b.passes,
  unknown: a.unknown || b.unknown,
  depth: Math.max(a.depth, b.depth),
})

const then = (a: First, next: () => First): First => {
  if (!a.passes || a.unknown) return a
  const b = next()
  return { ...either(a, b), passes: b.passes }
}

/** A grammar made by a function may unfold without end, so only this much of it is looked at. */
const MOST_NODES = 50_000
const MOST_NESTING = 300

/** The answers about one grammar, each worked out once. */
export interface Analysis {
  readonly first: (parser: Known) => First
  readonly shape: (node: Pattern) => Shape
  /** The ASCII units that pass a test, or `undefined` if it throws on any. */
  readonly ascii: (node: Chars) => Units | undefined
}

export { unlessThrown }

/** It looks inside only those `lazy` parsers that `mayOpen` allows. */
export const newAnalysis = (mayOpen: (node: Description) => boolean = () => true): Analysis => {
  const shape = cachedIn(new WeakMap<Pattern, Shape>(), (node) => shapeOf(node.regex))
  const ascii = cachedIn(new WeakMap<Chars, Units | undefined>(), (node) =>
    unlessThrown(() => asciiWhere(node.test)),
  )
  const firsts = new WeakMap<Description, First>()
  let [visited, nesting] = [0, 0]

  const inTurn = (parts: ReadonlyArray<Known>): First =>
    parts.reduce((sum, part) => then(sum, () => first(part)), PASSES)

  const anyOf = (parts: ReadonlyArray<Known>): First => parts.map(first).reduce(either, FAILS)

  const ofLoop = ({ item, min, max, end, count }: Repeat): First => {
    if (count) return then(first(count), () => UNKNOWN)
    const body = first(item)
    if (body.passes) return UNKNOWN
    // Even a loop of no items reads its end, and only that lets it pass.
    return either(body, end ? first(end) : min === 0 || max === 0 ? PASSES : FAILS)
  }

  const ofNode = (node: Description): First => {
    switch (node.kind) {
      case 'literal':
        return node.text === '' ? PASSES : { ...FAILS, units: unitOf(node.text.charCodeAt(0)) }
      case 'pattern':
        return { ...FAILS, ...startOfShape(shape(node)) }
      case 'chars': {
        const units = ascii(node)
        if (units === undefined) return UNKNOWN
        return { ...FAILS, units: units | BEYOND_ASCII, passes: node.min === 0 }
      }
      case 'scan':
        return node.empty === 'always' ? PASSES : UNKNOWN
      case 'end':
      case 'succeed':
      case 'read':
      case 'guard':
        return PASSES
      case 'fail':
        return node.fatal ? UNKNOWN : FAILS
      case 'native':
      case 'commit':
      case 'dynamic':
        return UNKNOWN
      case 'look':
        return node.negative ? either(first(node.parser), PASSES) : first(node.parser)
      case 'write':
        return node.whole ? UNKNOWN : first(node.parser)
      case 'chain':
        return then(first(node.parser), () => UNKNOWN)
      case 'sequence':
        return inTurn(node.parts)
      case 'tentative':
        return inTurn([node.prefix, node.parser])
      case 'choice':
      case 'match':
        return anyOf(node.parts)
      case 'repeat':
        return ofLoop(node)
      case 'lazy': {
        const made = mayOpen(node) && unlessThrown(node.force)
        const inner = made ? first(made) : UNKNOWN
        return { ...inner, depth: inner.depth + 1 }
      }
      case 'composite':
        return node.form === 'memo' || node.form === 'longest' ? anyOf(node.parts) : UNKNOWN
      default:
        return first(node.parser)
    }
  }

  const first = ({ description: node }: Known): First => {
    const known = firsts.get(node)
    if (known) return known
    if (nesting === 0) visited = 0
    if (++visited > MOST_NODES || nesting > MOST_NESTING) return UNKNOWN
    // This is the answer that a left-recursive use finds.
    firsts.set(node, UNKNOWN)
    nesting++
    const answer = ofNode(node)
    nesting--
    firsts.set(node, answer)
    return answer
  }

  return { first, shape, ascii }
}
