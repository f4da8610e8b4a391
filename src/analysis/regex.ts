import type { AST } from '@eslint-community/regexpp'
import { treeOf } from './regex-tree.js'
import {
  ALL_UNITS,
  ASCII,
  asciiWhere,
  BEYOND_ASCII,
  NO_UNITS,
  unitOf,
  type Units,
} from './units.js'

/** A regex, reduced to what the compiler can reason about. */
export type Shape =
  | CharSet
  | { readonly kind: 'all' | 'any'; readonly parts: ReadonlyArray<Shape> }
  | { readonly kind: 'times'; readonly body: Shape; readonly min: number; readonly max: number }
  | { readonly kind: 'ahead'; readonly body: Shape; readonly negative: boolean }
  | { readonly kind: 'behind'; readonly body: CharSet; readonly negative: boolean }
  /** What only the engine can match. It starts with one of `units`, or else `passes` on nothing. */
  | { readonly kind: 'engine'; readonly units: Units; readonly passes: boolean }

/** One character. Beyond ASCII it matches `none`, `every` unit, or what the engine says (`ask`). */
export interface CharSet {
  readonly kind: 'set'
  readonly units: Units
  readonly beyond: 'none' | 'every' | 'ask'
}

const UNKNOWN: Shape = { kind: 'engine', units: ALL_UNITS, passes: true }
const ASSERTION: Shape = { kind: 'engine', units: NO_UNITS, passes: true }
const ANY_UNIT: CharSet = { kind: 'set', units: ALL_UNITS, beyond: 'every' }

const isAscii = (node: AST.Node): boolean =>
  node.type === 'Character'
    ? node.value < 128
    : node.type === 'CharacterClassRange'
      ? node.max.value < 128
      : node.type === 'CharacterSet' &&
        (node.kind === 'digit' || node.kind === 'word') &&
        !node.negate

const beyondOf = (node: AST.Node, regex: RegExp): CharSet['beyond'] => {
  // Unicode's case folding takes K and S out of ASCII.
  if (regex.ignoreCase && regex.unicode) return 'ask'
  if (node.type !== 'CharacterClass') return isAscii(node) ? 'none' : 'ask'
  return !node.elements.every(isAscii) ? 'ask' : node.negate ? 'every' : 'none'
}

const setOf = (
  node: AST.Character | AST.CharacterClass | AST.CharacterSet,
  regex: RegExp,
): CharSet => {
  const beyond = beyondOf(node, regex)
  const others = beyond === 'none' ? NO_UNITS : BEYOND_ASCII
  if (node.type === 'Character' && !regex.ignoreCase)
    return { kind: 'set', units: unitOf(node.value), beyond }
  const source =
    node.type !== 'Character'
      ? node.raw
      : regex.unicode
        ? `\\u{${node.value.toString(16)}}`
        : `\\u${node.value.toString(16).padStart(4, '0')}`
  const one = new RegExp(source, regex.flags.replace(/[^isu]/g, ''))
  const units = asciiWhere((code) => one.test(String.fromCharCode(code))) | others
  return { kind: 'set', units, beyond }
}

const grouped = (kind: 'all' | 'any', parts: ReadonlyArray<Shape>): Shape =>
  parts.length === 1 ? (parts[0] as Shape) : { kind, parts }

const shapeOfNode = (node: AST.Node, regex: RegExp): Shape => {
  const either = (alternatives: ReadonlyArray<AST.Alternative>): Shape =>
    grouped(
      'any',
      alternatives.map(({ elements }) =>
        grouped(
          'all',
          elements.map((it) => shapeOfNode(it, regex)),
        ),
      ),
    )
  switch (node.type) {
    case 'Pattern':
    case 'CapturingGroup':
      return either(node.alternatives)
    case 'Group':
      return node.modifiers ? UNKNOWN : either(node.alternatives)
    case 'Character':
    case 'CharacterClass':
    case 'CharacterSet': {
      // With the u flag one character may be two units, which only a loop need not care about.
      const set = setOf(node, regex)
      const { parent } = node
      const looped = parent.type === 'Quantifier' && parent.min <= 1 && parent.max === Infinity
      return regex.unicode && set.beyond === 'every' && !looped ? { ...set, beyond: 'ask' } : set
    }
    case 'Quantifier': {
      const { min, max } = node
      const shape: Shape = { kind: 'times', body: shapeOfNode(node.element, regex), min, max }
      return node.greedy ? shape : { kind: 'engine', ...startOfShape(shape) }
    }
    case 'Assertion':
      if (node.kind === 'lookahead')
        return { kind: 'ahead', body: either(node.alternatives), negative: node.negate }
      if (node.kind === 'lookbehind') {
        const body = either(node.alternatives)
        return body.kind === 'set' ? { kind: 'behind', body, negative: node.negate } : ASSERTION
      }
      return node.kind === 'end' && !regex.multiline
        ? { kind: 'ahead', body: ANY_UNIT, negative: true }
        : ASSERTION
    default:
      return UNKNOWN
  }
}

