import { joined, NO_BYTES } from './bytes.js'
import { conforming, strict } from './legacy.js'

/** Text decoded from a piece of input. With a `fault`, it is the text before the invalid bytes. */
export interface Decoded {
  readonly text: string
  readonly fault?: string
}

/** Decodes one input, piece by piece. It must not be called again after a fault or the last piece. */
export type Decoder = (bytes: Uint8Array, last: boolean) => Decoded

/**
 * The most that is decoded or admitted at once. A decoder looks for a fault byte by byte, and V8
 * is much slower to allocate a string of more than 128 kB.
 */
export const PIECE = 2 ** 14

/** The standard name of an encoding, if the platform has it. `utf-16` leaves the order open. */
export const standardName = (label: string): string | undefined => {
  const wide = /^(?:utf-?16|ucs-?2)-?([lb]e)?$/.exec(String(label).toLowerCase())
  if (wide) return `utf-16${wide[1] ?? ''}`
  try {
    return strict(label).encoding
  } catch {
    return undefined
  }
}

/** What is wrong with the `encoding` option, if anything. */
export const encodingMistake = (label: string | undefined): string | undefined =>
  label === undefined || standardName(label) !== undefined
    ? undefined
    : `unknown encoding ${JSON.stringify(label)}. Give a name that TextDecoder knows, ` +
      'such as "utf-8", "utf-16le", "latin1" or "shift_jis"'

/** The byte-order marks. That of UTF-32 goes before the one that it begins with. */
const MARKS: ReadonlyArray<readonly [string, ReadonlyArray<number>]> = [
  ['utf-32', [0xff, 0xfe, 0, 0]],
  ['utf-32', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
]

/** The encoding of an input that starts with `head`, or `undefined` while that is too short to tell. */
const recognise = (
  head: Uint8Array,
  last: boolean,
  stated: string | undefined,
): string | undefined => {
  for (const [encoding, mark] of MARKS) {
    if (mark.some((byte, at) => at < head.length && head[at] !== byte)) continue
    if (head.length >= mark.length) return encoding
    if (!last) return undefined
  }
  if (stated && stated !== 'utf-16') return stated
  const [a, b, c, d] = head
  if (!(a && b) && d === undefined && !last) return undefined
  if (a === 0 && b && c === 0 && d) return 'utf-16be'
  return stated || (a && b === 0 && c && d === 0) ? 'utf-16le' : 'utf-8'
}

/** The length of `bytes` without a UTF-8 sequence that is cut short at the end. */
const wholeSequences = (bytes: Uint8Array): number => {
  for (let back = 1; back <= 3; back++) {
    const byte = bytes[bytes.length - back] ?? 0
    if (byte < 0x80) break
    if (byte >= 0xc0)
      return bytes.length - (back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? back : 0)
  }
  return bytes.length
}

/** A decoder for one known encoding. It is `marked` if a byte-order mark declared that. */
export const decoderOf = (encoding: string, marked = false): Decoder => {
  // A decoder that throws forgets its text, so a second one follows a piece behind, to retrace it.
  const [leader, follower] = [conforming(encoding), conforming(encoding)]
  const utf8 = encoding === 'utf-8'
  let held = NO_BYTES
  const retrace = (bytes: Uint8Array): Decoded => {
    let text = ''
    try {
      for (let at = 0; at < bytes.length; at++)
        text += follower.decode(bytes.subarray(at, at + 1), { stream: true })
    } catch {
      // The text so far is what stands before the fault.
    }
    const other = utf8 ? 'latin1' : 'utf-8'
    const lacking = encoding === 'big5' ? ', or are an extension that this platform lacks' : ''
    const advice = marked
      ? 'That is the encoding that the byte-order mark declares, whatever the encoding option says'
      : `If the input has another encoding, name it in the encoding option, such as "${other}"`
    return {
      text,
      fault: `the bytes here are not valid ${encoding.toUpperCase()}${lacking}. ${advice}`,
    }
  }
  return (piece, last) => {
    const bytes = joined(held, piece)
    try {
      if (utf8) {
        // Whole sequences need no streaming mode, which is several times slower.
        const end = last ? bytes.length : wholeSequences(bytes)
        held = Uint8Array.from(bytes.subarray(end))
        return { text: leader.decode(bytes.subarray(0, end)) }
      }
      // Outside streaming mode, some versions of Node read windows-1252 as ISO-8859-1.
      const text = leader.decode(bytes, { stream: true }) + (last ? leader.decode() : '')
      follower.decode(bytes, { stream: true })
      return { text }
    } catch {
      return retrace(bytes)
    }
  }
}

/**
 * A decoder that refuses invalid bytes. It obeys a byte-order mark, whatever the `label`, and drops
 * it. With neither it reads UTF-8, or UTF-16 if the first two characters are below U+0100 in that.
 */
export const newDecoder = (label: string | undefined): Decoder => {
  const stated = label === undefined ? undefined : standardName(label)
  let head = NO_BYTES
  let decoder: Decoder | undefined
  /** Whether the decoder's first character is to be left out: a mark, or one given already. */
  let skips = false
  return (piece, last) => {
    if (decoder === undefined) {
      piece = joined(head, piece)
      const found = recognise(piece, last, stated)
      if (found === 'utf-32')
        return { text: '', fault: 'the input is UTF-32, which cannot be read. Convert it to UTF-8' }
      if (found === undefined) {
        head = Uint8Array.from(piece)
        // A first byte in ASCII is the same character in both encodings that are still possible.
        const [first = 0] = head
        if (skips || stated || first === 0 || first > 0x7f) return { text: '' }
        skips = true
        return { text: String.fromCharCode(first) }
      }
      const marked = MARKS.some(([, mark]) => mark.every((byte, at) => piece[at] === byte))
      skips ||= marked
      decoder = decoderOf(found, marked)
    }
    const decoded = decoder(piece, last)
    if (!skips || decoded.text === '') return decoded
    skips = false
    return { ...decoded, text: decoded.text.slice(1) }
  }
}

/** Decodes a whole input. It gives `undefined` if the text is longer than a string can be. */
export const decodeAll = (decoder: Decoder, bytes: Uint8Array): Decoded | undefined => {
  let text = ''
  for (let at = 0; at <= bytes.length; at += PIECE) {
    const piece = decoder(bytes.subarray(at, at + PIECE), at + PIECE > bytes.length)
    try {
      text += piece.text
    } catch {
      return undefined
    }
    if (piece.fault) return { text, fault: piece.fault }
  }
  return { text }
}
