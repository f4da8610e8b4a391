import { attempt } from '../combinators/choice.js'
import { label } from '../combinators/failing.js'
import { refine } from '../combinators/monad.js'
import { rule } from '../combinators/naming.js'
import { known } from '../core/define.js'
import type { Parser } from '../core/parser.js'
import type { Rejection } from '../core/rejection.js'
import { apart, unbroken, type Joints } from '../lexer/extent.js'

/** For a token that knows best where it ends. */
const ANY_END: Joints = { closes: '' }

/** `p` as one token, which matches wholly or consumes nothing. Errors and tools call it `name`. */
export const token = <A, S>(
  name: string,
  p: Parser<A, S>,
  joints: Joints = ANY_END,
): Parser<A, S> => unbroken(apart(joints), rule(name)(label(name)(attempt(p))))

/** `p`, with its value changed or refused by `f`. */
export const checked = <A, B, S, I>(
  p: Parser<A, S, I>,
  f: (value: A, start: number, end: number, input: string) => B | Rejection,
): Parser<B, S, I> => refine(known(p, 'checked'), f, true)
