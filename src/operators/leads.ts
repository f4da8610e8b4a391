import { partsOf, type Description, type Known } from '../core/description.js'
import { NO_LONGER_OPERATOR } from '../core/names.js'
import { WORD_BOUNDARY } from '../lexer/words.js'

/** A token with which a symbol can begin, and its text if that is fixed. */
export interface Lead {
  readonly parser: Known
  readonly text?: string
  /** Whether more must follow, and the token is given back if that does not. */
  readonly tentative?: boolean
  /** The token with all that must follow, if that holds no nesting and so is cheap to try. */
  readonly phrase?: Known
}

const isTrivia = (node: Description): boolean => node.kind === 'named' && node.role === 'trivia'

/** Whether a parser only makes a symbol give way to a longer one. */
const isGuard = ({ description: node }: Known): boolean =>
  node.kind === 'scan' && node.name === NO_LONGER_OPERATOR

const mayNest = ({ description: node }: Known): boolean =>
  node.kind === 'lazy' ||
  node.kind === 'chain' ||
  node.kind === 'native' ||
  'rebuild' in node ||
  (!isTrivia(node) && partsOf(node).some(mayNest))

const asksForMore = (parser: Known): boolean =>
  !isTrivia(parser.description) &&
  (parser.description.kind === 'look' || mayNest(parser) || leadsOf(parser).length > 0)

/** Whether a parser may need more than its first token. */
export const goesOn = ({ description: node }: Known): boolean => {
  if (node.kind === 'chain') return true
  if (node.kind === 'lazy' || 'rebuild' in node) return false
  const parts = partsOf(node)
  const inTurn = node.kind === 'sequence' || node.kind === 'tentative'
  return parts.some((part, index) => (inTurn && index > 0 ? asksForMore(part) : goesOn(part)))
}

/** The tokens with which a parser can begin, or none if its description does not tell. */
export const leadsOf = (parser: Known): ReadonlyArray<Lead> => {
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
      const [first, second] = node.parts.filter((part) => !isGuard(part))
      const leads = first ? leadsOf(first) : []
      const next = second?.description
      const isWord = node.parts.length === 2 && next?.kind === 'scan' && next.name === WORD_BOUNDARY
      return isWord && leads.length === 1 ? [{ ...leads[0], parser }] : leads
    }
    case 'repeat':
      return node.min > 0 && !node.count ? leadsOf(node.item) : []
    case 'look':
      return node.negative ? [] : leadsOf(node.parser)
    case 'attempt':
    case 'tentative': {
      const leads = leadsOf(node.kind === 'tentative' ? node.prefix : node.parser)
      if (!goesOn(parser)) return leads
      const phrase = mayNest(parser) ? undefined : parser
      return leads.map((lead) => ({ ...lead, tentative: true, phrase }))
    }
    default:
      return 'parser' in node ? leadsOf(node.parser) : []
  }
}

/** The text with which a parser of these leads always begins, if there is one. */
export const soleText = (leads: ReadonlyArray<Lead>): string | undefined =>
  leads.length === 1 ? leads[0]?.text : undefined

/** Whether two parsers are one, or read the same token from an array of tokens. */
export const sameSymbol = ({ description: a }: Known, { description: b }: Known): boolean =>
  a === b ||
  (a.kind === 'native' &&
    b.kind === 'native' &&
    a.name === b.name &&
    a.args !== undefined &&
    a.args.length === b.args?.length &&
    a.args.every((it, index) => it === b.args?.[index]))
