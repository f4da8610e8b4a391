import type { Eq } from 'fp-ts/lib/Eq.js'
import { hosted, known } from '../core/define.js'
import type { Answer, Known, Step } from '../core/description.js'
import { newSightings } from '../core/holders.js'
import type { Input } from '../core/input.js'
import type { Parser } from '../core/parser.js'
import { changedAlike, replay, sameState, type Effect } from '../core/replay.js'
import { failure, isSoft, succeeded, withNewState, withValue } from '../core/reply.js'
import { newRun, tableOf, type Run, type Seed } from '../core/scope.js'
import { join } from '../core/trail.js'
import { noteWritten } from '../core/writes.js'
import { deferred } from './recursion.js'

/** How `memo` and `leftRecursive` tell states apart. */
export interface MemoOptions<S> {
  /**
   * By default records, arrays, maps, sets and tables are compared by their contents. This must
   * compare all that the parser reads of the state. Other fields are left as they are, or written.
   */
  readonly eq?: Eq<S>
}

type Equals = (first: unknown, second: unknown) => boolean

interface Entry extends Effect {
  readonly input: Input
  readonly reply: Answer
  /** The left-recursive rules that were growing where it began. It rests on none of them. */
  readonly growing: ReadonlyArray<object>
  readonly older: Entry | undefined
}

const equalsOf = <S>({ eq }: MemoOptions<S>): Equals =>
  eq ? (first, second) => eq.equals(first as S, second as S) : sameState

const newTable = (): Map<number, Entry> => new Map()

const NONE: ReadonlyArray<never> = []

const growingAt = ({ seeds }: Run, pos: number): ReadonlyArray<object> => {
  if (seeds === undefined) return NONE
  let from = seeds.length
  while (from > 0 && seeds[from - 1]?.start === pos) from--
  return from === seeds.length ? NONE : seeds.slice(from).map(({ owner }) => owner)
}

const isWithin = (some: ReadonlyArray<object>, all: ReadonlyArray<object>): boolean =>
  some === all || some.every((it) => all.includes(it))

/** The reply of `entry`, for a state that is equal to its own, unless it takes a new run to tell. */
const recalled = (entry: Entry, state: unknown, run: Run): Answer | undefined => {
  const { reply } = entry
  if (!reply.ok || Object.is(entry.before, state)) return reply
  const again = replay(entry, state, tableOf(run, newSightings, newSightings))
  return again && withNewState(withValue(reply, again.value), again.state)
}

/** `step`, with its replies kept. One that rests on a seed which is still growing is not final. */
const cached =
  (owner: object, equals: Equals, step: Step): Step =>
  (input, pos, state, run = newRun()) => {
    const table = tableOf(run, owner, newTable)
    const growing = growingAt(run, pos)
    let witnesses: ReadonlyArray<Entry> = NONE
    for (let entry = table.get(pos); entry !== undefined; entry = entry.older) {
      if (entry.input !== input || !isWithin(growing, entry.growing)) continue
      if (!equals(entry.before, state)) continue
      const reply = recalled(entry, state, run)
      if (reply) {
        noteWritten(run, entry.written)
        run.tracer?.memoHit(pos, reply)
        return reply
      }
      witnesses = [...witnesses, entry]
    }
    const { oldestSeed, written: outside } = run
    const height = run.seeds?.length ?? 0
    run.oldestSeed = height
    run.written = NONE
    const reply = step(input, pos, state, run)
    const { written } = run
    run.written = outside
    noteWritten(run, written)
    const final = run.oldestSeed >= height
    run.oldestSeed = final ? oldestSeed : Math.min(oldestSeed, run.oldestSeed)
    if (!final) return reply
    const value = reply.ok ? reply.value : undefined
    const after = reply.ok ? reply.state : undefined
    const older = table.get(pos)
    table.set(pos, {
      before: state,
      after,
      value,
      written,
      witnesses,
      input,
      reply,
      growing,
      older,
    })
    return reply
  }

/**
 * Remembers a parser's reply for each position and state, until the run ends. It changes no
 * result and no error: only the time that backtracking takes. States are compared as data, and a
 * hit replays the parser's writes on the state at hand. So its callbacks must not test a record or
 * array of the state for identity, nor keep one in a closure.
 *
 * @example
 * const word = P.memo(P.regex(/\w+/))
 * const line = P.choice(P.attempt(pipe(word, P.apFirst(P.string('!')))), word)
 * assert.deepStrictEqual(P.parse(line, 'hi'), E.right('hi'))
 */
export const memo = <A, S, I>(
  p: Parser<A, S, I>,
  options: MemoOptions<NoInfer<S>> = {},
): Parser<A, S, I> => {
  const parts = [known(p, 'memo')] as const
  return hosted({
    kind: 'composite',
    form: 'memo',
    parts,
    rebuild: (adapt) => cached(parts, equalsOf(options), adapt(parts[0])),
  })
}

/** Runs `body` again and again, each time with its last match as the seed, while that lengthens. */
const grow = (seed: Seed, body: Known, input: Input, run: Run): Answer => {
  for (;;) {
    const best = seed.reply
    const reply = body(input, seed.start, seed.state, run)
    if (reply.ok && (!best.ok || reply.pos > best.pos)) seed.reply = reply
    else if (!best.ok) return reply
    else if (!reply.ok && !isSoft(reply, best.pos)) return reply
    else {
      const fresh = reply.trail !== undefined && reply.trail.offset >= best.pos
      const trail = fresh ? join('then', best.trail, reply.trail) : best.trail
      return succeeded(best.value, best.pos, best.state, trail, best.recovered, best.end)
    }
  }
}

/**
 * Defines a parser that may begin with itself, directly or through other parsers. It matches as
 * much as it can, in constant stack. Reading `self` at the start commits no branch, so
 * alternatives that begin with it need no `attempt`.
 *
 * @example
 * const digit = pipe(P.digit, P.map(Number))
 * const difference = P.leftRecursive<number>((self) =>
 *   P.choice(pipe(P.tuple(self, P.string('-'), digit), P.map(([a, , b]) => a - b)), digit),
 * )
 * assert.deepStrictEqual(P.parse(difference, '9-3-2'), E.right(4))
 */
export const leftRecursive = <A, S = unknown, I = string>(
  define: (self: Parser<A, S, I>) => Parser<A, S, I>,
  options: MemoOptions<NoInfer<S>> = {},
): Parser<A, S, I> => {
  const equals = equalsOf(options)
  const owner = [deferred(() => define(self), 'leftRecursive')] as const
  const self: Parser<A, S, I> = hosted({
    kind: 'composite',
    form: 'leftRecursive',
    parts: owner,
    rebuild: (adapt) => {
      const body = adapt(owner[0])
      const grown = cached(owner, equals, (input, start, state, run = newRun()) => {
        const seed: Seed = { owner, start, state, reply: failure(start, '') }
        const seeds = (run.seeds ??= [])
        const height = seeds.push(seed) - 1
        try {
          return grow(seed, body, input, run)
        } finally {
          seeds.length = height
        }
      })
      return (input, pos, state, run = newRun()) => {
        for (let index = (run.seeds?.length ?? 0) - 1; index >= 0; index--) {
          const seed = run.seeds?.[index]
          if (seed?.start !== pos) break
          if (seed.owner !== owner || !equals(seed.state, state)) continue
          run.oldestSeed = Math.min(run.oldestSeed, index)
          const { reply } = seed
          if (!reply.ok || seed.state === state) return reply
          return withNewState(reply, changedAlike(seed.state, reply.state, state))
        }
        return grown(input, pos, state, run)
      }
    },
  })
  return self
}
