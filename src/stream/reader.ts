import type { Either } from 'fp-ts/lib/Either.js'
import { stuck } from '../combinators/loop.js'
import type { Answer, Known } from '../core/description.js'
import { startOf, type View } from '../core/input.js'
import { carry, failAfter, failure, isSoft, withTrail, type Failure } from '../core/reply.js'
import { join, type Trail } from '../core/trail.js'
import { caughtIn, toParseError, type ParseError } from '../errors/parse-error.js'
import { errorAt, undecodable } from '../encoding/faults.js'
import { execute, type RunSettings } from '../run/execute.js'
import type { Medium } from './media.js'
import { newWatch } from './watch.js'

export type Result = Either<ParseError, unknown>

/** Why there is no result: the item needs more `input`, or an error needs its `context`. */
export type Wait = 'input' | 'context'

export interface ReaderSettings {
  readonly header: Known | undefined
  readonly state: unknown
  readonly name: string | undefined
  readonly maxDepth: number | undefined
  readonly maxItemSize: number
  readonly lookAhead: number
  readonly lookBehind: number
}

/** Parses items from as much of a stream as its medium has been offered. It never waits. */
export interface Reader {
  /** The next result, or why there is none. With `hasty`, no error waits for its context. */
  readonly read: (hasty: boolean) => Result | Wait | 'end'
  /** Takes more of the medium's chunk. It says whether there is anything new to `read`. */
  readonly refill: (ended: boolean) => boolean
  /** How many units there are from the start of the current item. */
  readonly held: () => number
  /** Whether nothing more will be added for the current item. */
  readonly complete: () => boolean
  /** Whether the source is needed no longer. */
  readonly finished: () => boolean
}

/** The start of an item, from which the stream can be read again to explain an error. */
interface Mark {
  readonly parser: Known
  readonly state: unknown
  pos: number
}

const left = (error: ParseError): Result => ({ _tag: 'Left', left: error })

