/** Where the library's tokens may start and stop when a search, and not a grammar, places them. */
import { define, known } from '../core/define.js'
import type { Answer, Known } from '../core/description.js'
import { isPairAt } from '../core/input.js'
import type { Parser } from '../core/parser.js'
import type { Run } from '../core/scope.js'

/** Whether a token that starts, or ends, at an offset is part of something longer. */
export interface Extent {
  readonly startsInside: (input: string, pos: number) => boolean
  readonly endsInside: (input: string, pos: number) => boolean
}

/** In a search, runs each `token` of the library's, which may be part of something longer. */
export type Searching = (
  extent: Extent,
  token: Known,
  input: string,
  pos: number,
  state: unknown,
  run: Run,
) => Answer

/**
 * `p`, as a token that a search finds only whole. Its description is that of `p`, so the compiler
 * and the tools see no difference. That must not be a sequence, which `pick` would take apart.
 */
export const unbroken = <A, S>(extent: Extent, p: Parser<A, S>): Parser<A, S> => {
  const parser = known(p, 'token')
  const token = define<A, S, string, string>(parser.description, (input, pos, state, run) =>
    run?.search
      ? (run.search as Searching)(extent, parser, input, pos, state, run)
      : parser(input, pos, state, run),
  )
  return Object.assign(token, { extent })
}

/** The extent of a parser that `unbroken` made. */
export const extentOf = (parser: Known): Extent | undefined =>
  (parser as { readonly extent?: Extent }).extent

/** Whether a regex matches at an offset. It is built on first use, since most tokens never search. */
const holds = (source: string): Extent['startsInside'] => {
  let regex: RegExp | undefined
  return (input, pos) => {
    regex ??= new RegExp(source, 'uy')
    regex.lastIndex = pos
    return regex.test(input)
  }
}

/** A character of a word. In scripts that put no space beside a number, a letter is none. */
const WORD =
  '(?:(?![\\p{sc=Hani}\\p{scx=Hira}\\p{scx=Kana}\\p{sc=Hang}\\p{sc=Thai}\\p{sc=Laoo}\\p{sc=Khmr}\\p{sc=Mymr}\\p{VS}])' +
  '[\\p{L}\\p{Nd}\\p{Pc}\\p{Mn}\\p{Mc}])'

/** The sources of regexes that add to, or take from, the rule for words and dotted runs. */
export interface Joints {
  /** What, just before the token, makes it the tail of something longer. */
  readonly before?: string
  /** What, just after it, makes it the head of something longer. */
  readonly after?: string
  /** Holds at a start that is one all the same. */
  readonly opens?: string
  /** Holds at an end that is one all the same. */
  readonly closes?: string
}

/** The extent of a token that touches no word, and no digit across a dot. */
export const apart = (joints: Joints = {}): Extent => {
  const { before = '[]', after = '[]', opens = '[]', closes = '[]' } = joints
  return {
    startsInside: holds(`(?<=${WORD}|\\d\\.|${before})(?!${opens})`),
    endsInside: holds(`(?!${closes})(?:${WORD}|\\.\\d|${after})`),
  }
}

/** The extent of a token that may have dots of its own, so a dot joins it to any word. */
export const dotted = (): Extent => apart({ before: `${WORD}\\.`, after: `\\.${WORD}` })

/** What a kind of number has besides digits, dots and an exponent. */
export interface NumberForm {
  /** The signs that it takes, as the source of a regex. */
  readonly sign?: string
  /** What else may stand between two of its digits, likewise. */
  readonly mark?: string
}

/** The extent of a number. A sign starts one anywhere but in an exponent, as in `3-4`. */
export const numeric = ({ sign = '[]', mark = '[]' }: NumberForm = {}): Extent => {
  const power = '\\d\\.?[eE]'
  const tail = [WORD, '(?<!\\.)\\.', `\\d${mark}`, `${power}[-+]`, `(?<!${WORD})${sign}`].join('|')
  return {
    // Of the two dots of a range, neither is a decimal point.
    startsInside: holds(`(?=[-+−])(?<=${power})|(?![-+−])(?<=${tail})|(?<=\\.)\\.`),
    endsInside: holds(`\\.?${WORD}|${mark}\\d`),
  }
}

type CodePoints = (codePoint: number) => boolean

const NEVER = (): boolean => false

const previous = (input: string, pos: number): number => pos - (isPairAt(input, pos - 2) ? 2 : 1)

/**
 * The extent of a name, which takes all of its `parts` and so never stops short. One that
 * only `joins`, such as a hyphen or a quote, counts if there is more of a word before it.
 */
export const worded = (parts: CodePoints, joins: CodePoints = NEVER): Extent => ({
  startsInside: (input, pos) => {
    // Nothing starts among the joiners, so each run of them is read once.
    if (joins(input.codePointAt(pos) ?? 0)) return false
    for (let at = previous(input, pos); at >= 0; at = previous(input, at)) {
      const codePoint = input.codePointAt(at) as number
      if (!joins(codePoint)) return parts(codePoint)
    }
    return false
  },
  endsInside: NEVER,
})

/** The extent of an operator, which is no tail of a run of `signs` unless a comment ends there. */
export const signed = (signs: CodePoints, closer: string | undefined): Extent => ({
  startsInside: (input, pos) =>
    worded(signs).startsInside(input, pos) && !(closer && input.endsWith(closer, pos)),
  endsInside: NEVER,
})
