import { define, known } from '../core/define.js'
import type { Parser } from '../core/parser.js'
import { failed, trailing, withTrail, type Failure } from '../core/reply.js'
import { frame, reason } from '../core/trail.js'

/** @internal A soft failure with a sentence, or with none if `message` is empty. */
export const refusal = (pos: number, message: string): Failure =>
  failed(pos, 'ordinary', reason(message === '' ? 'expected' : 'message', pos, message))

/**
 * Fails softly with a message.
 *
 * @example
 * assert.throws(() => P.parseOrThrow(P.fail('not today'), ''), /1:1: not today/)
 */
export const fail = <A = never>(message: string): Parser<NoInfer<A>, unknown, unknown> =>
  define({ kind: 'fail', message, fatal: false }, (_input, pos) => refusal(pos, message))

/**
 * Fails softly and says nothing: the identity of `alt`.
 *
 * @example
 * assert.deepStrictEqual(P.parse(P.choice(P.zero(), P.digit), '1'), E.right('1'))
 */
export const zero = <A = never, S = unknown, I = unknown>(): Parser<A, NoInfer<S>, NoInfer<I>> =>
  fail('')

/**
 * Fails with a message, past any `attempt` or choice. Only `recover` catches it.
 *
 * @example
 * assert.throws(() => P.parseOrThrow(P.choice(P.failFatally('stop'), P.digit), '1'), /stop/)
 */
export const failFatally = <A = never>(message: string): Parser<NoInfer<A>, unknown, unknown> =>
  define({ kind: 'fail', message, fatal: true }, (_input, pos) =>
    failed(pos, 'fatal', reason('verdict', pos, message)),
  )

/**
 * Says `name` in place of whatever a parser expects at the offset where it begins. An empty name
 * says nothing there, nor where the parser ends if it succeeds. A failure farther in is still
 * reported, even one that `attempt` or `lookAhead` went back from.
 *
 * @example
 * const number = pipe(P.regex(/\d+/), P.label('number'))
 * assert.throws(() => P.parseOrThrow(number, 'x'), /expected number, found "x"/)
 */
export const label =
  (name: string) =>
  <A, S, I>(p: Parser<A, S, I>): Parser<A, S, I> => {
    const parser = known(p, 'label')
    return define({ kind: 'named', role: 'label', name, parser }, (input, pos, state, run) => {
      const reply = parser(input, pos, state, run)
      if (reply.trail === undefined) return reply
      if (name !== '' && reply.pos > pos && reply.trail.offset > pos) return reply
      const trail = frame('label', name, name === '' && reply.ok ? reply.pos : pos, reply.trail)
      return reply.ok ? trailing(reply, trail) : withTrail(reply, trail)
    })
  }
