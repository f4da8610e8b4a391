import { native } from '../core/define.js'
import type { Answer, Facts } from '../core/description.js'
import type { Parser } from '../core/parser.js'
import { abort, failed, failure, success } from '../core/reply.js'
import { join, reason } from '../core/trail.js'
import { NOT_BYTES } from '../core/names.js'

/** A parser over a `Uint8Array`. */
export type ByteParser<A, S = unknown> = Parser<A, S, Uint8Array>

/** @internal A leaf over bytes. */
export const leaf = <A>(
  facts: Facts,
  step: (input: Uint8Array, pos: number, state: unknown) => Answer,
): ByteParser<A> =>
  native(facts, (input: Uint8Array, pos, state) =>
    typeof input === 'string' ? abort('grammar', pos, NOT_BYTES) : step(input, pos, state),
  )

/** Without its message, the error would seem to blame the byte that it shows. */
const cutShort = (name: string, { length }: Uint8Array, pos: number): Answer => {
  if (pos >= length) return failure(pos, name)
  const left = reason('message', pos, `only ${amount(length - pos)} left`)
  return failed(pos, 'ordinary', join('then', left, reason('expected', pos, name)))
}

/** @internal A leaf that reads a value from exactly `size` bytes, or consumes nothing. */
export const fixed = <A>(
  name: string,
  size: number,
  read: (input: Uint8Array, pos: number) => A,
): ByteParser<A> =>
  leaf(
    {
      name,
      empty: size === 0 ? 'always' : 'never',
      sees: (_input, pos) => pos + size,
      sample: size <= 64 ? new Uint8Array(size) : undefined,
      args: [size],
    },
    (input, pos, state) =>
      pos + size > input.length
        ? cutShort(name, input, pos)
        : success(read(input, pos), pos + size, state),
  )

/** @internal "1 byte", "2 bytes". */
export const amount = (count: number | bigint): string =>
  `${count} byte${Number(count) === 1 ? '' : 's'}`
