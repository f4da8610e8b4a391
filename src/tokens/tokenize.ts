import type { Either } from 'fp-ts/lib/Either.js'
import { mustTry, newAnalysis } from '../analysis/first.js'
import { unitOf } from '../analysis/units.js'
import { foldMany } from '../combinators/repetition.js'
import { hosted, known, misuse } from '../core/define.js'
import type { Known, Step } from '../core/description.js'
import type { Position } from '../core/input.js'
import type { Parser } from '../core/parser.js'
import { failure, success } from '../core/reply.js'
import { newRun } from '../core/scope.js'
import { quote } from '../core/trail.js'
import type { ParseError } from '../errors/parse-error.js'
import { viewFor } from '../errors/view.js'
import { outcomeOf, toEither } from '../run/runners.js'
import { regex, string } from '../text/strings.js'
import type { Token } from './token.js'
import { showIn } from './view.js'

/** What a token looks like: a literal text, a regex, or any of several. */
export type TokenPattern = string | RegExp | ReadonlyArray<string | RegExp>

/** The patterns of a language, by kind of token. What matches an `ignore` pattern is dropped. */
export type TokenTable = Readonly<Record<string, TokenPattern | { readonly ignore: TokenPattern }>>

/** The tokens that a table gives. */
export type TokenOf<Table extends TokenTable> = Token<
  {
    [K in keyof Table & string]: Table[K] extends { readonly ignore: unknown } ? never : K
  }[keyof Table & string]
>

interface Entry {
  readonly kind: string
  readonly ignored: boolean
  readonly parser: Known
}

const entriesOf = (table: TokenTable): Array<Entry> =>
  Object.entries(table).flatMap(([kind, entry]) => {
    const ignored = typeof entry === 'object' && entry !== null && 'ignore' in entry
    return [ignored ? entry.ignore : entry].flat().map((pattern) => {
      if (typeof pattern === 'string' ? pattern === '' : typeof pattern?.source !== 'string')
        misuse(
          'tokenize',
          `the pattern of ${quote(kind)} must be a regex, or a text that is not empty`,
        )
      const parser = typeof pattern === 'string' ? string(pattern) : regex(pattern)
      return { kind, ignored, parser: known(parser, 'tokenize') }
    })
  })

/** For the first unit of a token, the entries that it leaves possible. */
const dispatcher = (entries: ReadonlyArray<Entry>): ((unit: number) => ReadonlyArray<Entry>) => {
  const { first } = newAnalysis()
  const byUnit = new Array<ReadonlyArray<Entry> | undefined>(129)
  return (unit) =>
    (byUnit[Math.min(unit, 128)] ??= entries.filter(({ parser }) => {
      const start = first(parser)
      return mustTry(start) || (start.units & unitOf(unit)) !== 0n
    }))
}

/**
 * A text parser for one step of `tokenize`. Its value is an array of the next token, or of none if
 * that is ignored, so a `parseStream` of it is a source of tokens for another.
 *
 * @example
 * const next = T.nextToken({ number: /\d+/, space: { ignore: ' ' } })
 * assert.deepStrictEqual(P.parse(next, ' '), E.right([]))
 * assert.strictEqual(P.parseOrThrow(next, '12')[0]?.kind, 'number')
 */
export const nextToken = <const Table extends TokenTable>(
  table: Table,
): Parser<Array<TokenOf<Table>>> => {
  const entries = entriesOf(table)
  const possible = dispatcher(entries)
  const step: Step = (given, pos, state, run = newRun()) => {
    const input = given as string
    let best: Entry | undefined
    let end = pos
    for (const entry of pos < input.length ? possible(input.charCodeAt(pos)) : entries) {
      const reply = entry.parser(input, pos, state, run)
      if (!reply.ok || reply.pos <= end) continue
      best = entry
      end = reply.pos
    }
    if (best === undefined) return failure(pos, 'a token')
    if (best.ignored) return success([], end, state)
    const { offset, line, column } = viewFor(input, run).locate(pos)
    const token: Token = { kind: best.kind, text: input.slice(pos, end), offset, line, column }
    return success([token], end, state)
  }
  const parts = entries.map(({ parser }) => parser)
  return hosted({ kind: 'composite', form: 'longest', parts, rebuild: () => step })
}

/**
 * Makes a function that splits a text into tokens. At each place the longest match wins, and of
 * equals the first in the table; an empty match is none. A parse of the tokens reports its errors
 * and positions in the text.
 *
 * @example
 * const lex = T.tokenize({ keyword: ['if', 'do'], name: /\w+/, space: { ignore: /\s+/ } })
 * const kinds = pipe(lex('if iffy'), E.map((tokens) => tokens.map((token) => token.kind)))
 * assert.deepStrictEqual(kinds, E.right(['keyword', 'name']))
 */
export const tokenize = <const Table extends TokenTable>(
  table: Table,
): ((
  text: string,
  options?: { readonly name?: string; readonly start?: Position },
) => Either<ParseError, ReadonlyArray<TokenOf<Table>>>) => {
  const next = nextToken(table)
  const gather = (tokens: Array<Token>, found: Array<Token>): Array<Token> => {
    if (found[0]) tokens.push(found[0])
    return tokens
  }
  return (text, options) =>
    // Nothing backtracks over this loop, so it can fill one array that belongs to this call.
    toEither(outcomeOf(foldMany([], gather)(next), text, options, true), ({ value }) =>
      showIn(
        value as Array<Token>,
        text,
        ({ offset }) => offset - (options?.start?.offset ?? 0),
        options?.start,
      ),
    )
}
