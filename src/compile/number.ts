/** Any number of this many digits is exact as an integer, and so is its power of ten. */
const EXACT_DIGITS = 15

/**
 * `Number(input.slice(start, end))`. A short decimal is worked out in place, which is several times
 * quicker. One division of two exact numbers is rounded as the text would be.
 */
export const numberIn = (input: string, start: number, end: number): number => {
  if (end === start || end - start > EXACT_DIGITS) return Number(input.slice(start, end))
  const negative = end - start > 1 && input.charCodeAt(start) === 0x2d
  const first = negative ? start + 1 : start
  let digits = 0
  let scale = 0
  for (let at = first; at < end; at++) {
    const digit = input.charCodeAt(at) - 0x30
    if (digit >= 0 && digit <= 9) {
      digits = digits * 10 + digit
      scale *= 10
    } else if (digit === 0x2e - 0x30 && scale === 0 && at > first) scale = 1
    else return Number(input.slice(start, end))
  }
  const size = scale === 0 ? digits : digits / scale
  return negative ? -size : size
}
