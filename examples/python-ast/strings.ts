/** String, bytes, formatted and template literals, and their concatenation. */
import { pipe } from 'fp-ts/function'
import type { NonEmptyArray } from 'fp-ts/NonEmptyArray'
import * as P from 'threadle'
import * as L from 'threadle/layout'
import { characters, joined, QUOTES, type Style } from './characters.js'
import { fieldExpression } from './forward.js'
import { equals, lex, maybe, maybeAfter, symbol, type Rule } from './lexical.js'
import type * as Py from './tree.js'

type Text = Py.Constant<string>

/** Fields are read as a t-string has them. An f-string's are the same, without their source. */
type Part = Text | Py.Interpolation

interface Literal extends Py.Span {
  readonly kind: 'string' | 'bytes' | 'formatted' | 'template'
  readonly parts: ReadonlyArray<Part>
}

const text = (value: string, start: number, end: number, kind: 'u' | null = null): Text => ({
  _tag: 'Constant',
  value,
  kind,
  start,
  end,
})

/** Joins the texts that stand side by side, and drops those that are empty. */
const merged = (parts: ReadonlyArray<Part>): Array<Part> => {
  const all: Array<Part> = []
  for (const part of parts) {
    const last = all.at(-1)
    if (last?._tag === 'Constant' && part._tag === 'Constant')
      all[all.length - 1] = text(last.value + part.value, last.start, part.end, last.kind)
    else all.push(part)
  }
  return all.filter((part) => part.value !== '')
}

const formatted = (part: Part): Text | Py.FormattedValue => {
  if (part._tag === 'Constant') return part
  const { value, conversion, format_spec, start, end } = part
  return { _tag: 'FormattedValue', value, conversion, format_spec, start, end }
}

const joinedStr = (parts: ReadonlyArray<Part>, start: number, end: number): Py.JoinedStr => ({
  _tag: 'JoinedStr',
  values: merged(parts).map(formatted),
  start,
  end,
})

// Replacement fields

/** The source of a field as Python keeps it: with line feeds, and without comments. */
const kept = (source: string): string =>
  source
    .replace(/\r\n?/g, '\n')
    .replace(/(\\[^]|"(?:\\[^]|[^"\\])*"?|'(?:\\[^]|[^'\\])*'?)|#[^\n]*/g, '$1')

const conversion = pipe(
  lex.token(P.choice(P.string('s'), P.string('r'), P.string('a'))),
  P.map((letter) => letter.charCodeAt(0)),
)

/** `"{" f_expression ["="]`. With the `=`, the source is also shown. */
const fieldStart = pipe(
  P.tuple(
    symbol('{'),
    fieldExpression,
    maybe(
      pipe(
        equals,
        P.located((_, at) => at),
      ),
    ),
  ),
  P.refine(([, value, equalsAt], start, end, input: string) => ({
    value,
    str: kept(input.slice(start + 1, equalsAt ?? end)).trimEnd(),
    shown: equalsAt === null ? [] : [text(kept(input.slice(start + 1, end)), start + 1, end)],
  })),
)

const fieldHead = L.ignoreLayout(P.tuple(fieldStart, maybeAfter(P.string('!'), conversion)))

const REPR = 'r'.charCodeAt(0)

/** How many format specifications may stand around a field. */
const DEEPEST_FIELD = 2

const textPart = (piece: P.Parser<string>): Rule<ReadonlyArray<Part>> =>
  pipe(
    piece,
    joined(1),
    P.located((value, start, end) => [text(value, start, end)]),
  )

const doubled = (brace: string): P.Parser<string> =>
  pipe(P.string(brace + brace), P.as(brace), P.label(''))

const [openingBraces, closingBraces] = [doubled('{'), doubled('}')]

/** CPython takes `{{` for a brace only after a field, and before one for the start of a field. */
const nestedFields = (piece: P.Parser<string>, depth: number): Rule<Array<ReadonlyArray<Part>>> =>
  pipe(
    P.tuple(replacementField(piece, depth), maybe(textPart(P.choice(piece, openingBraces)))),
    P.map(([field, after]) => [...field, ...(after ?? [])]),
    P.many,
  )

