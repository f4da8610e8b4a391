import type {
  Answer,
  Description,
  Facts,
  Hosted,
  Known,
  Native,
  Scan,
  Step,
} from './description.js'
import type { Input } from './input.js'
import type { Parser } from './parser.js'
import { abort, failed, failure, succeeded } from './reply.js'
import { newRun } from './scope.js'
import { visible } from './visible.js'
import { watchOf } from './watch.js'

/**
 * Makes a parser of a fresh closure and its description. The caller's signature vouches for the
 * types: this is the one place where they are asserted.
 */
export const define = <A, S, I, Read = Input>(
  description: Description,
  step: Step<Read>,
): Parser<A, S, I> => {
  ;(step as { description?: Description }).description = description
  return step as unknown as Parser<A, S, I>
}

/** Refuses a mistake in a grammar while it is being built. */
export const misuse = (combinator: string, advice: string): never => {
  throw new TypeError(visible(`${combinator}: ${advice}`))
}

export const notAParser = (value: unknown): string =>
  value === undefined
    ? 'got undefined instead of a parser. If it is defined later or in a cycle, write lazy(() => parser)'
    : typeof value === 'string'
      ? 'got a string instead of a parser. Write string(text)'
      : `got ${value === null ? 'null' : `a value of type ${typeof value}`} instead of a parser`

const leaf = <A, S, I>(node: Native): Parser<A, S, I> => {
  return define(node, function step(input, pos, state, run): Answer {
    const reply = node.step(input, pos, state, run)
    return watchOf(run)?.leaf(node, input, pos, state, reply.pos, step, run) || reply
  })
}

const PAST_THE_END = 'succeeded past the end of the input. Make it fail there'

/** `parser` with its description. A hand-written function gets an opaque one. */
export const known = (parser: unknown, combinator: string): Known => {
  if (typeof parser !== 'function') return misuse(combinator, notAParser(parser))
  if ('description' in parser) return parser as Known
  const step: Step = (input, pos, state, run) => {
    const reply = (parser as Step)(input, pos, state, run)
    if (reply.ok)
      return reply.pos <= input.length ? reply : abort('grammar', pos, `${name} ${PAST_THE_END}`)
    // A failure written as an object literal has no trail.
    return 'trail' in reply ? reply : failure((reply as { pos: number }).pos, '')
  }
  const name = parser.name || 'function'
  const node: Native = {
    kind: 'native',
    name,
    empty: 'unknown',
    opaque: true,
    step,
    args: [parser],
  }
  return leaf(node) as unknown as Known
}

/** A leaf of the library's own. It leaves the state alone, and runs no other parser. */
export const native = <A, S, I>(facts: Facts, step: Step<I>): Parser<A, S, I> =>
  leaf({ kind: 'native', opaque: false, step: step as Step, ...facts })

/** A leaf that skips or checks text. It costs compiled code no reply. */
export const scanner = <S>(facts: Omit<Scan, 'kind'>): Parser<void, S> => {
  const node: Scan = { kind: 'scan', ...facts }
  const { scan, explain, trivia } = node
  return define(node, function step(input: string, pos, state, run = newRun()): Answer {
    const end = scan(input, pos, state as never, run)
    const other = watchOf(run)?.leaf(node, input, pos, state, Math.max(pos, end), step, run)
    if (other) return other
    return end < 0
      ? failed(pos, 'ordinary', explain(input, pos, state as never, run))
      : succeeded(undefined, end, state, undefined, undefined, trivia ? pos : end)
  })
}

/** A parser whose closure is built by its own description. */
export const hosted = <A, S, I>(node: Hosted): Parser<A, S, I> =>
  define(
    node,
    node.rebuild((part) => part),
  )
