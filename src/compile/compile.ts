import { unlessThrown } from '../analysis/first.js'
import { define, known } from '../core/define.js'
import type { Step } from '../core/description.js'
import type { Parser } from '../core/parser.js'
import { execute } from '../run/execute.js'
import { link } from './link.js'

/**
 * Gives a parser with the same results and errors that runs as generated code. The code is
 * generated on first use, so compile a grammar once and keep it. Where generating code is
 * forbidden, as under a Content-Security-Policy, this returns `p` itself.
 *
 * @example
 * const numbers = P.compile(pipe(P.regex(/\d+/), P.map(Number), P.sepBy(P.string(','))))
 * assert.deepStrictEqual(P.parse(numbers, '1,22'), E.right([1, 22]))
 */
export const compile = <A, S, I>(p: Parser<A, S, I>): Parser<A, S, I> => {
  const parser = known(p, 'compile')
  if (parser.description.kind === 'compiled' || !unlessThrown(() => new Function(''))) return p
  let whole: Step | undefined
  let streamed: Step | undefined
  const step: Step = (input, pos, state, run) => {
    if (run === undefined) return execute(step, input, pos, state, {})
    if (!run.fast || run.tracer) return parser(input, pos, state, run)
    const code = run.watch ? (streamed ??= link(parser, true)) : (whole ??= link(parser, false))
    return code(input, pos, state, run)
  }
  return define({ kind: 'compiled', parser, compile }, step)
}
