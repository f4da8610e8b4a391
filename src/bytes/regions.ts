import { confined } from '../combinators/looking.js'
import { isCount } from '../combinators/loop.js'
import { of } from '../combinators/monad.js'
import { hosted, known } from '../core/define.js'
import type { Answer } from '../core/description.js'
import { failAfter, failed, failure, replyAfter, succeeded, type Failure } from '../core/reply.js'
import { newRun } from '../core/scope.js'
import { reason } from '../core/trail.js'
import { starve } from '../core/watch.js'
import { amount, fixed, type ByteParser } from './leaf.js'
import { rest } from './slices.js'

/** A number of bytes, or a parser that reads one. */
export type Length<S = unknown> = number | ByteParser<number | bigint, S>

/** The failure of a parser that did not read exactly the region of `size` bytes before `end`. */
const misfit = (reply: Answer, size: number, end: number): Failure => {
  if (reply.ok) {
    const leftOver = failure(reply.pos, `the end of a region of ${amount(size)}`)
    return failAfter(reply.trail, reply.recovered, leftOver)
  }
  if (reply.trail.offset < end || reply.severity !== 'ordinary') return reply
  return failAfter(
    reason('message', end, `a region of ${amount(size)} ends here`),
    undefined,
    reply,
  )
}

/**
 * Runs a parser on the next `length` bytes, as if the input ended there. It must read them all;
 * end it with `rest` to skip what is left. A length beyond the input is refused at once.
 *
 * @example
 * const list = pipe(P.many(B.uint16('big')), B.region(B.uint8))
 * const bytes = Uint8Array.of(4, 0, 1, 0, 2, 9)
 * assert.deepStrictEqual(P.parse(P.tuple(list, B.uint8), bytes), E.right([[1, 2], 9]))
 */
export const region =
  <S2 = unknown>(length: Length<S2>) =>
  <A, S>(p: ByteParser<A, S>): ByteParser<A, S & S2> => {
    const measure = known(typeof length === 'number' ? of(length) : length, 'region')
    const parts = [measure, known(p, 'region')] as const
    return hosted({
      kind: 'composite',
      form: 'region',
      parts,
      rebuild: (adapt) => {
        const [prefix, inside] = [adapt(parts[0]), adapt(parts[1])]
        return (input, pos, state, run = newRun()) => {
          const head = prefix(input, pos, state, run)
          if (!head.ok) return head
          const declared = head.value as number | bigint
          const size = typeof declared === 'bigint' ? Number(declared) : declared
          const end = head.pos + size
          if (!isCount(size) || end > input.length) {
            if (isCount(size)) starve(run)
            const message = isCount(size)
              ? `a length of ${declared} is more than the ${amount(input.length - head.pos)} left`
              : `a length must be a whole number, 0 or more, but this is ${String(declared)}`
            return failed(head.pos, 'ordinary', reason('message', pos, message), head.recovered)
          }
          const body = confined(inside, input, head.pos, end, head.state, run)
          if (body.ok && body.pos === end) {
            // What the parser could have gone on with cannot stand after its region.
            const whole = succeeded(body.value, end, body.state, undefined, body.recovered, end)
            return replyAfter(head, whole)
          }
          return failAfter(head.trail, head.recovered, misfit(body, size, end))
        }
      },
    })
  }

/**
 * Takes `length` bytes, as a view of the input. A length beyond the input is refused at once.
 *
 * @example
 * assert.deepStrictEqual(P.parse(B.take(B.uint8), Uint8Array.of(1, 7)), E.right(Uint8Array.of(7)))
 */
export const take = <S = unknown>(length: Length<S>): ByteParser<Uint8Array, S> =>
  isCount(length)
    ? fixed(amount(length), length, (input, pos) => input.subarray(pos, pos + length))
    : region(length)(rest)