/** The shape of a regex. What cannot be read, such as the `v` flag's sets, is left to the engine. */
export const shapeOf = (regex: RegExp): Shape => {
  const tree = regex.flags.includes('v') ? undefined : treeOf(regex)
  try {
    return tree ? shapeOfNode(tree, regex) : UNKNOWN
  } catch {
    return UNKNOWN
  }
}

/** The units that a match can start with, and whether it can be empty. */
export const startOfShape = (shape: Shape): { readonly units: Units; readonly passes: boolean } => {
  switch (shape.kind) {
    case 'set':
      return { units: shape.units, passes: false }
    case 'engine':
      return { units: shape.units, passes: shape.passes }
    case 'ahead':
    case 'behind':
      return { units: NO_UNITS, passes: true }
    case 'times': {
      const { units, passes } = startOfShape(shape.body)
      return { units, passes: passes || shape.min === 0 }
    }
    default: {
      let units = NO_UNITS
      let passes = shape.kind === 'all'
      for (const part of shape.parts) {
        const start = startOfShape(part)
        units |= start.units
        if (shape.kind === 'any') passes ||= start.passes
        else if (!start.passes) return { units, passes: false }
      }
      return { units, passes }
    }
  }
}

/** The rest of a regex: the units at which it may match, and whether it is `sure` to. */
interface Rest {
  readonly units: Units
  readonly sure: boolean
}

const DONE: Rest = { units: ALL_UNITS, sure: true }

/** `shape` and then `rest`, or `undefined` if backtracking into `shape` could change the match. */
const before = (shape: Shape, rest: Rest): Rest | undefined => {
  switch (shape.kind) {
    case 'engine':
      return undefined
    case 'set':
      return { units: shape.units, sure: false }
    case 'all':
      return shape.parts.reduceRight<Rest | undefined>(
        (next, part) => next && before(part, next),
        rest,
      )
    case 'any': {
      let [units, sure] = [NO_UNITS, false]
      for (const part of shape.parts) {
        const branch = before(part, rest)
        if (!branch || (!rest.sure && (branch.units & units || startOfShape(part).passes)))
          return undefined
        units |= branch.units
        sure ||= branch.sure
      }
      return { units, sure }
    }
    case 'behind':
      return { units: rest.units, sure: false }
    case 'ahead': {
      const body = before(shape.body, DONE)
      const set = shape.negative && shape.body.kind === 'set' ? shape.body : undefined
      const barred = set ? set.units & (set.beyond === 'every' ? ALL_UNITS : ASCII) : NO_UNITS
      return body && { units: rest.units & (shape.negative ? ~barred : body.units), sure: false }
    }
    case 'times': {
      const { units, passes } = startOfShape(shape.body)
      if (passes || (shape.min < shape.max && !rest.sure && units & rest.units)) return undefined
      const again = { units: units | rest.units, sure: rest.sure && shape.min <= 1 }
      if (!before(shape.body, shape.max > 1 ? again : rest)) return undefined
      return shape.min > 0 ? { units, sure: false } : { units: again.units, sure: rest.sure }
    }
  }
}

/** Whether taking the first way through each part, and never going back, gives the engine's match. */
export const needsNoBacktracking = (shape: Shape): boolean => before(shape, DONE) !== undefined

/** How many characters, sets and assertions a shape is made of. */
export const sizeOf = (shape: Shape): number =>
  'parts' in shape
    ? shape.parts.reduce((sum, part) => sum + sizeOf(part), 0)
    : 'body' in shape
      ? sizeOf(shape.body)
      : 1