export const newReader = (item: Known, medium: Medium, given: ReaderSettings): Reader => {
  const { name, maxDepth, maxItemSize, lookBehind } = given
  const watch = newWatch(given.lookAhead)
  let { header, state } = given
  let window = medium.slide(0)
  let [pos, length, admitted] = [0, 0, 0]
  let [begun, drained, finished] = [false, false, false]
  /** The results that are yet to be read, last first. */
  let queue: Array<Result> = []
  /** The last two of the marks that are left every few hundred units. */
  let older: Mark | undefined
  let newer: Mark | undefined

  const watchedView = (): View => {
    const { input, view } = window
    if (typeof input !== 'string' || !input.endsWith('\r')) return view
    // The line on which the window ends depends on whether a line feed follows.
    const locate: View['locate'] = (offset) => {
      watch.starved ||= offset >= input.length
      return view.locate(offset)
    }
    return { ...view, locate }
  }
  const watched: RunSettings = { maxDepth, view: watchedView, watch }
  const unwatched: RunSettings = { maxDepth, view: () => window.view }
  const isCertain = (): boolean => !watch.starved

  const held = (): number => length + admitted - pos
  const complete = (): boolean => drained || held() > maxItemSize

  const finish = (errors: Array<ParseError>): Result | 'end' => {
    finished = true
    queue = errors.map(left).reverse()
    return queue.pop() ?? 'end'
  }

  const viewHere = (): View => window.viewFrom(pos - lookBehind)

  const tooLarge = (): ParseError => {
    const unit = typeof window.input === 'string' ? 'characters' : 'units'
    const message =
      `the item that starts here needs more than ${maxItemSize} ` +
      `${ArrayBuffer.isView(window.input) ? 'bytes' : unit}; maxItemSize sets this limit`
    return errorAt('limit', message, window.input, pos, viewHere(), name)
  }

  /** What the last few items could have gone on with. Compiled code kept no note of it. */
  const recentTrail = (): Trail | undefined => {
    const mark = [older, newer].find((it) => it && pos - it.pos <= lookBehind)
    if (mark === undefined) return undefined
    let { parser, pos: from, state: before } = mark
    let trail: Trail | undefined
    while (from < pos) {
      const reply = execute(parser, window.input, from, before, { ...unwatched, fast: false })
      if (!reply.ok || (reply.pos <= from && parser === item)) return undefined
      trail = carry(trail, reply)
      ;[parser, from, before] = [item, reply.pos, reply.state]
    }
    return trail
  }

  /** The failure as `many(item)` and `eof` give it: with what else could have stood there. */
  const inSequence = (reply: Failure): Failure => {
    const own =
      !header && isSoft(reply, pos)
        ? withTrail(reply, join('then', reply.trail, failure(pos, 'end of input').trail))
        : reply
    return reply.severity === 'abort' ? own : failAfter(recentTrail(), undefined, own)
  }

  /** The errors of a reply, unless some of the input that they show is still to come. */
  const errorsOf = (reply: Answer, hasty: boolean): Array<ParseError> | undefined => {
    const failures = !reply.ok && reply.severity === 'abort' ? [] : caughtIn(reply.recovered)
    if (!reply.ok) failures.push(inSequence(reply))
    const view = viewHere()
    let shown = true
    // An error about indentation is shown on a later line than the one where it arose.
    const excerpt: View['excerpt'] = (offset) => {
      shown &&= window.shows(offset)
      return view.excerpt(offset)
    }
    const errors = failures.map((it) => toParseError(it, window.input, { ...view, excerpt }, name))
    return shown || hasty || complete() ? errors : undefined
  }

  /** What follows when the current item has looked at the end of the window. */
  const starve = (): Result | Wait | 'end' => {
    if (held() > maxItemSize) return finish([tooLarge()])
    const fault = drained ? medium.fault() : undefined
    if (fault === undefined) return 'input'
    return finish([
      typeof fault === 'string' ? undecodable(fault, window.input, viewHere(), name) : fault,
    ])
  }

  const slide = (): void => {
    // Twice the look-behind, so that the last few items can be read again for an error.
    window = medium.slide(Math.max(0, pos - 2 * lookBehind))
    pos = begun ? pos - window.dropped : startOf(window.input)
    for (const mark of [older, newer]) if (mark) mark.pos -= window.dropped
    length = window.input.length
    admitted = 0
    begun = true
  }

  const read: Reader['read'] = (hasty) => {
    if (finished || queue.length > 0) return queue.pop() ?? 'end'
    if (admitted > 0) slide()
    const { input } = window
    const closed = drained && medium.fault() === undefined && held() <= maxItemSize
    if (pos >= input.length && !(closed && header)) return closed ? finish([]) : starve()
    const parser = header ?? item
    watch.starved = false
    let reply = execute(parser, input, pos, state, closed ? unwatched : watched, isCertain)
    if (watch.starved) return starve()
    if (reply.pos - pos > maxItemSize) return finish([tooLarge()])
    if (reply.ok && reply.pos <= pos && !header) reply = stuck('parseStream', pos)
    if (!reply.ok || reply.recovered) {
      const errors = errorsOf(reply, hasty)
      if (errors === undefined) return 'context'
      if (!reply.ok) return finish(errors)
      queue = errors.map(left).reverse()
    }
    if (newer === undefined || 2 * (pos - newer.pos) > Math.min(lookBehind, 1024))
      [older, newer] = [newer, { parser, state, pos }]
    pos = reply.pos
    state = reply.state
    if (header) {
      header = undefined
      return read(false)
    }
    const result: Result = { _tag: 'Right', right: reply.value }
    if (queue.length === 0) return result
    queue.unshift(result)
    return read(false)
  }

  const refill: Reader['refill'] = (ended) => {
    // A parser is never shown more than the limit, so a large chunk gives what small ones give.
    const size = medium.admit(maxItemSize + 1 - held())
    admitted += size
    drained = size === 0 && (ended || medium.fault() !== undefined)
    return size > 0 || drained
  }

  return { read, refill, held, complete, finished: () => finished }
}
