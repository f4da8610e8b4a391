import { createHash } from 'node:crypto'
import { awaitQuiet, quietly } from './quiet.js'

/** One parser on one input. The `digest` is of the value, which all parsers must agree on. */
export interface Timing {
  readonly ms: number
  /** What `ms` counts, if not milliseconds. */
  readonly unit?: string
  readonly bytes: number
  readonly digest: string
}

/** One parser on every input of its suite. */
export type Timings = Readonly<Record<string, Timing>>

export type Parse = (text: string) => unknown

export const WARM_UP_MS = 400
export const WINDOW_MS = 70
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

/** `text` as reading a file gives it: flat, and not a rope of the pieces that it was made from. */
export const flat = (text: string): string => Buffer.from(text).toString()

/**
 * Warms a parser up on every input, and then times it on each in turn. Other load on the machine
 * only ever adds time, so the quickest window is the truest.
 */
export const timeRepeatedly = (
  parse: Parse,
  inputs: Readonly<Record<string, () => string>>,
  warmUpMs = WARM_UP_MS,
): Timings => {
  const cases = Object.entries(inputs).map(([name, make]) => {
    const text = flat(make())
    return { name, text, digest: digestOf(parse(text)), ms: Infinity }
  })
  for (const { text } of cases) meanOver(warmUpMs, () => parse(text))
  for (let window = 0; window < WINDOWS; window++)
    for (const it of cases)
      it.ms = Math.min(
        it.ms,
        quietly(() => meanOver(WINDOW_MS, () => parse(it.text))),
      )
  return Object.fromEntries(
    cases.map(({ name, text, digest, ms }) => [
      name,
      { ms, bytes: Buffer.byteLength(text), digest },
    ]),
  )
}

/** The quickest call, once the time has stopped falling for as long as it fell. */
export const timeSettled = (bytes: number, call: () => void): Timings => {
  const began = performance.now()
  let [least, mark, fell] = [Infinity, Infinity, WARM_UP_MS]
  for (let start = began; start - began < 2 * fell; start = performance.now()) {
    call()
    const end = performance.now()
    least = Math.min(least, end - start)
    if (least < 0.85 * mark) [mark, fell] = [least, Math.max(fell, end - began)]
  }
  for (let window = 0; window < WINDOWS; window++)
    least = Math.min(
      least,
      quietly(() => meanOver(0, call)),
    )
  return { settled: { ms: least, bytes, digest: '' } }
}

/** Times a single call. */
export const timeOnce = async (bytes: number, call: () => unknown): Promise<Timings> => {
  awaitQuiet()
  const start = performance.now()
  const value = await call()
  return { once: { ms: performance.now() - start, bytes, digest: digestOf(value) } }
}

/** A suite's rows: `time` for each of the `cases`. */
export const rowsOf = <A>(
  cases: Readonly<Record<string, A>>,
  time: (it: A) => Promise<Timings>,
): Readonly<Record<string, () => Promise<Timings>>> =>
  Object.fromEntries(Object.entries(cases).map(([name, it]) => [name, () => time(it)]))

/** The address of a file that `writePrograms` wrote, as seen from the bundled worker. */
export const besideWorker = (name: string): string => new URL(`../${name}`, import.meta.url).href

/** The `rowOptions` of a suite that has a `precompiled` row. */
export const WITHOUT_EVAL = { precompiled: ['--disallow-code-generation-from-strings'] }
