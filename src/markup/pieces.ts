import { label } from '../combinators/failing.js'
import { followedBy } from '../combinators/looking.js'
import { pick } from '../combinators/sequence.js'
import type { Parser } from '../core/parser.js'
import { pattern } from '../text/strings.js'

/** A regex that errors call `expected`, or by default do not mention. */
export const piece = (regex: RegExp, expected = ''): Parser<string> =>
  pattern(regex, false, expected)

/** White space. A form feed is such in HTML alone. */
export const gap = (xml?: boolean): Parser<string> => piece(xml ? /[ \t\n\r]*/ : /[ \t\n\f\r]*/)

/** `p`, tried only at its `opener`. So no context of `p` is in an error at which nothing has begun. */
export const startingAt = <A, S>(
  name: string,
  opener: Parser<unknown>,
  p: Parser<A, S>,
): Parser<A, S> => pick(name, 1, label(name)(followedBy(opener)), p)
