import type { Known } from '../../core/description.js'
import { ruleName } from '../grammar/survey.js'
import { same } from '../same.js'
import type { Lead } from './edges.js'
import { sketch, type Context, type Finding } from './finding.js'
import { newNeighbours } from './neighbours.js'
import { closure, exactText, inside, wholesOf } from './question.js'
import { ANYTHING, apart, startsIn, type Start } from './starts.js'

/** `parser` without the wrappers that change nothing in what it reads. `stop` ends the peeling. */
const peeled = (grammar: Context, parser: Known, stop: (layer: Known) => boolean): Known => {
  const next = (layer: Known): ReadonlyArray<Known> =>
    grammar.partsOf(layer).length > 0 && !stop(layer) && inside(layer.description)
      ? grammar.partsOf(layer)
      : []
  return [...closure(parser, next)].at(-1) ?? parser
}

/** What stands inside these runs in another state, so it is not the same as outside. */
const isScoped = ({ description: node }: Known): boolean => node.kind === 'scoped'

/** Each choice with its branches. One that is an unnamed branch of another is merged into it. */
const choicesIn = (
  grammar: Context,
): Array<readonly [ReadonlyArray<Known>, string | undefined]> => {
  const merged = new Set<Known>()
  const stop = (layer: Known): boolean => isScoped(layer) || ruleName(layer) !== undefined
  return [...grammar.parsers].flatMap(([choice, rule]) => {
    if (choice.description.kind !== 'choice' || merged.has(choice)) return []
    const [branches, pending, seen] = [[] as Array<Known>, [choice], new Set<Known>()]
    for (let next = pending.pop(); next; next = pending.pop()) {
      const core = peeled(grammar, next, stop)
      if (core.description.kind !== 'choice' || seen.has(core)) branches.push(next)
      else {
        seen.add(core)
        merged.add(core)
        for (const part of [...core.description.parts].reverse()) pending.push(part)
      }
    }
    return [[branches, rule] as const]
  })
}

/** Classes of characters that have one name are compared at steps of less than a script's block. */
const STRIDE = 127

/** Whether two parsers read the same. */
const alike = (a: Known, b: Known): boolean => {
  const [one, other] = [a.description, b.description]
  if (one.kind === 'literal' && other.kind === 'literal') return one.text === other.text
  return one === other || (one.kind === other.kind && same(a, b, STRIDE))
}

/** Whether `lead` reads the beginning of whatever `other` matches. */
const eats = (grammar: Context, lead: Known, other: Known): boolean => {
  const text = exactText(other.description)
  if (alike(lead, other)) return true
  if (text === undefined) return false
  if (lead.description.kind === 'literal')
    return text.startsWith(lead.description.text) && lead.description.text !== ''
  if (!grammar.takes(lead, text)) return false
  if (!grammar.isTotal(lead)) return true
  return ['pattern', 'chars'].includes(lead.description.kind) && lead(text, 0, undefined).pos > 0
}

/** The parser by which `earlier` commits to input that `later` wants. */
const sharedLead = (
  grammar: Context,
  leads: ReadonlyArray<Lead>,
  earlier: Known,
  later: Known,
): Known | undefined => {
  // A parser that both may be, as a whole, is tried twice to no harm.
  const wholes = wholesOf(grammar, earlier)
  const barred = new Set([...wholesOf(grammar, later)].filter((it) => wholes.has(it)))
  const others = [...grammar.opensWith(later, barred)]
  return leads.find((lead) => others.some((other) => eats(grammar, lead.parser, other)))?.parser
}

/** A choice of up to 256 branches is checked in full, even if they all begin alike. */
const MOST_PAIRS = 256 * 256

export const hiddenBranches = (grammar: Context): Array<Finding> => {
  const [startsOf, allStartsOf] = [startsIn(grammar, false), startsIn(grammar, true)]
  const show = (parser: Known): string => sketch(grammar, parser)
  /** The starts of the input that a branch may keep from those after it. */
  const claimsOf = (branch: Known): ReadonlyArray<Start> => {
    const leads = grammar.commitsAfter(branch)
    if (grammar.isTotal(branch) || leads.some((lead) => lead.optional)) return ANYTHING
    return [branch, ...leads.map((lead) => lead.parser)].flatMap(startsOf)
  }
  return choicesIn(grammar).flatMap(([branches, rule]) => {
    // Earlier branches are looked up, so that a choice of very many takes linear time.
    const literals = new Map<string, Known>()
    const others = newNeighbours<{ readonly branch: Known; readonly core: Known }>(
      Math.max(16, MOST_PAIRS / branches.length),
    )
    const takerOf = (text: string): Known | undefined => {
      for (let length = 0; length <= text.length; length++) {
        const literal = literals.get(text.slice(0, length))
        if (literal) return literal
      }
      const near = others.near([{ text, whole: false }])
      return near.find(({ branch }) => grammar.isTotal(branch) || grammar.takes(branch, text))
        ?.branch
    }
    const hiderOf = (branch: Known, core: Known): Known | undefined => {
      const twin = others.near(startsOf(branch)).find((it) => alike(it.core, core))
      if (twin) return twin.branch
      const taken = [startsOf, allStartsOf].every((of) =>
        of(branch).every(({ text }) => takerOf(text)),
      )
      const [first] = taken ? allStartsOf(branch) : []
      return first && takerOf(first.text)
    }
    const findingFor = (branch: Known, core: Known): Finding | undefined => {
      const hider = hiderOf(branch, core)
      if (hider)
        return {
          kind: 'unreachable-branch',
          rule,
          message: `${show(branch)} is never reached: ${show(hider)} comes before it and takes its input`,
          remedy: grammar.isTotal(hider)
            ? `Put ${show(hider)} last, or make it fail where it matches nothing`
            : `Put ${show(branch)} first, or use oneOfStrings or longest`,
        }
      for (const other of others.near(startsOf(branch))) {
        const leads = grammar
          .commitsAfter(other.branch)
          .filter((it) => it.optional || !apart(startsOf(it.parser), startsOf(branch)))
        const lead = leads.length > 0 && sharedLead(grammar, leads, other.branch, branch)
        if (lead)
          return {
            kind: 'common-prefix',
            rule,
            message:
              `${show(other.branch)} and ${show(branch)} both start with ${show(lead)}, ` +
              'and once the first has read that, the second is not tried',
            remedy: 'Read the common part once, before the choice, or wrap the first in attempt',
          }
      }
      return undefined
    }
    return branches.flatMap((branch, index) => {
      const core = peeled(grammar, branch, isScoped)
      const node = core.description
      // A default that is never needed, as in `optional(spaces)`, does no harm.
      const fallback = node.kind === 'succeed' || node.kind === 'fail'
      const finding = index === 0 || fallback ? undefined : findingFor(branch, core)
      if (index === branches.length - 1) return finding ?? []
      if (node.kind !== 'literal') others.add({ branch, core }, claimsOf(branch))
      else if (!literals.has(node.text)) literals.set(node.text, branch)
      return finding ?? []
    })
  })
}
