import { pick } from '../combinators/sequence.js'
import { known, scanner } from '../core/define.js'
import type { Known } from '../core/description.js'
import { NO_LONGER_OPERATOR } from '../core/names.js'
import type { Run } from '../core/scope.js'
import { reason } from '../core/trail.js'
import { WORD_BOUNDARY } from '../lexer/words.js'

/** A token with which a symbol can begin, and its text if that is fixed. */
interface Lead {
  readonly parser: Known
  readonly text?: string
}

/** The tokens with which a parser can begin, or none if its description does not tell. */
const leadsOf = (parser: Known): ReadonlyArray<Lead> => {
  const node = parser.description
  switch (node.kind) {
    case 'literal':
      return node.text ? [{ parser, text: node.text }] : []
    case 'pattern':
    case 'chars':
      return parser('', 0, undefined).ok ? [] : [{ parser }]
    case 'choice': {
      const each = node.parts.map(leadsOf)
      return each.every((leads) => leads.length > 0) ? each.flat() : []
    }
    case 'sequence': {
      const [first, second] = node.parts
      const leads = first ? leadsOf(first) : []
      const next = second?.description
      const isWord = node.parts.length === 2 && next?.kind === 'scan' && next.name === WORD_BOUNDARY
      return isWord && leads.length === 1 ? [{ ...leads[0], parser }] : leads
    }
    case 'repeat':
      return node.min > 0 && !node.count ? leadsOf(node.item) : []
    case 'look':
      return node.negative ? [] : leadsOf(node.parser)
    case 'tentative':
      return leadsOf(node.prefix)
    default:
      return 'parser' in node ? leadsOf(node.parser) : []
  }
}

const soleText = (leads: ReadonlyArray<Lead>): string | undefined =>
  leads.length === 1 ? leads[0]?.text : undefined

/** The text with which a parser always begins, if there is one. */
export const leadingText = (parser: Known): string | undefined => soleText(leadsOf(parser))

const reach = (leads: ReadonlyArray<Lead>, input: string, pos: number, run: Run): number =>
  leads.reduce((end, { parser }) => {
    const reply = parser(input, pos, undefined, run)
    return reply.ok && reply.pos > end ? reply.pos : end
  }, pos)

/** `parser`, unless one of the `rivals` matches more than any of its `own` leads. */
const unlessOutdone = (
  parser: Known,
  own: ReadonlyArray<Lead>,
  rivals: ReadonlyArray<Lead>,
): Known => {
  const threats = rivals.filter(({ text: longer }) =>
    own.some(({ text }) => !text || !longer || (longer !== text && longer.startsWith(text))),
  )
  if (threats.length === 0) return parser
  const guard = scanner({
    name: NO_LONGER_OPERATOR,
    empty: 'always',
    sample: '',
    args: threats.map((threat) => threat.parser),
    scan: (input, pos, _state, run) => {
      const end = reach(own, input, pos, run)
      return end > pos && reach(threats, input, pos, run) > end ? -1 : pos
    },
    explain: (_input, pos) => reason('expected', pos, ''),
    sees: (_input, pos) => pos,
  })
  return known(pick('expression', 1, guard, parser), 'expression')
}

/**
 * Arranges symbols so that trying them in turn takes the one whose first token is longest. Fixed
 * texts need only sorting. Symbols that begin in several ways go before them, and give way where
 * another is longer. Those that do not show how they begin go last.
 */
export const longestFirst = <T extends { readonly parser: Known }>(
  symbols: ReadonlyArray<T>,
): Array<T> => {
  const all = symbols.map((symbol) => ({ symbol, leads: leadsOf(symbol.parser) }))
  return all
    .map(({ symbol, leads }) => {
      const text = soleText(leads)
      if (text !== undefined || leads.length === 0) return { symbol, length: text?.length ?? 0 }
      const rivals = all.flatMap((other) => (other.symbol === symbol ? [] : other.leads))
      const parser = unlessOutdone(symbol.parser, leads, rivals)
      return { symbol: { ...symbol, parser }, length: Number.MAX_VALUE }
    })
    .sort((a, b) => b.length - a.length)
    .map(({ symbol }) => symbol)
}
