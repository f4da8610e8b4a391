import { thin, type Guide, type Progress } from '../combinators/guide.js'
import type { Lossy } from '../combinators/lossy.js'
import { lastSeed } from '../combinators/seeds.js'
import type { Answer, Known, Repeat, Step } from '../core/description.js'
import { sameState } from '../core/replay.js'
import type { Input } from '../core/input.js'
import type { Failure } from '../core/reply.js'
import type { Run } from '../core/scope.js'
import { mayMutate } from '../combinators/loop.js'
import { caughtIn } from '../errors/parse-error.js'

/** A loop leaves its first mark after this many units, and the later ones at least as far apart. */
export const STRIDE = 256

/** A long loop's marks are this share of its length apart, so that they are few. */
const SPARSENESS = 64

/** A loop between two rounds. `far` is the journal's at that time. */
interface Mark extends Pick<Progress, 'count' | 'value' | 'pos' | 'state' | 'end'> {
  readonly far: number
}

/** The marks of one run of a long loop. The first is its start. */
export interface Book {
  readonly node: Repeat
  readonly input: Input
  readonly marks: Array<Mark>
  /** The items so far, unless the loop folds them. */
  items: unknown
  readonly start: number
}

/** A stretch whose failures an error may speak of. */
type Zone = readonly [from: number, to: number]

/** Whether the rounds of a loop from `start` rest on a left-recursive match that is still growing. */
const isGrowing = (run: Run, start: number): boolean => lastSeed(run)?.start === start

const failuresIn = (reply: Answer): Array<Failure> =>
  [...caughtIn(reply.recovered), ...(reply.ok ? [] : [reply])].filter(({ pos }) => pos >= 0)

/**
 * What generated code notes as it runs, so that the closures can explain its failures without
 * reading everything again. Long loops leave marks. The closures then go straight from one mark to
 * the next, unless something that was tried between them could show in an error.
 */
export class Journal implements Lossy {
  /** No branch that was given up has failed beyond this offset. */
  far = 0
  /** Set once generated code has met what only closures can answer. */
  void = false
  readonly #books: Array<Book> = []
  readonly #zones: Array<Zone> = []

  /** `codeOf` gives the generated code of a part of the grammar, if it can be had. */
  constructor(readonly codeOf: (part: Known) => Step | undefined) {}

  /** Starts the book of a loop that began at `pos`. */
  open(node: Repeat, input: Input, pos: number, state: unknown, run: Run): Book {
    const first = { count: 0, value: undefined, pos, state, end: 0, far: 0 }
    const book = { node, input, marks: [first], items: undefined, start: pos }
    if (!isGrowing(run, pos)) this.#books.push(book)
    return book
  }

  /** Adds a mark, and gives the position at which the next is due. */
  mark(
    book: Book,
    count: number,
    value: unknown,
    pos: number,
    state: unknown,
    end: number,
  ): number {
    if (!book.node.fold) book.items = value
    if (!mayMutate(book.node, value))
      book.marks.push({ count, value, pos, state, end, far: this.far })
    if (typeof value === 'string') thin(book.marks, book.start, 1)
    return pos + Math.max(STRIDE, Math.floor((pos - book.start) / SPARSENESS))
  }

  /** Notes the failures that a closure recovered from, and that it stopped at `reply.pos`. */
  recovered(reply: Answer): void {
    for (const { pos, trail } of caughtIn(reply.recovered))
      if (pos >= 0) this.#zones.push([pos, Math.max(pos, this.far, trail.offset)])
    this.#zones.push([reply.pos, reply.pos])
  }

  /** Takes the closures past what lies before `limit` and had no recovery. */
  guide(limit: number, passed?: (far: number) => void): Guide {
    const isHot = overlapping([...this.#zones, [limit, Infinity]])
    const starting = new Map<number, Array<Book>>()
    for (const book of this.#books) {
      const pos = book.start
      starting.set(pos, [...(starting.get(pos) ?? []), book])
    }
    return (node, input, at, run) => {
      const book = starting
        .get(at.pos)
        ?.find(
          (it) => it.node === node && it.input === input && sameState(it.marks[0]?.state, at.state),
        )
      return book && !isGrowing(run, at.pos) ? skipper(book, at, isHot, passed) : undefined
    }
  }

  explain(reply: Answer, again: (guide?: Guide) => Answer): Answer {
    if (this.void || (!reply.ok && reply.severity === 'abort')) return again()
    if (reply.recovered) this.recovered(reply)
    const limit = reply.ok ? Infinity : reply.pos
    const exact = again(this.guide(limit))
    // A callback that reads an error can lead the closures another way, where the marks may mislead.
    const foreseen = new Set([limit, ...this.#zones.map(([from]) => from)])
    return failuresIn(exact).every(({ pos }) => foreseen.has(pos)) ? exact : again()
  }
}

/** A test of whether a stretch touches any of `zones`. */
const overlapping = (zones: Array<Zone>): ((from: number, to: number) => boolean) => {
  zones.sort(([a], [b]) => a - b)
  let most = -1
  const reach = zones.map(([, to]) => (most = Math.max(most, to)))
  return (from, to) => {
    let low = 0
    for (let high = zones.length; low < high;) {
      const middle = (low + high) >> 1
      if ((zones[middle] as Zone)[0] <= to) low = middle + 1
      else high = middle
    }
    return (reach[low - 1] ?? -1) >= from
  }
}

/** Before each round, moves a loop on from mark to mark for as long as that hides nothing. */
const skipper = (
  { node, marks, items }: Book,
  at: Progress,
  isHot: (from: number, to: number) => boolean,
  passed?: (far: number) => void,
): (() => undefined) => {
  let index = 0
  return () => {
    while ((marks[index]?.count ?? Infinity) < at.count) index++
    for (; index + 1 < marks.length; index++) {
      const [here, next] = [marks[index] as Mark, marks[index + 1] as Mark]
      if (here.count !== at.count || here.pos !== at.pos) return
      if (isHot(here.pos, Math.max(next.pos, next.far)) || !sameState(here.state, at.state)) return
      if (node.fold) {
        if (here.count > 0 && !Object.is(here.value, at.value)) return
        at.value = next.value
      } else
        for (let item = here.count; item < next.count; item++)
          (at.value as Array<unknown>).push((items as Array<unknown>)[item])
      if (at.trail && at.trail.offset < next.pos) at.trail = undefined
      if (next.end > at.pos) at.end = next.end
      passed?.(Math.max(next.pos, next.far))
      at.count = next.count
      at.pos = next.pos
      at.state = next.state
    }
  }
}
