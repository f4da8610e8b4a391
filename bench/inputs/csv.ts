import { Readable } from 'node:stream'

const NAMES = ['Ada', 'Zoë', 'Björn', 'Mei', 'Olu', 'Ravi', 'Inés', 'Tomasz']
const CITIES = ['Lyon', '"Portland, OR"', 'Kraków', '東京', 'Accra', '"Washington, D.C."', 'Lima']
const NOTES = ['', 'paid', 'ships in two days', '"said ""call first"""', '"two\nlines"', 'n/a']

const pickFrom = (words: ReadonlyArray<string>, seed: number): string =>
  words[seed % words.length] ?? ''

/** A row of eight fields, about 70 bytes long. Some fields are quoted, and some are not ASCII. */
const rowAt = (index: number): string => {
  const seed = Math.imul(index + 1, 2654435761) >>> 0
  const day = new Date(Date.UTC(2020, 0, 1 + (seed % 1500))).toISOString().slice(0, 10)
  const fields = [
    index,
    pickFrom(NAMES, seed >>> 3),
    `user${seed % 99991}@example.com`,
    pickFrom(CITIES, seed >>> 7),
    day,
    ((seed % 100000) / 100).toFixed(2),
    seed % 3 === 0,
    pickFrom(NOTES, seed >>> 11),
  ]
  return `${fields.join(',')}\n`
}

const HEADER = 'id,name,email,city,date,amount,member,note\n'
const ROWS_IN_BLOCK = 15_000
const CHUNK = 2 ** 16

function* chunksOf(size: number): Generator<Buffer> {
  // One block is repeated, so that making the input costs little beside parsing it.
  const rows = Array.from({ length: ROWS_IN_BLOCK }, (_, index) => rowAt(index))
  const block = Buffer.from(rows.join(''))
  let total = 0
  const ends = rows.map((row) => (total += Buffer.byteLength(row)))
  yield Buffer.from(HEADER)
  for (let left = size - HEADER.length; left > 0; left -= block.length) {
    const length = ends.find((end) => end >= left) ?? block.length
    for (let at = 0; at < length; at += CHUNK)
      yield block.subarray(at, Math.min(at + CHUNK, length))
  }
}

/**
 * A stream of CSV in UTF-8, the same each time. It ends with the row that reaches `size` bytes.
 * Its chunks are as large as a file's, and are cut wherever they fall.
 */
export const csvStream = (size: number): Readable =>
  Readable.from(chunksOf(size), { objectMode: false })
