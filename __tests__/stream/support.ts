import * as E from 'fp-ts/Either'
import * as P from 'threadle'
import { parseStream } from 'threadle/stream'

export const collect = async (results) => {
  const all: Array<any> = []
  for await (const result of results) all.push(result)
  return all
}

/** `input` in pieces, cut at these offsets. */
export const cutAt = (input, cuts: Array<number>) =>
  [0, ...[...cuts].sort((a, b) => a - b)].map((from, index, all) =>
    input.slice(from, all[index + 1]),
  )

export const inPieces = (input, size: number) =>
  Array.from({ length: Math.ceil(input.length / size) }, (_, index) =>
    input.slice(index * size, (index + 1) * size),
  )

/** The input cut in two at every place, and cut at all places at once. */
export const everyCut = (input) => [
  ...Array.from({ length: input.length + 1 }, (_, at) => cutAt(input, [at])),
  inPieces(input, 1),
]

/** A stream's results as a parse of the whole gives them: the error, or else all the values. */
export const asWhole = (results) => results.find(E.isLeft) ?? E.right(results.map((it) => it.right))

/** The results of a stream, which must be the same plain and compiled, however it is cut. */
export const streamed = async (item, input, options?) => {
  const whole = await collect(parseStream(item, [input], options))
  for (const parser of [item, P.compile(item)])
    for (const chunks of everyCut(input))
      expect([chunks, await collect(parseStream(parser, chunks, options))]).toEqual([chunks, whole])
  return whole
}

/** A source that gives its chunks and then stays silent for ever. */
export async function* stalling(chunks) {
  yield* chunks
  await new Promise(() => undefined)
}

/** The results that come before the source's failure, and that failure. */
export const until = async (results) => {
  const all: Array<any> = []
  try {
    for await (const result of results) all.push(result)
  } catch (error) {
    return [all, error] as const
  }
  return [all, undefined] as const
}

/** Whether this engine reads `(?s:...)`. */
export const hasModifiers = E.isRight(E.tryCatch(() => new RegExp('(?s:.)'), String))
