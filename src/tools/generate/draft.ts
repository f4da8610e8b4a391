import { growthOf, type Seed } from '../../combinators/seeds.js'
import type { Answer, Known } from '../../core/description.js'
import { slice, type Input } from '../../core/input.js'
import { newRun } from '../../core/scope.js'
import type { Random } from './random.js'
import type { Penman } from './text.js'

/** An input that is being written, and where a parser would stand in it. */
export interface Draft {
  /** It may go on past `pos`, with what a look-ahead wants to see there. */
  readonly input: Input
  readonly pos: number
  /** Whether what lies past `pos` only holds a place, and is better written over. */
  readonly placeholder: boolean
  readonly state: unknown
  /** The value of the parser that was written last. */
  readonly value: unknown
  /** How many more repetitions and recursive entries are wanted. */
  readonly budget: number
  /** The left-recursive rules that are being grown. */
  readonly seeds: ReadonlyArray<Seed>
}

/** Extends a draft by input that `parser` accepts, or gives up. */
export type Write = (parser: Known, at: Draft) => Draft | undefined

/** What the parts of the generator share during one call. */
export interface Desk {
  readonly random: Random
  readonly penman: Penman
  readonly write: Write
  /** Whether a parser may recurse. */
  readonly grows: (parser: Known) => boolean
  /** The tokens to choose from, in a grammar of tokens. */
  readonly tokens: ReadonlyArray<unknown>
}

export const joined = (first: Input, second: Input): Input => {
  if (typeof first === 'string') return first + (second as string)
  if (!ArrayBuffer.isView(first)) return [...first, ...second]
  const bytes = typeof second === 'string' ? new TextEncoder().encode(second) : second
  return Uint8Array.from([...first, ...(bytes as Uint8Array)])
}

/** `at` with `piece` written at its position, and `ahead` after that. */
export const put = (at: Draft, piece: Input, ahead: Input = '', placeholder = false): Draft => {
  if (piece.length + ahead.length === 0) return at
  const read = joined(slice(at.input, 0, at.pos), piece)
  return { ...at, input: joined(read, ahead), pos: read.length, placeholder }
}

/** `at` with something after its position, for a parser that wants the input to go on. */
export const held = (at: Draft, piece = ''): Draft => put(at, piece, 'x', true)

/** What `parser` answers on `input`, from where `from` stands. */
export const answer = (parser: Known, from: Draft, input: Input): Answer => {
  const run = newRun()
  growthOf(run).seeds.push(...from.seeds)
  return parser(input, from.pos, from.state, run)
}

/** `proposal` with the value and state that `parser` gives, if it reads all that was written. */
export const confirmed = (
  parser: Known,
  from: Draft,
  proposal: Draft | undefined,
): Draft | undefined => {
  if (!proposal) return undefined
  const reply = answer(parser, from, proposal.input)
  return reply.ok && reply.pos >= proposal.pos && !reply.recovered
    ? { ...proposal, pos: reply.pos, state: reply.state, value: reply.value, seeds: from.seeds }
    : undefined
}

/** The first thing that `f` makes of one of `items`. */
export const firstFrom = <A, B>(
  items: Iterable<A>,
  f: (item: A) => B | undefined,
): B | undefined => {
  for (const item of items) {
    const result = f(item)
    if (result !== undefined) return result
  }
  return undefined
}

export const tried = <A>(times: number, f: (round: number) => A | undefined): A | undefined =>
  firstFrom(Array(times).keys(), f)
