import { attempt } from '../combinators/choice.js'
import { as } from '../combinators/monad.js'
import { pick } from '../combinators/sequence.js'
import { known, scanner } from '../core/define.js'
import type { Chars } from '../core/description.js'
import { isPairAt } from '../core/input.js'
import type { Parser } from '../core/parser.js'
import { join, quote, reason, type Detail, type Trail } from '../core/trail.js'
import { satisfy, type CharTest } from '../text/characters.js'
import { nextPoint, string, stringCaseless } from '../text/strings.js'

/** What may go on a word, by Unicode's rules for identifiers. */
export const WORD_PART = /\p{ID_Continue}/u

/** How tools show the check that `standalone` makes. */
export const WORD_BOUNDARY = 'word boundary'

/** A set of code points. */
export type CodePoints = (codePoint: number) => boolean

export const codePointsOf = (test: CharTest): CodePoints =>
  (known(satisfy(test), 'satisfy').description as Chars).test

const holdsAt = (set: CodePoints, input: string, pos: number): boolean =>
  pos < input.length && set(input.codePointAt(pos) as number)

const holdsBefore = (set: CodePoints, input: string, pos: number): boolean =>
  pos > 0 && holdsAt(set, input, pos > 1 && isPairAt(input, pos - 2) ? pos - 2 : pos - 1)

const startsAny = (marks: ReadonlyArray<string>, input: string, pos: number): boolean =>
  marks.some((mark) => input.startsWith(mark, pos))

/** How far on each side of a text an error follows what touches it. */
const MOST_SHOWN = 100

/** What must not touch a text. Each side counts only if the text itself has such a character there. */
export interface Edges {
  readonly before?: CodePoints
  readonly after: CodePoints
  /** What may follow all the same: the openers of comments. */
  readonly except?: ReadonlyArray<string>
  readonly caseless?: boolean
}

/** Matches `text` unless it is part of something longer. It fails softly, expecting `text`. */
export const standalone = <const T extends string>(
  text: T,
  { before, after, except = [], caseless }: Edges,
): Parser<T> => {
  const { length } = text
  const literal = caseless ? as(text)(stringCaseless(text)) : string(text)
  const guardsStart = before !== undefined && holdsAt(before, text, 0)
  const guardsEnd = holdsBefore(after, text, length)
  if (!guardsStart && !guardsEnd) return literal
  const expected = quote(text)
  const goesOn = (input: string, pos: number): boolean =>
    holdsAt(after, input, pos) && !startsAny(except, input, pos)
  const sees = (input: string, pos: number): number => {
    const begun = except.filter((mark) => mark.startsWith(input.slice(pos, pos + mark.length)))
    return pos + Math.max(1, ...(holdsAt(after, input, pos) ? begun : []).map((it) => it.length))
  }
  const touched = (input: string, pos: number): boolean =>
    guardsStart && holdsBefore(before, input, pos)
  // The text itself is there, so the error shows the longer word or operator that it is part of.
  const explain = (input: string, end: number): Trail => {
    const offset = end - length
    const found: Detail['found'] = () => {
      let [from, to] = [offset, end]
      while (offset - from < MOST_SHOWN && touched(input, from))
        from -= isPairAt(input, from - 2) ? 2 : 1
      while (guardsEnd && to - end < MOST_SHOWN && goesOn(input, to)) to = nextPoint(input, to)
      return [input.slice(from, to), to]
    }
    const own = reason('expected', offset, expected, { found })
    return guardsEnd && goesOn(input, end)
      ? own
      : join(
          'then',
          reason('message', offset, `${expected} must not touch the word before it`),
          own,
        )
  }
  const boundary = scanner({
    name: WORD_BOUNDARY,
    empty: 'always',
    sample: '',
    args: [text, before, after, ...except],
    scan: (input, pos) =>
      (guardsEnd && goesOn(input, pos)) || touched(input, pos - length) ? -1 : pos,
    explain,
    sees: guardsEnd ? sees : (_input, pos) => pos,
  })
  return attempt(pick('keyword', 0, literal, boundary))
}
