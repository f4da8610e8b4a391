import { lazy } from '../combinators/recursion.js'
import { misuse } from '../core/define.js'
import type { Known } from '../core/description.js'
import type { InputOf, Parser, StateOf } from '../core/parser.js'
import { quote } from '../core/trail.js'
import { trivia } from '../text/locations.js'
import { stoppingAt } from './longest.js'
import { reader, type Entry } from './reader.js'
import { occurrenceOf, part, type Placed, type Surroundings } from './symbols.js'
import type { Operator } from './table.js'

/** An operator table: its levels, tightest first, each with the operators that bind alike. */
export type Levels<A, S = unknown, I = string> = ReadonlyArray<ReadonlyArray<Operator<A, S, I>>>

/** The options of `expression`. */
export interface ExpressionOptions<S = unknown, I = string> {
  /** Runs after each symbol that is a string, and between its words. It counts as `trivia`. */
  readonly after?: Parser<unknown, S, I>
  /** What errors expect in place of the prefix operators and whatever starts a term. */
  readonly operandLabel?: string
  /** What errors expect in place of all the operators that could follow an operand. */
  readonly operatorLabel?: string
}

/** The parsers that stand for the symbols of a table, to find what they need. */
type SymbolsOf<Operators> = Operators extends (this: never, operand: never) => infer P ? P : never

const SHAPE = 'levels must be an array of arrays of operators, such as [[infixLeft(...)]]'

const placed = (levels: Levels<never, never, never>): Array<Placed> => {
  if (!Array.isArray(levels)) misuse('expression', SHAPE)
  const table = levels.map((operators) => {
    if (!Array.isArray(operators)) misuse('expression', SHAPE)
    return operators.map((it) => it?.definition ?? misuse('expression', SHAPE))
  })
  const strict = table.flat().some((it) => it.strict && it.role === 'prefix')
  return table.flatMap((definitions, level) => {
    const ways = new Set(definitions.flatMap((it) => (it.role === 'infix' ? [it.grouping] : [])))
    const mixed = ways.size > 1 || ways.has('none') || ways.has(undefined)
    return definitions.map((it) => ({
      ...it,
      level,
      mayConflict: strict || (mixed && it.role === 'infix'),
    }))
  })
}

/** A symbol may stand once before an operand and once after one. A second could never match. */
const refuseDuplicates = (operators: ReadonlyArray<Placed>): void => {
  const seen = new Set<string>()
  for (const { role, symbol } of operators) {
    if (typeof symbol !== 'string') continue
    const what = `${quote(symbol)} is in the table twice ${role === 'prefix' ? 'before' : 'after'}`
    if (seen.has(what)) misuse('expression', `${what} an operand. Remove one, or rename it`)
    seen.add(what)
  }
}

/**
 * Reads terms joined by the operators of a table, whose levels go from tightest to loosest. The
 * longest symbol wins, whatever its level, and a symbol that is a word must be a whole word. It
 * takes linear time, and a chain of any length takes constant stack.
 *
 * @example
 * const number = pipe(Lex.float, P.apFirst(P.spaces))
 * const sum = Op.expression(
 *   number,
 *   [
 *     [Op.infixRight('**', (a, b) => a ** b)],
 *     [Op.prefix('-', (a) => -a)],
 *     [Op.infixLeft('*', (a, b) => a * b), Op.infixLeft('mod', (a, b) => a % b)],
 *     [Op.infixLeft('+', (a, b) => a + b)],
 *   ],
 *   { after: P.spaces },
 * )
 * assert.deepStrictEqual(P.parse(sum, '-5 ** 2 + 7 mod 4 * 10'), E.right(5))
 */
export const expression = <
  A,
  S,
  I,
  Table extends ReadonlyArray<ReadonlyArray<unknown>>,
  S2 = unknown,
  I2 = unknown,
>(
  term: Parser<A, S, I>,
  levels: Table & Levels<A, never, never>,
  { after, operandLabel, operatorLabel }: ExpressionOptions<S2, I2> = {},
): Parser<
  A,
  S & S2 & StateOf<SymbolsOf<Table[number][number]>>,
  I & I2 & InputOf<SymbolsOf<Table[number][number]>>
> => {
  const operators = placed(levels as unknown as Levels<never, never, never>)
  refuseDuplicates(operators)
  const spans = operators.some((it) => it.spanned)
  const read = reader({ term: part(term), spans, operandLabel, operatorLabel })
  const middleOf = ({ strict, level }: Placed, closer: Known): Known => {
    const allowed = entries.filter((it) => !strict || it.level < level)
    const kept = allowed.flatMap((it) => (it.role === 'prefix' ? it : stoppingAt(closer, it)))
    return entries.every((it, index) => it === kept[index]) ? whole : read(kept)
  }
  const surroundings: Surroundings = {
    after: after && part(trivia(part(after) as never)),
    spans,
    middle: (operator, closer) => part(lazy(() => middleOf(operator, closer) as never)),
  }
  const entries = operators.map((it): Entry => ({ ...it, parser: occurrenceOf(it, surroundings) }))
  const whole = read(entries)
  return whole as never
}
