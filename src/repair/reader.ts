/** Runs one grammar on one input again and again, under changing patches, each time from near them. */
import { thin, type Guide, type Progress } from '../combinators/guide.js'
import { mayMutate } from '../combinators/loop.js'
import { lossyOf, type Lossy } from '../combinators/lossy.js'
import { nestingOf } from '../combinators/nesting.js'
import { lastSeed } from '../combinators/seeds.js'
import type { Answer, Leaf, Repeat, Step } from '../core/description.js'
import { startOf, type Input } from '../core/input.js'
import { OPERATOR_LOOP } from '../core/names.js'
import { sameState } from '../core/replay.js'
import { newRun } from '../core/scope.js'
import type { Watch } from '../core/watch.js'
import { guarded, type RunSettings } from '../run/execute.js'
import { patched, type Patch, type Patched } from './patches.js'

/** A loop leaves marks once it has read this much. */
const SHORT = 48

/** So many of a loop's last rounds each keep their mark: a repair is seldom farther back. */
const NEAR = 64

/** A loop between two rounds. Nothing had been tried beyond `far`. */
interface Mark extends Readonly<Progress> {
  readonly far: number
}

/** The marks of one run of a loop, and its items as far as the last of them. */
interface Book {
  readonly node: Repeat
  readonly state: unknown
  readonly marks: Array<Mark>
  readonly items: Array<unknown>
}

/** Who looks on at a run. Either may answer in the parser's place. */
export interface Onlooker {
  readonly leaf?: (
    leaf: Leaf,
    pos: number,
    end: number,
    depth: number,
    state: unknown,
  ) => Answer | undefined
  /** Told of each round of a loop that began at `start`. It may give a stand-in for the item. */
  readonly round?: (node: Repeat, start: number, at: Progress) => Step | undefined
}

/** A part of the grammar, and how it was entered. */
export interface Entry {
  readonly step: Step
  readonly pos: number
  readonly state: unknown
  readonly depth: number
}

export interface Reader {
  /**
   * The exact reply of the grammar, or of a `part`, under the patches so far and `more`. All that
   * is tried from `from` on is seen.
   */
  readonly look: (
    more: ReadonlyArray<Patch>,
    from: number,
    onlooker: Onlooker,
    part?: Entry,
  ) => Answer
  /** Keeps `more`, and reads as far as the grammar now goes, by generated code where there is some. */
  readonly accept: (more: ReadonlyArray<Patch>) => Answer
}

const earliest = (patches: ReadonlyArray<Patch>): number => Math.min(...patches.map(({ at }) => at))

/** The last of `marks` before which nothing was tried at `limit` or beyond, or -1. */
const lastBefore = (marks: ReadonlyArray<Mark>, limit: number): number => {
  let low = 0
  for (let high = marks.length; low < high;) {
    const middle = (low + high) >> 1
    if ((marks[middle] as Mark).far < limit) low = middle + 1
    else high = middle
  }
  return low - 1
}

