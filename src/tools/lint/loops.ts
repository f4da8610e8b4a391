import { unlessThrown } from '../../analysis/first.js'
import type { Known, Repeat } from '../../core/description.js'
import { quote } from '../../core/trail.js'
import { OPERATOR_LOOP } from '../../core/names.js'
import { sketch, type Context, type Finding } from './finding.js'
import { skipsSpace } from './question.js'

const loopsIn = ({ parsers }: Context): Array<readonly [Repeat, string | undefined]> =>
  [...parsers].flatMap(([{ description: node }, rule]) =>
    node.kind === 'repeat' ? [[node, rule] as const] : [],
  )

export const emptyLoops = (grammar: Context): Array<Finding> =>
  loopsIn(grammar).flatMap(([loop, rule]) => {
    const next = grammar.stuckBefore(loop)
    if (next === undefined) return []
    const where = next === '' ? 'at the end of the input' : `before ${quote(next)}`
    const what = sketch(grammar, loop.item) + (loop.separator ? ' and its separator' : '')
    return {
      kind: 'empty-loop',
      rule,
      message: `${loop.name} repeats ${what}, which may match nothing, as ${where}`,
      remedy: 'Make the item consume input, as with many1, takeWhile1 or notEmpty',
    }
  })

const readsSpace = (parser: Known): boolean => {
  const node = parser.description
  if (!['literal', 'pattern', 'chars'].includes(node.kind)) return skipsSpace(node)
  const reads = (text: string): boolean =>
    unlessThrown(() => parser(text, 0, undefined).pos > 0) ?? false
  return [...' \t\n'].some(reads) && ![...'aA0_,;'].some(reads)
}

/** In these loops, an item is an operator and its operand. */
const CHAINS = ['chainLeft', 'chainRight', OPERATOR_LOOP]

export const spacedSeparators = (grammar: Context): Array<Finding> =>
  loopsIn(grammar).flatMap(([loop, rule]) => {
    const separator = CHAINS.includes(loop.name) ? loop.item : loop.separator
    const leads = separator ? grammar.commitsAfter(separator) : []
    if (!leads.some((lead) => lead.optional && readsSpace(lead.parser))) return []
    return {
      kind: 'separator-whitespace',
      rule,
      message:
        `the separator of ${loop.name} starts with optional whitespace, ` +
        'so whitespace after the last item commits to one more',
      remedy:
        'Skip whitespace after each token instead of before it, or wrap the separator in attempt',
    }
  })
