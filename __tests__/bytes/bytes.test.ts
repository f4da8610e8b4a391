import fc from 'fast-check'
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as B from 'threadle/bytes'
import { errorOf, seeded, valueOf } from '../support'

const bytes = (...numbers) => Uint8Array.from(numbers)
const utf8 = (text) => Uint8Array.from(Buffer.from(text))

describe('numbers', () => {
  const READERS = {
    uint16: [2, 'UInt16'],
    int16: [2, 'Int16'],
    uint24: [3, 'UInt'],
    int24: [3, 'Int'],
    uint32: [4, 'UInt32'],
    int32: [4, 'Int32'],
    uint64: [8, 'BigUInt64'],
    int64: [8, 'BigInt64'],
    float32: [4, 'Float'],
    float64: [8, 'Double'],
  } as const

  test.each(Object.entries(READERS))(
    '%s agrees with Buffer, in a view at an offset',
    (type, [size, method]) =>
      fc.assert(
        fc.property(fc.uint8Array({ minLength: 9, maxLength: 9 }), (random) => {
          const view = Buffer.from(random).subarray(1, 1 + size)
          expect(valueOf(B[type]('big'), view)).toBe(view[`read${method}BE`](0, size))
          expect(valueOf(B[type]('little'), view)).toBe(view[`read${method}LE`](0, size))
          expect(errorOf(B[type]('big'), view.subarray(1)).expected).toEqual([`big-endian ${type}`])
        }),
        seeded(20),
      ),
  )

  test('one byte is signed or unsigned', () =>
    expect(valueOf(P.tuple(B.uint8, B.int8, B.int8), bytes(255, 255, 127))).toEqual([255, -1, 127]))

  test('a byte order must be given', () =>
    expect(() => B.uint16('le' as any)).toThrow(/'big' or 'little'/))
})

describe('varints', () => {
  const encode = (value: bigint, signed = false) => {
    const [low, high] = [Number(value & 0x7fn), value >> 7n]
    return high === (signed && low & 0x40 ? -1n : 0n)
      ? [low]
      : [low | 0x80, ...encode(high, signed)]
  }

  test('every integer of 64 bits is read back, and as a number only if that is exact', () =>
    fc.assert(
      fc.property(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), fc.nat(63), (wide, shift) => {
        const value = wide >> BigInt(shift)
        const zigzag = (value << 1n) ^ (value >> 63n)
        for (const [signed, input, expected] of [
          [undefined, encode(zigzag), zigzag],
          ['zigzag', encode(zigzag), value],
          ['twosComplement', encode(value, true), value],
        ] as const) {
          expect(valueOf(B.bigVarint({ signed }), bytes(...input))).toBe(expected)
          const result: any = P.parse(B.varint({ signed }), bytes(...input))
          expect(result.right).toBe(
            Number.isSafeInteger(Number(expected)) ? Number(expected) : undefined,
          )
        }
      }),
      seeded(),
    ))

  test('one that is cut short, endless or too wide is refused', () => {
    expect(errorOf(B.varint(), bytes(0x80)).expected).toEqual(['varint'])
    expect(errorOf(B.varint(), new Uint8Array(50).fill(0x80)).message).toMatch(/longer than 10/)
    expect(errorOf(B.bigVarint(), bytes(...encode(2n ** 64n))).message).toMatch(/64 bits/)
  })
})