/** `first` is what generated code left of the first run, if it ran. */
export const readerOf = (
  parser: Step,
  input: Input,
  state: unknown,
  settings: RunSettings,
  first: Lossy | undefined,
): Reader => {
  const books = new Map<number, Array<Book>>()
  let kept: ReadonlyArray<Patch> = []
  let journal = first
  /** To probe the stack at each level of each run would take longer than the runs. */
  let safeDepth = 0
  const whole: Entry = { step: parser, pos: startOf(input), state, depth: 0 }

  /**
   * One run. It goes straight past whatever looked at nothing from `limit` on, and leaves marks
   * for later runs as far as `valid`. It reads the items after the patches with `quick`, if given.
   */
  const read = (
    entry: Entry,
    patches: Patched,
    limit: number,
    valid: number,
    onlooker: Onlooker,
    quick?: (item: Repeat['item']) => Step | undefined,
  ): Answer => {
    let far = 0
    const reach = (offset: number): void => void (far = Math.max(far, offset))
    // A part is read only after the whole, which has left marks in it.
    const recall = entry === whole ? journal?.guide(limit, reach) : undefined

    const guide: Guide = (node, _input, at, run) => {
      const { pos: start, state } = at
      // A left-recursive rule runs one loop from one place with different results.
      const steady = lastSeed(run)?.start !== start
      const skip = recall?.(node, input, at, run)
      let book = steady
        ? books.get(start)?.find((it) => it.node === node && sameState(it.state, state))
        : undefined
      const mark = book?.marks[lastBefore(book.marks, limit)]
      if (book && mark) {
        Object.assign(at, mark, isList(node) ? { value: book.items.slice(0, mark.count) } : {})
        reach(mark.far)
      }
      const { recovered } = at
      return () => {
        skip?.()
        if (at.trail) reach(at.trail.offset)
        // A failure of generated code that was recovered from lacks its error.
        const exact = !quick || at.recovered === recovered
        if (
          steady &&
          exact &&
          far < valid &&
          at.pos - start > SHORT &&
          (isList(node) || !mayMutate(node, at.value))
        ) {
          if (!book) books.set(start, [...(books.get(start) ?? []), (book = bookOf(node, state))])
          addMark(book, start, at, far)
        }
        at.pos = patches.round(node, at.pos)
        const code = at.pos > patches.last && lastSeed(run)?.start !== at.pos && quick?.(node.item)
        if (!code) return onlooker.round?.(node, start, at)
        return (text, pos, given) => {
          nestingOf(fast).depth = nestingOf(run).depth
          const reply = code(text, pos, given, fast)
          reach(Math.max(reply.pos, reply.trail?.offset ?? 0, lossyOf(fast)?.far ?? 0))
          return reply
        }
      }
    }

    const amended = { ...patches, limit, reach }
    const fast = newRun({ ...settings, fast: true, amended })
    const run = newRun({
      ...settings,
      fast: false,
      guide,
      amended,
      watch: {
        starved: false,
        leaf: (leaf, _input, pos, state, end, step) => {
          // Layout that stays where it is may have looked at the next line.
          const peeks = end === pos && leaf.kind === 'scan' && leaf.trivia
          reach(peeks ? Math.max(end, ~leaf.scan(input as string, pos, state as never, run)) : end)
          return (
            onlooker.leaf?.(leaf, pos, end, nestingOf(run).depth, state) ??
            patches.leaf(leaf, input, pos, state, end, step as Step, run)
          )
        },
      } satisfies Watch,
    })
    Object.assign(nestingOf(run), { depth: entry.depth, safeDepth })
    const reply = guarded(entry.step, input, entry.pos, entry.state, run)
    if (entry === whole) ({ safeDepth } = nestingOf(run))
    if (quick) journal = lossyOf(fast)
    return reply
  }

  const look: Reader['look'] = (more, from, onlooker, part = whole) =>
    read(
      part,
      patched([...kept, ...more]),
      Math.min(from, earliest(more)),
      earliest(more),
      onlooker,
    )

  const forget = (limit: number): void => {
    for (const sharing of books.values())
      for (const { marks, items } of sharing) {
        marks.length = lastBefore(marks, limit) + 1
        items.length = Math.min(items.length, marks.at(-1)?.count ?? 0)
      }
  }

  const accept: Reader['accept'] = (more) => {
    const limit = earliest(more)
    kept = [...kept, ...more]
    forget(limit)
    const patches = patched(kept)
    const reply = read(whole, patches, limit, Infinity, {}, first?.codeOf)
    if (!first || (reply.ok && !reply.recovered && !journal?.void)) return reply
    const ended = journal?.void || (!reply.ok && reply.severity === 'abort')
    if (ended) journal = undefined
    if (ended || reply.recovered) forget(limit)
    if (reply.recovered) journal?.recovered(reply)
    return read(whole, patches, reply.ok || ended ? Infinity : reply.pos, Infinity, {})
  }

  return { look, accept }
}

/** Whether a loop's value is the list of its items. */
const isList = ({ name, fold }: Repeat): boolean =>
  !fold || (name === OPERATOR_LOOP && fold.step !== undefined)

const bookOf = (node: Repeat, state: unknown): Book => ({ node, state, marks: [], items: [] })

const addMark = ({ node, marks, items }: Book, start: number, at: Progress, far: number): void => {
  const last = marks.at(-1)
  if (last && last.count >= at.count) return
  if (at.count % NEAR === 0) thin(marks, start, NEAR)
  const { count, value, pos, state, trail, recovered, end } = at
  marks.push({
    count,
    value,
    pos,
    state,
    trail,
    recovered,
    end,
    far: Math.max(far, last?.far ?? 0),
  })
  if (isList(node))
    while (items.length < at.count) items.push((at.value as Array<unknown>)[items.length])
}
