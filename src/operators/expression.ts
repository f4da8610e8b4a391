import { firstOf } from '../combinators/choice.js'
import { label } from '../combinators/failing.js'
import { loop } from '../combinators/loop.js'
import { map, of, refine } from '../combinators/monad.js'
import { lazy } from '../combinators/recursion.js'
import { sequence } from '../combinators/sequence.js'
import { misuse } from '../core/define.js'
import type { Known } from '../core/description.js'
import { OPERATOR_LOOP } from '../core/names.js'
import type { InputOf, Parser, StateOf } from '../core/parser.js'
import { quote } from '../core/trail.js'
import { longestFirst } from './longest.js'
import { Prefixed, resolve, type Link, type Occurrence } from './resolve.js'
import { occurrenceOf, part, type Placed } from './symbols.js'
import type { Definition, Operator } from './table.js'

/** An operator table: its levels, tightest first, each with the operators that bind alike. */
export type Levels<A, S = unknown, I = string> = ReadonlyArray<ReadonlyArray<Operator<A, S, I>>>

/** The options of `expression`. */
export interface ExpressionOptions<S = unknown, I = string> {
  /** Runs after each symbol that is a string: whitespace, usually. */
  readonly after?: Parser<unknown, S, I>
  /** What errors expect in place of the prefix operators and whatever starts a term. */
  readonly operandLabel?: string
  /** What errors expect in place of all the operators that could follow an operand. */
  readonly operatorLabel?: string
}

/** The parsers that stand for the symbols of a table, to find what they need. */
type SymbolsOf<Operators> = Operators extends (this: never, operand: never) => infer P ? P : never

/** The parser of an operator's occurrence, and on which side of an operand it stands. */
interface Entry {
  readonly role: Definition['role']
  readonly parser: Known
}

const SHAPE = 'levels must be an array of arrays of operators, such as [[infixLeft(...)]]'

const placed = (levels: Levels<never, never, never>): Array<Placed> => {
  if (!Array.isArray(levels)) misuse('expression', SHAPE)
  return levels.flatMap((operators, level) => {
    if (!Array.isArray(operators)) misuse('expression', SHAPE)
    const definitions = operators.map((it) => it?.definition ?? misuse('expression', SHAPE))
    const ways = new Set(
      definitions.flatMap((it) => (it.role === 'infix' ? [it.associativity] : [])),
    )
    const mixed = ways.size > 1 || ways.has('none') || ways.has(undefined)
    return definitions.map((it) => ({ ...it, level, mayConflict: mixed && it.role === 'infix' }))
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

const anyOf = (parts: ReadonlyArray<Known>): Known =>
  parts.length === 1 ? (parts[0] as Known) : part(firstOf(parts))

const labelled = (name: string | undefined, parser: Known): Known =>
  name === undefined ? parser : part(label(name)(parser as never))

const operandOf = (given: Known, prefixes: ReadonlyArray<Entry>, name?: string): Known => {
  const term = labelled(name, given)
  if (prefixes.length === 0) return term
  const item = labelled(name, anyOf(longestFirst(prefixes).map(({ parser }) => parser)))
  const run = part(loop({ name: 'expression (its prefix operators)', item, min: 1 }))
  const prefixed = map(
    ([before, value]: [Array<Occurrence>, unknown]) => new Prefixed(before, value),
  )
  return anyOf([part(prefixed(sequence([run, term], 'tuple'))), term])
}

/** Whatever can follow an operand. Neighbours of one role share the code that comes after them. */
const linkOf = (operand: Known, entries: ReadonlyArray<Entry>): Known => {
  const groups: Array<{ role: Entry['role']; parsers: Array<Known> }> = []
  for (const { role, parser } of longestFirst(entries)) {
    const last = groups.at(-1)
    if (last?.role === role) last.parsers.push(parser)
    else groups.push({ role, parsers: [parser] })
  }
  const links = groups.map(({ role, parsers }) => {
    const next = role === 'infix' ? operand : part(of(undefined))
    return part(sequence([anyOf(parsers), next], ['operator', 'operand']))
  })
  return anyOf(links)
}

/** Collects links in an array that is made at the first, so that a lone operand costs none. */
const gathering = {
  initial: undefined,
  step: (links: Array<Link> | undefined, link: Link): Array<Link> => {
    if (links === undefined) return [link]
    links.push(link)
    return links
  },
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
  const surroundings = { after: after && part(after), whole: part(lazy(() => whole as never)) }
  const entries = operators.map((it) => ({ role: it.role, parser: occurrenceOf(it, surroundings) }))
  const prefixes = entries.filter(({ role }) => role === 'prefix')
  const others = entries.filter(({ role }) => role !== 'prefix')
  const operand = operandOf(part(term), prefixes, operandLabel)
  const item = labelled(operatorLabel, linkOf(operand, others))
  const links = part(loop({ name: OPERATOR_LOOP, item, fold: gathering }))
  const chain = part(
    others.length > 0
      ? sequence([operand, links], ['first', 'links'])
      : sequence([operand], ['first']),
  )
  const whole = refine<A, unknown, unknown>(
    chain,
    resolve,
    operators.some((it) => it.mayConflict),
  )
  return whole
}