const formatSpec = (piece: P.Parser<string>, depth: number): Rule<Py.JoinedStr> =>
  pipe(
    P.tuple(
      P.string(':'),
      maybe(textPart(piece)),
      depth < DEEPEST_FIELD ? nestedFields(piece, depth + 1) : P.of([]),
    ),
    P.located(([, first, rest], start, end) =>
      joinedStr([first ?? [], ...rest].flat(), start, end),
    ),
    P.rule('FormatSpec'),
  )

const replacementField = (piece: P.Parser<string>, depth = 0): Rule<ReadonlyArray<Part>> =>
  pipe(
    P.tuple(fieldHead, maybe(formatSpec(piece, depth)), P.string('}')),
    P.located(([[{ value, str, shown }, letter], format_spec], start, end): Array<Part> => {
      const conversion = letter ?? (shown.length > 0 && format_spec === null ? REPR : -1)
      return [...shown, { _tag: 'Interpolation', value, str, conversion, format_spec, start, end }]
    }),
    P.rule('ReplacementField'),
  )

// Literals

const plainBody = (style: Style): Rule<string> => pipe(characters(style), joined(0))

const formattedBody = (style: Style): Rule<Array<ReadonlyArray<Part>>> => {
  const piece = characters(style)
  return P.many(
    P.choice(textPart(P.choice(piece, openingBraces, closingBraces)), replacementField(piece)),
  )
}

/** A prefix, and a body between any of the quotes. */
const quoted = <A>(
  prefix: RegExp,
  kind: Style['kind'],
  raw: boolean,
  body: (style: Style) => Rule<A>,
): Rule<[string, A, string]> =>
  P.choice(
    ...QUOTES.map((quote) =>
      P.tuple(
        P.attempt(pipe(P.regex(prefix), P.apFirst(P.string(quote)))),
        body({ kind, raw, quote }),
        P.string(quote),
      ),
    ),
  )

const plainLiteral = pipe(
  P.choice(
    quoted(/[uU]?/, 'string', false, plainBody),
    quoted(/[rR]/, 'string', true, plainBody),
    quoted(/[bB]/, 'bytes', false, plainBody),
    quoted(/[bB][rR]|[rR][bB]/, 'bytes', true, plainBody),
  ),
  P.located(([prefix, value], start, end): Literal => ({
    kind: /b/i.test(prefix) ? 'bytes' : 'string',
    parts: [text(value, start, end, prefix === 'u' ? 'u' : null)],
    start,
    end,
  })),
  P.context('a string'),
  P.rule('String'),
)

const formattedLiteral = pipe(
  P.choice(
    quoted(/[fFtT]/, 'formatted', false, formattedBody),
    quoted(/[fFtT][rR]|[rR][fFtT]/, 'formatted', true, formattedBody),
  ),
  P.located(([prefix, parts], start, end): Literal => ({
    kind: /t/i.test(prefix) ? 'template' : 'formatted',
    parts: parts.flat(),
    start,
    end,
  })),
  P.context('a formatted string'),
  P.rule('FormattedString'),
)

// Concatenation

const family = ({ kind }: Literal): string => (kind === 'formatted' ? 'string' : kind)

const concatenated = (
  literals: NonEmptyArray<Literal>,
  start: number,
): Py.Expression | P.Refusal => {
  const [first] = literals
  const { end } = literals.at(-1) ?? first
  const odd = literals.find((literal) => family(literal) !== family(first))
  if (odd)
    return P.refuse(`a ${family(odd)} literal cannot follow a ${family(first)} literal`, odd.start)
  const parts = literals.length === 1 ? first.parts : literals.flatMap(({ parts }) => parts)
  if (first.kind === 'template') return { _tag: 'TemplateStr', values: merged(parts), start, end }
  if (literals.some(({ kind }) => kind === 'formatted')) return joinedStr(parts, start, end)
  const value = parts.reduce((sum, part) => (part._tag === 'Constant' ? sum + part.value : sum), '')
  if (first.kind === 'string')
    return text(value, start, end, parts[0]?._tag === 'Constant' ? parts[0].kind : null)
  const bytes = Uint8Array.from(value, (char) => char.charCodeAt(0))
  return { _tag: 'Constant', value: bytes, kind: null, start, end }
}

const opensLiteral = pipe(P.followedBy(P.regex(/[bBfFrRtTuU]{0,2}["']/)), P.label(''))

export const strings: Rule<Py.Expression> = pipe(
  P.many1(pipe(P.choice(plainLiteral, formattedLiteral), P.between(opensLiteral, lex.whitespace))),
  P.refine(concatenated),
)
