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

export const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0)

/** The platform's decoder, set to throw at invalid bytes and to keep a byte-order mark. */
export const strict = (encoding: string): InstanceType<typeof TextDecoder> =>
  new TextDecoder(encoding, { fatal: true, ignoreBOM: true })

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

/** The encoding that the first bytes show, or `undefined` while they are too few to tell. */
const recognise = (head: Uint8Array, last: boolean): string | undefined => {
  const [a, b, c, d] = head
  const [little, big] = [a === 0xff && b === 0xfe, a === 0xfe && b === 0xff]
  if (a && b && !little) return big ? 'utf-16be' : 'utf-8'
  if (d === undefined && !last) return undefined
  if (little) return c === 0 && d === 0 ? 'utf-32' : 'utf-16le'
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return 'utf-32'
  if (a && b === 0 && c && d === 0) return 'utf-16le'
  return a === 0 && b && c === 0 && d ? 'utf-16be' : 'utf-8'
}

const joined = (first: Uint8Array, second: Uint8Array): Uint8Array => {
  if (first.length === 0) return second
  const both = new Uint8Array(first.length + second.length)
  both.set(first)
  both.set(second, first.length)
  return both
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

/** A decoder for one known encoding. */
export const decoderOf = (encoding: string): Decoder => {
  // A decoder that throws forgets its text, so a second one follows a piece behind, to retrace it.
  const [leader, follower] = [strict(encoding), strict(encoding)]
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
    const fault =
      `the bytes here are not valid ${encoding.toUpperCase()}. ` +
      `If the input has another encoding, name it in the encoding option, such as "${other}"`
    return { text, fault }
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
 * A decoder that refuses invalid bytes and drops a byte-order mark. Without a `label` it reads
 * UTF-8, or UTF-16 if there is a mark for that or the first two characters are below U+0100.
 */
export const newDecoder = (label: string | undefined): Decoder => {
  const stated = label === undefined ? undefined : standardName(label)
  let head = NO_BYTES
  let decoder = stated && stated !== 'utf-16' ? decoderOf(stated) : undefined
  let begun = false
  return (piece, last) => {
    if (decoder === undefined) {
      piece = joined(head, piece)
      const found = recognise(piece, last)
      if (found === 'utf-32')
        return { text: '', fault: 'the input is UTF-32, which cannot be read. Convert it to UTF-8' }
      if (found === undefined) {
        head = Uint8Array.from(piece)
        return { text: '' }
      }
      decoder = decoderOf(stated && found === 'utf-8' ? 'utf-16le' : found)
    }
    const decoded = decoder(piece, last)
    if (begun || decoded.text === '') return decoded
    begun = true
    return decoded.text.startsWith('\uFEFF') ? { ...decoded, text: decoded.text.slice(1) } : decoded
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
