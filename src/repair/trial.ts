/** How far the grammar gets under one repair. */
import type { Answer, Repeat, Step } from '../core/description.js'
import type { Input } from '../core/input.js'
import { abort, failAfter } from '../core/reply.js'
import { newRun } from '../core/scope.js'
import { depthAt, endOfItem, faultOf } from '../layout/lines.js'
import { lineAhead, marginOf, opensLine } from '../layout/starts.js'
import type { Layout } from '../layout/state.js'
import { isTrivia, type Patch } from './patches.js'
import { textOf } from './pieces.js'
import type { Entry } from './reader.js'
import type { Scene } from './scene.js'
import { frontOf, isBlock, missesFrom, type Survey } from './survey.js'
import { guessesOf, JOINT, type Guess } from './tokens.js'

/** A repair after which this many tokens can be read is taken at once. */
const HORIZON = 40

/** So is one that reads this many of a later line of a block. */
const NEXT_LINE = 4

export interface Trial {
  readonly patches: ReadonlyArray<Patch>
  /** How many tokens it reads past the error: `Infinity` if it reaches the horizon or the end. */
  readonly tokens: number
  readonly front: number
  /** Whether it got through the damaged item, so that a further error is another mistake. */
  readonly settled: boolean
  /** If it got no farther, the signs that it lacked, the last that was looked for first. */
  readonly lacks: () => ReadonlyArray<Guess>
}

const REACHED: Answer = /* @__PURE__ */ abort('limit', 0, '')

/**
 * The innermost open line of a block, if all of `patches` lie in it. It must be read to its end.
 * Then `next` is asked for the item below it, and where the block ends instead, the horizon is reached.
 */
const lineAround = (
  input: string,
  { front, rounds }: Survey,
  patches: ReadonlyArray<Patch>,
  next: (node: Repeat) => Step,
): Entry | undefined => {
  const line = rounds.find(({ node }) => isBlock(node))
  if (!line || !opensLine(input, line.item, (line.state as Layout).layout)) return undefined
  if (patches.some(({ kind, at }) => at <= line.item || kind === 'margin' || kind === 'lines'))
    return undefined
  const { node } = line
  const step: Step = (text, pos, state, run = newRun()) => {
    const reply = node.item(text, pos, state, run)
    if (!reply.ok) return reply
    const ending = (endOfItem as Step)(text, reply.pos, reply.state, run)
    if (!ending.ok) return failAfter(reply.trail, undefined, ending)
    const { layout } = reply.state as Layout
    const below = lineAhead(input, reply.pos, layout, run)
    // The line below may begin with the mistake itself, which only the whole text shows.
    if (below < 0 || reply.pos < Math.max(front + 1, ...patches.map(({ to }) => to))) return reply
    const depth = depthAt(input, below, layout, run)
    if (depth === 0) next(node)(text, below, reply.state, run)
    const ends =
      depth < 0 && !layout.level.loose && !faultOf(marginOf(input, below, layout, run), layout)
    return ends ? REACHED : reply
  }
  return { step, pos: line.item, state: line.state, depth: line.depth }
}

/** Whether `patch` drops an item as far as a terminator or a line break. */
const dropsWhole = (input: Input, { kind, at, to }: Patch): boolean =>
  kind === 'drop' &&
  /[;}\r\n]\s*$/.test(
    typeof input === 'string' ? input.slice(Math.max(at, to - 80), to) : textOf(input[to - 1]),
  )

/** `byLines` is whether the error lies in a block of layout. */
export const trialOf = (
  { input, reader, standIn }: Scene,
  survey: Survey,
  byLines: boolean,
  patches: ReadonlyArray<Patch>,
): Trial => {
  const after = Math.max(survey.front, ...patches.map((it) => (it.kind === 'margin' ? 0 : it.to)))
  // A wrong margin, or a header that is dropped, may show only lines later.
  const local = byLines && patches.every(({ kind }) => kind !== 'margin' && kind !== 'lines')

  const isAfterSkip = (pos: number): boolean =>
    patches.some(({ kind, to }) => kind === 'skip' && to === pos)

  /** The verdict, unless only the damaged line is read and that leaves it open. */
  const judge = (isPart: boolean): Trial | undefined => {
    const [note, misses] = missesFrom(survey.front)
    /** Where each token past the error ends, and where each later item starts. */
    const [ends, rounds]: [Array<number>, Array<number>] = [[], []]
    let horizon = HORIZON
    const watched =
      (node: Repeat): Step =>
      (text, item, state, run) => {
        if (item >= after && item > survey.front && !isAfterSkip(item)) {
          rounds.push(item)
          if (local) horizon = Math.min(horizon, ends.length + NEXT_LINE)
        }
        return node.item(text, item, state, run)
      }
    const part = isPart ? lineAround(input as string, survey, patches, watched) : undefined
    if (isPart && !part) return undefined
    const reply = reader.look(
      patches,
      survey.front,
      {
        leaf: (leaf, pos, end, depth) => {
          if (end === pos) return ends.length > 0 ? undefined : note(leaf, pos, end, depth)
          if (pos < after || end <= (ends.at(-1) ?? pos) || isTrivia(leaf)) return undefined
          if (typeof input === 'string' && input.charCodeAt(pos) <= 0x20) return undefined
          return ends.push(end) >= horizon ? REACHED : undefined
        },
        round: (node, start, { pos }) => {
          if (byLines && isBlock(node)) return watched(node)
          if (
            !byLines &&
            pos > after &&
            survey.rounds.some((it) => it.node === node && it.start === start)
          )
            rounds.push(pos)
          return undefined
        },
      },
      part,
    )
    // A check of a whole list finds fault with one item at a time.
    const refusesLater =
      !byLines &&
      !reply.ok &&
      (reply.pos === survey.failure.pos ||
        (patches.some((it) => dropsWhole(input, it)) &&
          (ends[2] ?? Infinity) <= reply.trail.offset)) &&
      reply.trail.offset < reply.pos &&
      patches.every(({ kind, to }) => kind === 'drop' && to <= reply.trail.offset)
    if (
      ends.length >= horizon ||
      (part && reply === REACHED) ||
      (reply.ok && !part) ||
      refusesLater
    )
      return { patches, tokens: Infinity, front: Infinity, settled: true, lacks: () => [] }
    if (reply.ok || reply.pos === part?.pos) return undefined
    const front = reply.severity === 'abort' ? 0 : frontOf(reply)
    const tokens = front < survey.front ? -1 : ends.filter((end) => end <= front).length
    const lacks = (): Array<Guess> =>
      guessesOf(misses(front), front, standIn).filter(({ text }) => JOINT.test(text))
    const settled = byLines
      ? rounds.some((pos) => pos < front)
      : rounds.some((pos) => pos <= front) ||
        (tokens > 2 && patches.every(({ at }) => at >= survey.front)) ||
        patches.some((it) => dropsWhole(input, it))
    return { patches, tokens, front, settled, lacks }
  }

  try {
    // Most repairs fail on their own line, which is quicker to read than all that is round it.
    return ((byLines && judge(true)) || judge(false)) as Trial
  } catch {
    // A callback that reads consumed text has met what the grammar never lets through.
    return { patches, tokens: -1, front: 0, settled: false, lacks: () => [] }
  }
}
