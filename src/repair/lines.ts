/** The repairs of layout: a line is read at another margin, or dropped while its body is kept. */
import { amendedOf } from '../combinators/amended.js'
import type { Run } from '../core/scope.js'
import { columnOf, startsLine } from '../layout/margins.js'
import { closerOf, closes, nesting, piecesOn, type Piece } from '../layout/pieces.js'
import { marginOf, opensLine } from '../layout/starts.js'
import type { Layout, LayoutState, Level, Margin } from '../layout/state.js'
import { skipSpace } from '../layout/whitespace.js'
import { isBreak } from '../text/lines.js'
import type { Patch } from './patches.js'
import { isBlock, type Survey } from './survey.js'
import { closing, skipping } from './tokens.js'

/** The end of a damaged item is looked for on this many lines. */
const MOST_LINES = 60

/** How many lines before the error may be dropped with it, and how many open items. */
const LOOK_BACK = 4
const MOST_BLOCKS = 4

const isInBrackets = (_depth: number, state: unknown): boolean =>
  (state as Partial<Layout> | undefined)?.layout?.mode === 'free'

export interface LineRepairs {
  /** Those that lose nothing. */
  readonly margins: () => Iterable<Array<Patch>>
  readonly drops: () => Iterable<Array<Patch>>
  /** Drops all from the outermost open item on. */
  readonly rest: () => Iterable<Array<Patch>>
}

