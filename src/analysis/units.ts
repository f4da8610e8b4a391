/**
 * A set of UTF-16 units, as bits. Bits 0 to 127 are exactly the ASCII units in it. Bit 128 says
 * that it may have others.
 */
export type Units = bigint

export const NO_UNITS: Units = 0n
export const ASCII: Units = (1n << 128n) - 1n
export const BEYOND_ASCII: Units = 1n << 128n
export const ALL_UNITS: Units = ASCII | BEYOND_ASCII

export const unitOf = (code: number): Units => 1n << BigInt(Math.min(code, 128))

/** The ASCII units that pass `test`. */
export const asciiWhere = (test: (code: number) => boolean): Units => {
  let bits = ''
  for (let code = 127; code >= 0; code--) bits += test(code) ? '1' : '0'
  return BigInt(`0b${bits}`)
}

/** The runs of consecutive ASCII units in a set, each as its first and last. */
export const rangesOf = (units: Units): Array<readonly [number, number]> => {
  const bits = (units & ASCII).toString(2)
  return Array.from(bits.matchAll(/1+/g), ({ index, 0: run }) => {
    const last = bits.length - 1 - index
    return [last - run.length + 1, last] as const
  }).reverse()
}

/** A regex class, for use without the `u` flag, that matches every unit in the set. */
export const toRegexClass = (units: Units): string => {
  const escaped = (code: number): string => `\\x${code.toString(16).padStart(2, '0')}`
  const ascii = rangesOf(units).map(([first, last]) => `${escaped(first)}-${escaped(last)}`)
  return `[${ascii.join('')}${units & BEYOND_ASCII ? '\\x80-\\uffff' : ''}]`
}
