import type { Either } from 'fp-ts/lib/Either.js'
import { misuse } from '../core/define.js'
import type { Position } from '../core/input.js'
import type { ParseError } from '../errors/parse-error.js'
import { textView } from '../errors/view.js'
import { bytesIn } from '../encoding/bytes.js'
import { decodeAll, encodingMistake, newDecoder } from '../encoding/decoder.js'
import { errorAt, undecodable } from '../encoding/faults.js'

/** The options of `decode`. */
export interface DecodeOptions {
  /** Any name that `TextDecoder` knows. A byte-order mark overrides it. By default, UTF-8 or UTF-16. */
  readonly encoding?: string
  /** What errors call the input. */
  readonly name?: string
  /** Where the text stands in a larger file. Errors count from there. */
  readonly start?: Position
}

/**
 * Turns bytes into text, without any byte-order mark. Bytes that are not valid give an error at
 * their line and column, and never a replacement character.
 *
 * @example
 * const bytes = Uint8Array.of(0x63, 0x61, 0x66, 0xe9)
 * assert.deepStrictEqual(Node.decode(bytes, { encoding: 'latin1' }), E.right('café'))
 * assert.ok(E.isLeft(Node.decode(bytes)))
 */
export const decode = (
  bytes: ArrayBufferView | ArrayBufferLike,
  { encoding, name, start }: DecodeOptions = {},
): Either<ParseError, string> => {
  const refuse = (kind: ParseError['kind'], message: string): Either<ParseError, never> => ({
    _tag: 'Left',
    left: errorAt(kind, message, '', 0, textView('', start), name),
  })
  const mistake = encodingMistake(encoding)
  if (mistake) return refuse('grammar', mistake)
  const given = bytesIn(bytes) ?? misuse('decode', 'the input must be bytes, such as a Uint8Array')
  const decoded = decodeAll(newDecoder(encoding), given)
  if (decoded === undefined)
    return refuse('limit', 'the text is longer than a string can be. Read it with parseStream')
  const { text, fault } = decoded
  return fault
    ? { _tag: 'Left', left: undecodable(fault, text, textView(text, start), name) }
    : { _tag: 'Right', right: text }
}
