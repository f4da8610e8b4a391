/** The repairs of one token: skip it, go on as if it were there, or both. */
import { cachedIn } from '../core/cache.js'
import type { Leaf } from '../core/description.js'
import { startOf, type Input } from '../core/input.js'
import { startsLine } from '../layout/margins.js'
import { closerOf, nesting, type Piece } from '../layout/pieces.js'
import { keyOf, type Bar, type Patch } from './patches.js'
import { isMisspelt, isWord, past, piecesOf } from './pieces.js'
import type { Scene } from './scene.js'
import { isForeign, type StandIn } from './stand-ins.js'
import { isBlock, NEAR, type Miss, type Survey } from './survey.js'

/** A leaf that could be assumed. */
export type Guess = Patch & StandIn & { readonly kind: 'assume' }

/** Signs that only part or close things, and so invent nothing. */
export const JOINT = /^(?:[,;:=>)\]}]|->|=>)$/

/** How many tokens before the error are suspected too, and before how many an opener may be missing. */
const LOOK_BACK = 12
const LONG_WAY_BACK = 60

/** What could be assumed at `at`, what was looked for last first. */
export const guessesOf = (
  misses: ReadonlyArray<Miss>,
  at: number,
  standIn: (leaf: Leaf) => StandIn | undefined,
): Array<Guess> =>
  misses.flatMap(({ leaf, depth }): Array<Guess> => {
    const found = standIn(leaf)
    return found?.text ? [{ kind: 'assume', at, to: at, key: keyOf(leaf), depth, ...found }] : []
  })

/** Lets `closers` be missing at `at`, although the grammar could read on inside their brackets. */
export const closing = (
  closers: Iterable<string>,
  at: number,
  depth: number,
  inside: Bar['inside'],
): Array<Patch> => [
  { kind: 'bar', at, to: at, inside },
  ...[...new Set(closers)].map((key): Patch => ({
    kind: 'assume',
    at,
    to: at,
    key,
    value: key,
    depth,
  })),
]

/** Skips a stretch, with the blanks after it. */
export const skipping = (input: Input, { start, end }: Pick<Piece, 'start' | 'end'>): Patch => ({
  kind: 'skip',
  at: start,
  to: past(input, end, /[ \t]/),
})

/** A place shortly before the error from which quotes are likely to pair up rightly. */
const outsideStrings = (input: Input, { front, rounds }: Survey): number => {
  const from = Math.max(0, front - NEAR)
  if (typeof input !== 'string' || from === 0) return from
  const line = input.slice(from, front).search(/[\r\n]/)
  const items = rounds.map(({ item }) => item).filter((item) => item >= from)
  return line >= 0 ? from + line : items.length > 0 ? Math.min(...items) : from
}

/** The start of the line that `pos` is on, if that is near. */
const rowOf = (input: string, pos: number): number | undefined => {
  for (let at = pos; at > pos - NEAR; at--) if (startsLine(input, at)) return at
  return undefined
}

export interface TokenRepairs {
  /** Those that invent no value, likeliest first. */
  readonly modest: () => Iterable<Array<Patch>>
  /** Those that are worth a try under layout, before a line is dropped. */
  readonly beforeDrops: () => Iterable<Array<Patch>>
  /** Those that skip the whole line, or a token on an earlier one. */
  readonly remote: () => Iterable<Array<Patch>>
  /** The rest, such as a `null` where a value is missing. */
  readonly bold: () => Iterable<Array<Patch>>
}

