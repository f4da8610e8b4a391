/**
 * One line that describes its own format: `int,str,int:7,'yes',9`. A quote inside a string is
 * doubled. The same grammar is written twice, through the state and by `chain`.
 */
import type { Either } from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'

export type Row = ReadonlyArray<number | string>

type Type = 'int' | 'str'

const comma = P.string(',')

const int = pipe(
  P.regex(/[+-]?[0-9]+/),
  P.label('integer'),
  P.map(Number),
  P.filter((value) => Number.isSafeInteger(value), 'this integer is too large to hold exactly'),
  P.rule('int'),
)

const str = pipe(
  P.choice(P.regex(/[^'\r\n]+/), pipe(P.string("''"), P.as("'"))),
  P.label(''),
  P.foldMany('', (text, part) => text + part),
  P.between(P.string("'"), P.string("'")),
  P.label('string'),
  P.rule('str'),
)

const FIELDS = { int, str }

const format = pipe(
  P.oneOfStrings('int', 'str'),
  P.sepBy1(comma),
  P.apFirst(P.string(':')),
  P.rule('format'),
)

const trailingSpace = pipe(P.spaces, P.label(''))

/** The short way: the format is turned into a parser, afresh for each row. */
export const byChain: P.Parser<Row> = pipe(
  format,
  P.chain((types) => P.sequenceSepBy(comma)(types.map((type) => FIELDS[type]))),
  P.apFirst(trailingSpace),
)

/** The types that the format named, and how many fields have been read. */
interface Columns {
  readonly types: ReadonlyArray<Type>
  readonly done: number
}

const field = pipe(
  P.matchState(({ types, done }: Columns) => types[done] ?? 'str', FIELDS),
  P.apFirst(P.updateState(({ done }: Columns) => ({ done: done + 1 }))),
  P.rule('field'),
)

const laterFields = pipe(
  comma,
  P.apSecond(field),
  P.counted(P.gets(({ types, done }: Columns) => types.length - done)),
)

/** Through the state: every parser is built once, so the compiler and the tools see them all. */
export const grammar: P.Parser<Row> = pipe(
  format,
  P.storeState((types): Columns => ({ types, done: 0 })),
  P.apSecond(P.tuple(field, laterFields)),
  P.map(([first, rest]) => [first, ...rest]),
  P.apFirst(trailingSpace),
  P.withState({ types: [], done: 0 }),
  P.rule('row'),
)

const compiled = P.compile(grammar)

export const read = (input: string): Either<P.ParseError, Row> => P.parse(compiled, input)
