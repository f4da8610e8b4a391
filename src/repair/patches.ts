/** What a repair changes about how the input is read. The input itself stays as it is. */
import type { Amended } from '../combinators/amended.js'
import { nestingOf } from '../combinators/nesting.js'
import type { Answer, Leaf, Repeat, Step } from '../core/description.js'
import type { Input } from '../core/input.js'
import { failed, failure, succeeded, success } from '../core/reply.js'
import type { Run } from '../core/scope.js'
import type { Margin } from '../layout/state.js'
import { WORD_BOUNDARY } from '../lexer/words.js'
import { past } from './pieces.js'

/** Whether what fails at `front` is the sequel of a dropped header, such as its `else`. */
export const isSequel = (patches: ReadonlyArray<Patch>, input: Input, front: number): boolean => {
  const next = past(input, front, /\s/)
  return patches.some(
    ({ kind, at, to }) => kind === 'margin' && to > at + 1 && front <= to && to <= next,
  )
}

/** One change, to the stretch from `at` to `to`. */
export type Patch = { readonly at: number; readonly to: number } & (
  | /** A stray token is passed over. */ { readonly kind: 'skip' }
    /** A leaf that fails here gives `value` instead, unless more than `depth` entries are open. */
  | { readonly kind: 'assume'; readonly key: Key; readonly value: unknown; readonly depth: number }
  | Bar
  /** A loop passes over one of its items. */
  | { readonly kind: 'drop'; readonly loop: Repeat }
  /** Layout passes over whole lines. */
  | { readonly kind: 'lines' }
  /** Lines whose margin is `was` count as if it were `is`. */
  | { readonly kind: 'margin'; readonly was: Margin; readonly is: Margin }
)

/** Nothing is read here, if its depth and state show it to be `inside` a bracket. */
export interface Bar {
  readonly kind: 'bar'
  readonly inside: (depth: number, state: unknown) => boolean
}

/** What tells leaves apart. Literals of one text are one. */
export type Key = string | Leaf

export const keyOf = (leaf: Leaf): Key => (leaf.kind === 'literal' ? leaf.text : leaf)

/** Patches, as a run consults them. */
export interface Patched extends Amended {
  /** Past this offset only layout is affected. */
  readonly last: number
  /** The answer of a leaf that stopped at `end`, if a patch changes it. */
  readonly leaf: (
    leaf: Leaf,
    input: Input,
    pos: number,
    state: unknown,
    end: number,
    step: Step,
    run: Run,
  ) => Answer | undefined
  /** Where a round of `loop` that would begin at `pos` begins. */
  readonly round: (loop: Repeat, pos: number) => number
}

