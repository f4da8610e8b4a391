import { define } from '../core/define.js'
import type { Known } from '../core/description.js'
import type { Parser } from '../core/parser.js'
import { newRun } from '../core/scope.js'
import { hasHeadroom, SHALLOW, STACK_MESSAGE } from '../core/stack.js'
import { returned } from './monad.js'
import { diagnose, nestingOf, tooDeep, type Nesting } from './nesting.js'

/** Why no further entry may be opened, if there is a reason. */
const limitAt = (nesting: Nesting, maxDepth: number): string | undefined => {
  if (nesting.depth >= maxDepth)
    return `nested more than ${maxDepth} deep; maxDepth sets this limit`
  if (nesting.depth >= SHALLOW && !hasHeadroom()) return STACK_MESSAGE
  nesting.safeDepth = nesting.depth + 1
  return undefined
}

/**
 * @internal A parser that is made on first use. Each entry counts towards the depth, except that
 * one `alt` may share the count of a `lazy` which is open at the same position.
 */
export const deferred = (make: () => unknown, combinator: string): Known => {
  let made: Known | undefined
  const force = (): Known => (made ??= returned(make(), combinator))
  const shares = combinator === 'alt'
  const node = { kind: 'lazy', force, shares } as const
  return define(node, (input, pos, state, run) => {
    run ??= newRun()
    const nesting = nestingOf(run)
    const { depth, openAt } = nesting
    if (!shares || openAt !== pos) {
      const limit = depth < nesting.safeDepth ? undefined : limitAt(nesting, run.maxDepth)
      if (limit !== undefined) return tooDeep(run, node, pos, limit)
      nesting.depth = depth + 1
    }
    nesting.openAt = shares ? -1 : pos
    nesting.entered = pos
    const reply = (made ?? force())(input, pos, state, run)
    nesting.depth = depth
    nesting.openAt = openAt
    return reply.ok || reply.severity !== 'abort' ? reply : diagnose(run, node, pos, reply)
  }) as unknown as Known
}

/**
 * Refers to a parser that is not defined yet, so that a grammar can be recursive. Each entry
 * counts towards the runner's `maxDepth`.
 *
 * @example
 * const depth: P.Parser<number> = P.lazy(() =>
 *   pipe(depth, P.between(P.string('('), P.string(')')), P.map((n) => n + 1), P.withDefault(0)),
 * )
 * assert.deepStrictEqual(P.parse(depth, '(())'), E.right(2))
 */
export const lazy = <A, S = unknown, I = string>(make: () => Parser<A, S, I>): Parser<A, S, I> =>
  deferred(make, 'lazy') as unknown as Parser<A, S, I>
