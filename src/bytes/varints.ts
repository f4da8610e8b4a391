import { refusal } from '../combinators/failing.js'
import { misuse } from '../core/define.js'
import { failure, success } from '../core/reply.js'
import { leaf, type ByteParser } from './leaf.js'

/** The options of `varint` and `bigVarint`. */
export interface VarintOptions {
  /** How a sign is stored: as in Protocol Buffers' `sint`, or as in signed LEB128. By default none. */
  readonly signed?: 'zigzag' | 'twosComplement'
}

/** Enough for 64 bits. */
const MOST_BYTES = 10

/** Up to this many bytes, a varint is exact in floating point. */
const SAFE_BYTES = 7

/** The offset after the varint at `pos`. It is past the input's end if the varint is cut short. */
const endOf = (input: Uint8Array, pos: number): number => {
  let end = pos
  while (end < pos + MOST_BYTES - 1 && (input[end] ?? 0) > 0x7f) end++
  return end + 1
}

const small = (input: Uint8Array, pos: number, end: number, { signed }: VarintOptions): number => {
  let value = 0
  for (let at = end - 1; at >= pos; at--) value = value * 128 + ((input[at] as number) & 0x7f)
  if (signed === 'zigzag') return value % 2 === 0 ? value / 2 : -(value + 1) / 2
  return signed && (input[end - 1] as number) & 0x40 ? value - 128 ** (end - pos) : value
}

/** The value, if it has no more than 64 bits. */
const large = (
  input: Uint8Array,
  pos: number,
  end: number,
  { signed }: VarintOptions,
): bigint | undefined => {
  let value = 0n
  for (let at = end - 1; at >= pos; at--)
    value = (value << 7n) | BigInt((input[at] as number) & 0x7f)
  if (signed === 'twosComplement') {
    value = BigInt.asIntN(7 * (end - pos), value)
    return value === BigInt.asIntN(64, value) ? value : undefined
  }
  if (value >> 64n) return undefined
  return signed ? (value >> 1n) ^ -(value & 1n) : value
}

const varying = <A>(
  name: string,
  { signed }: VarintOptions,
  tooLarge: string,
  read: (input: Uint8Array, pos: number, end: number) => A | undefined,
): ByteParser<A> => {
  if (signed !== undefined && signed !== 'zigzag' && signed !== 'twosComplement')
    misuse(name, "signed must be 'zigzag' or 'twosComplement'")
  return leaf(
    { name: 'varint', empty: 'never', sees: endOf, sample: Uint8Array.of(1), args: [name, signed] },
    (input, pos, state) => {
      const end = endOf(input, pos)
      if (end > input.length) return failure(pos, 'varint')
      if ((input[end - 1] as number) > 0x7f)
        return refusal(pos, `this varint is longer than ${MOST_BYTES} bytes`)
      const value = read(input, pos, end)
      return value === undefined ? refusal(pos, tooLarge) : success(value, end, state)
    },
  )
}

/**
 * An integer in groups of seven bits, the lowest first (LEB128). One that a `number` cannot hold
 * exactly is refused.
 *
 * @example
 * assert.deepStrictEqual(P.parse(B.varint(), Uint8Array.of(0xac, 0x02)), E.right(300))
 */
export const varint = (options: VarintOptions = {}): ByteParser<number> =>
  varying('varint', options, 'this varint is too large for a number', (input, pos, end) => {
    if (end - pos <= SAFE_BYTES) return small(input, pos, end, options)
    const value = Number(large(input, pos, end, options))
    return Number.isSafeInteger(value) ? value : undefined
  })

/**
 * `varint` of up to 64 bits, as a `bigint`.
 *
 * @example
 * assert.deepStrictEqual(P.parse(B.bigVarint({ signed: 'zigzag' }), Uint8Array.of(3)), E.right(-2n))
 */
export const bigVarint = (options: VarintOptions = {}): ByteParser<bigint> =>
  varying('bigVarint', options, 'this varint has more than 64 bits', (input, pos, end) =>
    large(input, pos, end, options),
  )
