/** The types of mini-ml: `a`, `Maybe a`, `[a]`, `(a, b)` and `a -> b`. */
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as L from 'threadle/layout'
import * as Op from 'threadle/operators'
import type { Type } from './syntax.js'
import { enclosed, lex, name, node, spanOf } from './tokens.js'

const inner: P.Parser<Type, L.Layout> = P.lazy(() => type)

const list = pipe(
  inner,
  enclosed('[', ']'),
  node((item, span): Type => ({ kind: 'list', item, span })),
  P.rule('list type'),
)

const tuple = pipe(
  inner,
  P.sepBy(lex.symbol(',')),
  enclosed('(', ')'),
  node((items, span): Type =>
    items[0] && items.length === 1 ? { ...items[0], span } : { kind: 'tuple', items, span },
  ),
  P.rule('tuple type'),
)

const atom = pipe(P.choice(name, list, tuple), P.label('type'), P.rule('simple type'))

const application = pipe(
  P.tuple(atom, P.many(atom)),
  node(([callee, args], span): Type =>
    args.length > 0 ? { kind: 'apply', callee, args, span } : callee,
  ),
  P.rule('applied type'),
)

const arrow = Op.infixRight(
  pipe(lex.symbol('->'), P.apSecond(spanOf)),
  (from: Type, to, span, start, end): Type => ({
    kind: 'function',
    from,
    to,
    span: span(start, end),
  }),
)

export const type: P.Parser<Type, L.Layout> = pipe(
  Op.expression(application, [[arrow]]),
  L.lineFold,
  P.rule('type'),
)
