import type { Either } from 'fp-ts/lib/Either.js'
import { isCount } from '../combinators/loop.js'
import { known, misuse } from '../core/define.js'
import type { Parser } from '../core/parser.js'
import type { ParseError } from '../errors/parse-error.js'
import type { OptionsFor, RunOptions } from '../run/runners.js'
import { encodingMistake } from '../encoding/decoder.js'
import { byteMedium, textMedium, tokenMedium } from './media.js'
import { pump } from './pump.js'
import { newReader } from './reader.js'
import { tapOf, type Source } from './source.js'

/** The options of `parseStream`. Sizes count UTF-16 units of text, or bytes, or tokens. */
export interface StreamOptions<S = unknown, I = string> {
  /** Runs once, before the first item. Its value is dropped, and the state that it leaves is kept. */
  readonly header?: Parser<unknown, S, I>
  /** The most that one item may take, with what it looks at after itself. By default 16 Mi. */
  readonly maxItemSize?: number
  /** How far past where it stops a hand-written parser may look. By default 1,024. */
  readonly lookAhead?: number
  /** How much of the input before an item is sure to be there. By default 1,024, and at least 16. */
  readonly lookBehind?: number
}

/** The results of `parseStream`. Leaving a loop over them closes the source. */
export type Results<A> = AsyncIterableIterator<Either<ParseError, A>>

interface Kinds {
  readonly encoding?: string
  readonly binary?: boolean
  readonly tokens?: boolean
}

/**
 * Parses `item` again and again from a stream, and gives each value as soon as no further input
 * could change it. The state and the positions carry on from item to item. An error is the last
 * result, unless `recover` caught it. A failure of the source itself is thrown.
 *
 * Chunks are strings, or bytes that are decoded: UTF-8, UTF-16, or the `encoding` given. With
 * `binary: true` the parser reads the bytes themselves. With `tokens: true` each chunk is an array
 * of tokens, or a result of another `parseStream` whose values are such arrays.
 *
 * @example
 * const word = pipe(P.regex(/\w+/), P.apFirst(P.string(';')))
 * const results = []
 * for await (const result of Stream.parseStream(word, ['ab', 'c;d', ';'])) results.push(result)
 * assert.deepStrictEqual(results, [E.right('abc'), E.right('d')])
 */
export function parseStream<A, S, S2 = unknown>(
  item: Parser<A, S, string>,
  source: Source<string | Uint8Array>,
  ...options: OptionsFor<
    NoInfer<S & S2>,
    StreamOptions<S2> & { encoding?: string; binary?: false; tokens?: false }
  >
): Results<A>
export function parseStream<A, S, S2 = unknown>(
  item: Parser<A, S, Uint8Array>,
  source: Source<Uint8Array>,
  options: OptionsFor<NoInfer<S & S2>>[0] & StreamOptions<S2, Uint8Array> & { binary: true },
): Results<A>
export function parseStream<A, S, T, S2 = unknown>(
  item: Parser<A, S, ReadonlyArray<T>>,
  source: Source<ReadonlyArray<T> | Either<ParseError, ReadonlyArray<T>>>,
  options: OptionsFor<NoInfer<S & S2>>[0] & StreamOptions<S2, ReadonlyArray<T>> & { tokens: true },
): Results<A>
export function parseStream(
  item: unknown,
  source: Source<unknown>,
  options: RunOptions & StreamOptions<never, never> & Kinds = {},
): Results<unknown> {
  const { state, name, maxDepth, start, encoding, binary, tokens, maxItemSize = 2 ** 24 } = options
  const { lookAhead = Math.min(1024, Math.ceil(maxItemSize / 2)), lookBehind = 1024 } = options
  for (const [option, size] of Object.entries({ maxItemSize, lookAhead, lookBehind }))
    if (!isCount(size) && size !== Infinity)
      misuse('parseStream', `${option} (${size}) must be a whole number, 0 or more`)
  const mistake = encodingMistake(encoding)
  if (mistake) misuse('parseStream', mistake)
  const medium = tokens
    ? tokenMedium(start?.offset)
    : binary
      ? byteMedium(start?.offset)
      : textMedium(encoding, start)
  const reader = newReader(known(item, 'parseStream'), medium, {
    header: options.header && known(options.header, 'parseStream (header)'),
    state,
    name,
    maxDepth,
    // No engine makes a string much longer than this.
    maxItemSize: Math.min(maxItemSize, 500 * 2 ** 20),
    lookAhead,
    lookBehind: Math.max(16, lookBehind),
  })
  return pump(reader, medium, tapOf(source), tokens ? 2 ** 10 : 2 ** 16)
}
