import { partsOf, type Description, type Known } from '../../core/description.js'

const HIGHEST = 12
const MOST_VISITS = 100_000

/**
 * The fewest recursive entries that a match of a parser needs, or `HIGHEST` if that is many or not
 * known. Taking the lowest branch at every choice brings an input to an end.
 */
export const newHeights = (): ((parser: Known) => number) => {
  const answers = Array.from({ length: HIGHEST }, () => new Map<Known, boolean>())
  let visits = 0
  const decide = ({ description: node }: Known, height: number): boolean => {
    const ends = (part: Known): boolean => endsWithin(part, height)
    if (node.kind === 'lazy') return height > 0 && endsWithin(node.force(), height - 1)
    if (node.kind === 'fail') return false
    if (node.kind === 'look' && node.negative) return true
    if (node.kind === 'repeat' && node.min === 0) return !node.end || ends(node.end)
    const branches = node.kind === 'choice' || ('form' in node && node.form === 'longest')
    return branches || node.kind === 'match' ? partsOf(node).some(ends) : partsOf(node).every(ends)
  }
  const endsWithin = (parser: Known, height: number): boolean => {
    const known = answers[height] as Map<Known, boolean>
    if (!known.has(parser)) known.set(parser, ++visits < MOST_VISITS && decide(parser, height))
    return known.get(parser) as boolean
  }
  return (parser) => {
    let height = 0
    while (height < HIGHEST && !endsWithin(parser, height)) height++
    return height
  }
}

/** A question about parsers that is answered without opening any `lazy`, once for each. */
const shallow = (
  decide: (node: Description, ask: (part: Known) => boolean) => boolean,
): ((parser: Known) => boolean) => {
  const answers = new Map<Known, boolean>()
  const ask = (parser: Known): boolean => {
    if (!answers.has(parser)) answers.set(parser, decide(parser.description, ask))
    return answers.get(parser) as boolean
  }
  return ask
}

/** Whether a parser only ever reports a mistake. */
export const newHopeless = (): ((parser: Known) => boolean) =>
  shallow((node, ask) => {
    if (node.kind === 'choice') return node.parts.every(ask)
    if (node.kind === 'sequence') return node.parts.some(ask)
    if (node.kind === 'look' && node.negative) return false
    return 'parser' in node ? ask(node.parser) : node.kind === 'fail'
  })

/** Whether a parser may recurse, and so can make an input grow. */
export const newGrowing = (): ((parser: Known) => boolean) =>
  shallow((node, ask) => node.kind === 'lazy' || partsOf(node).some(ask))
