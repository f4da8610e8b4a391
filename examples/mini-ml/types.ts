/** The types of mini-ml: `a`, `Maybe a`, `[a]`, `(a, b)` and `a -> b`. */
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as L from 'threadle/layout'
import * as Op from 'threadle/operators'
import { across, type Type } from './syntax.js'
import { enclosed, lex, name } from './tokens.js'

const inner: P.Parser<Type, L.Layout> = P.lazy(() => type)

const list = pipe(
  inner,
  enclosed('[', ']'),
  P.map(({ value, span }): Type => ({ kind: 'list', item: value, span })),
  P.rule('list type'),
)

const tuple = pipe(
  inner,
  P.sepBy(lex.symbol(',')),
  enclosed('(', ')'),
  P.map(({ value: items, span }): Type =>
    items[0] && items.length === 1 ? { ...items[0], span } : { kind: 'tuple', items, span },
  ),
  P.rule('tuple type'),
)

const atom = pipe(P.choice(name, list, tuple), P.label('type'), P.rule('simple type'))

const application = pipe(
  P.tuple(atom, P.many(atom)),
  P.map(([callee, args]): Type =>
    args.length > 0 ? { kind: 'apply', callee, args, span: across(callee, args) } : callee,
  ),
  P.rule('applied type'),
)

const arrow = (from: Type, to: Type): Type => ({
  kind: 'function',
  from,
  to,
  span: across(from, [to]),
})

export const type: P.Parser<Type, L.Layout> = pipe(
  Op.expression(application, [[Op.infixRight('->', arrow)]], { after: lex.whitespace }),
  L.lineFold,
  P.rule('type'),
)
