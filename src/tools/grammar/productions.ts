import type { Known } from '../../core/description.js'
import { describe } from './describe.js'
import { insideOf, type Shape } from './shape.js'
import { isClosed, ruleName, survey, type Survey } from './survey.js'

/** A name, unique in its grammar, and what it stands for. */
export interface Production {
  readonly name: string
  readonly shape: Shape
}

/** An unnamed parser that is used twice gets a production if it has more leaves than this. */
const INLINED_LEAVES = 8

const leavesIn = (shape: Shape): number =>
  'parts' in shape || insideOf(shape).length > 0
    ? insideOf(shape).reduce((sum, part) => sum + leavesIn(part), 0)
    : 1

/** How often each parser is written out. EBNF writes the item of a separated list twice. */
const usesIn = ({ parsers, partsOf }: Survey): ReadonlyMap<Known, number> => {
  const uses = new Map<Known, number>()
  for (const parser of parsers.keys()) {
    const node = parser.description
    const again = node.kind === 'repeat' && node.separator ? [node.item] : []
    for (const part of [...partsOf(parser), ...again]) uses.set(part, (uses.get(part) ?? 0) + 1)
  }
  return uses
}

/** A production while it is drafted. Shapes refer to it by its index, until it has a name. */
interface Draft {
  readonly parser: Known
  readonly hint: string
  shape?: Shape
}

const TRANSPARENT = new Set(['compiled', 'map', 'attempt', 'commit', 'consumed', 'lazy', 'named'])

/** The parser, then those inside it that read just the same, down to the first rule. */
const layersOf = (parser: Known, { partsOf }: Survey): ReadonlyArray<Known> => {
  const layers = new Set<Known>()
  for (let at: Known | undefined = parser; at && !layers.has(at); at = partsOf(at)[0]) {
    layers.add(at)
    const node = at.description
    const cached = node.kind === 'composite' && ['memo', 'leftRecursive'].includes(node.form)
    if (ruleName(at) !== undefined || !(cached || TRANSPARENT.has(node.kind))) break
  }
  return [...layers]
}

const draftsOf = (root: Known): ReadonlyArray<Draft> => {
  const grammar = survey(root)
  const uses = usesIn(grammar)
  const drafts: Array<Draft> = []
  const shapes = new Map<Known, Shape>()
  const open = new Set<Known>()
  const refer = (parser: Known, hint: string, shape?: Shape): Shape => {
    const reference: Shape = { kind: 'reference', name: String(drafts.length) }
    drafts.push({ parser, hint, shape })
    shapes.set(parser, reference)
    return reference
  }
  const hintFor = (parser: Known): string => {
    const nodes = layersOf(parser, grammar).map((layer) => layer.description)
    const label = nodes
      .filter((node) => node.kind === 'named')
      .find((node) => node.role !== 'trivia')?.name
    return label || `${grammar.parsers.get(parser) ?? 'start'}_part`
  }
  const bodyOf = (parser: Known): Shape =>
    isClosed(grammar, parser)
      ? { kind: 'opaque', text: 'lazy, and so on' }
      : describe(parser.description, shapeOf)
  const shapeOf = (parser: Known): Shape => {
    const ready = shapes.get(parser)
    if (ready) return ready
    const name = ruleName(parser)
    if (name !== undefined || open.has(parser)) return refer(parser, name ?? hintFor(parser))
    open.add(parser)
    const shape = bodyOf(parser)
    open.delete(parser)
    const recursive = shapes.get(parser)
    if (recursive) return recursive
    if ((uses.get(parser) ?? 0) > 1 && leavesIn(shape) > INLINED_LEAVES)
      return refer(parser, hintFor(parser), shape)
    shapes.set(parser, shape)
    return shape
  }
  // The layers around the first rule, or the first that reads anything, all mean the start.
  const layers = layersOf(root, grammar)
  const core = layers.at(-1) ?? root
  const start = refer(core, ruleName(core) ?? 'start')
  for (const layer of layers) shapes.set(layer, start)
  // `leftRecursive(...)` under a rule refers to itself, which is to say to the rule.
  for (const draft of drafts) {
    if (draft.shape) continue
    const [body] = ruleName(draft.parser) === undefined ? [] : grammar.partsOf(draft.parser)
    const inner = body ? layersOf(body, grammar) : []
    const knot = inner.find(({ description: it }) => 'form' in it && it.form === 'leftRecursive')
    const own = knot && !shapes.has(knot) ? knot : undefined
    if (own) shapes.set(own, shapes.get(draft.parser) as Shape)
    draft.shape = bodyOf(own ?? draft.parser)
  }
  return drafts
}

const renamed = (shape: Shape, nameOf: (index: number) => string): Shape => {
  const inner = (part: Shape): Shape => renamed(part, nameOf)
  if (shape.kind === 'reference') return { ...shape, name: nameOf(Number(shape.name)) }
  if ('parts' in shape) return { ...shape, parts: shape.parts.map(inner) }
  if (shape.kind === 'loop')
    return { ...shape, body: inner(shape.body), separator: inner(shape.separator) }
  return 'body' in shape ? { ...shape, body: inner(shape.body) } : shape
}

/** For each draft, the first that has the same name and reads the same, as a function's do. */
const originalsOf = (drafts: ReadonlyArray<Draft>): ReadonlyArray<number> => {
  const firstAlike = (keys: ReadonlyArray<string>): Array<number> => {
    const firsts = new Map<string, number>()
    return keys.map((key, index) => firsts.get(key) ?? (firsts.set(key, index), index))
  }
  for (let classes = firstAlike(drafts.map((draft) => draft.hint)); ;) {
    const known = classes
    classes = firstAlike(
      drafts.map(({ shape }, index) =>
        JSON.stringify([known[index], renamed(shape as Shape, (to) => String(known[to]))]),
      ),
    )
    if (classes.every((first, index) => first === known[index])) return classes
  }
}

/**
 * The productions of a grammar, the start first. Besides the rules, an unnamed parser has one if
 * it is recursive, or large and shared. `spell` says how a name may be written.
 */
export const productionsOf = (
  root: Known,
  spell: (name: string) => string = (name) => name,
): ReadonlyArray<Production> => {
  const drafts = draftsOf(root)
  const originals = originalsOf(drafts)
  const kept = drafts.filter((_draft, index) => originals[index] === index)
  const isRule = (draft: Draft): boolean => ruleName(draft.parser) !== undefined
  const names = new Map<Draft | undefined, string>()
  const taken = new Set<string>()
  for (const draft of [...kept.filter(isRule), ...kept.filter((it) => !isRule(it))]) {
    const base = spell(draft.hint)
    let name = base
    for (let count = 2; taken.has(name); count++) name = `${base}_${count}`
    taken.add(name)
    names.set(draft, name)
  }
  const nameOf = (index: number): string => names.get(drafts[originals[index] ?? 0]) ?? ''
  return kept.map((draft) => ({
    name: names.get(draft) ?? '',
    shape: renamed(draft.shape as Shape, nameOf),
  }))
}
