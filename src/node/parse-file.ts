import type { Either } from 'fp-ts/lib/Either.js'
import type { Parser } from '../core/parser.js'
import type { ParseError } from '../errors/parse-error.js'
import { outcomeOf, toEither, type OptionsFor, type RunOptions } from '../run/runners.js'
import type { DecodeOptions } from './decode.js'
import {
  nameOf,
  readBytes,
  readText,
  type AnySource,
  type FileError,
  type ReadOptions,
} from './read.js'

/**
 * Reads a file, decodes it and parses the whole of it. Errors carry the path as their `name`.
 * With `binary: true`, the parser is given the bytes as they are.
 *
 * @example
 * const result = await Node.parseFile(P.digit, new Blob(['7']).stream())
 * assert.deepStrictEqual(result, E.right('7'))
 */
export function parseFile<A, S>(
  p: Parser<A, S, string>,
  source: AnySource,
  ...options: OptionsFor<NoInfer<S>, ReadOptions & DecodeOptions & { readonly binary?: false }>
): Promise<Either<ParseError | FileError, A>>
export function parseFile<A, S>(
  p: Parser<A, S, Uint8Array>,
  source: AnySource,
  options: NonNullable<OptionsFor<NoInfer<S>, ReadOptions & { readonly binary: true }>[0]>,
): Promise<Either<ParseError | FileError, A>>
export async function parseFile(
  p: unknown,
  source: AnySource,
  options: RunOptions & ReadOptions & DecodeOptions & { readonly binary?: boolean } = {},
): Promise<Either<ParseError | FileError, unknown>> {
  const input = await (options.binary ? readBytes : readText)(source, options)
  if (input._tag === 'Left') return input
  const named = { ...options, name: nameOf(source, options) }
  return toEither(outcomeOf(p, input.right, named, true), (reply) => reply.value)
}
