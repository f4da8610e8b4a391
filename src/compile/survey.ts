import { unlessThrown } from '../analysis/thrown.js'
import { partsOf, type Description, type Known } from '../core/description.js'

/** Every parser of a grammar, in an order that only its structure decides. */
export interface Survey {
  /** One for each description. The root is the first. */
  readonly parsers: ReadonlyArray<Known>
  readonly indexes: ReadonlyMap<Description, number>
  /** The parts of each parser whose inside was looked at. */
  readonly insides: ReadonlyMap<Description, ReadonlyArray<Known>>
}

/** A grammar made by a function may unfold without end. Past this size, `lazy` stays closed. */
const MOST_NODES = 20_000

/** `compile` wraps a parser only where `eval` is allowed, so no code may depend on the wrapper. */
export const uncompiled = (parser: Known): Known =>
  parser.description.kind === 'compiled' ? uncompiled(parser.description.parser) : parser

/** Surveys the grammar under `root`, stopping at parsers that have generated code already. */
export const surveyOf = (root: Known, isLinked?: (node: Description) => boolean): Survey => {
  const parsers = [uncompiled(root)]
  const indexes = new Map([[uncompiled(root).description, 0]])
  const insides = new Map<Description, ReadonlyArray<Known>>()
  for (const { description: node } of parsers) {
    if (isLinked?.(node) || (node.kind === 'lazy' && parsers.length > MOST_NODES)) continue
    const parts = unlessThrown(() => partsOf(node))?.map(uncompiled)
    if (parts === undefined) continue
    insides.set(node, parts)
    for (const part of parts)
      if (!indexes.has(part.description)) indexes.set(part.description, parsers.push(part) - 1)
  }
  return { parsers, indexes, insides }
}