export const tokenRepairs = ({ input, grammar, standIn }: Scene, survey: Survey): TokenRepairs => {
  const { failure, front, misses } = survey
  const guesses = cachedIn(new Map<number, Array<Guess>>(), (at) =>
    guessesOf(misses(at), at, standIn),
  )
  const joints = (at: number): Array<Guess> => guesses(at).filter(({ text }) => JOINT.test(text))
  const instead = (piece: Piece, all: Array<Guess>): Array<Array<Patch>> => {
    const skip = skipping(input, piece)
    return all.map((it) => [skip, { ...it, at: skip.to, to: skip.to }])
  }
  /** A quote may be stray, or the string that it opens. */
  const readings = (piece: Piece): Array<Piece> =>
    typeof input === 'string' && /^["']./.test(piece.text)
      ? [piece, { ...piece, end: piece.start + 1 }]
      : [piece]
  const pieceAt = (at: number): Array<Piece> => [...piecesOf(input, at, at + 1)].flatMap(readings)

  const here = pieceAt(front)
  const foreign =
    typeof input === 'string'
      ? here.filter(({ text }) => /^[^"']$/u.test(text) && isForeign(grammar, text))
      : []
  const [needed] = guesses(front)
  const words = guesses(front).filter(({ text }) => isWord(text))
  const refused = Math.min(failure.trail.offset, front)
  const line = typeof input === 'string' && front < input.length ? rowOf(input, front) : undefined
  const opensLine = line !== undefined && past(input, line, /[ \t]/) === front
  // Under layout, nothing before the damaged item is suspected.
  const item =
    opensLine && survey.layout?.mode === 'line'
      ? front
      : (survey.rounds.find(({ node }) => isBlock(node))?.item ?? 0)
  const earlier = [...piecesOf(input, Math.max(item, outsideStrings(input, survey)), front)]
    .filter(({ start }) => survey.depths.has(start) || misses(start).length > 0)
    .reverse()
  const before = [
    ...earlier.slice(0, LOOK_BACK),
    ...earlier.slice(LOOK_BACK).filter(({ start }) => start === refused),
  ].flatMap(readings)

  /** Layout deals with whole lines itself. */
  const row = survey.layout ? undefined : line
  const closersAt = (at: number, depth: number | undefined): Array<Array<Patch>> =>
    typeof input === 'string' && depth !== undefined
      ? [...')]}'].map((closer) => closing(closer, at, depth, (open) => open >= depth))
      : []

  /** A bracket whose opener is missing. If the error is its closer, that may be some way back. */
  function* openings(): Generator<Array<Patch>> {
    const closer = here.find(({ text }) => nesting(text) < 0)?.text
    if (closer)
      for (const piece of here)
        yield* instead(
          piece,
          guesses(front).filter(({ text }) => nesting(text) > 0),
        )
    const pieces = closer ? earlier.slice(0, LONG_WAY_BACK) : [...here, ...before.slice(0, 3)]
    for (const [index, piece] of pieces.entries()) {
      const openers = guesses(piece.start).filter(
        ({ text }) => nesting(text) > 0 && (closer ?? closerOf(text)) === closerOf(text),
      )
      for (const guess of openers) yield [guess]
      if (index < 4 && !isWord(piece.text)) yield* instead(piece, openers)
    }
  }

  function* modest(): Generator<Array<Patch>> {
    // The rest of a comment that is never closed.
    if (
      front >= input.length &&
      failure.pos < front &&
      failure.trail.offset >= front &&
      misses(front).length === 0
    )
      yield [{ kind: 'skip', at: failure.pos, to: input.length }]
    for (const piece of [...here, ...before.slice(0, 2)])
      yield* instead(
        piece,
        guesses(piece.start).filter(({ text }) => isMisspelt(piece.text, text)),
      )
    for (const piece of foreign) yield [skipping(input, piece)]
    for (const guess of joints(front)) yield [guess]
    // The lack of a closer shows only after the separator that follows it.
    for (const { start, text } of before.slice(0, 3))
      if (/^[,;]$/.test(text)) yield* closersAt(start, survey.depths.get(start))
    // Or after the line break, in a grammar that counts its own margins.
    const [above] = before
    if (above && above.end < (row ?? 0)) yield* closersAt(above.end, survey.depths.get(above.start))
    // A string that is never closed has taken what was to follow it on its line.
    const quote = needed && !isWord(needed.text) && !JOINT.test(needed.text) ? [needed] : []
    if (here.length === 0) for (const guess of quote) yield [guess]
    // Without its terminator, an item that is cut short would run on into the next.
    const suspects = here[0]?.text === ';' ? [...before.slice(0, 1), ...here] : here
    for (const piece of suspects) if (!foreign.includes(piece)) yield [skipping(input, piece)]
    const sole = words.length === 1 ? words : []
    const only = guesses(front).length === 1 ? quote : []
    for (const piece of here)
      yield* instead(piece, [...joints(front), ...sole, ...(isWord(piece.text) ? [] : only)])
    const isNear = (piece: Piece, index: number): boolean =>
      index === 0 || piece.start >= (row ?? 0)
    const near = before.filter(isNear)
    for (const piece of near.slice(0, 2)) yield [skipping(input, piece)]
    for (const guess of [...quote, ...sole]) yield [guess]
    for (const piece of near.slice(2)) yield [skipping(input, piece)]
    for (const piece of before.slice(0, 3)) {
      for (const guess of joints(piece.start)) yield [guess]
      yield* instead(piece, joints(piece.start))
    }
    if (!survey.layout) yield* openings()
    const run = [...piecesOf(input, front, front + NEAR)].slice(1, 4)
    for (const { start, end, text } of run) {
      if (typeof input === 'string' ? /\s/.test(input.slice(front, start)) : isWord(text)) break
      yield [skipping(input, { start: front, end })]
    }
  }

  function* beforeDrops(): Generator<Array<Patch>> {
    if (line === undefined) return
    // An operator whose operand is the mistake.
    for (const { end } of here.slice(0, 1))
      for (const [index, { start, text }] of before.slice(0, 2).entries())
        if (start >= line && (index === 0 || !isWord(text))) yield [skipping(input, { start, end })]
    // What stands in place of a header's keyword, or the lack of one.
    const header =
      opensLine && /^([^\r\n]*):[ \t]*[\r\n]/.exec((input as string).slice(front, front + NEAR))
    if (!header) return
    const keywords = guesses(front).filter(({ text }) => isWord(text))
    if (header[1] === '') for (const guess of keywords) yield [guess]
    else for (const piece of here.slice(-1)) yield* instead(piece, keywords)
  }

  function* remote(): Generator<Array<Patch>> {
    if (row === undefined) return
    const next = /^[^\r\n]*(?:\r\n?|\n)/.exec((input as string).slice(front, front + NEAR))
    if (next) yield [{ kind: 'skip', at: row, to: front + next[0].length }]
    for (const piece of before.slice(1)) if (piece.start < row) yield [skipping(input, piece)]
  }

  function* bold(): Generator<Array<Patch>> {
    if (past(input, startOf(input), /\s/) >= front) return
    const others = guesses(front).filter(({ text }) => !JOINT.test(text))
    for (const guess of others) yield [guess]
    for (const piece of here) yield* instead(piece, others)
  }

  return { modest, beforeDrops, remote, bold }
}
