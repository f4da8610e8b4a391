import { attempt, firstOf } from '../combinators/choice.js'
import { label } from '../combinators/failing.js'
import { lookAhead, notEmpty } from '../combinators/looking.js'
import { as, refine } from '../combinators/monad.js'
import { pick, sequence } from '../combinators/sequence.js'
import { known } from '../core/define.js'
import type { Known } from '../core/description.js'
import { WORD_GAP } from '../core/names.js'
import type { Parser } from '../core/parser.js'
import { Rejection } from '../core/rejection.js'
import { quote } from '../core/trail.js'
import { codePointsOf, standalone, WORD_PART } from '../lexer/words.js'
import { located, trivia } from '../text/locations.js'
import { string } from '../text/strings.js'
import { leadsOf, soleText } from './leads.js'
import type { Binding, Occurrence } from './resolve.js'
import type { Definition, Fixity } from './table.js'

/** An operator in its table. */
export interface Placed extends Definition {
  readonly level: number
  /** Whether it may stand next to one with which it would need parentheses. */
  readonly mayConflict: boolean
}

/** What the symbols of one table share. */
export interface Surroundings {
  readonly after: Known | undefined
  /** Whether any operator of the table asks for its span. */
  readonly spans: boolean
  /** The middle operand of a ternary operator, which `closer` ends. */
  readonly middle: (operator: Placed, closer: Known) => Known
}

export const part = (parser: unknown): Known => known(parser, 'expression')

const inWord = /* @__PURE__ */ codePointsOf(WORD_PART)

const word = (text: string): Parser<string> => standalone(text, { before: inWord, after: inWord })

/** A symbol's words. Between two stand the spaces of the symbol itself, or what `after` skips. */
const phrase = (symbol: string, after: Known): Parser<string> => {
  const pieces = symbol.split(/(?<=\S)( +)(?=\S)/)
  if (pieces.length === 1) return word(symbol)
  const parts = pieces.map((piece, index) => {
    if (index % 2 === 0) return part(word(piece))
    const next = lookAhead(string(pieces[index + 1] as string))
    const asWritten = attempt(pick('expression', 0, string(piece), next))
    return part(label(WORD_GAP)(trivia(firstOf([part(asWritten), part(notEmpty(after as never))]))))
  })
  return label(quote(symbol))(attempt(as(symbol)(sequence<unknown, unknown, string>(parts, 0))))
}

const symbolParser = (symbol: string | Known, after: Known | undefined): Known => {
  if (typeof symbol !== 'string') return symbol
  return part(after ? pick('expression', 0, phrase(symbol, after), after) : word(symbol))
}

const isFixity = (value: Partial<Fixity> | undefined): value is Fixity =>
  typeof value?.precedence === 'number' &&
  !Number.isNaN(value.precedence) &&
  (value.associativity === 'left' ||
    value.associativity === 'right' ||
    value.associativity === 'none')

const NO_FIXITY =
  'this operator has no fixity: the symbol of infixDynamic must give { associativity, precedence }'

const met = (
  binding: Binding,
  value: unknown,
  start: number,
  end: number,
  middle?: Occurrence['middle'],
): Occurrence => ({ binding, value, start, end, middle })

/** The parser of an operator's `Occurrence`. One that needs no place is made once, not each time. */
export const occurrenceOf = (operator: Placed, { after, spans, middle }: Surroundings): Known => {
  const { role, level, grouping, symbol, second, strict, spanned, mayConflict } = operator
  const parser = symbolParser(symbol, after)
  const leads = leadsOf(parser)
  const text = typeof symbol === 'string' ? symbol : soleText(leads)
  const bound = (grouping: Binding['grouping'], precedence: number): Binding => ({
    role,
    level,
    precedence,
    grouping,
    ternary: second !== undefined,
    strict,
    spanned,
    build: operator.build as Binding['build'],
    text,
  })
  if (grouping === undefined)
    return part(
      refine(
        parser,
        (value: Fixity, start, _to, _input, _run, end) =>
          isFixity(value)
            ? met(bound(value.associativity, value.precedence), value, start, end)
            : new Rejection(NO_FIXITY),
        true,
      ),
    )
  const binding = bound(grouping, 0)
  const first = part(
    typeof symbol === 'string' && !mayConflict && !spans
      ? as(met(binding, symbol, 0, 0))(parser as never)
      : located((value, start, end) => met(binding, value, start, end))(parser as never),
  )
  if (second === undefined) return first
  const closer = symbolParser(second, after)
  const withMiddle = located(([it, value]: [Occurrence, unknown], start, end) =>
    met(binding, it.value, start, it.end, { value, start, end }),
  )
  return part(withMiddle(sequence([first, middle(operator, closer), closer], 'tuple')))
}
