import { bytesIn } from '../encoding/bytes.js'

/** Whatever gives chunks: a Node stream, a web stream, a generator or an array. */
export type Source<Chunk> =
  AsyncIterable<Chunk> | Iterable<Chunk> | { readonly getReader: () => WebReader<Chunk> }

interface WebReader<Chunk> {
  readonly read: () => Promise<{ readonly done: boolean; readonly value?: Chunk }>
  readonly cancel: () => Promise<void>
  readonly releaseLock: () => void
}

/** @internal */
export interface Pulled {
  readonly done?: boolean
  readonly value?: unknown
}

/** @internal A source, read one chunk at a time. */
export interface Tap {
  /** Asks for a chunk. Until that is `taken`, or if the source fails, it gives the same promise. */
  readonly pull: () => Promise<Pulled>
  /** Says that the last chunk asked for has been dealt with. */
  readonly taken: () => void
  readonly close: () => Promise<void>
}

interface Opened {
  readonly next: () => Pulled | Promise<Pulled>
  readonly return?: () => unknown
}

/** What is used of a Node stream, if the source is one. */
interface Emitter {
  readonly on?: (event: 'error', listener: (error: unknown) => void) => unknown
  readonly destroy?: () => void
}

/**
 * How long closing is waited for, in milliseconds. It may never be done: the cancel of one branch
 * of a tee settles only with that of the other, and an iterator may have such a branch inside.
 */
const [CANCEL_WAIT, RETURN_WAIT] = [50, 1000]

const ignore = (): void => undefined

/** `promise`, unless that takes more than `wait` milliseconds. */
const atMost = (wait: number, promise: Promise<unknown>): Promise<unknown> =>
  new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, wait)
    void promise.then(resolve, reject).finally(() => clearTimeout(timer))
  })

const open = (source: Source<unknown>): Opened => {
  if (typeof source === 'string' || bytesIn(source)) return [source].values()
  if (typeof source === 'object' && source !== null) {
    if ('getReader' in source) {
      // Unlike its iterator, a reader can be cancelled while it waits.
      const reader = source.getReader()
      return {
        next: () => reader.read(),
        return: () => atMost(CANCEL_WAIT, reader.cancel()).finally(() => reader.releaseLock()),
      }
    }
    if (Symbol.asyncIterator in source) return source[Symbol.asyncIterator]()
    if (Symbol.iterator in source) return source[Symbol.iterator]()
  }
  throw new TypeError('parseStream: the source must be a stream, or an iterable of chunks')
}

/** @internal */
export const tapOf = (source: Source<unknown>): Tap => {
  const opened = open(source)
  const emitter = source as Emitter
  let pending: Promise<Pulled> | undefined
  let early: { readonly error: unknown } | undefined
  let [begun, closed] = [false, false]
  // A Node stream's iterator listens only from its first chunk on, and an unheard error is fatal.
  emitter.on?.('error', (error) => void (early ??= { error }))
  const next = (): Pulled | Promise<Pulled> => {
    if (early && !begun) throw early.error
    begun = true
    return opened.next()
  }
  const pulled = (): Promise<Pulled> => {
    try {
      return Promise.resolve(next())
    } catch (error) {
      return Promise.reject(error as Error)
    }
  }
  return {
    pull: () => (pending ??= pulled()),
    taken: () => void (pending = undefined),
    close: async () => {
      if (closed) return
      closed = true
      const returned = Promise.resolve(opened.return?.())
      if (begun && pending === undefined) return void (await atMost(RETURN_WAIT, returned))
      // An iterator that is waiting for a chunk answers `return` only after it, which may be never.
      returned.catch(ignore)
      emitter.destroy?.()
    },
  }
}
