/** The text at the start of a PLY file, which says what the body holds and how it is written. */
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'

/** Each type of number, under both of its names. */
const TYPES = {
  char: 'int8',
  uchar: 'uint8',
  short: 'int16',
  ushort: 'uint16',
  int: 'int32',
  uint: 'uint32',
  float: 'float32',
  double: 'float64',
} as const

export type Scalar = (typeof TYPES)[keyof typeof TYPES]

export interface Property {
  readonly name: string
  readonly type: Scalar
  /** For a list, the type of the length that stands before its items. */
  readonly length?: Scalar
}

export interface Element {
  readonly name: string
  readonly count: number
  readonly properties: ReadonlyArray<Property>
}

export interface Header {
  readonly format: 'ascii' | 'binary_big_endian' | 'binary_little_endian'
  readonly elements: ReadonlyArray<Element>
}

const gap = pipe(P.regex(/[ \t]+|(?![^\r\n])/), P.label('space'))

/** Takes a whole word, and the blanks after it. */
export const word = <A>(p: P.Parser<A>): P.Parser<A> => pipe(p, P.apFirst(gap))

const keyword = <const T extends string>(text: T): P.Parser<T> => word(P.string(text))

const remark = pipe(P.regex(/(?:comment|obj_info)\b[^\r\n]*/), P.label('comment'), P.rule('remark'))

const lineBreak = pipe(P.newline, P.apFirst(pipe(P.regex(/\s*/), P.label(''))))

const endOfLine = pipe(
  lineBreak,
  P.apFirst(P.skipMany(P.tuple(remark, lineBreak))),
  P.rule('end of line'),
)

const name = word(pipe(P.regex(/\S+/), P.label('name')))

const scalar = pipe(
  P.longest(
    ...Object.entries(TYPES).map(([old, type]) => pipe(P.oneOfStrings(old, type), P.as(type))),
  ),
  P.label('type'),
  word,
  P.rule('type'),
)

const lengthType = pipe(
  scalar,
  P.filter((type) => type.includes('int'), 'the length of a list must have an integer type'),
)

const property: P.Parser<Property> = pipe(
  keyword('property'),
  P.apSecond(
    P.choice(
      pipe(keyword('list'), P.apSecond(P.struct({ length: lengthType, type: scalar, name }))),
      P.struct({ type: scalar, name }),
    ),
  ),
  P.apFirst(endOfLine),
  P.rule('property'),
)

const distinct = <T extends { readonly name: string }>(
  what: string,
  item: P.Parser<T>,
): P.Parser<Array<T>> =>
  pipe(
    P.many(item),
    P.filter(
      (items) => new Set(items.map((it) => it.name)).size === items.length,
      `two of these ${what} have the same name`,
    ),
  )

const count = pipe(P.regex(/\d+/), P.label('count'), P.map(Number), word)

const element: P.Parser<Element> = pipe(
  keyword('element'),
  P.apSecond(
    P.struct({
      name,
      count: pipe(count, P.apFirst(endOfLine)),
      properties: distinct('properties', property),
    }),
  ),
  P.filter(
    (it) => it.count === 0 || it.properties.length > 0,
    'this element has rows but no properties',
  ),
  P.rule('element'),
)

const format = pipe(
  keyword('format'),
  P.apSecond(word(P.oneOfStrings('ascii', 'binary_big_endian', 'binary_little_endian'))),
  P.apFirst(P.tuple(keyword('1.0'), endOfLine)),
  P.rule('format'),
)

/** All of the header but the line break after it. */
export const header: P.Parser<Header> = pipe(
  P.struct({
    format,
    elements: distinct('elements', element),
  }),
  P.between(P.tuple(keyword('ply'), endOfLine), keyword('end_header')),
  P.rule('header'),
)
