/** The corpora of file formats: one JSON array each, of inputs and what they must give. */
import { isUtf8 } from 'node:buffer'
import { isDeepStrictEqual } from 'node:util'
import type { Either } from 'fp-ts/Either'
import * as P from 'threadle'
import type { Entity } from '../../examples/mime/index.js'
import type { Case } from './case.js'

interface Entry {
  readonly id: string
  readonly input?: string
  readonly inputBase64?: string
  readonly expected?: unknown
  readonly error?: true
  /** The input must be accepted, but its value has no JSON form. */
  readonly valid?: true
}

interface Example<A, I> {
  readonly grammar: P.Parser<A, unknown, I>
  readonly read: (input: I) => Either<P.ParseError, A>
}

export const bytesOf = ({ inputBase64 = '' }: Entry): Uint8Array =>
  new Uint8Array(Buffer.from(inputBase64, 'base64'))

/** Bytes that are not UTF-8 give no text: they are rejected before any parser sees them. */
export const textOf = (entry: Entry): string | undefined => {
  const bytes = bytesOf(entry)
  return entry.input ?? (isUtf8(bytes) ? Buffer.from(bytes).toString() : undefined)
}

/** The cases of a corpus. `summary` keeps as much of a value as the corpus records. */
export const corpus =
  <A, I extends P.Input>(
    { grammar, read }: Example<A, I>,
    inputOf: (entry: Entry) => I | undefined,
    summary: (value: A) => unknown = (value) => value,
  ) =>
  (text: string): Array<Case> =>
    (JSON.parse(text) as Array<Entry>).map((entry) => {
      const passes = (parse: typeof read) => (): boolean => {
        const input = inputOf(entry)
        if (input === undefined) return entry.error === true
        const result = parse(input)
        if (result._tag === 'Left') return entry.error === true && result.left.kind !== 'grammar'
        if (entry.error) return false
        return entry.valid ?? isDeepStrictEqual(summary(result.right), entry.expected)
      }
      return {
        id: entry.id,
        plain: passes((input) => P.parse(grammar, input)),
        compiled: passes(read),
      }
    })

export const withoutHeaders = (entity: Entity): unknown =>
  'parts' in entity
    ? { type: entity.type, parts: entity.parts.map(withoutHeaders) }
    : { type: entity.type, body: entity.body }

export const firstAndLastRows = (mesh: Readonly<Record<string, ReadonlyArray<unknown>>>): unknown =>
  Object.fromEntries(
    Object.entries(mesh).map(([name, rows]) => [
      name,
      { count: rows.length, first: rows[0] ?? null, last: rows.at(-1) ?? null },
    ]),
  )
