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
  /** Asks for a chunk. Until that has come, it gives the same promise again. */
  readonly pull: () => Promise<Pulled>
  /** Says that the last chunk asked for has been dealt with. */
  readonly taken: () => void
  readonly close: () => Promise<void>
}

interface Opened {
  readonly next: () => Pulled | Promise<Pulled>
  readonly return?: () => unknown
}

const open = (source: Source<unknown>): Opened => {
  if (typeof source === 'string' || ArrayBuffer.isView(source)) return [source].values()
  if (typeof source === 'object' && source !== null) {
    if ('getReader' in source) {
      // Unlike its iterator, a reader can be cancelled while it waits.
      const reader = source.getReader()
      return {
        next: () => reader.read(),
        return: () => reader.cancel().finally(() => reader.releaseLock()),
      }
    }
    if (Symbol.asyncIterator in source) return source[Symbol.asyncIterator]()
    if (Symbol.iterator in source) return source[Symbol.iterator]()
  }
  throw new TypeError('parseStream: the source must be a stream, or an iterable of chunks')
}

const ignore = (): void => undefined

/** @internal */
export const tapOf = (source: Source<unknown>): Tap => {
  const opened = open(source)
  let pending: Promise<Pulled> | undefined
  let begun = false
  let closed = false
  return {
    pull: () => {
      begun = true
      return (pending ??= Promise.resolve(opened.next()))
    },
    taken: () => void (pending = undefined),
    close: async () => {
      if (closed) return
      closed = true
      const returned = Promise.resolve(opened.return?.())
      if (begun && pending === undefined) return void (await returned)
      // An iterator that is waiting for a chunk answers `return` only after it, which may be never.
      returned.catch(ignore)
      ;(source as { readonly destroy?: () => void }).destroy?.()
    },
  }
}
