import { misuse } from '../core/define.js'
import { fixed, type ByteParser } from './leaf.js'

/** Which byte of a number comes first: the most significant (`big`) or the least (`little`). */
export type ByteOrder = 'big' | 'little'

const ordered = <A>(
  type: string,
  size: number,
  order: ByteOrder,
  get: (view: DataView) => A,
): ByteParser<A> => {
  if (order !== 'big' && order !== 'little') misuse(type, "give the byte order: 'big' or 'little'")
  // A view of the input would cost an allocation a number. This one is filled before each use.
  const view = new DataView(new ArrayBuffer(size))
  const [first, step] = order === 'big' ? [0, 1] : [size - 1, -1]
  return fixed(`${order}-endian ${type}`, size, (input, pos) => {
    for (let index = 0; index < size; index++)
      view.setUint8(index, input[pos + first + step * index] as number)
    return get(view)
  })
}

/** One byte, from 0 to 255. */
export const uint8: ByteParser<number> = /* @__PURE__ */ fixed(
  'uint8',
  1,
  (input, pos) => input[pos] as number,
)

/** One byte, from -128 to 127. */
export const int8: ByteParser<number> = /* @__PURE__ */ fixed(
  'int8',
  1,
  (input, pos) => ((input[pos] as number) << 24) >> 24,
)

/**
 * An unsigned integer of two bytes.
 *
 * @example
 * const bytes = Uint8Array.of(1, 2)
 * assert.deepStrictEqual(P.parse(B.uint16('big'), bytes), E.right(258))
 */
export const uint16 = (order: ByteOrder): ByteParser<number> =>
  ordered('uint16', 2, order, (view) => view.getUint16(0))

/**
 * A signed integer of two bytes.
 *
 * @example
 * const bytes = Uint8Array.of(0xfe, 0xff)
 * assert.deepStrictEqual(P.parse(B.int16('little'), bytes), E.right(-2))
 */
export const int16 = (order: ByteOrder): ByteParser<number> =>
  ordered('int16', 2, order, (view) => view.getInt16(0))

/**
 * An unsigned integer of three bytes.
 *
 * @example
 * const bytes = Uint8Array.of(1, 0, 0)
 * assert.deepStrictEqual(P.parse(B.uint24('big'), bytes), E.right(65536))
 */
export const uint24 = (order: ByteOrder): ByteParser<number> =>
  ordered('uint24', 3, order, (view) => view.getUint16(0) * 256 + view.getUint8(2))

/**
 * A signed integer of three bytes.
 *
 * @example
 * const bytes = Uint8Array.of(0xff, 0xff, 0xfe)
 * assert.deepStrictEqual(P.parse(B.int24('big'), bytes), E.right(-2))
 */
export const int24 = (order: ByteOrder): ByteParser<number> =>
  ordered('int24', 3, order, (view) => view.getInt16(0) * 256 + view.getUint8(2))

/**
 * An unsigned integer of four bytes.
 *
 * @example
 * const bytes = Uint8Array.of(1, 1, 0, 0)
 * assert.deepStrictEqual(P.parse(B.uint32('little'), bytes), E.right(257))
 */
export const uint32 = (order: ByteOrder): ByteParser<number> =>
  ordered('uint32', 4, order, (view) => view.getUint32(0))

/**
 * A signed integer of four bytes.
 *
 * @example
 * const bytes = Uint8Array.of(0x80, 0, 0, 0)
 * assert.deepStrictEqual(P.parse(B.int32('big'), bytes), E.right(-(2 ** 31)))
 */
export const int32 = (order: ByteOrder): ByteParser<number> =>
  ordered('int32', 4, order, (view) => view.getInt32(0))

/**
 * An unsigned integer of eight bytes, as a `bigint`.
 *
 * @example
 * const bytes = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 7)
 * assert.deepStrictEqual(P.parse(B.uint64('big'), bytes), E.right(7n))
 */
export const uint64 = (order: ByteOrder): ByteParser<bigint> =>
  ordered('uint64', 8, order, (view) => view.getBigUint64(0))

/**
 * A signed integer of eight bytes, as a `bigint`.
 *
 * @example
 * const bytes = Uint8Array.of(0x80, 0, 0, 0, 0, 0, 0, 0)
 * assert.deepStrictEqual(P.parse(B.int64('big'), bytes), E.right(-(2n ** 63n)))
 */
export const int64 = (order: ByteOrder): ByteParser<bigint> =>
  ordered('int64', 8, order, (view) => view.getBigInt64(0))

/**
 * An IEEE 754 number of four bytes, widened exactly.
 *
 * @example
 * const bytes = Uint8Array.of(0x3f, 0xc0, 0, 0)
 * assert.deepStrictEqual(P.parse(B.float32('big'), bytes), E.right(1.5))
 */
export const float32 = (order: ByteOrder): ByteParser<number> =>
  ordered('float32', 4, order, (view) => view.getFloat32(0))

/**
 * An IEEE 754 number of eight bytes.
 *
 * @example
 * const bytes = Uint8Array.of(0x3f, 0xf8, 0, 0, 0, 0, 0, 0)
 * assert.deepStrictEqual(P.parse(B.float64('big'), bytes), E.right(1.5))
 */
export const float64 = (order: ByteOrder): ByteParser<number> =>
  ordered('float64', 8, order, (view) => view.getFloat64(0))
