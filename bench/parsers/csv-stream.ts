import type { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import Papa from 'papaparse'
import { formatError } from 'threadle'
import { readStream } from '../../examples/csv/index.js'

/** What a parser saw. It is the same for all of them. */
export interface Tally {
  rows: number
  checksum: number
}

/** Counts a row, by the length and last unit of each field. */
const note = (tally: Tally, row: ReadonlyArray<string>): void => {
  tally.rows++
  for (const field of row) {
    const last = field === '' ? 0 : field.charCodeAt(field.length - 1)
    tally.checksum = (Math.imul(tally.checksum, 31) + field.length + last) | 0
  }
}

/** Each consumes a stream of CSV bytes, and keeps no row. */
export const csvStreamParsers: Readonly<Record<string, (bytes: Readable) => Promise<Tally>>> = {
  threadle: async (bytes) => {
    const tally = { rows: 0, checksum: 0 }
    for await (const result of readStream(bytes, { separator: ',' })) {
      if (result._tag === 'Left') throw new Error(formatError(result.left))
      note(tally, result.right)
    }
    return tally
  },
  'csv-parse': async (bytes) => {
    const { parse } = await import('./csv-parse.js')
    const tally = { rows: 0, checksum: 0 }
    await pipeline(
      bytes,
      parse().on('data', (row: Array<string>) => note(tally, row)),
    )
    return tally
  },
  'Papa Parse': (bytes) =>
    new Promise((resolve, reject) => {
      const tally = { rows: 0, checksum: 0 }
      // The stream decodes, so that no character is broken at the border of a chunk.
      Papa.parse<Array<string>>(bytes.setEncoding('utf8'), {
        delimiter: ',',
        chunk: ({ data }) => data.forEach((row) => note(tally, row)),
        complete: () => resolve(tally),
        error: reject,
      })
    }),
}
