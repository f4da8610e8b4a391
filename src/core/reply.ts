import type { Severity } from './evidence.js'
import { join, plainReason, type Frame, type Join, type Trail } from './trail.js'

/** What a parser answers: a value with the position and state after it, or a failure. */
export type Reply<A, S> = Success<A, S> | Failure

/** A parser's answer when it matched. Build one with `success`. */
export interface Success<A, S> {
  readonly ok: true
  readonly value: A
  readonly pos: number
  readonly state: S
  /** @internal What else could have been read at `pos` or beyond. */
  readonly trail: Trail | undefined
  /** @internal */
  readonly recovered: Recovered | undefined
  /** @internal Where the last token ended, before any trivia: where the parser began, if it read none. */
  readonly end: number
}

/**
 * A parser's answer when it did not match. `pos` is how far it consumed: the failure is soft if
 * that is where the parser began. Build one with `failure`.
 */
export interface Failure {
  readonly ok: false
  readonly pos: number
  /** @internal */
  readonly severity: Severity
  /** @internal */
  readonly trail: Trail
  /** @internal */
  readonly recovered: Recovered | undefined
}

/** @internal */
export type { Severity }

/** @internal The failures that `recover` caught, in order, as a tree with constant-time append. */
export type Recovered = {
  /** Reads the tree. It travels with it, so that only a grammar that recovers bundles it. */
  readonly list: (recovered: Recovered) => Array<Failure>
} & (
  | { readonly kind: 'caught'; readonly failure: Failure }
  | { readonly kind: 'both'; readonly first: Recovered; readonly second: Recovered }
  | (Pick<Frame, 'kind' | 'name' | 'start'> & { readonly inner: Recovered })
)

/** @internal */
export const succeeded = <A, S>(
  value: A,
  pos: number,
  state: S,
  trail: Trail | undefined,
  recovered: Recovered | undefined,
  end: number,
): Success<A, S> => ({ ok: true, value, pos, state, trail, recovered, end })

/** @internal */
export const failed = (
  pos: number,
  severity: Severity,
  trail: Trail,
  recovered?: Recovered,
): Failure => ({ ok: false, pos, severity, trail, recovered })

/**
 * The reply of a hand-written parser that matched and stopped at `pos`.
 *
 * @example
 * const unit: P.Parser<string> = (input, pos, state) =>
 *   pos < input.length ? P.success(input.charAt(pos), pos + 1, state) : P.failure(pos, 'a unit')
 * assert.deepStrictEqual(P.parse(P.many(unit), 'ab'), E.right(['a', 'b']))
 */
export const success = <A, S>(value: A, pos: number, state: S): Success<A, S> =>
  succeeded(value, pos, state, undefined, undefined, pos)

/**
 * The reply of a hand-written parser that expected something else at `pos`.
 *
 * @example
 * const never: P.Parser<never> = (_input, pos) => P.failure(pos, 'a miracle')
 * assert.throws(() => P.parseOrThrow(never, 'x'), /expected a miracle/)
 */
export const failure = (pos: number, expected: string): Failure =>
  failed(pos, 'ordinary', plainReason('expected', pos, expected))

/** @internal A failure that ends the run. */
export const abort = (kind: 'limit' | 'grammar', pos: number, message: string): Failure =>
  failed(pos, 'abort', plainReason(kind, pos, message))

/** @internal Whether choice and repetition may go on after a parser that began at `start`. */
export const isSoft = (reply: Failure, start: number): boolean =>
  reply.pos <= start && reply.severity === 'ordinary'

/** @internal */
export const withTrail = (reply: Failure, trail: Trail): Failure =>
  failed(reply.pos, reply.severity, trail, reply.recovered)

/** @internal */
export const append = (
  first: Recovered | undefined,
  second: Recovered | undefined,
): Recovered | undefined =>
  second === undefined
    ? first
    : first === undefined
      ? second
      : { kind: 'both', first, second, list: first.list }

/** @internal The trail after `reply`: the `earlier` one lasts until the input has moved past it. */
export const carry = (
  earlier: Trail | undefined,
  reply: Success<unknown, unknown>,
): Trail | undefined =>
  earlier === undefined || earlier.offset < reply.pos
    ? reply.trail
    : reply.trail === undefined
      ? earlier
      : join('then', earlier, reply.trail)

/**
 * @internal `reply` with what came before it. A failure that is fatal, or that points back at
 * text which it has read and refused, is not outranked by an abandoned branch that got farther.
 */
export const failAfter = (
  earlier: Trail | undefined,
  recovered: Recovered | undefined,
  reply: Failure,
  kind: Join['kind'] = 'then',
): Failure => {
  const { pos, severity, trail } = reply
  const stale =
    earlier === undefined ||
    earlier.offset < pos ||
    trail.offset < pos ||
    (severity !== 'ordinary' && earlier.offset !== trail.offset)
  if (stale && recovered === undefined) return reply
  const whole = stale ? trail : join(kind, earlier, trail)
  return failed(pos, severity, whole, append(recovered, reply.recovered))
}

/** @internal `reply`, of either kind, after the success `first`. */
export const replyAfter = <A, S>(
  first: Success<unknown, unknown>,
  reply: Reply<A, S>,
): Reply<A, S> => {
  if (!reply.ok) return failAfter(first.trail, first.recovered, reply)
  const trail = carry(first.trail, reply)
  const end = reply.end > first.pos ? reply.end : first.end
  if (trail === reply.trail && end === reply.end && first.recovered === undefined) return reply
  const recovered = append(first.recovered, reply.recovered)
  return succeeded(reply.value, reply.pos, reply.state, trail, recovered, end)
}

/** @internal A success with another trail. */
export const trailing = <A, S>(reply: Success<A, S>, trail: Trail | undefined): Success<A, S> =>
  trail === reply.trail
    ? reply
    : succeeded(reply.value, reply.pos, reply.state, trail, reply.recovered, reply.end)

/** @internal */
export const withValue = <A, S>(reply: Success<unknown, S>, value: A): Success<A, S> =>
  succeeded(value, reply.pos, reply.state, reply.trail, reply.recovered, reply.end)

/** @internal */
export const withNewState = <A, S>(reply: Success<A, unknown>, state: S): Success<A, S> =>
  succeeded(reply.value, reply.pos, state, reply.trail, reply.recovered, reply.end)
