/** JSON, as RFC 8259 defines it. */
import type { Either } from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json }

const whitespace = P.regex(/[ \t\n\r]*/)

const token = <A>(p: P.Parser<A>): P.Parser<A> => pipe(p, P.apFirst(whitespace))

const symbol = (text: string): P.Parser<string> => token(P.string(text))

const number = pipe(
  P.regex(/-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?/),
  P.map(Number),
  P.label('number'),
  P.rule('number'),
)

const ESCAPES = { '"': '"', '\\': '\\', '/': '/', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }

const codeUnit = pipe(
  P.regex(/[0-9a-fA-F]{4}/),
  P.label('four hexadecimal digits'),
  P.map((digits) => String.fromCharCode(parseInt(digits, 16))),
)

const escape = pipe(
  P.string('\\'),
  P.apSecond(
    P.choice(
      ...Object.entries(ESCAPES).map(([letter, char]) => pipe(P.string(letter), P.as(char))),
      pipe(P.string('u'), P.apSecond(codeUnit)),
    ),
  ),
  P.rule('escape'),
)

// eslint-disable-next-line no-control-regex -- the RFC names the control characters
const unescaped = P.regex(/[^"\\\x00-\x1f]+/)

const string = pipe(
  P.choice(unescaped, escape),
  P.label('character'),
  P.foldMany('', (text, part) => text + part),
  P.between(P.string('"'), P.string('"')),
  P.label('string'),
  P.rule('string'),
)

const value: P.Parser<Json> = pipe(
  P.lazy(() =>
    P.choice(
      object,
      array,
      string,
      number,
      pipe(P.string('true'), P.as(true)),
      pipe(P.string('false'), P.as(false)),
      pipe(P.string('null'), P.as(null)),
    ),
  ),
  P.label('value'),
  token,
  P.rule('value'),
)

const array = pipe(
  value,
  P.sepBy(symbol(',')),
  P.between(symbol('['), P.string(']')),
  P.rule('array'),
)

const member = pipe(P.tuple(pipe(token(string), P.apFirst(symbol(':'))), value), P.rule('member'))

const object = pipe(
  member,
  P.sepBy(symbol(',')),
  P.between(symbol('{'), P.string('}')),
  P.map(P.toRecord),
  P.rule('object'),
)

export const grammar: P.Parser<Json> = pipe(whitespace, P.apSecond(value), P.rule('json'))

const compiled = P.compile(grammar)

export const read = (input: string): Either<P.ParseError, Json> => P.parse(compiled, input)
