import type { Either } from 'fp-ts/lib/Either.js'
import { known } from '../core/define.js'
import type { Input } from '../core/input.js'
import type { Parser } from '../core/parser.js'
import { formatError } from '../errors/format.js'
import type { ParseError } from '../errors/parse-error.js'
import { outcomeOf, toEither, type OptionsFor } from '../run/runners.js'
import { showInput, showValue } from './show.js'

/**
 * One row of a table of tests. An input must parse, and give `value` if there is one; a bare
 * string is such an input. With `fails` it must be refused: a string or a regex there is looked
 * for in `line:column: message`.
 */
export type TestCase<A = unknown, I = string> =
  | (I & string)
  | { readonly input: I; readonly name?: string; readonly value?: A; readonly fails?: false }
  | { readonly input: I; readonly name?: string; readonly fails: true | string | RegExp }

/** How one row went. */
export interface TestResult<A = unknown> {
  /** The row's name, or else the beginning of its input. */
  readonly name: string
  readonly ok: boolean
  readonly result: Either<ParseError, A>
  /** What went wrong, or `''`. */
  readonly problem: string
}

/** How a table went. Hand `ok` and `report` to any test runner's assertion. */
export interface TestReport<A = unknown> {
  readonly ok: boolean
  readonly results: ReadonlyArray<TestResult<A>>
  readonly report: string
}

interface Row {
  readonly input: Input
  readonly name?: string
  readonly value?: unknown
  readonly fails?: boolean | string | RegExp
}

/** What a date or a regex holds, which is in none of its fields. */
const hiddenIn = (value: object): unknown =>
  value instanceof Date ? value.getTime() : value instanceof RegExp ? String(value) : undefined

const entriesOf = (value: object): ReadonlyMap<string, unknown> =>
  new Map(Object.entries(value instanceof Map || value instanceof Set ? [...value] : value))

/** Where two values first differ. Dates, bytes and instances compare by their contents. */
const differenceOf = (expected: unknown, actual: unknown): string | undefined => {
  const pending: Array<readonly [unknown, unknown, string]> = [[expected, actual, 'value']]
  const seen = new Map<unknown, Set<unknown>>()
  const tag = (value: unknown): string => Object.prototype.toString.call(value)
  for (const [a, b, path] of pending) {
    if (Object.is(a, b) || seen.get(a)?.has(b)) continue
    const differs = (): string => `${path} is ${showValue(b)}, but should be ${showValue(a)}`
    if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || tag(a) !== tag(b))
      return differs()
    seen.set(a, (seen.get(a) ?? new Set()).add(b))
    if (!Object.is(hiddenIn(a), hiddenIn(b))) return differs()
    const [these, those] = [entriesOf(a), entriesOf(b)]
    if (these.size !== those.size || [...these.keys()].some((key) => !those.has(key)))
      return differs()
    for (const [key, value] of these)
      pending.push([
        value,
        those.get(key),
        /^\d+$/.test(key) ? `${path}[${key}]` : `${path}.${key}`,
      ])
  }
  return undefined
}

const problemOf = (row: Row, result: Either<ParseError, unknown>): string => {
  const { fails = false } = row
  if (result._tag === 'Right') {
    if (fails !== false) return `should be refused, but gave ${showValue(result.right)}`
    return ('value' in row && differenceOf(row.value, result.right)) || ''
  }
  const error = result.left
  const shown = formatError(error)
  if (fails === false) return `should parse, but was refused:\n${shown}`
  if (fails === true)
    return error.kind === 'grammar' ? `met a mistake in the grammar:\n${shown}` : ''
  const line = `${error.line}:${error.column}: ${error.message}`
  // A place such as 1:1 must not be found in 11:1 or 1:12.
  const found =
    typeof fails !== 'string'
      ? line.search(fails) >= 0
      : /^\d+:\d+$/.test(fails)
        ? line.startsWith(`${fails}:`)
        : line.includes(fails)
  return found ? '' : `should be refused with ${showValue(fails)}, but the error is:\n${shown}`
}

/**
 * Runs a table of inputs that should pass or fail, and reports on all of them. It throws nothing
 * of its own, so it suits any test runner.
 *
 * @example
 * const number = pipe(P.regex(/\d+/), P.map(Number))
 * const { ok, report } = Tools.runTests(number, ['7', { input: '12', value: 12 }, { input: '1x', fails: '1:2' }])
 * assert.ok(ok, report)
 */
export const runTests = <A, S, I>(
  p: Parser<A, S, I>,
  cases: ReadonlyArray<TestCase<NoInfer<A>, NoInfer<I>>>,
  ...[options]: OptionsFor<NoInfer<S>>
): TestReport<A> => {
  const parser = known(p, 'runTests')
  const results = cases.map((given): TestResult<A> => {
    const row = (typeof given === 'string' ? { input: given } : given) as Row
    const result = toEither<A>(outcomeOf(parser, row.input, options, true), (reply) => reply.value)
    const problem = problemOf(row, result)
    return { name: row.name ?? showInput(row.input), ok: problem === '', result, problem }
  })
  const lines = results.map(({ name, ok, result, problem }) => {
    if (!ok) return `FAIL ${name}\n${problem.replace(/^/gm, '       ')}`
    const outcome =
      result._tag === 'Right' ? showValue(result.right) : formatError(result.left).split('\n')[0]
    return `ok   ${name} → ${outcome}`
  })
  const passed = results.filter((result) => result.ok).length
  const total = `${passed} of ${results.length} cases went as expected`
  return { ok: passed === results.length, results, report: [...lines, total].join('\n') }
}
