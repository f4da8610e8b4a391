import type { Refiner } from '../core/description.js'
import type { Input } from '../core/input.js'
import { Rejection } from '../core/rejection.js'
import type { Run } from '../core/scope.js'
import { quote } from '../core/trail.js'
import { viewFor } from '../errors/view.js'
import type { Definition, Grouping } from './table.js'

/** How an operator binds, and what it builds. */
export interface Binding {
  readonly role: Definition['role']
  /** The index of its level in the table, so the lowest binds tightest. */
  readonly level: number
  readonly precedence: number
  readonly grouping: Grouping
  readonly ternary: boolean
  readonly strict: boolean
  readonly spanned: boolean
  readonly build: (...values: ReadonlyArray<unknown>) => unknown
  /** How it is written, if that is always the same. */
  readonly text: string | undefined
}

/** An operator as it was met. It knows its place only if a span or an error may need that. */
export interface Occurrence {
  readonly binding: Binding
  /** The value of its symbol. */
  readonly value: unknown
  readonly start: number
  readonly end: number
  /** A ternary operator's middle operand, which ends with the second symbol. */
  readonly middle: Spanned | undefined
}

/** A value with its span. Terms come so in a table that gives spans, and else bare. */
export interface Spanned {
  readonly value: unknown
  readonly start: number
  readonly end: number
}

/** A term and the prefix operators before it. */
interface Operand {
  readonly prefixes?: ReadonlyArray<Occurrence>
  readonly term?: unknown
}

/** An infix operator and the operand after it, or a postfix operator. */
interface Link extends Operand {
  readonly operator: Occurrence
}

/** An expression as it is written, before precedence is applied. */
interface Written extends Operand {
  readonly links?: ReadonlyArray<Link>
}

/** A stack of the operators that wait for their right operand to end. */
interface Waiting {
  /** In a chain, the latest. */
  operator: Occurrence
  readonly left: unknown
  /** Where the node will start. */
  readonly start: number
  /** In a chain, its first operator, and the symbols and operands so far. */
  readonly head: Binding
  rest: Array<[unknown, unknown]> | undefined
  readonly below: Waiting | undefined
}

const waiting = (
  operator: Occurrence,
  left: unknown,
  start: number,
  below: Waiting | undefined,
): Waiting => ({ operator, left, start, head: operator.binding, rest: undefined, below })

const extended = (chain: Waiting, operand: unknown): Array<[unknown, unknown]> => {
  const pair: [unknown, unknown] = [chain.operator.value, operand]
  if (chain.rest === undefined) return [pair]
  chain.rest.push(pair)
  return chain.rest
}

const unary = (
  { binding: { build, spanned }, value }: Occurrence,
  operand: unknown,
  start: number,
  end: number,
): unknown => (spanned ? build(operand, value, start, end) : build(operand, value))

const apply = (top: Waiting, right: unknown, end: number): unknown => {
  const { operator, left, start } = top
  const { role, grouping, build, spanned } = top.head
  const { value, middle } = operator
  if (role === 'prefix') return unary(operator, right, start, end)
  if (grouping === 'chain') return build(left, extended(top, right), start, end)
  if (middle === undefined)
    return spanned ? build(left, right, value, start, end) : build(left, right, value)
  return spanned
    ? build(left, middle.value, right, value, start, end)
    : build(left, middle.value, right, value)
}

/** Which of two operators takes the operand between them. In a chain, both do. */
const winner = (earlier: Binding, later: Binding): Grouping => {
  if (earlier.level !== later.level) return earlier.level < later.level ? 'left' : 'right'
  if (earlier.precedence !== later.precedence)
    return earlier.precedence > later.precedence ? 'left' : 'right'
  if (earlier.role === 'prefix') return 'left'
  if (later.role === 'postfix') return 'right'
  return earlier.grouping === later.grouping ? later.grouping : 'none'
}

