import { native } from '../core/define.js'
import type { Answer, Facts } from '../core/description.js'
import type { Parser } from '../core/parser.js'
import { abort, failure, success } from '../core/reply.js'

/** A parser over a `Uint8Array`. */
export type ByteParser<A, S = unknown> = Parser<A, S, Uint8Array>

const NOT_BYTES =
  'a parser of bytes was given text. Give it a Uint8Array, or set binary: true for a file or stream'

/** @internal A leaf over bytes. */
export const leaf = <A>(
  facts: Facts,
  step: (input: Uint8Array, pos: number, state: unknown) => Answer,
): ByteParser<A> =>
  native(facts, (input: Uint8Array, pos, state) =>
    typeof input === 'string' ? abort('grammar', pos, NOT_BYTES) : step(input, pos, state),
  )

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
      pos + size > input.length ? failure(pos, name) : success(read(input, pos), pos + size, state),
  )

/** @internal "1 byte", "2 bytes". */
export const amount = (count: number | bigint): string =>
  `${count} byte${Number(count) === 1 ? '' : 's'}`
