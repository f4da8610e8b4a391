import { unlessThrown } from '../analysis/first.js'
import type { Known } from '../core/description.js'
import { isPairAt } from '../core/input.js'
import { outlineOf } from './outline.js'

/** In a shorter input, trying every offset is quicker than studying the parser. */
const SHORT = 128

/** After this many stops near text beyond Latin-1, it pays to know character classes in full. */
const PATIENCE = 20_000

/**
 * A function that gives the first offset, from `pos` on, at which `parser` is worth trying, or
 * `Infinity`. It must be asked in order, and then reads the input once.
 */
export const candidates = (parser: Known, input: string): ((pos: number) => number) => {
  // A regex may outgrow the engine, when it is built or as it runs. Then every offset is tried.
  let outline = input.length < SHORT ? undefined : unlessThrown(() => outlineOf(parser, false))
  let known = -1
  let foreign = 0
  const find = (pos: number): number => {
    if (outline === undefined) return pos
    outline.lastIndex = pos
    let match: RegExpExecArray | null
    try {
      match = outline.exec(input)
    } catch {
      outline = undefined
      return pos
    }
    if (match === null) return Infinity
    const at = Math.max(pos, match.index)
    if (input.charCodeAt(outline.lastIndex - 1) > 0xff && ++foreign === PATIENCE)
      outline = unlessThrown(() => outlineOf(parser, true))
    return at > pos && isPairAt(input, at - 1) ? at + 1 : at
  }
  return (pos) => (pos > input.length ? Infinity : known >= pos ? known : (known = find(pos)))
}
