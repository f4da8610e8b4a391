import { as, map, refine } from '../combinators/monad.js'
import { pick, sequence } from '../combinators/sequence.js'
import { known } from '../core/define.js'
import type { Known } from '../core/description.js'
import { Rejection } from '../core/rejection.js'
import { codePointsOf, standalone, WORD_PART } from '../lexer/words.js'
import { leadingText } from './longest.js'
import type { Occurrence } from './resolve.js'
import type { Definition, Fixity } from './table.js'

/** An operator in its table. */
export interface Placed extends Definition {
  readonly level: number
  /** Whether its level holds one next to which it would need parentheses. */
  readonly mayConflict: boolean
}

/** What the symbols of one table share. */
export interface Surroundings {
  readonly after: Known | undefined
  /** The whole expression, for the middle of a ternary operator. */
  readonly whole: Known
}

export const part = (parser: unknown): Known => known(parser, 'expression')

const inWord = /* @__PURE__ */ codePointsOf(WORD_PART)

const symbolParser = (symbol: string | Known, after: Known | undefined): Known => {
  if (typeof symbol !== 'string') return symbol
  const text = standalone(symbol, { before: inWord, after: inWord })
  return part(after ? pick('expression', 0, text, after) : text)
}

const isFixity = (value: Partial<Fixity> | undefined): value is Fixity =>
  typeof value?.precedence === 'number' &&
  !Number.isNaN(value.precedence) &&
  (value.associativity === 'left' ||
    value.associativity === 'right' ||
    value.associativity === 'none')

const NO_FIXITY =
  'this operator has no fixity: the symbol of infixDynamic must give { associativity, precedence }'

/** The parser of an operator's `Occurrence`. A plain string's is made once, not each time. */
export const occurrenceOf = (operator: Placed, { after, whole }: Surroundings): Known => {
  const { role, level, associativity, symbol, second, mayConflict } = operator
  const parser = symbolParser(symbol, after)
  const text = leadingText(parser)
  const given = operator.build as Occurrence['build']
  const build: Occurrence['build'] = second
    ? (left, right, pair) => given(left, (pair as Middle)[1], right, (pair as Middle)[0])
    : given
  const met = (value: unknown, start = 0, end = 0, fixity?: Fixity): Occurrence => ({
    role,
    level,
    precedence: fixity?.precedence ?? 0,
    associativity: associativity ?? (fixity as Fixity).associativity,
    build,
    value,
    text,
    start,
    end,
  })
  if (associativity === undefined) {
    const declared = (value: Fixity, start: number, end: number): Occurrence | Rejection =>
      isFixity(value) ? met(value, start, end, value) : new Rejection(NO_FIXITY)
    return part(refine(parser, declared, true))
  }
  const first = part(
    typeof symbol === 'string' && !mayConflict
      ? as(met(symbol))(parser as never)
      : refine(parser, (value, start, end) => met(value, start, end), false),
  )
  if (second === undefined) return first
  const withMiddle = ([{ value, start, end }, middle]: [Occurrence, unknown]): Occurrence =>
    met([value, middle] satisfies Middle, start, end)
  return part(map(withMiddle)(sequence([first, whole, symbolParser(second, after)], 'tuple')))
}

/** The value of a ternary operator's first symbol, and its middle operand. */
type Middle = readonly [symbol: unknown, operand: unknown]
