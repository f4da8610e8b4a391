import { confined } from '../combinators/looking.js'
import { refine } from '../combinators/monad.js'
import { pick } from '../combinators/sequence.js'
import { hosted, known, misuse } from '../core/define.js'
import type { Refiner } from '../core/description.js'
import { startOf } from '../core/input.js'
import type { Parser } from '../core/parser.js'
import { caught } from '../core/recovered.js'
import { isRejection, Rejection } from '../core/rejection.js'
import { append, failed, succeeded, type Failure, type Recovered } from '../core/reply.js'
import { newRun, type Run } from '../core/scope.js'
import { frame, join, reason, type Trail } from '../core/trail.js'
import { caughtIn, toParseError } from '../errors/parse-error.js'
import { textView } from '../errors/view.js'
import { decodeAll, decoderOf, encodingMistake, standardName } from '../encoding/decoder.js'
import { strict } from '../encoding/legacy.js'
import { eof } from '../text/strings.js'
import type { ByteParser } from './leaf.js'

/** The options of `text` and `parseText`. */
export interface TextOptions {
  /** Any name that `TextDecoder` knows. By default UTF-8. */
  readonly encoding?: string
}

const encodingOf = ({ encoding = 'utf-8' }: TextOptions, combinator: string): string =>
  standardName(encoding) ?? misuse(combinator, String(encodingMistake(encoding)))

/** How many of `bytes` the first `count` units of their `text` were decoded from. */
const sizeOf = (text: string, count: number, bytes: Uint8Array, encoding: string): number => {
  if (encoding === 'utf-8') return new TextEncoder().encode(text.slice(0, count)).length
  if (encoding.startsWith('utf-16')) return 2 * count
  if (text.length === bytes.length) return count
  const decoder = decoderOf(encoding)
  let size = 0
  for (let units = 0; units < count && size < bytes.length; size++)
    units += decoder(bytes.subarray(size, size + 1), false).text.length
  return size
}

/** Decodes bytes that stand at offset `start`, or says why it cannot. */
const decoderFor = (
  encoding: string,
): ((bytes: Uint8Array, start: number) => string | Rejection) => {
  const utf8 = encoding === 'utf-8' ? strict(encoding) : undefined
  return (bytes, start) => {
    try {
      if (utf8) return utf8.decode(bytes)
    } catch {
      // The slower way finds the place.
    }
    const decoded = decodeAll(decoderOf(encoding), bytes)
    if (decoded === undefined) return new Rejection('this text is longer than a string can be')
    const { text, fault } = decoded
    return fault ? new Rejection(fault, start + sizeOf(text, text.length, bytes, encoding)) : text
  }
}

/** Turns failures in `text` into failures in bytes, given where each offset of the text lies. */
const translator = (
  text: string,
  offsetOf: (count: number) => number,
): ((failure: Failure, pos: number) => Failure) => {
  const view = textView(text)
  return (failure, pos) => {
    const { kind, message, offset, endOffset, line, column, contexts, unclosed } = toParseError(
      failure,
      text,
      view,
      undefined,
    )
    const sentence = `${message} (at ${line}:${column} of the text)`
    const at = offsetOf(offset)
    const why = reason(kind === 'syntax' ? 'verdict' : kind, at, sentence, {
      end: offsetOf(endOffset ?? offset),
    })
    const opener = unclosed && reason('opener', at, '', { shown: offsetOf(unclosed.offset) })
    const trail = contexts.reduce<Trail>(
      (inner, context) => frame('context', context.name, offsetOf(context.offset), inner),
      join('then', opener, why),
    )
    return failed(pos, failure.severity, trail)
  }
}

/** The offset of `bytes` in `input` if they are a view of it, and otherwise `start`. */
const startIn = (input: Uint8Array, bytes: Uint8Array, start: number): number =>
  bytes.buffer === input.buffer ? bytes.byteOffset - input.byteOffset : start

/**
 * Decodes the bytes that a parser gives. Invalid bytes are an error at their offset.
 *
 * @example
 * const name = pipe(B.take(B.uint8), B.text({ encoding: 'latin1' }))
 * assert.deepStrictEqual(P.parse(name, Uint8Array.of(2, 0x6e, 0xe9)), E.right('né'))
 */
export const text =
  (options: TextOptions = {}) =>
  <S>(stretch: ByteParser<Uint8Array, S>): ByteParser<string, S> => {
    const decode = decoderFor(encodingOf(options, 'text'))
    const decoded: Refiner = (bytes, start, _end, input) =>
      decode(bytes, startIn(input, bytes, start))
    return refine(known(stretch, 'text'), decoded, true)
  }

/**
 * Decodes the bytes that a parser gives, and parses the whole of that text with `p`, which shares
 * the state. An error has its offset in the bytes, and names its line and column in the text.
 *
 * @example
 * const size = pipe(B.take(3), B.parseText(pipe(P.regex(/[0-7]+/), P.map((it) => parseInt(it, 8)))))
 * assert.deepStrictEqual(P.parse(size, new TextEncoder().encode('017')), E.right(15))
 */
export const parseText =
  <A, S2 = unknown>(p: Parser<A, S2>, options: TextOptions = {}) =>
  <S>(stretch: ByteParser<Uint8Array, S>): ByteParser<A, S & S2> => {
    const encoding = encodingOf(options, 'parseText')
    const decode = decoderFor(encoding)
    const parts = [
      known(stretch, 'parseText'),
      known(pick('parseText', 0, p, eof), 'parseText'),
    ] as const
    return hosted({
      kind: 'composite',
      form: 'region',
      parts,
      rebuild: (adapt) => {
        const [marker, reader] = [adapt(parts[0]), adapt(parts[1])]
        return (input, pos, state, run = newRun()) => {
          const head = marker(input, pos, state, run)
          if (!head.ok) return head
          const bytes = head.value as Uint8Array
          const start = startIn(input as Uint8Array, bytes, pos)
          const text = decode(bytes, start)
          if (isRejection(text)) {
            const why = reason('message', text.offset ?? start, text.message)
            return failed(head.pos, 'ordinary', why, head.recovered)
          }
          const host: Run = { ...run, view: undefined, tables: undefined }
          const reply = confined(reader, text, startOf(text), text.length, head.state, host)
          if (reply.ok && !reply.recovered)
            return succeeded(
              reply.value,
              head.pos,
              reply.state,
              head.trail,
              head.recovered,
              head.end,
            )
          const inBytes = translator(text, (count) => start + sizeOf(text, count, bytes, encoding))
          const recovered = caughtIn(reply.recovered).reduce<Recovered | undefined>(
            (all, it) => append(all, caught(inBytes(it, head.pos))),
            head.recovered,
          )
          if (reply.ok)
            return succeeded(reply.value, head.pos, reply.state, head.trail, recovered, head.end)
          return { ...inBytes(reply, head.pos), recovered }
        }
      },
    })
  }
