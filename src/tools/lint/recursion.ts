import type { Known } from '../../core/description.js'
import { ruleName } from '../grammar/survey.js'
import type { Context, Finding } from './finding.js'
import { inside, isKnot, question, wholesOf } from './question.js'

/** The parsers that one may call before it has consumed anything, whatever the state. */
const calledFirstIn = (grammar: Context): ((parser: Known) => ReadonlyArray<Known>) => {
  const isGuarded = question<boolean>(
    grammar,
    false,
    (node, ask, parser) =>
      node.kind === 'guard' || node.kind === 'match' || grammar.partsOf(parser).some(ask),
  )
  return (parser) => {
    const [node, parts] = [parser.description, grammar.partsOf(parser)]
    if (node.kind === 'match' || isKnot(parser)) return []
    if (node.kind === 'repeat')
      return node.count ? [node.count] : [node.item, ...(node.end ? [node.end] : [])]
    if (node.kind === 'composite' && ['within', 'region', 'recover'].includes(node.form))
      return parts.slice(0, 1)
    if (node.kind === 'composite' && node.form === 'precededBy') return []
    if (node.kind !== 'sequence' && node.kind !== 'tentative') return parts
    const last = parts.findIndex((part) => !grammar.mayBeEmpty(part) || isGuarded(part))
    return last < 0 ? parts : parts.slice(0, last + 1)
  }
}

/** One cycle for each way back to a parser that is being visited. It takes constant stack. */
const cyclesIn = (grammar: Context): Array<ReadonlyArray<Known>> => {
  const calledFirst = calledFirstIn(grammar)
  const cycles = new Map<Known, ReadonlyArray<Known>>()
  const places = new Map<Known, number | 'done'>()
  const path: Array<{ readonly parser: Known; readonly left: Array<Known> }> = []
  const visit = (parser: Known): void => {
    const place = places.get(parser)
    if (place === undefined)
      places.set(parser, path.push({ parser, left: [...calledFirst(parser)].reverse() }) - 1)
    else if (place !== 'done' && !cycles.has(parser))
      cycles.set(
        parser,
        path.slice(place).map((step) => step.parser),
      )
  }
  for (const root of grammar.parsers.keys()) {
    visit(root)
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const next = top.left.pop()
      if (next) visit(next)
      else {
        places.set(top.parser, 'done')
        path.pop()
      }
    }
  }
  return [...cycles.values()]
}

export const leftRecursions = (grammar: Context): Array<Finding> =>
  cyclesIn(grammar).map((cycle) => {
    const names = cycle.flatMap((parser) => ruleName(parser) ?? [])
    const route = names.length > 1 ? ` (${[...names, names[0]].join(' > ')})` : ''
    return {
      kind: 'left-recursion',
      rule: names[0] ?? grammar.parsers.get(cycle[0] as Known),
      message: `${names[0] ?? 'a parser'} calls itself before it consumes anything${route}`,
      remedy: 'Define it with leftRecursive, or use chainLeft or an operator table (expression)',
    }
  })

/** The first or the last thing that a sequence must read, looking inside unnamed sequences. */
const endIn = (grammar: Context, side: 0 | -1): ((parser: Known) => Known | undefined) =>
  question<Known | undefined>(grammar, undefined, (node, ask, parser) => {
    if (node.kind === 'sequence') {
      const part = node.parts.filter((it) => !grammar.isTotal(it)).at(side)
      return part && ask(part)
    }
    const inner = node.kind === 'lazy' || ruleName(parser) !== undefined ? undefined : inside(node)
    return inner ? ask(inner) : parser
  })

export const twoSidedRecursions = (grammar: Context): Array<Finding> => {
  const ends = [endIn(grammar, 0), endIn(grammar, -1)]
  return [...grammar.parsers].flatMap(([parser, rule]) => {
    const node = parser.description
    if (node.kind !== 'sequence' || node.parts.filter((it) => !grammar.isTotal(it)).length < 2)
      return []
    const recursive = ends.every((endOf) => {
      const end = endOf(parser)
      return end && wholesOf(grammar, end).has(parser)
    })
    if (!recursive) return []
    return {
      kind: 'two-sided-recursion',
      rule,
      message:
        `${rule ?? 'a parser'} both starts and ends with itself, ` +
        'so the right side takes all that it can, and it groups to the right',
      remedy: 'Use an operator table (expression) or chainLeft, or put a tighter rule on one side',
    }
  })
}
