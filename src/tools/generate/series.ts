import type { Known, Repeat } from '../../core/description.js'
import { isCount } from '../../combinators/loop.js'
import { answer, confirmed, firstFrom, put, tried, type Desk, type Draft } from './draft.js'

/** Parsers that have been written one after another, the latest first. */
export interface Series {
  readonly at: Draft
  readonly last?: { readonly parser: Known; readonly before: Series }
}

/** Whether the parsers that end where `series` does would still end there in `input`. */
const holds = (series: Series, input: Draft['input']): boolean => {
  for (let link = series; link.last && link.at.pos === series.at.pos; link = link.last.before) {
    const reply = answer(link.last.parser, link.last.before.at, input)
    if (!reply.ok || reply.pos !== link.at.pos) return false
  }
  return true
}

/** `series` with more space at its end, if its last parser reads that. It keeps words apart. */
const padded = (series: Series, space: string): Series => {
  const { at, last } = series
  const wider =
    last && typeof at.input === 'string' && confirmed(last.parser, last.before.at, put(at, space))
  return wider ? { at: wider, last } : series
}

/** Writes one more parser, in a way that does not change what the earlier ones read. */
export const extended = (series: Series, parser: Known, { write }: Desk): Series | undefined =>
  firstFrom(series.last ? ['', ' ', '\n'] : [''], (space) => {
    const before = space ? padded(series, space) : series
    const at = write(parser, before.at)
    const fits = at && (at.input === before.at.input || holds(before, at.input))
    return fits ? { at, last: { parser, before } } : undefined
  })

const extendedByAll = (
  series: Series,
  parsers: ReadonlyArray<Known>,
  desk: Desk,
): Series | undefined =>
  parsers.reduce<Series | undefined>((sum, part) => sum && extended(sum, part, desk), series)

export const writeAll = (parsers: ReadonlyArray<Known>, at: Draft, desk: Desk): Draft | undefined =>
  extendedByAll({ at }, parsers, desk)?.at

const withMore = (series: Series, budget: number): Series => ({
  ...series,
  at: { ...series.at, budget: series.at.budget + budget },
})

/** A count that is read from the input is written again until it is no more than this. */
const MOST_COUNTED = 12

export const writeLoop = (node: Repeat, at: Draft, desk: Desk): Draft | undefined => {
  const { item, separator, end, count } = node
  let [series, min, max]: [Series, number, number] = [{ at }, node.min, node.max]
  if (count) {
    const counted = tried(30, () => {
      const head = extended({ at }, count, desk)
      return head && isCount(head.at.value) && head.at.value <= MOST_COUNTED ? head : undefined
    })
    if (!counted) return undefined
    series = counted
    min = max = counted.at.value as number
  }
  const extra = desk.grows(item) && at.budget > 1 ? desk.random.below(Math.log2(at.budget)) : 0
  // What a grammar only skips, such as comments, is written seldom and costs no budget.
  const skipped = node.fold !== undefined && !node.fold.step && !desk.grows(item)
  const sparing = skipped && desk.random.chance(0.8)
  const wanted = sparing ? min : Math.min(max, desk.random.times(min, max) + extra)
  let done = 0
  for (; done < wanted && (done < min || series.at.budget > 0); done++) {
    // An item gets its share of the budget, or the first would use it all.
    const saved = Math.max(0, Math.floor(series.at.budget * (1 - 1 / (wanted - done))))
    const from = withMore(series, -saved - (skipped ? 0 : 1))
    const next = tried(2, () => {
      const more = extendedByAll(from, separator && done > 0 ? [separator, item] : [item], desk)
      const moved = more && (more.at.pos > from.at.pos || (separator && done === 0))
      return moved && !(end && done >= min && answer(end, from.at, more.at.input).ok)
        ? more
        : undefined
    })
    if (!next) break
    series = withMore(next, saved)
  }
  if (done < min) return undefined
  if (end) return extended(series, end, desk)?.at
  const trails = separator && node.trailing === 'consume' && done > 0 && desk.random.chance(0.4)
  return ((trails && extended(series, separator, desk)) || series).at
}