const mayFollow = (earlier: Binding, prefix: Binding): boolean =>
  !prefix.strict || earlier.level >= prefix.level || earlier.ternary

const conflict = (earlier: Occurrence, later: Occurrence, input: Input, run: Run): Rejection => {
  const view = viewFor(input, run)
  const nameOf = ({ binding: { text }, start, end }: Occurrence): string => {
    const written = typeof input === 'string' ? /\S+/.exec(input.slice(start, end))?.[0] : undefined
    return quote(text ?? written ?? view.found(start) ?? '')
  }
  const that = (grouping: Grouping): Occurrence | undefined =>
    [later, earlier].find(({ binding }) => binding.grouping === grouping)
  const why = (): string => {
    if (later.binding.role === 'prefix') return `${nameOf(later)} binds more loosely`
    const [loner, chained] = [that('none'), that('chain')]
    if (loner) return `${nameOf(loner)} is not associative`
    if (chained) return `only ${nameOf(chained)} forms a chain`
    return `one groups to the ${later.binding.grouping} and the other to the ${earlier.binding.grouping}`
  }
  const { line, column } = view.locate(earlier.start)
  return new Rejection(
    `${nameOf(later)} cannot follow ${nameOf(earlier)} (at ${line}:${column}) ` +
      `without parentheses: ${why()}`,
    later.start,
  )
}

/** Builds an expression's value, in linear time and constant stack, or refuses a conflict in it. */
const resolve = (
  prefixes: Operand['prefixes'],
  value: unknown,
  start: number,
  termEnd: number,
  links: Written['links'],
  spans: boolean,
  input: Input,
  run: Run,
): unknown => {
  let stack: Waiting | undefined
  // `value` starts at `start`, and the last token so far ends at `end`.
  let end = start
  for (let index = 0; ;) {
    if (prefixes !== undefined)
      for (const prefix of prefixes) {
        if (stack !== undefined && !mayFollow(stack.head, prefix.binding))
          return conflict(stack.operator, prefix, input, run)
        stack = waiting(prefix, undefined, prefix.start, stack)
        if (prefix.end > prefix.start) end = prefix.end
      }
    if (termEnd > start) end = termEnd
    for (;;) {
      const link = links?.[index++]
      let side: Grouping = 'left'
      for (; stack !== undefined; stack = stack.below) {
        if (link !== undefined) {
          side = winner(stack.head, link.operator.binding)
          if (side === 'none') return conflict(stack.operator, link.operator, input, run)
          if (side !== 'left') break
        }
        value = apply(stack, value, Math.max(stack.start, end))
        start = stack.start
      }
      if (link === undefined) return value
      const { operator } = link
      if (operator.end > operator.start) end = operator.end
      if (operator.middle !== undefined) end = operator.middle.end
      if (operator.binding.role === 'postfix') {
        value = unary(operator, value, start, Math.max(start, end))
        continue
      }
      if (stack !== undefined && side === 'chain') {
        stack.rest = extended(stack, value)
        stack.operator = operator
      } else stack = waiting(operator, value, start, stack)
      prefixes = link.prefixes
      if (spans) ({ value, start, end: termEnd } = link.term as Spanned)
      else value = link.term
      break
    }
  }
}

// These two are small and pass on no record, so that a lone term need not allocate once they are inlined.

/** Gives the value of what is `Written` with bare terms. */
export const resolveBare: Refiner = ({ prefixes, term, links }: Written, _from, _to, input, run) =>
  prefixes === undefined && links === undefined
    ? term
    : resolve(prefixes, term, 0, 0, links, false, input, run)

/** Gives the value of what is `Written` with `Spanned` terms. */
export const resolveSpanned: Refiner = (written: Written, _from, _to, input, run) => {
  const { prefixes, links } = written
  const { value, start, end } = written.term as Spanned
  return prefixes === undefined && links === undefined
    ? value
    : resolve(prefixes, value, start, end, links, true, input, run)
}
