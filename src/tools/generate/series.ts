import type { Known, Repeat } from '../../core/description.js'
import { isCount } from '../../combinators/loop.js'
import { answer, confirmed, put, tried, type Desk, type Draft } from './draft.js'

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

/** `series` with a space more at its end, if its last parser reads that. It keeps words apart. */
const padded = (series: Series): Series => {
  const { at, last } = series
  const wider =
    last && typeof at.input === 'string' && confirmed(last.parser, last.before.at, put(at, ' '))
  return wider ? { at: wider, last } : series
}

/** Writes one more parser, in a way that does not change what the earlier ones read. */
export const extended = (series: Series, parser: Known, { write }: Desk): Series | undefined =>
  tried(series.last ? 3 : 1, (round) => {
    const before = round === 1 ? padded(series) : series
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
  const wanted = desk.random.times(min, max)
  let done = 0
  for (; done < wanted && (done < min || series.at.budget > 0); done++) {
    const from: Series = { ...series, at: { ...series.at, budget: series.at.budget - 1 } }
    const next = tried(2, () => {
      const more = extendedByAll(from, separator && done > 0 ? [separator, item] : [item], desk)
      const moved = more && (more.at.pos > from.at.pos || (separator && done === 0))
      return moved && !(end && done >= min && answer(end, from.at, more.at.input).ok)
        ? more
        : undefined
    })
    if (!next) break
    series = next
  }
  if (done < min) return undefined
  if (end) return extended(series, end, desk)?.at
  const trails = separator && node.trailing === 'consume' && done > 0 && desk.random.chance(0.4)
  return ((trails && extended(series, separator, desk)) || series).at
}
