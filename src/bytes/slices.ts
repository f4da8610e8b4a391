import { failed, failure, success } from '../core/reply.js'
import { quote, reason } from '../core/trail.js'
import { BYTES_UP_TO } from '../core/names.js'
import { leaf, type ByteParser } from './leaf.js'

/** Bytes, written out or as a text that stands for its UTF-8. */
export type BytePattern = string | Uint8Array | ReadonlyArray<number>

const bytesOf = (pattern: BytePattern): Uint8Array =>
  typeof pattern === 'string' ? new TextEncoder().encode(pattern) : Uint8Array.from(pattern)

const nameOf = (pattern: BytePattern): string =>
  typeof pattern === 'string'
    ? quote(pattern)
    : Array.from(pattern, (byte) => `0x${byte.toString(16).padStart(2, '0')}`).join(' ')

/** How many of `bytes` stand at `pos`. */
const agreement = (input: Uint8Array, pos: number, bytes: Uint8Array): number => {
  let count = 0
  while (count < bytes.length && input[pos + count] === bytes[count]) count++
  return count
}

/**
 * Matches these bytes wholly, or consumes nothing. Its value is the pattern.
 *
 * @example
 * const magic = P.tuple(B.literal([0x89]), B.literal('PNG'))
 * assert.ok(E.isRight(P.parse(magic, Uint8Array.of(0x89, 0x50, 0x4e, 0x47))))
 */
export const literal = <const T extends BytePattern>(pattern: T): ByteParser<T> => {
  const [bytes, name] = [bytesOf(pattern), nameOf(pattern)]
  return leaf(
    {
      name,
      empty: bytes.length === 0 ? 'always' : 'never',
      sees: (input, pos) => pos + Math.min(agreement(input, pos, bytes) + 1, bytes.length),
      sample: bytes,
      args: [...bytes],
    },
    (input, pos, state) =>
      agreement(input, pos, bytes) === bytes.length
        ? success(pattern, pos + bytes.length, state)
        : failure(pos, name),
  )
}

/**
 * Takes one byte that passes `test`. Errors call it `expected`.
 *
 * @example
 * const small = B.satisfy((byte) => byte < 0x80, 'a small integer')
 * assert.deepStrictEqual(P.parse(small, Uint8Array.of(5)), E.right(5))
 */
export const satisfy = (
  test: (byte: number) => boolean,
  expected = 'a matching byte',
): ByteParser<number> =>
  leaf(
    { name: expected, empty: 'never', sees: (_input, pos) => pos + 1, args: [test] },
    (input, pos, state) => {
      const byte = input[pos]
      return byte !== undefined && test(byte)
        ? success(byte, pos + 1, state)
        : failure(pos, expected)
    },
  )

/**
 * Takes the bytes that pass `test`, which may be none.
 *
 * @example
 * const padding = B.takeWhile((byte) => byte === 0)
 * assert.deepStrictEqual(P.parse(padding, Uint8Array.of(0, 0)), E.right(Uint8Array.of(0, 0)))
 */
export const takeWhile = (test: (byte: number) => boolean): ByteParser<Uint8Array> =>
  leaf(
    {
      name: 'matching bytes',
      empty: 'sometimes',
      sees: (_input, _pos, _state, end) => end + 1,
      sample: new Uint8Array(0),
      args: [test],
    },
    (input, pos, state) => {
      let end = pos
      while (end < input.length && test(input[end] as number)) end++
      return success(input.subarray(pos, end), end, state)
    },
  )

/**
 * Takes the bytes up to the next `pattern`, which stays unread. It fails softly if there is none.
 *
 * @example
 * const name = pipe(B.takeUntil([0]), B.text(), P.apFirst(B.literal([0])))
 * assert.deepStrictEqual(P.parse(name, Uint8Array.of(0x68, 0x69, 0)), E.right('hi'))
 */
export const takeUntil = (pattern: BytePattern): ByteParser<Uint8Array> => {
  const [bytes, name] = [bytesOf(pattern), nameOf(pattern)]
  const standsAt = (input: Uint8Array, pos: number): boolean =>
    agreement(input, pos, bytes) === bytes.length
  return leaf(
    {
      name: BYTES_UP_TO + name,
      empty: 'sometimes',
      sees: (input, _pos, _state, end) => (standsAt(input, end) ? end + bytes.length : Infinity),
      sample: new Uint8Array(0),
      args: [...bytes],
    },
    (input, pos, state) => {
      let end = pos
      while (end >= 0 && !standsAt(input, end)) end = input.indexOf(bytes[0] as number, end + 1)
      return end < 0
        ? failed(pos, 'ordinary', reason('expected', input.length, name))
        : success(input.subarray(pos, end), end, state)
    },
  )
}

/** Takes all the bytes that are left: of the input, or of the enclosing `region`. */
export const rest: ByteParser<Uint8Array> = /* @__PURE__ */ leaf(
  { name: 'the remaining bytes', empty: 'sometimes', sees: () => Infinity, args: [] },
  (input, pos, state) => success(input.subarray(pos), input.length, state),
)
