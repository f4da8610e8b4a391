/**
 * Node decodes with ICU, whose tables for some legacy encodings are not those of the WHATWG
 * Encoding Standard. This puts the standard's answer, or else a refusal, in place of ICU's.
 */
import { cachedIn } from '../core/cache.js'
import { joined, NO_BYTES } from './bytes.js'

/** The part of a `TextDecoder` that is used. It throws at invalid bytes. */
export interface Strict {
  readonly decode: (bytes?: Uint8Array, options?: { readonly stream: boolean }) => string
}

/** The platform's decoder, set to throw at invalid bytes and to keep a byte-order mark. */
export const strict = (encoding: string): InstanceType<typeof TextDecoder> =>
  new TextDecoder(encoding, { fatal: true, ignoreBOM: true })

const INVALID = -1

interface Corrections {
  /** How many bytes a character has, given its first. By default one. */
  readonly width?: (lead: number) => number
  /** For a character's bytes as one number: its code point, `INVALID`, or nothing if ICU is right. */
  readonly mend: (code: number) => number | undefined
  /** What ICU gives for characters that it lacks, and the standard never does. */
  readonly stray?: RegExp
}

const within = (code: number, low: number, high: number): boolean => code >= low && code <= high

const pairs = (lead: number): number => (within(lead, 0x81, 0xfe) ? 2 : 1)

/** IBM's tables exchange these three controls. */
const control = (code: number): number | undefined =>
  code === 0x1a || code === 0x1c || code === 0x7f ? code : undefined

/** Code page 949 adds the syllables that KS X 1001 lacks, in Unicode's order, in the gaps before it. */
const addedSyllables = /* @__PURE__ */ cachedIn(
  /* @__PURE__ */ new Map<string, ReadonlyMap<number, number>>(),
  (encoding) => {
    const rows: Array<number> = []
    for (let lead = 0xb0; lead <= 0xc8; lead++)
      for (let trail = 0xa1; trail <= 0xfe; trail++) rows.push(lead, trail)
    const present = new Set(strict(encoding).decode(Uint8Array.from(rows)))
    const isGap = (code: number): boolean =>
      within(code & 0xff, 0x41, 0x5a) ||
      within(code & 0xff, 0x61, 0x7a) ||
      within(code & 0xff, 0x81, code < 0xa100 ? 0xfe : 0xa0)
    const added = new Map<number, number>()
    for (let [syllable, code] = [0xac00, 0x8141]; syllable <= 0xd7a3; syllable++) {
      if (present.has(String.fromCharCode(syllable))) continue
      while (!isGap(code)) code++
      added.set(code++, syllable)
    }
    return added
  },
)

const korean = (code: number): number | undefined => {
  if (code < 0x80) return undefined
  if (code < 0xa100 || (code & 0xff) < 0xa1) return addedSyllables('euc-kr').get(code) ?? INVALID
  return code === 0xa2e6 ? 0x20ac : code === 0xa2e7 ? 0xae : undefined
}

const big5 = (code: number): number | undefined => {
  if (code === 0x80) return INVALID
  if (within(code, 0xa3c0, 0xa3df)) return 0x2400 + code - 0xa3c0
  return code === 0xa3e0 ? 0x2421 : code === 0xf9fe ? 0xffed : undefined
}

const eucJp = (code: number): number | undefined =>
  within(code, 0x80, 0xff) || within(code, 0x8ee0, 0x8eff) || code >= 0x8ff300 ? INVALID : undefined

const PRIVATE = /[\ue000-\uf8ff]/

const CORRECTIONS: Readonly<Partial<Record<string, Corrections>>> = {
  'euc-kr': { width: pairs, mend: korean, stray: PRIVATE },
  big5: { width: pairs, mend: big5, stray: PRIVATE },
  'euc-jp': {
    width: (lead) => (lead === 0x8f ? 3 : lead === 0x8e || within(lead, 0xa1, 0xfe) ? 2 : 1),
    mend: eucJp,
  },
  shift_jis: {
    width: (lead) => (within(lead, 0x81, 0x9f) || within(lead, 0xe0, 0xfc) ? 2 : 1),
    mend: (code) => (code === 0x80 ? code : control(code)),
  },
  ibm866: { mend: control },
  'koi8-u': { mend: (code) => (code === 0xae ? 0x45e : code === 0xbe ? 0x40e : undefined) },
  'windows-874': { mend: () => undefined, stray: PRIVATE },
  'windows-1253': { mend: (code) => (code === 0xaa ? INVALID : undefined) },
  'windows-1255': { mend: (code) => (code === 0xca ? 0x5ba : undefined) },
}

const invalid = (): never => {
  throw new TypeError('invalid bytes')
}

/** Gives `platform` the runs of whole characters between those that need mending. */
const corrected = (platform: Strict, { width, mend, stray }: Corrections): Strict => {
  let held = NO_BYTES
  return {
    decode: (piece = NO_BYTES, options) => {
      const bytes = joined(held, piece)
      let [text, from, at] = ['', 0, 0]
      const flush = (): void => {
        const run = at > from ? platform.decode(bytes.subarray(from, at), { stream: true }) : ''
        text += stray?.test(run) ? invalid() : run
      }
      while (at < bytes.length) {
        let code = bytes[at] as number
        const end = at + (width?.(code) ?? 1)
        if (end > bytes.length) break
        for (let next = at + 1; next < end; next++) code = (code << 8) | (bytes[next] as number)
        const point = mend(code)
        if (point !== undefined) {
          flush()
          text += point === INVALID ? invalid() : String.fromCharCode(point)
          from = end
        }
        at = end
      }
      flush()
      held = Uint8Array.from(bytes.subarray(at))
      return held.length > 0 && !options?.stream ? invalid() : text
    },
  }
}

/** A decoder that gives what the standard gives, or throws. `encoding` is a standard name. */
export const conforming = (encoding: string): Strict => {
  // The standard reads GBK as GB18030, which has characters where ICU's GBK has private ones.
  const platform = strict(encoding === 'gbk' ? 'gb18030' : encoding)
  const corrections = CORRECTIONS[encoding]
  return corrections ? corrected(platform, corrections) : platform
}
