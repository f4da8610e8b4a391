import type { Rejection } from '../core/rejection.js'

const BATCH = 4096

/** Joins the pieces that `write` adds. Unlike `+` and `replace`, it keeps no record of each piece. */
export const assembled = (write: (add: (piece: string) => void) => void): string => {
  let whole = ''
  const batch: Array<string> = []
  write((piece) => {
    if (batch.push(piece) === BATCH) whole += batch.splice(0).join('')
  })
  return whole + batch.join('')
}

/** `text.replace(global, f)` in memory that is in step with the text. A rejection ends it. */
export const rewritten = <R extends string | Rejection>(
  text: string,
  global: RegExp,
  f: (match: RegExpExecArray) => R,
): string | R => {
  let match = matchAt(global, text, 0)
  if (match === null) return text
  let rejection: R | undefined
  const whole = assembled((add) => {
    let pos = 0
    for (; match; match = matchAt(global, text, pos)) {
      const piece = f(match)
      if (typeof piece !== 'string') return void (rejection = piece)
      add(text.slice(pos, match.index) + piece)
      pos = match.index + match[0].length
    }
    add(text.slice(pos))
  })
  return rejection ?? whole
}

/** The match of a sticky regex at `pos`, or of a global one from there on. */
export const matchAt = (regex: RegExp, input: string, pos: number): RegExpExecArray | null => {
  regex.lastIndex = pos
  return regex.exec(input)
}
