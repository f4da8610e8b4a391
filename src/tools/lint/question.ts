import type { Description, Known } from '../../core/description.js'
import { sameData } from '../../core/equality.js'
import { isLayoutLeaf } from '../grammar/describe.js'
import { isClosed, type Survey } from '../grammar/survey.js'

const MOST_NESTING = 400

/**
 * A question about parsers, worked out once for each. The answer is `unknown` for a parser that
 * is being asked already, lies too deep, or was not surveyed: lint reports only what it is sure of.
 */
export const question = <A>(
  grammar: Survey,
  unknown: A,
  answer: (node: Description, ask: (part: Known) => A, parser: Known) => A,
): ((parser: Known) => A) => {
  const answers = new Map<Known, A>()
  let nesting = 0
  const ask = (parser: Known): A => {
    if (answers.has(parser)) return answers.get(parser) as A
    const node = parser.description
    if (isClosed(grammar, parser) || nesting > MOST_NESTING) return unknown
    answers.set(parser, unknown)
    nesting++
    const result = answer(node, ask, parser)
    nesting--
    answers.set(parser, result)
    return result
  }
  return ask
}

/** The parser inside one that matches and fails exactly as that does. */
export const inside = (node: Description): Known | undefined => {
  switch (node.kind) {
    case 'lazy':
      return node.force()
    case 'composite':
      return node.form === 'memo' ? node.parts[0] : undefined
    case 'refine':
    case 'write':
      return node.mayReject ? undefined : node.parser
    case 'compiled':
    case 'consumed':
    case 'named':
    case 'map':
    case 'scoped':
      return node.parser
    default:
      return undefined
  }
}

/** Whether a node is one of the library's leaves that skip any amount of space. */
export const skipsSpace = (node: Description): boolean =>
  node.kind === 'scan' &&
  node.empty === 'sometimes' &&
  (node.sample === ' ' ||
    (isLayoutLeaf(node.name) &&
      (node.name === 'layout: gap' || node.name === 'layout: blank lines')))

/** Every parser that `next` leads to from `start`, and `start` itself. */
export const closure = (
  start: Known,
  next: (parser: Known) => ReadonlyArray<Known>,
): ReadonlySet<Known> => {
  const reached = new Set([start])
  for (const parser of reached) for (const part of next(parser)) reached.add(part)
  return reached
}

/** The parsers whose match may be all of the match of `parser`. */
export const wholesOf = (grammar: Survey, parser: Known): ReadonlySet<Known> =>
  closure(parser, (it) => {
    const [node, parts] = [it.description, grammar.partsOf(it)]
    const branching = ['choice', 'attempt'].includes(node.kind) || isKnot(it)
    return branching || (parts.length > 0 && inside(node)) ? parts : []
  })

export const isKnot = ({ description: node }: Known): boolean =>
  node.kind === 'composite' && node.form === 'leftRecursive'

/** What a literal matches. Of a literal of bytes, each byte is given as one character. */
export const exactText = (node: Description): string | undefined => {
  if (node.kind === 'literal') return node.text
  if (node.kind !== 'native' || !ArrayBuffer.isView(node.sample)) return undefined
  const bytes = [...node.sample]
  return sameData(bytes, node.args)
    ? bytes.map((it) => String.fromCharCode(it)).join('')
    : undefined
}
