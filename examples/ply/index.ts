/** PLY, the polygon file format: a header in text, and then rows in text or in binary. */
import type { Either } from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as B from 'threadle/bytes'
import { header, word, type Element, type Header, type Scalar } from './header.js'

export type Row = Record<string, number | Array<number>>

/** The rows of each element, by its name. */
export type Mesh = Record<string, Array<Row>>

/** How one format writes numbers and rows, in an input of type `I`. */
interface Notation<I> {
  readonly numbers: Readonly<Record<Scalar, P.Parser<number, unknown, I>>>
  readonly endOfRow: P.Parser<unknown, unknown, I>
}

/** A record of what `read` gives for each of `items` in turn, under that item's name. */
const named = <T extends { readonly name: string }, A, I>(
  items: ReadonlyArray<T>,
  read: (item: T) => P.Parser<A, unknown, I>,
): P.Parser<Record<string, A>, unknown, I> =>
  pipe(
    items,
    P.traverseArray((item) =>
      pipe(
        read(item),
        P.map((value): [string, A] => [item.name, value]),
      ),
    ),
    P.map(P.toRecord),
  )

/** The parser that a header describes. */
const body = <I>(
  elements: ReadonlyArray<Element>,
  { numbers, endOfRow }: Notation<I>,
): P.Parser<Mesh, unknown, I> =>
  named(elements, ({ name, count, properties }) =>
    pipe(
      named(properties, ({ type, length }): P.Parser<Row[string], unknown, I> =>
        length ? pipe(numbers[type], P.counted(numbers[length])) : numbers[type],
      ),
      P.apFirst(endOfRow),
      P.context(`a row of ${name}`),
      P.counted(P.of(count)),
    ),
  )

const integer = (min: number, max: number): P.Parser<number> =>
  pipe(
    P.regex(/[+-]?\d+/),
    P.label('integer'),
    P.map(Number),
    P.filter((value) => min <= value && value <= max, `this must be from ${min} to ${max}`),
    word,
  )

const real = pipe(
  P.regex(/[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|inf(?:inity)?|nan)/i),
  P.label('number'),
  P.map((text) => Number(text.replace(/inf.*/i, 'Infinity'))),
  word,
)

const endOfLine = pipe(P.lineEnd, P.apFirst(P.regex(/\s*/)))

const ascii: Notation<string> = {
  numbers: {
    int8: integer(-(2 ** 7), 2 ** 7 - 1),
    uint8: integer(0, 2 ** 8 - 1),
    int16: integer(-(2 ** 15), 2 ** 15 - 1),
    uint16: integer(0, 2 ** 16 - 1),
    int32: integer(-(2 ** 31), 2 ** 31 - 1),
    uint32: integer(0, 2 ** 32 - 1),
    float32: real,
    float64: real,
  },
  endOfRow: endOfLine,
}

const binary = (order: B.ByteOrder): Notation<Uint8Array> => ({
  numbers: {
    int8: B.int8,
    uint8: B.uint8,
    int16: B.int16(order),
    uint16: B.uint16(order),
    int32: B.int32(order),
    uint32: B.uint32(order),
    float32: B.float32(order),
    float64: B.float64(order),
  },
  endOfRow: P.of(undefined),
})

/** A comment may be in any encoding, and every byte is valid in this one. */
const LATIN_1 = { encoding: 'latin1' }

const isBlank = (byte: number): boolean => byte === 0x20 || byte === 0x09

const lineBreak = pipe(
  P.choice(B.literal('\n'), B.literal('\r\n'), B.literal('\r')),
  P.label('line break'),
)

const headerLine = P.tuple(
  B.takeWhile((byte) => byte !== 0x0a && byte !== 0x0d),
  lineBreak,
  B.takeWhile(isBlank),
)

const headerBytes = pipe(
  P.followedBy(B.literal('ply')),
  P.apSecond(pipe(headerLine, P.manyTill(B.literal('end_header')))),
  P.apSecond(B.takeWhile(isBlank)),
  P.consumed,
  P.rule('header bytes'),
)

/** The file, from its first byte. A text file is read as one text, so that errors have its lines. */
const file = ({ format, elements }: Header): B.ByteParser<Mesh> =>
  format === 'ascii'
    ? pipe(
        B.rest,
        B.parseText(pipe(P.tuple(header, endOfLine), P.apSecond(body(elements, ascii))), LATIN_1),
      )
    : pipe(
        body(elements, binary(format === 'binary_big_endian' ? 'big' : 'little')),
        P.between(P.tuple(headerBytes, lineBreak), P.optional(lineBreak)),
      )

/** An editor may have put it before a text file. */
const byteOrderMark = pipe(B.literal('\uFEFF'), P.label(''))

export const grammar: B.ByteParser<Mesh> = pipe(
  P.optional(byteOrderMark),
  P.apSecond(pipe(headerBytes, B.parseText(header, LATIN_1), P.lookAhead)),
  P.chain(file),
  P.rule('ply'),
)

const compiled = P.compile(grammar)

export const read = (input: Uint8Array): Either<P.ParseError, Mesh> => P.parse(compiled, input)