/** `run` measures margins as the repairs so far have them, and `raw` as they are written. */
export const lineRepairs = (
  input: string,
  { front, rounds }: Survey,
  layout: LayoutState,
  run: Run,
  raw: Run,
): LineRepairs => {
  const { length } = input
  const blocks = rounds.filter(({ node }) => isBlock(node))
  const margin = (pos: number): Margin => marginOf(input, pos, layout, run)
  const written = (pos: number): Margin => marginOf(input, pos, layout, raw)
  const column = (pos: number): number => (pos < length ? columnOf(margin(pos)) : 0)

  /** The first content from `pos` on that no repair has dropped. */
  const content = (pos: number): number => {
    const found = skipSpace(input, pos, layout.comments, true)
    const to = found < 0 ? length : amendedOf(run)?.dropped(found)
    return to === undefined ? found : to < length ? content(to) : length
  }
  const below = (pos: number): number => {
    while (pos < length && !isBreak(input.charCodeAt(pos))) pos++
    return content(pos)
  }
  const rowOf = (pos: number): number => {
    while (!startsLine(input, pos)) pos--
    return pos
  }
  /** The content of the line that `pos` is on, or else of the nearest above it that has some. */
  const lineOf = (pos: number): number | undefined => {
    for (let row = rowOf(pos); ; row = rowOf(row - 1)) {
      const isBlank = isBreak(input.charCodeAt(skipSpace(input, row, layout.comments, false)))
      const start = isBlank ? length : content(row)
      if (start <= pos && start < length) return start
      if (row === 0 || (row === 1 && !isBreak(input.charCodeAt(0)))) return undefined
    }
  }
  /** The first line after that of `pos` whose column is below `least`. */
  const outdent = (pos: number, least: number): number => {
    do pos = below(pos)
    while (pos < length && column(pos) >= least)
    return pos
  }
  const count = (at: number, to: number, is: Margin): Patch => ({
    kind: 'margin',
    at,
    to,
    was: written(at),
    is,
  })
  const one = (at: number, is: Margin): Array<Patch> => [count(at, at + 1, is)]

  /** Has the block that starts at `at` count as standing at `is`, unless it only ends a bracket. */
  const adopted = (at: number, is: Margin): Array<Patch> | undefined => {
    const to = outdent(at, column(at))
    if (closes(input, to)) return undefined
    let depth = 0
    for (let line = at, lines = 0; line < to && lines < MOST_LINES; lines++) {
      const next = below(line)
      for (const { text } of piecesOn(input, line, next, layout.comments))
        if ((depth += nesting(text)) < 0) return undefined
      line = next
    }
    return [count(at, to, is)]
  }

  const ahead = content(front)
  const atLineStart = ahead < length && opensLine(input, ahead, layout)
  /** The line of the last token that was read, or of the error if that is in mid-line. */
  const last = lineOf(
    atLineStart || ahead >= length ? Math.max(0, Math.min(front, rowOf(ahead)) - 1) : front,
  )
  const [inner] = blocks

  /** The margins of the open blocks, the nearest to a column first. */
  const levelsNear = (own: number): Array<Margin> => {
    const levels = new Set<Margin>()
    for (let at: Level | undefined = layout.level; at; at = at.outer) levels.add(at.margin)
    const distance = (it: Margin): number => Math.abs(columnOf(it) - own)
    return [...levels.add(0)].sort((a, b) => distance(a) - distance(b))
  }

  /** The last piece of the lines from `start` up to `end`, and the closers that they lack. */
  const unclosed = (start: number, end: number): [Piece | undefined, Array<string>] => {
    const closers: Array<string> = []
    let piece: Piece | undefined
    for (let line = start; line < end; line = below(line))
      for (piece of piecesOn(input, line, below(line), layout.comments))
        if (nesting(piece.text) > 0) closers.push(closerOf(piece.text))
        else if (nesting(piece.text) < 0) closers.pop()
    return [piece, closers]
  }

  function* margins(): Generator<Array<Patch>> {
    // A bracket that a header leaves open runs on into its body.
    const body = inner && below(inner.item)
    if (inner && body !== undefined && body <= front && column(body) > column(inner.item)) {
      const [colon, open] = unclosed(inner.item, body)
      if (colon?.text === ':' && open.length > 0)
        yield closing(open, colon.start, Infinity, isInBrackets)
    }
    // Any other runs on into the next items.
    const next = inner && outdent(inner.item, column(inner.item) + 1)
    const [piece, closers] =
      inner && next !== undefined && next <= front ? unclosed(inner.item, next) : []
    if (piece && closers?.length) {
      yield closing(closers, piece.end, Infinity, isInBrackets)
      const skip = skipping(input, piece)
      yield [skip, ...closing(closers, skip.to, Infinity, isInBrackets)]
    }
    if (!atLineStart) return
    const own = column(ahead)
    // A block whose first line is the wrong one finds fault with its second.
    const firsts = blocks
      .filter(({ start, count }) => count === 0 && start < ahead && opensLine(input, start, layout))
      .map(({ start }) => ({ start, next: outdent(ahead, Math.max(own, column(start)) + 1) }))
    for (const { start, next } of firsts) if (column(next) === own) yield one(start, margin(ahead))
    for (const level of levelsNear(own)) if (level !== margin(ahead)) yield one(ahead, level)
    for (const { start, next } of firsts) if (column(next) !== own) yield one(start, margin(ahead))
    if (last !== undefined)
      for (const level of levelsNear(own))
        if (Math.abs(columnOf(level) - column(last)) === 1) yield one(last, level)
    const whole = own !== columnOf(layout.level.margin) && adopted(ahead, layout.level.margin)
    if (whole) yield whole
  }

  /** Drops from the line at `start` to each line from `end` on, until one is no deeper. */
  function* from(start: number, end: number, most = MOST_LINES): Generator<Array<Patch>> {
    const own = column(start)
    for (let lines = 0; lines < most; lines++, end = below(end)) {
      const dropped: Patch = { kind: 'lines', at: start, to: end }
      if (column(end) <= own) {
        yield [dropped]
        if (!closes(input, end)) return
      } else {
        for (const level of new Set([margin(start), ...levelsNear(own).slice(0, 1)])) {
          const body = adopted(end, level)
          if (body) yield [dropped, ...body]
        }
      }
    }
  }

  function* drops(): Generator<Array<Patch>> {
    const after = atLineStart || ahead >= length ? ahead : below(front)
    const items = blocks.slice(0, MOST_BLOCKS).flatMap(({ item }) => lineOf(item) ?? [])
    const [first = last] = items
    // An item of several lines may have clauses, each on a line at its own margin.
    let clause = first
    for (let line = first; line !== undefined && line <= (last ?? 0); line = below(line))
      if (column(line) <= column(first as number) && !closes(input, line)) clause = line
    // An error at the end of a line is of that line, and one at the next line's start of the next.
    const isOwn = atLineStart && ahead === front
    if (isOwn) yield* from(ahead, below(ahead))
    // A bracket that a header leaves open runs on into the body.
    if (clause !== undefined && below(clause) < after) yield* from(clause, below(clause), 1)
    if (clause !== undefined && clause < after) yield* from(clause, after)
    if (atLineStart && !isOwn) yield* from(ahead, below(ahead), 2)
    for (const item of items)
      if (item !== clause && below(item) < after) yield* from(item, below(item), 1)
    for (let line = last, back = 0; line !== undefined && back < LOOK_BACK; back++) {
      if (line !== clause && line < after) yield* from(line, after, 2)
      line = rowOf(line) > 0 ? lineOf(rowOf(line) - 1) : undefined
    }
    for (const item of items)
      if (item < after)
        yield [{ kind: 'lines', at: item, to: Math.max(after, outdent(front, column(item) + 1)) }]
    // The lines of a string or a bracket may stand at any margin.
    for (
      let to = after, lines = 0;
      clause !== undefined && to < length && lines < MOST_LINES;
      lines++
    )
      if (column((to = below(to))) <= column(clause)) yield [{ kind: 'lines', at: clause, to }]
  }

  function* rest(): Generator<Array<Patch>> {
    for (const start of [atLineStart ? ahead : undefined, blocks.at(-1)?.item, 0]) {
      const at = start === undefined ? undefined : start === 0 ? content(0) : lineOf(start)
      if (at !== undefined && at < length) yield [{ kind: 'lines', at, to: length }]
    }
  }

  return { margins, drops, rest }
}

/** The layout in force where the grammar stopped, if it has one. */
export const layoutOf = ({ rounds, layout }: Survey): LayoutState | undefined =>
  (rounds.find(({ node }) => isBlock(node))?.state as Layout | undefined)?.layout ?? layout
