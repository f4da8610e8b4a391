// Text with block comments that nest: /* one /* two */ one again */
import type { Either } from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'

export type Piece = string | { readonly comment: ReadonlyArray<Piece> }

/** Anything up to the next mark that opens or closes a comment. */
const text = pipe(
  P.consumed(P.skipMany(pipe(P.regex(/[^/*]+|\/(?!\*)|\*(?!\/)/), P.label('')), { min: 1 })),
  P.rule('text'),
)

const comment: P.Parser<Piece> = pipe(
  P.struct({ comment: P.lazy(() => pieces) }),
  P.between(P.string('/*'), P.string('*/')),
  P.context('a comment'),
  P.rule('comment'),
)

const pieces = pipe(P.many(pipe(P.choice(text, comment), P.label(''))), P.rule('pieces'))

const end = P.choice(P.eof, P.failFatally('this "*/" closes no comment'))

export const grammar: P.Parser<ReadonlyArray<Piece>> = pipe(pieces, P.apFirst(end))

const compiled = P.compile(grammar)

export const read = (input: string): Either<P.ParseError, ReadonlyArray<Piece>> =>
  P.parse(compiled, input)