describe('slices and regions', () => {
  test('slices are views of the input', () => {
    const input = bytes(1, 2, 3, 4, 5, 6, 7).subarray(1)
    const parts = valueOf(
      P.tuple(
        B.take(1),
        B.takeWhile((byte) => byte < 4),
        B.takeUntil([6, 7]),
        B.rest,
      ),
      input,
    )
    expect(parts.map((part) => [...part])).toEqual([[2], [3], [4, 5], [6, 7]])
    expect(parts.every((part) => part.buffer === input.buffer)).toBe(true)
  })

  test('a literal matches wholly or not at all', () => {
    const item = P.choice(
      B.literal('ab'),
      B.literal([0x61, 0]),
      B.satisfy((byte) => byte > 0x7f, 'a high byte'),
    )
    expect(valueOf(P.many(item), bytes(0x61, 0, 0x80))).toEqual([[0x61, 0], 0x80])
    expect(errorOf(item, bytes(0x61)).expected).toEqual(['"ab"', '0x61 0x00', 'a high byte'])
    expect(errorOf(B.takeUntil('ab'), utf8('aa')).offset).toBe(2)
  })

  test('an error shows the offset and the bytes in hexadecimal', () => {
    const input = bytes(...Array(17).fill(0), 0xfe, 1)
    expect(P.formatError(errorOf(P.skipMany(B.literal([0])), input, { name: 'a.bin' }))).toBe(
      'a.bin: offset 17: expected 0x00 or end of input, found 0xfe\n00000010 | 00 fe 01\n         |    ^',
    )
  })

  test('a length or count beyond the input is refused where it is declared', () => {
    const input = new Uint8Array(9).fill(0xff)
    for (const p of [
      B.take(B.uint32('big')),
      B.take(B.uint64('big')),
      P.counted(B.uint32('big'))(B.uint8),
    ])
      expect(errorOf(p, input)).toMatchObject({
        offset: 0,
        message: expect.stringMatching(/is more than/),
      })
    for (const p of [B.take(B.int8), B.take(-1), B.take(0.5)])
      expect(errorOf(p, input).message).toMatch(/whole number/)
  })

  test('a region bounds its parser, which must read all of it', () => {
    const pair = pipe(B.uint16('big'), B.region(B.uint8))
    expect(valueOf(P.many(pair), bytes(2, 0, 1, 2, 0, 2))).toEqual([1, 2])
    expect(errorOf(pair, bytes(1, 0, 1))).toMatchObject({
      offset: 1,
      expected: ['big-endian uint16'],
    })
    expect(errorOf(pair, bytes(3, 0, 1, 2))).toMatchObject({
      offset: 3,
      expected: ['the end of a region of 3 bytes'],
    })
    expect(errorOf(pair, bytes(0, 0, 1)).message).toMatch(/a region of 0 bytes ends here/)
  })

  test('regions nest, and the state passes through them', () => {
    const tree = P.lazy(() =>
      pipe(P.many(tree), P.apFirst(P.modifyState((n: number) => n + 1)), B.region(B.uint8)),
    )
    expect(valueOf(P.tuple(tree, P.getState()), bytes(3, 1, 0, 0), { state: 0 })).toEqual([
      [[[]], []],
      4,
    ])
    expect(errorOf(tree, bytes(2, 2, 0, 0), { state: 0 }).offset).toBe(1)
  })
})

describe('text', () => {
  const field = B.take(B.uint8)

  test('text is decoded, and invalid bytes are an error at their offset', () => {
    expect(valueOf(B.text()(field), bytes(3, ...utf8('漢')))).toBe('漢')
    expect(valueOf(B.text({ encoding: 'utf-16be' })(field), bytes(2, 0x6f, 0x22))).toBe('漢')
    expect(errorOf(B.text()(field), bytes(3, ...utf8('é'), 0xff)).offset).toBe(3)
    expect(
      errorOf(B.text({ encoding: 'shift_jis' })(field), bytes(3, 0x8a, 0xbf, 0x8a)).offset,
    ).toBe(3)
    expect(() => B.text({ encoding: 'morse' })(field)).toThrow(/unknown encoding/)
  })

  test('a text parser runs inside bytes, with the same state', () => {
    const size = pipe(
      P.regex(/\d+/),
      P.storeState((digits) => ({ size: Number(digits) })),
    )
    const file = pipe(
      field,
      B.parseText(size),
      P.apSecond(B.take(P.gets((state: any) => state.size))),
    )
    expect(valueOf(file, bytes(1, 0x32, 8, 9), { state: {} })).toEqual(bytes(8, 9))
  })

  test('its errors have an offset in the bytes and a place in the text', () => {
    const letters = pipe(P.many(P.regex(/[\p{L}\n]/u)), P.label('letters'))
    const error = errorOf(pipe(field, B.parseText(letters)), bytes(7, ...utf8('é\n漢!')))
    expect(error).toMatchObject({ offset: 7, binary: true })
    expect(error.message).toMatch(/found "!" \(at 2:2 of the text\)/)
  })

  test('what it recovers from is reported too', () => {
    const digit = pipe(P.digit, P.recover({ skip: P.anyChar, fallback: () => '?' }))
    const result: any = P.parseRecovering(
      pipe(field, B.parseText(P.many(digit))),
      bytes(4, ...utf8('é1x')),
    )
    expect([result.left.map((it) => it.offset), result.right]).toEqual([
      [1, 4],
      ['?', '1', '?'],
    ])
  })
})

test('a number that is cut short says how little is left, and fails softly', () => {
  const bytes = Uint8Array.of(1, 2, 3)
  expect(errorOf(B.uint32('big'), bytes).message).toBe(
    'only 3 bytes left; expected big-endian uint32, found 0x01',
  )
  expect(valueOf(P.choice(B.uint32('big'), B.uint24('big')), bytes)).toBe(0x010203)
})
