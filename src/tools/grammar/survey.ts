import { partsOf, type Known } from '../../core/description.js'

/** The parsers that can be reached from one. */
export interface Survey {
  /** Each of them, with the name of the nearest rule around it. */
  readonly parsers: ReadonlyMap<Known, string | undefined>
  /** The parsers directly inside one. A `lazy` that was not opened has none. */
  readonly partsOf: (parser: Known) => ReadonlyArray<Known>
}

interface Limits {
  readonly lazies: number
  readonly parsers: number
  readonly depth: number
}

/** A grammar that outgrows this is taken to be endless: a function that calls itself in a `lazy`. */
const FINITE: Limits = { lazies: 5000, parsers: 200_000, depth: Infinity }

/** How much of an endless grammar is looked at. */
const GLIMPSE: Limits = { lazies: 200, parsers: 5000, depth: 4 }

export const ruleName = ({ description: node }: Known): string | undefined =>
  node.kind === 'named' && node.role === 'rule' ? node.name : undefined

/** Whether a parser is a `lazy` that the survey did not look into. */
export const isClosed = (grammar: Survey, parser: Known): boolean =>
  parser.description.kind === 'lazy' && grammar.partsOf(parser).length === 0

type Visit = readonly [parser: Known, rule: string | undefined]

/** Opens the lazies nearest the root first, so that a limit cuts off only the far ones. */
const explore = (root: Known, limits: Limits): Survey & { readonly whole: boolean } => {
  const parsers = new Map<Known, string | undefined>()
  const parts = new Map<Known, ReadonlyArray<Known>>()
  let lazies = 0
  const collect = (start: Visit, closed: Array<Visit>): void => {
    const pending = [start]
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [parser, outer] = next
      if (parsers.has(parser)) continue
      const rule = ruleName(parser) ?? outer
      parsers.set(parser, rule)
      if (parser.description.kind === 'lazy') closed.push([parser, rule])
      else {
        const inside = partsOf(parser.description)
        parts.set(parser, inside)
        for (const part of [...inside].reverse()) pending.push([part, rule])
      }
    }
  }
  const result = (whole: boolean): Survey & { whole: boolean } => ({
    parsers,
    partsOf: (parser) => parts.get(parser) ?? [],
    whole,
  })
  let closed: Array<Visit> = []
  collect([root, undefined], closed)
  for (let depth = 0; closed.length > 0; depth++) {
    const level = closed
    closed = []
    for (const [parser, rule] of level) {
      const spent = ++lazies > limits.lazies || parsers.size > limits.parsers
      if (spent || depth >= limits.depth) return result(false)
      const inside = partsOf(parser.description)
      parts.set(parser, inside)
      for (const part of inside) collect([part, rule], closed)
    }
  }
  return result(true)
}

/** Walks a grammar, in constant stack. It ends even if the grammar does not. */
export const survey = (root: Known): Survey => {
  const all = explore(root, FINITE)
  return all.whole ? all : explore(root, GLIMPSE)
}
