import type { Medium } from './media.js'
import type { Reader, Result, Wait } from './reader.js'
import type { Pulled, Tap } from './source.js'

/** An unfinished item is parsed again while the units so read stay within this many times its size. */
const REREADS = 4

/** How long an error waits for the rest of its line, in milliseconds. */
const CONTEXT_WAIT = 250

type Step = IteratorResult<Result, undefined>

/**
 * Feeds a reader from a source, on demand. An unfinished item is tried again after each chunk
 * until `allowance` units have been reread. After that it must grow by a fixed share, which keeps
 * the work linear, or else wait ten times as long as a try takes, which keeps a quiet source live.
 *
 * This is no async generator, because one of those costs several promises an item.
 */
export const pump = (
  reader: Reader,
  medium: Medium,
  tap: Tap,
  allowance: number,
): AsyncIterableIterator<Result> => {
  let [ended, stopped] = [false, false]
  let busy: Promise<Step> | undefined
  let wake: (() => void) | undefined

  const stop = async (): Promise<Step> => {
    stopped = true
    wake?.()
    await tap.close()
    return { done: true, value: undefined }
  }

  const fail = async (error: unknown): Promise<never> => {
    await stop().catch(() => undefined)
    throw error
  }

  /**
   * Adds input until `enough` holds. If there is something `fresh` to try, it gives up when its
   * `patience` runs out or the source fails, and then answers `false`.
   */
  const gather = async (
    enough: () => boolean,
    patience: number,
    fresh: boolean,
  ): Promise<boolean> => {
    let timer: ReturnType<typeof setTimeout> | undefined
    try {
      while (!stopped) {
        if (reader.refill(ended)) {
          if (reader.complete() || enough()) return true
          fresh = true
          continue
        }
        if (fresh) timer ??= setTimeout(() => wake?.(), Math.max(0, patience))
        const pulled = await new Promise<Pulled | void>((resolve, reject) => {
          wake = resolve
          // A failure that is put off comes again from the next pull.
          tap.pull().then(resolve, fresh ? () => resolve() : reject)
        })
        if (!pulled) break
        try {
          medium.offer(pulled.value, pulled.done === true)
        } catch (error) {
          // So does a chunk of the wrong type, since it is not taken.
          if (fresh) break
          throw error
        }
        tap.taken()
        ended = pulled.done === true
      }
      return false
    } finally {
      clearTimeout(timer)
    }
  }

  const awaited = async (first: Result | Wait | 'end'): Promise<Step> => {
    let [result, reread, cost] = [first, 0, 0]
    let deadline: number | undefined
    const enough = (): boolean => reread <= allowance + REREADS * reader.held()
    while (result === 'input' || result === 'context') {
      reread += reader.held()
      let hasty = false
      if (result === 'input') await gather(enough, 10 * (cost + 1), false)
      else {
        deadline ??= Date.now() + CONTEXT_WAIT
        hasty = !(await gather(enough, deadline - Date.now(), true))
      }
      if (stopped) return stop()
      const began = Date.now()
      result = reader.read(hasty)
      cost = Date.now() - began
    }
    if (result === 'end') return stop()
    // An error in the input says more than a failure to close its source.
    if (reader.finished()) await tap.close().catch(() => undefined)
    return { done: false, value: result }
  }

  const next = (): Promise<Step> => {
    if (busy) return busy.then(next, next)
    if (stopped) return stop()
    try {
      const result = reader.read(false)
      if (typeof result === 'object' && !reader.finished())
        return Promise.resolve({ done: false, value: result })
      return (busy = awaited(result)
        .catch(fail)
        .finally(() => (busy = undefined)))
    } catch (error) {
      return fail(error)
    }
  }

  const iterator = { next, return: stop, [Symbol.asyncIterator]: () => iterator }
  return iterator
}
