/** The value of a CSS declaration, with the tokens of CSS Syntax Level 3. */
import type { Either } from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'

type Quantity = 'length' | 'percentage' | 'angle' | 'time' | 'frequency' | 'resolution' | 'flex'

const UNITS: ReadonlyArray<[Quantity, RegExp]> = [
  ['length', /^(?:px|cm|mm|q|in|pt|pc|r?(?:em|ex|cap|ch|ic|lh)|(?:[sld]?v|cq)(?:[whib]|min|max))$/],
  ['percentage', /^%$/],
  ['angle', /^(?:deg|g?rad|turn)$/],
  ['time', /^m?s$/],
  ['frequency', /^k?hz$/],
  ['resolution', /^(?:dpi|dpcm|dppx|x)$/],
  ['flex', /^fr$/],
]

type Textual = 'keyword' | 'string' | 'url' | 'operator' | 'unicode-range'

export type Value =
  | { type: 'number'; value: number }
  | { type: Quantity | 'dimension'; value: number; unit: string }
  | { type: 'color'; red: number; green: number; blue: number; alpha: number }
  | { type: Textual; value: string }
  | { type: 'function'; name: string; arguments: Value[] }
  | { type: 'parentheses' | 'brackets'; values: Value[] }
  | { type: 'important' }

const comment = P.tuple(P.string('/*'), P.takeUntil('*/'), P.string('*/'))

const blank = P.regex(/[ \t\n\r\f]*/)

const gap = pipe(P.skipMany(P.choice(P.regex(/[ \t\n\r\f]+/), comment)), P.label(''))

const characterOf = (digits: string): string => {
  const code = parseInt(digits, 16)
  const valid = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)
  return valid ? String.fromCodePoint(code) : '\ufffd'
}

const escaped = pipe(
  P.choice(
    pipe(P.regex(/[0-9a-fA-F]{1,6}(?:\r\n|[ \t\n\r\f])?/), P.map(characterOf)),
    P.noneOf('\n\r\f'),
  ),
  P.label('escaped character'),
  P.rule('escaped'),
)

/** Runs of `plain` characters and escapes, as one text. */
const textOf = (plain: RegExp, afterBackslash: P.Parser<string> = escaped): P.Parser<string> =>
  pipe(
    P.choice(P.regex(plain), pipe(P.string('\\'), P.apSecond(afterBackslash))),
    P.label(''),
    P.foldMany('', (text, part) => text + part),
  )

const name = pipe(
  P.regex(/(?=--|-?[A-Za-z_\\\u0080-\uffff])/),
  P.apSecond(P.notEmpty(textOf(/[\w\u0080-\uffff-]+/))),
  P.label('name'),
  P.rule('name'),
)

const continuation = pipe(P.regex(/\r\n|[\n\r\f]/), P.as(''))

const quotedBy = (quote: string): P.Parser<string> =>
  pipe(
    textOf(new RegExp(`[^${quote}\\\\\\n\\r\\f]+`), P.choice(continuation, escaped)),
    P.between(P.string(quote), P.string(quote)),
  )

const string = pipe(P.choice(quotedBy('"'), quotedBy("'")), P.label('string'), P.rule('string'))

const number = pipe(
  P.regex(/[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?/),
  P.map((digits) => Number(digits) || 0),
  P.filter((value) => Number.isFinite(value), 'this number is too large'),
  P.rule('number'),
)

const unit = pipe(
  P.choice(P.string('%'), name),
  P.map((written) => written.toLowerCase()),
  P.label('unit'),
  P.rule('unit'),
)

// No gap comes before the unit, so `0 100px` is a number and then a length.
const numeric = pipe(
  P.tuple(number, pipe(unit, P.withDefault(''))),
  P.map(([value, unit]): Value => {
    if (unit === '') return { type: 'number', value }
    return { type: UNITS.find(([, units]) => units.test(unit))?.[0] ?? 'dimension', value, unit }
  }),
  P.rule('numeric'),
)

const colorOf = (digits: string): Value => {
  const pairs = (digits.length > 4 ? digits : digits.replace(/./g, '$&$&')).padEnd(8, 'f')
  const channel = (index: number): number => parseInt(pairs.slice(2 * index, 2 * index + 2), 16)
  return {
    type: 'color',
    red: channel(0),
    green: channel(1),
    blue: channel(2),
    alpha: channel(3) / 255,
  }
}

const colorDigits = pipe(
  P.regex(/(?:[0-9a-fA-F]{8}|[0-9a-fA-F]{6}|[0-9a-fA-F]{3,4})(?![\w-])/),
  P.label('3, 4, 6 or 8 hexadecimal digits'),
)

const color = pipe(P.string('#'), P.apSecond(colorDigits), P.map(colorOf), P.rule('color'))

const url = pipe(
  P.choice(string, textOf(/[^"'()\\ \t\n\r\f]+/)),
  P.between(P.tuple(P.stringCaseless('url('), blank), P.tuple(blank, P.string(')'))),
  P.rule('url'),
)

const unicodeRange = pipe(
  P.regex(/[uU]\+[0-9a-fA-F?]{1,6}(?:-[0-9a-fA-F]{1,6})?/),
  P.rule('unicode range'),
)

const operator = pipe(P.oneOf(',/*+-'), P.rule('operator'))

const enclosed = (open: string, close: string): P.Parser<Value[]> =>
  pipe(P.many(P.lazy(() => component)), P.between(P.tuple(P.string(open), gap), P.string(close)))

const keywordOrFunction = pipe(
  P.tuple(name, pipe(enclosed('(', ')'), P.withDefault(undefined))),
  P.map(([name, values]): Value =>
    values ? { type: 'function', name, arguments: values } : { type: 'keyword', value: name },
  ),
  P.rule('keyword or function'),
)

const tagged = (type: Textual) => P.map((value: string): Value => ({ type, value }))

const component: P.Parser<Value> = pipe(
  P.choice(
    numeric,
    color,
    pipe(string, tagged('string')),
    pipe(url, tagged('url')),
    pipe(unicodeRange, tagged('unicode-range')),
    keywordOrFunction,
    pipe(operator, tagged('operator')),
    pipe(
      enclosed('(', ')'),
      P.map((values): Value => ({ type: 'parentheses', values })),
    ),
    pipe(
      enclosed('[', ']'),
      P.map((values): Value => ({ type: 'brackets', values })),
    ),
  ),
  P.label('value'),
  P.apFirst(gap),
  P.rule('component'),
)

const important = pipe(
  P.tuple(P.string('!'), gap, P.stringCaseless('important'), gap),
  P.as<Value[]>([{ type: 'important' }]),
  P.rule('important'),
)

export const grammar: P.Parser<Value[]> = pipe(
  P.tuple(gap, P.many1(component), pipe(important, P.withDefault([]))),
  P.map(([, values, flag]) => [...values, ...flag]),
  P.rule('value'),
)

const compiled = P.compile(grammar)

export const read = (input: string): Either<P.ParseError, Value[]> => P.parse(compiled, input)
