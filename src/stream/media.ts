import type { Either } from 'fp-ts/lib/Either.js'
import { startOf, type Input, type Position, type View } from '../core/input.js'
import type { ParseError } from '../errors/parse-error.js'
import { itemView, textView } from '../errors/view.js'
import { isPlaced, placedView } from '../tokens/view.js'
import { bytesIn, NO_BYTES } from '../encoding/bytes.js'
import { newDecoder, PIECE, type Decoder } from '../encoding/decoder.js'

/** The part of a stream that is held, and how its offsets are shown. */
export interface Window {
  readonly input: Input
  readonly view: View
  /** How many units at the start of the previous window this one lacks. */
  readonly dropped: number
  /** The view for an error, which shows nothing before `from`, however much happens to be held. */
  readonly viewFrom: (from: number) => View
  /** Whether all is here that an error at `offset` shows. */
  readonly shows: (offset: number) => boolean
}

/** Holds text, bytes or tokens on their way from chunks to a parser. */
export interface Medium {
  /** Takes a chunk, once the last is used up; with `last`, takes the end of the source instead. */
  readonly offer: (chunk: unknown, last: boolean) => void
  /** Moves some of the chunk, up to `room` units, to the next window. 0 means it is used up. */
  readonly admit: (room: number) => number
  /** The next window. It may leave out the first `spent` units of this one. */
  readonly slide: (spent: number) => Window
  /** Why nothing can follow what has been admitted. */
  readonly fault: () => string | ParseError | undefined
}

const wrongChunk = (wanted: string): never => {
  throw new TypeError(`parseStream: each chunk must be ${wanted}`)
}

const bytesOf = (chunk: unknown, wanted: string): Uint8Array => bytesIn(chunk) ?? wrongChunk(wanted)

/** An error shows no more than this of the text after it. */
const SHOWN = 202

const textWindow = (
  input: string,
  origin: Position | undefined,
  dropped: number,
  first: boolean,
): Window => {
  const view = textView(input, origin, first ? startOf(input) : 0)
  return {
    input,
    view,
    dropped,
    viewFrom: (from) => {
      if (from <= 0) return view
      const rest = textView(input.slice(from), view.locate(from), 0)
      return { ...view, excerpt: (at) => (at < from ? view.excerpt(at) : rest.excerpt(at - from)) }
    },
    shows: (offset) => offset + SHOWN <= input.length || /\n|\r[^]/.test(input.slice(offset)),
  }
}

const opensPair = (text: string, index: number): boolean =>
  (text.charCodeAt(index) & 0xfc00) === 0xd800

/** Text, from strings or from bytes. A window never ends inside a surrogate pair. */
export const textMedium = (encoding: string | undefined, start?: Position): Medium => {
  let window = textWindow('', start, 0, true)
  let origin = start
  let admitted: Array<string> = []
  let [text, bytes, ended] = ['', NO_BYTES, false]
  let decoder: Decoder | undefined
  let fault: string | undefined
  const decode = (piece: Uint8Array, last: boolean): void => {
    const decoded = (decoder ??= newDecoder(encoding))(piece, last)
    text += decoded.text
    fault = decoded.fault
    if (last) decoder = undefined
  }
  return {
    offer: (chunk, last) => {
      if (chunk === '' && !last) return
      ended = last
      if (!last && typeof chunk !== 'string')
        bytes = bytesOf(chunk, 'a string or bytes. For arrays of tokens, set tokens: true')
      else if (decoder) decode(NO_BYTES, true)
      if (typeof chunk === 'string' && !last && !fault) text += chunk
    },
    admit: (room) => {
      while (text.length < 2 && bytes.length > 0 && !fault) {
        decode(bytes.subarray(0, PIECE), false)
        bytes = bytes.length > PIECE ? bytes.subarray(PIECE) : NO_BYTES
      }
      let size = Math.min(room, PIECE, text.length)
      if (opensPair(text, size - 1)) size += size < text.length ? 1 : ended || fault ? 0 : -1
      admitted.push(text.slice(0, size))
      text = text.slice(size)
      return size
    },
    slide: (spent) => {
      if (spent > 0) origin = window.view.locate(spent)
      // Joining gives a flat string, which is quicker to read than the rope that `+` gives.
      const input = [window.input.slice(spent) as string].concat(admitted).join('')
      admitted = []
      return (window = textWindow(input, origin, spent, origin === start))
    },
    fault: () => fault,
  }
}

/** Bytes. What a window has shown is never written again, so values may be views of it. */
export const byteMedium = (base = 0): Medium => {
  let [store, chunk] = [NO_BYTES, NO_BYTES]
  let [start, end] = [0, 0]
  return {
    offer: (given, last) => {
      if (!last) chunk = bytesOf(given, 'bytes, since binary is set')
    },
    admit: (room) => {
      const size = Math.min(room, PIECE, chunk.length)
      if (end + size > store.length) {
        const held = store.subarray(start, end)
        store = new Uint8Array(2 * (held.length + size))
        store.set(held)
        ;[start, end] = [0, held.length]
      }
      store.set(chunk.subarray(0, size), end)
      chunk = chunk.subarray(size)
      end += size
      return size
    },
    slide: (dropped) => {
      const input = store.subarray((start += dropped), end)
      const view = itemView(input, (base += dropped))
      const shows = (offset: number): boolean => offset + 16 <= input.length
      return { input, view, dropped, viewFrom: () => view, shows }
    },
    fault: () => undefined,
  }
}

/** Tokens, from arrays of them, or from the results of a stream of such arrays. */
export const tokenMedium = (base = 0): Medium => {
  let input: Array<unknown> = []
  let chunk: ReadonlyArray<unknown> = []
  let at = 0
  let fault: ParseError | undefined
  return {
    offer: (given, last) => {
      if (last) return
      const result = given as Either<ParseError, unknown> | undefined
      if (result?._tag === 'Left') return void (fault = result.left)
      const tokens = result?._tag === 'Right' ? result.right : given
      chunk = Array.isArray(tokens) ? tokens : wrongChunk('an array, since tokens is set')
      at = 0
    },
    admit: (room) => {
      const size = Math.min(room, PIECE, chunk.length - at)
      for (const end = at + size; at < end; at++) input.push(chunk[at])
      return size
    },
    slide: (spent) => {
      // Chunks of one token are common, so the array is copied only when that halves it.
      const dropped = 2 * spent > input.length ? spent : 0
      if (dropped > 0) input = input.slice(dropped)
      const tokens = input
      base += dropped
      const view = isPlaced(tokens[0]) ? placedView(tokens as never) : itemView(tokens, base)
      const shows = (offset: number): boolean =>
        offset + 16 <= tokens.length ||
        view.locate(tokens.length - 1).line > view.locate(offset).line
      return { input, view, dropped, viewFrom: () => view, shows }
    },
    fault: () => fault,
  }
}
