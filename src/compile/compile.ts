import { define, known } from '../core/define.js'
import type { Parser } from '../core/parser.js'

/** Gives a parser with the same results and errors. */
export const compile = <A, S, I>(p: Parser<A, S, I>): Parser<A, S, I> => {
  const parser = known(p, 'compile')
  return define({ kind: 'compiled', parser }, (input, pos, state, run) =>
    parser(input, pos, state, run),
  )
}
