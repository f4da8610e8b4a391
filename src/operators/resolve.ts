import type { Input } from '../core/input.js'
import { Rejection } from '../core/rejection.js'
import type { Run } from '../core/scope.js'
import { quote } from '../core/trail.js'
import { viewFor } from '../errors/view.js'
import type { Associativity, Definition } from './table.js'

/** An operator as it was met. Only one that can be in a conflict knows its place. */
export interface Occurrence {
  readonly role: Definition['role']
  /** The index of its level in the table, so the lowest binds tightest. */
  readonly level: number
  readonly precedence: number
  readonly associativity: Associativity
  readonly build: (...values: ReadonlyArray<unknown>) => unknown
  /** The value of its symbol. */
  readonly value: unknown
  /** How it is written, if that is always the same. */
  readonly text: string | undefined
  readonly start: number
  readonly end: number
}

/** A term and the prefix operators before it. A term with none stands for itself. */
export class Prefixed {
  constructor(
    readonly prefixes: ReadonlyArray<Occurrence>,
    readonly term: unknown,
  ) {}
}

/** An infix operator and the operand after it, or a postfix operator. */
export interface Link {
  readonly operator: Occurrence
  readonly operand: unknown
}

/** An expression as it is written, before precedence is applied. */
export interface Chain {
  readonly first: unknown
  readonly links?: ReadonlyArray<Link>
}

/** A stack of the operators that wait for their right operand to end. */
interface Waiting {
  readonly operator: Occurrence
  readonly left: unknown
  readonly below: Waiting | undefined
}

const withPrefixes = (operand: Prefixed, stack: Waiting | undefined): Waiting | undefined => {
  for (const operator of operand.prefixes) stack = { operator, left: undefined, below: stack }
  return stack
}

const apply = ({ operator: { role, build, value }, left }: Waiting, right: unknown): unknown =>
  role === 'prefix' ? build(right, value) : build(left, right, value)

/** Which of two operators takes the operand between them. */
const winner = (earlier: Occurrence, later: Occurrence): Associativity => {
  if (earlier.level !== later.level) return earlier.level < later.level ? 'left' : 'right'
  if (earlier.precedence !== later.precedence)
    return earlier.precedence > later.precedence ? 'left' : 'right'
  if (earlier.role === 'prefix') return 'left'
  if (later.role === 'postfix') return 'right'
  return earlier.associativity === later.associativity ? later.associativity : 'none'
}

const conflict = (earlier: Occurrence, later: Occurrence, input: Input, run: Run): Rejection => {
  const view = viewFor(input, run)
  const nameOf = ({ text, start, end }: Occurrence): string => {
    const written = typeof input === 'string' ? /\S+/.exec(input.slice(start, end))?.[0] : undefined
    return quote(text ?? written ?? view.found(start) ?? '')
  }
  const { line, column } = view.locate(earlier.start)
  const loner = [later, earlier].find(({ associativity }) => associativity === 'none')
  const why = loner
    ? `${nameOf(loner)} is not associative`
    : `one groups to the ${later.associativity} and the other to the ${earlier.associativity}`
  return new Rejection(
    `${nameOf(later)} cannot follow ${nameOf(earlier)} (at ${line}:${column}) ` +
      `without parentheses: ${why}`,
    later.start,
  )
}

const NO_LINKS: ReadonlyArray<Link> = []

/** Builds the value of a chain, in linear time and constant stack, or refuses a conflict in it. */
export const resolve = (
  { first, links = NO_LINKS }: Chain,
  _start: number,
  _end: number,
  input: Input,
  run: Run,
): unknown => {
  let stack: Waiting | undefined
  let value = first
  for (let index = 0; ; index++) {
    if (value instanceof Prefixed) {
      stack = withPrefixes(value, stack)
      value = value.term
    }
    if (index === links.length) break
    const { operator, operand } = links[index] as Link
    for (; stack !== undefined; stack = stack.below) {
      const side = winner(stack.operator, operator)
      if (side === 'right') break
      if (side === 'none') return conflict(stack.operator, operator, input, run)
      value = apply(stack, value)
    }
    if (operator.role === 'postfix') {
      const { build } = operator
      value = build(value, operator.value)
    } else {
      stack = { operator, left: value, below: stack }
      value = operand
    }
  }
  for (; stack !== undefined; stack = stack.below) value = apply(stack, value)
  return value
}
