import { constants } from 'node:buffer'
import { EventEmitter } from 'node:events'
import { open } from 'node:fs/promises'
import { fileURLToPath } from 'node:url'
import { getSystemErrorMap } from 'node:util'
import type { Either } from 'fp-ts/lib/Either.js'
import { escaped, formatError, type FormatOptions } from '../errors/format.js'
import { notesOnCharacters } from '../errors/look-alikes.js'
import type { ParseError } from '../errors/parse-error.js'
import { bytesIn } from '../encoding/bytes.js'
import { encodingMistake } from '../encoding/decoder.js'
import { tapOf } from '../stream/source.js'
import { decode, type DecodeOptions } from './decode.js'

/** A path, a `file:` URL, or a stream of bytes such as `process.stdin`. */
export type FileSource = string | URL | AsyncIterable<Uint8Array>

/** A `FileSource`, or a stream whose chunks are other views or buffers. */
export type AnySource = FileSource | AsyncIterable<ArrayBufferView | ArrayBufferLike>

/** Why a file could not be read at all. It is plain data. */
export interface FileError {
  readonly kind: 'file'
  /** The `name` option, or else the path. */
  readonly name?: string
  /** The system's code, such as `ENOENT`; or `TOO_LARGE` or `UNKNOWN_ENCODING`. */
  readonly code: string
  readonly message: string
}

/** The options of `readBytes`. */
export interface ReadOptions {
  /** What errors call the input. By default its path. */
  readonly name?: string
  /** The most bytes to read. By default the length of the longest string, about 512 MiB. */
  readonly maxSize?: number
}

const isPath = (source: AnySource): source is string | URL =>
  typeof source === 'string' || !(Symbol.asyncIterator in source)

/** @internal What errors call a source. */
export const nameOf = (source: AnySource, { name }: ReadOptions): string | undefined => {
  if (name !== undefined || !isPath(source)) return name
  if (typeof source === 'string') return source
  try {
    return fileURLToPath(source)
  } catch {
    return source.href
  }
}

const refusal = (
  name: string | undefined,
  code: string,
  message: string,
): Either<FileError, never> => ({
  _tag: 'Left',
  left: { kind: 'file', ...(name !== undefined && { name }), code, message },
})

/** All of a stream, or `undefined` as soon as it is longer than `maxSize`. */
const drain = async (
  stream: AsyncIterable<unknown>,
  maxSize: number,
): Promise<Uint8Array | undefined> => {
  const tap = tapOf(stream)
  let store = Buffer.alloc(0)
  let size = 0
  try {
    for (let pulled = await tap.pull(); !pulled.done; pulled = await tap.pull()) {
      tap.taken()
      const chunk = bytesIn(pulled.value)
      if (chunk === undefined) throw new TypeError('each chunk must be bytes, such as a Uint8Array')
      const end = size + chunk.length
      if (end > maxSize) return undefined
      if (end > store.length) {
        const room = Math.max(end, Math.min(2 * size, maxSize, constants.MAX_LENGTH))
        store = Buffer.concat([store], Math.floor(room))
      }
      // It is copied at once, because the source may fill the same buffer again.
      store.set(chunk, size)
      size = end
    }
    return store.subarray(0, size)
  } finally {
    await tap.close().catch(() => undefined)
  }
}

const load = async (path: string | URL, maxSize: number): Promise<Uint8Array | undefined> => {
  const file = await open(path)
  try {
    const stats = await file.stat()
    // A pipe or a device has no size to check beforehand.
    if (!stats.isFile() || stats.size === 0)
      return await drain(file.createReadStream({ autoClose: false }), maxSize)
    return stats.size > maxSize ? undefined : await file.readFile()
  } finally {
    await file.close()
  }
}

/**
 * Reads a whole file or stream. One that is missing, unreadable or too large is a `FileError`.
 *
 * @example
 * const result = await Node.readBytes('no-such-file.bin')
 * assert.strictEqual(E.isLeft(result) && result.left.code, 'ENOENT')
 */
export const readBytes = async (
  source: AnySource,
  options: ReadOptions = {},
): Promise<Either<FileError, Uint8Array>> => {
  const { maxSize = constants.MAX_STRING_LENGTH } = options
  const name = nameOf(source, options)
  try {
    const bytes = await (isPath(source) ? load(source, maxSize) : drain(source, maxSize))
    if (bytes) return { _tag: 'Right', right: bytes }
    const advice = 'Raise maxSize, or read it in pieces with parseStream'
    return refusal(name, 'TOO_LARGE', `too large: the limit is ${maxSize} bytes. ${advice}`)
  } catch (error) {
    const { code = 'UNKNOWN', errno = 0, message } = Object(error) as NodeJS.ErrnoException
    // Others, such as zlib, have numbers of their own in `errno`.
    const [system, meaning] = getSystemErrorMap().get(errno) ?? []
    const cause = code === 'EISDIR' ? 'it is a directory' : system === code ? meaning : undefined
    return refusal(name, String(code), `cannot be read: ${cause ?? message ?? String(error)}`)
  }
}

/**
 * `readBytes`, and then `decode`.
 *
 * @example
 * const input = new Blob([Uint8Array.of(0xff, 0xfe, 0x68, 0, 0x69, 0)]).stream()
 * assert.deepStrictEqual(await Node.readText(input), E.right('hi'))
 */
export const readText = async (
  source: AnySource,
  options: ReadOptions & DecodeOptions = {},
): Promise<Either<ParseError | FileError, string>> => {
  const name = nameOf(source, options)
  const mistake = encodingMistake(options.encoding)
  if (mistake) {
    // The stream stays unread, and an error of its own that nobody hears would end the process.
    if (source instanceof EventEmitter) source.on('error', () => undefined)
    return refusal(name, 'UNKNOWN_ENCODING', mistake)
  }
  const bytes = await readBytes(source, options)
  return bytes._tag === 'Left' ? bytes : decode(bytes.right, { ...options, name })
}

/**
 * `formatError`, for both kinds of error that reading a file can give.
 *
 * @example
 * const result = await Node.readText('gone.txt')
 * assert.strictEqual(
 *   E.isLeft(result) && Node.formatFileError(result.left),
 *   'gone.txt: cannot be read: no such file or directory',
 * )
 */
export const formatFileError = (error: ParseError | FileError, options?: FormatOptions): string =>
  error.kind === 'file'
    ? [
        `${error.name ?? 'input'}: ${error.message}`.replace(/\p{Cc}/gu, encodeURIComponent),
        ...notesOnCharacters(error.name ?? '', 0),
      ]
        .map(escaped)
        .join('\n')
    : formatError(error, options)
