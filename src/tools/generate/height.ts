import { partsOf, type Known } from '../../core/description.js'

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
