import { createHash } from 'node:crypto'

/** One parser on one input. The `digest` is of the value, which all parsers must agree on. */
export interface Timing {
  readonly ms: number
  readonly bytes: number
  readonly digest: string
}

/** One parser on every input of its suite. */
export type Timings = Readonly<Record<string, Timing>>

export type Parse = (text: string) => unknown

export const WARM_UP_MS = 500
export const WINDOW_MS = 120
export const WINDOWS = 5

export const digestOf = (value: unknown): string =>
  createHash('sha256').update(JSON.stringify(value)).digest('hex')

/** The mean time of a call. It takes in the garbage collections that a median would leave out. */
const meanOver = (duration: number, call: () => unknown): number => {
  const start = performance.now()
  let calls = 0
  do {
    call()
    calls++
  } while (performance.now() - start < duration)
  return (performance.now() - start) / calls
}

/** Other load on the machine only ever adds time, so the quickest window is the truest. */
const bestWindow = (call: () => unknown): number =>
  Math.min(...Array.from({ length: WINDOWS }, () => meanOver(WINDOW_MS, call)))

/** `text` as reading a file gives it: flat, and not a rope of the pieces that it was made from. */
export const flat = (text: string): string => Buffer.from(text).toString()

/** Warms a parser up on every input, and then times it on each. */
export const timeRepeatedly = (
  parse: Parse,
  inputs: Readonly<Record<string, () => string>>,
): Timings => {
  const cases = Object.entries(inputs).map(([name, make]) => {
    const text = flat(make())
    return { name, text, digest: digestOf(parse(text)) }
  })
  for (const { text } of cases) meanOver(WARM_UP_MS, () => parse(text))
  return Object.fromEntries(
    cases.map(({ name, text, digest }) => [
      name,
      { ms: bestWindow(() => parse(text)), bytes: Buffer.byteLength(text), digest },
    ]),
  )
}

/** Times a single call. */
export const timeOnce = async (bytes: number, call: () => unknown): Promise<Timings> => {
  const start = performance.now()
  const value = await call()
  return { once: { ms: performance.now() - start, bytes, digest: digestOf(value) } }
}
