/** JSON in the other combinator libraries: regex tokens, and the quickest choice that each has. */
import * as That from '@mkbabb/parse-that'
import { pipe } from 'fp-ts/lib/function.js'
import * as Parjs from 'parjs'
import * as Pc from 'parjs/combinators'
import * as Char from 'parser-ts/lib/char.js'
import * as Pts from 'parser-ts/lib/Parser.js'
import { stream } from 'parser-ts/lib/Stream.js'
import * as Str from 'parser-ts/lib/string.js'
import Parsimmon from 'parsimmon'
import { ESCAPES, NUMBER, SPACE, STRING, toObject, UNESCAPED, unquote } from './json-shared.js'

type Parse = (text: string) => unknown
type Entry = [string, unknown]

const CONSTANTS = [true, false, null]

/** A string by the same rules as in our `json` example: runs of characters, and escapes. */
const stringByRules = (): Parsimmon.Parser<string> => {
  const { alt, regexp, string } = Parsimmon
  const letters = Array.from('"\\/bfnrt', (letter) =>
    string(letter).result(ESCAPES[letter] ?? letter),
  )
  const codeUnit = regexp(/[0-9a-fA-F]{4}/).map((digits) =>
    String.fromCharCode(parseInt(digits, 16)),
  )
  const escape = string('\\').then(alt(...letters, string('u').then(codeUnit)))
  return alt(regexp(UNESCAPED), escape).many().tie().trim(string('"'))
}

export const parsimmon = (): Parse => parsimmonWith(stringByRules())

export const parsimmonByRegex = (): Parse => parsimmonWith(Parsimmon.regexp(STRING).map(unquote))

const parsimmonWith = (text: Parsimmon.Parser<string>): Parse => {
  const space = Parsimmon.regexp(SPACE)
  const symbol = (text: string): Parsimmon.Parser<string> => Parsimmon.string(text).skip(space)
  const value: Parsimmon.Parser<unknown> = Parsimmon.lazy(() =>
    Parsimmon.alt<unknown>(
      object,
      array,
      text,
      Parsimmon.regexp(NUMBER).map(Number),
      ...CONSTANTS.map((it) => Parsimmon.string(String(it)).result(it)),
    ).skip(space),
  )
  const array = value.sepBy(symbol(',')).wrap(symbol('['), Parsimmon.string(']'))
  const object = Parsimmon.seq(text.skip(space).skip(symbol(':')), value)
    .sepBy(symbol(','))
    .wrap(symbol('{'), Parsimmon.string('}'))
    .map(toObject)
  const json = space.then(value)
  return (input) => json.tryParse(input)
}

export const parseThat = (): Parse => {
  const comma = That.string(',').trim()
  const text = That.regex(STRING).map(unquote)
  const constant = (it: unknown): That.Parser<unknown> => That.string(String(it)).map(() => it)
  const value: That.Parser<unknown> = That.Parser.lazy(() =>
    That.dispatch({
      '{': object,
      '[': array,
      '"': text,
      '-': number,
      '0-9': number,
      t: constant(true),
      f: constant(false),
      n: constant(null),
    } as Record<string, That.Parser<unknown>>),
  )
  const number = That.regex(NUMBER).map(Number)
  const array = value.sepBy(comma).trim().wrap(That.string('['), That.string(']'))
  const object = text
    .skip(That.string(':').trim())
    .then(value)
    .sepBy(comma)
    .trim()
    .wrap(That.string('{'), That.string('}'))
    .map(toObject)
  const json = value.trim()
  return (input) => json.parse(input)
}

export const parjs = (): Parse => {
  const space = Parjs.whitespace()
  const symbol = (text: string): Parjs.Parjser<string> => Parjs.string(text).pipe(Pc.thenq(space))
  const text = Parjs.regexp(STRING).pipe(Pc.map(([match = '']) => unquote(match)))
  const number = Parjs.regexp(NUMBER).pipe(Pc.map(([match]) => Number(match)))
  const constant = Parjs.anyStringOf('true', 'false', 'null').pipe(
    Pc.map((word) => (word === 'null' ? null : word === 'true')),
  )
  const value = Pc.later<unknown>()
  const array = value.pipe(
    Pc.manySepBy(symbol(',')),
    Pc.between(symbol('['), ']'),
    Pc.map((items) => items.slice()),
  )
  const object = text.pipe(
    Pc.thenq(space),
    Pc.thenq(symbol(':')),
    Pc.then(value),
    Pc.manySepBy(symbol(',')),
    Pc.between(symbol('{'), '}'),
  )
  value.init(object.pipe(Pc.map(toObject), Pc.or(array, text, number, constant), Pc.thenq(space)))
  const json = space.pipe(Pc.qthen(value))
  return (input) => json.parse(input).value
}

export const parserTs = (): Parse => {
  type Parser<A> = Pts.Parser<string, A>
  const token = <A>(p: Parser<A>): Parser<A> => pipe(p, Pts.apFirst(Str.spaces))
  const symbol = (text: string): Parser<string> => token(Char.char(text))
  const text = pipe(
    Str.doubleQuotedString,
    Pts.map((body) => unquote(`"${body}"`)),
  )
  const constants = CONSTANTS.map((it) =>
    pipe(
      Str.string(String(it)),
      Pts.map(() => it),
    ),
  )
  const value: Parser<unknown> = (input) => anyValue(input)
  const list = <A>(open: string, item: Parser<A>, close: string): Parser<Array<A>> =>
    Pts.between(symbol(open), Char.char(close))(Pts.sepBy(symbol(','), item))
  const member = pipe(
    token(text),
    Pts.apFirst(symbol(':')),
    Pts.chain((key) =>
      pipe(
        value,
        Pts.map((it): Entry => [key, it]),
      ),
    ),
  )
  const object = pipe(list('{', member, '}'), Pts.map(toObject))
  const branches: Array<Parser<unknown>> = [
    object,
    list('[', value, ']'),
    text,
    Str.float,
    ...constants,
  ]
  const anyValue = token(branches.reduce((first, second) => Pts.either(first, () => second)))
  return (input) => {
    const result = value(stream(input.split('')))
    return result._tag === 'Right' ? result.right.value : result.left
  }
}
