const PRECISION = 53
const LEAST_EXPONENT = -1074

/** The double nearest to a literal such as `0x1.8p3`, with ties to even. */
export const hexFloatValue = (literal: string): number => {
  const [digits = '', power = ''] = literal.split(/p/i)
  const [whole = '', fraction = ''] = digits.split('.')
  const mantissa = BigInt(whole + fraction)
  const exponent = Number(power) - 4 * fraction.length
  const bits = mantissa.toString(2).length
  const excess = Math.max(0, bits - PRECISION, LEAST_EXPONENT - exponent)
  if (mantissa === 0n || excess > bits) return 0
  const kept = mantissa >> BigInt(excess)
  const twiceTheRest = (mantissa - (kept << BigInt(excess))) * 2n
  const roundsUp = twiceTheRest + (kept & 1n) > 1n << BigInt(excess)
  // In two steps, because 2 ** -1074 is not exact in every engine.
  const scale = exponent + excess
  const half = Math.min(Math.trunc(scale / 2), 1024)
  return Number(roundsUp ? kept + 1n : kept) * 2 ** half * 2 ** (scale - half)
}
