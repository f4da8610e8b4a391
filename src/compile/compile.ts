import { newAnalysis, unlessThrown } from '../analysis/first.js'
import { returned } from '../combinators/monad.js'
import { define, known } from '../core/define.js'
import type { Known, Step } from '../core/description.js'
import type { Parser } from '../core/parser.js'
import { isStackOverflow } from '../core/stack.js'
import { execute } from '../run/execute.js'
import { stepOf } from './machine.js'
import { generate, type Linker } from './module.js'

/** Of the parsers that callbacks return, one in this many is watched to see if it comes again. */
const SAMPLED = 7

/** A watched parser gets code of its own once it has come this often. */
const HOT = 32

/** Generates the code of `root`, and later that of any parser which callbacks keep returning. */
const link = (root: Known, watching: boolean): Step => {
  const seen = new WeakMap<object, { hits: number; parser: Known }>()
  let strangers = 0

  const build = (parser: Known): Step => {
    try {
      const generated = generate(parser, linker)
      return stepOf(() => generated)
    } catch (error) {
      if (isStackOverflow(error)) return parser
      throw error
    }
  }

  const adapt = (value: unknown): Known => {
    const entry = seen.get(value as object)
    if (entry === undefined) {
      const parser = returned(value, 'chain')
      if (++strangers % SAMPLED === 0 && parser === value) seen.set(parser, { hits: 0, parser })
      return parser
    }
    if (++entry.hits === HOT) {
      const step = build(entry.parser)
      if (step !== entry.parser) entry.parser = define(entry.parser.description, step) as Known
    }
    return entry.parser
  }

  const linker: Linker = { analysis: newAnalysis(), watching, linked: new WeakMap(), adapt }
  return build(root)
}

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
  return define({ kind: 'compiled', parser }, step)
}