export const patched = (patches: ReadonlyArray<Patch>): Patched => {
  const starting = new Map<number, Array<Patch>>()
  for (const patch of patches) starting.set(patch.at, [patch, ...(starting.get(patch.at) ?? [])])
  const margins = patches.filter((it) => it.kind === 'margin').reverse()
  const skips = new Map(patches.filter((it) => it.kind === 'skip').map((it) => [it.to, it]))
  const passed = (pos: number): Patch | undefined =>
    starting.get(pos)?.find(({ kind }) => kind === 'skip' || kind === 'lines')
  const assumed = (leaf: Leaf, pos: number, run: Run): Patch | undefined =>
    starting
      .get(pos)
      ?.find(
        (it) =>
          it.kind === 'assume' &&
          ((it.key === keyOf(leaf) && nestingOf(run).depth <= it.depth) ||
            (leaf.kind === 'scan' && leaf.name === WORD_BOUNDARY)),
      )
  /** Set while a leaf is asked for its own answer. */
  let bare = false

  const leaf: Patched['leaf'] = (node, input, pos, state, end, step, run) => {
    if (bare) return void (bare = false)
    if (!starting.has(pos) && (end === pos || !starting.has(end))) return undefined
    const stray = passed(pos)
    if (stray) {
      // The rest of a word may be empty, and must not go on beyond what is skipped.
      if (end === pos && (node.kind === 'chars' || node.kind === 'pattern') && !isSpace(node)) {
        bare = true
        if (step(input, pos, state, run).ok) return undefined
      }
      const reply = step(input, stray.to, state, run)
      if (!reply.ok) return reply.pos > stray.to ? reply : failed(pos, reply.severity, reply.trail)
      // A mere check must not take the stray token, or it would commit its branch.
      const checks = reply.pos === stray.to && !assumed(node, stray.to, run) && !isSpace(node)
      return checks ? success(reply.value, pos, reply.state) : movedFrom(pos, stray.to, reply)
    }
    const guess = end === pos ? assumed(node, pos, run) : undefined
    if (guess?.kind === 'assume') {
      bare = true
      const own = step(input, pos, state, run)
      return own.ok ? own : success(node.kind === 'scan' ? undefined : guess.value, pos, state)
    }
    if (
      end > pos &&
      starting.get(pos)?.some((it) => it.kind === 'bar' && it.inside(nestingOf(run).depth, state))
    )
      return isTrivia(node) ? success(undefined, pos, state) : failure(pos, '')
    // Space takes what is skipped along, so that the next token's text and span hold none of it.
    const next = end > pos && isSpace(node) ? passed(end) : undefined
    if (!next) return undefined
    const rest = step(input, next.to, state, run)
    if (!rest.ok && next.kind === 'lines') return undefined
    const to = rest.ok ? rest.pos : next.to
    if (isTrivia(node)) return succeeded(undefined, to, state, undefined, undefined, pos)
    bare = true
    const own = step(input, pos, state, run)
    return own.ok
      ? success(own.value, node.kind === 'chars' && node.single ? next.to : to, state)
      : own
  }

  /** What is skipped takes no room. */
  const narrowed = (pos: number, margin: Margin): Margin => {
    const stray = skips.get(pos)
    if (!stray) return margin
    const width = stray.to - stray.at
    return narrowed(stray.at, typeof margin === 'number' ? margin - width : margin.slice(0, -width))
  }

  return {
    last: patches.reduce((last, it) => Math.max(last, it.kind === 'margin' ? -1 : it.to), -1),
    leaf,
    round: (loop, pos) => {
      for (;;) {
        const drop = starting.get(pos)?.find((it) => it.kind === 'drop' && it.loop === loop)
        if (drop === undefined) return pos
        pos = drop.to
        // No space is read here that could take along what is skipped next.
        for (let stray = passed(pos); stray?.kind === 'skip'; stray = passed(pos)) pos = stray.to
      }
    },
    touches: (from, to) => patches.some((it) => it.at <= to && it.to >= from),
    dropped: (pos) => starting.get(pos)?.find(({ kind }) => kind === 'lines')?.to,
    margin: (pos, written) => {
      const margin = narrowed(pos, written)
      return (
        margins.find(({ at, to, was }) => at <= pos && pos < to && was === margin)?.is ?? margin
      )
    },
  }
}

/** Whether a patch leaves a stretch of the input unread. */
export const isDrop = ({ kind }: Patch): boolean =>
  kind === 'lines' || kind === 'drop' || kind === 'skip'

export const isTrivia = (leaf: Leaf): boolean => leaf.kind === 'scan' && leaf.trivia === true

const accepts = (leaf: Leaf, char: string): boolean => {
  if (leaf.kind === 'chars') return leaf.test(char.charCodeAt(0))
  return leaf.kind === 'pattern' && new RegExp(leaf.regex).exec(char)?.[0] === char
}

/** Whether a leaf reads whitespace and no words, whether or not it is marked as trivia. */
const isSpace = (leaf: Leaf): boolean =>
  isTrivia(leaf) || (accepts(leaf, ' ') && ![...'a0.'].some((it) => accepts(leaf, it)))

/** The success of a leaf that began at `from`, for a caller who began it at `pos`. */
const movedFrom = (pos: number, from: number, reply: Answer & { ok: true }): Answer =>
  reply.end > from
    ? reply
    : succeeded(reply.value, reply.pos, reply.state, reply.trail, reply.recovered, pos)
