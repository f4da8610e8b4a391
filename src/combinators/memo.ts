import type { Eq } from 'fp-ts/lib/Eq.js'
import { hosted, known } from '../core/define.js'
import type { Answer, Known, Step } from '../core/description.js'
import { newSightings } from '../core/holders.js'
import type { Input } from '../core/input.js'
import type { Parser } from '../core/parser.js'
import { changedAlike, replay, sameState, type Effect } from '../core/replay.js'
import { failure, isSoft, succeeded, withNewState, withValue } from '../core/reply.js'
import { newRun, tableOf, type Run } from '../core/scope.js'
import { join } from '../core/trail.js'
import { notesFor, noteWritten } from '../core/writes.js'
import { deferred } from './recursion.js'
import { growthOf, type Growth, type Seed } from './seeds.js'
import { tracerOf } from './tracer.js'

/** How `memo` and `leftRecursive` tell states apart. */
export interface MemoOptions<S> {
  /**
   * By default records, arrays, maps, sets and tables are compared by their contents. This must
   * compare all that the parser reads of the state. Other fields are left as they are, or written.
   */
  readonly eq?: Eq<S>
}

type Equals = (first: unknown, second: unknown) => boolean

/** What few entries differ in. It is kept apart so that they can share it. */
interface Notes extends Required<Pick<Effect, 'written' | 'witnesses'>> {
  /** The left-recursive rules that were growing where the parser began. It rested on none of them. */
  readonly growing: ReadonlyArray<object>
  /**
   * How often the parser has run again here only to have the right objects in its result. It is
   * `LOOSE` if the reply rests on a hit that kept those of an equal, abandoned state.
   */
  readonly reruns: number
}

interface Entry {
  readonly input: Input
  readonly state: unknown
  readonly reply: Answer
  readonly notes: Notes
  readonly older: Entry | undefined
}

/** What one `memo` keeps in one run. */
interface Cache {
  readonly entries: Map<number, Entry>
  readonly notes: Array<Notes>
  /** Where its parser last failed at once. Most entries would be such, so only one is kept. */
  misfire: number
  looseHits: number
}

const equalsOf = <S>({ eq }: MemoOptions<S>): Equals =>
  eq ? (first, second) => eq.equals(first as S, second as S) : sameState

const newCache = (): Cache => ({ entries: new Map(), notes: [], misfire: -1, looseHits: 0 })

const NONE: ReadonlyArray<never> = []

const growingAt = ({ seeds }: Growth, pos: number): ReadonlyArray<object> => {
  let from = seeds.length
  while (from > 0 && seeds[from - 1]?.start === pos) from--
  return from === seeds.length ? NONE : seeds.slice(from).map(({ owner }) => owner)
}

const isWithin = <A>(some: ReadonlyArray<A>, all: ReadonlyArray<A>): boolean =>
  some === all || some.every((it) => all.includes(it))

const sameSet = <A>(a: ReadonlyArray<A>, b: ReadonlyArray<A>): boolean =>
  a.length === b.length && isWithin(a, b)

const MOST_SHARED = 8

/** `notes`, or equal ones that the cache has already. */
const shared = (cache: Cache, notes: Notes): Notes => {
  if (notes.witnesses !== NONE || notes.reruns > 0) return notes
  for (const old of cache.notes)
    if (sameSet(old.written, notes.written) && sameSet(old.growing, notes.growing)) return old
  if (cache.notes.length < MOST_SHARED) cache.notes.push(notes)
  return notes
}

/** Each level of nested rules may double the reruns. In place of this one, a hit keeps old objects. */
const LOOSE = 32

/** `step`, with its replies kept. One that rests on a seed which is still growing is not final. */
const cached =
  (owner: object, equals: Equals, step: Step): Step =>
  (input, pos, state, run = newRun()) => {
    const cache = tableOf(run, owner, newCache)
    const growth = growthOf(run)
    const recalls = ++growth.recalls
    const growing = growingAt(growth, pos)
    let witnesses: ReadonlyArray<Effect> = NONE
    let reruns = 0
    for (let entry = cache.entries.get(pos); entry !== undefined; entry = entry.older) {
      const { state: before, notes } = entry
      if (entry.input !== input || !isWithin(growing, notes.growing)) continue
      if (!equals(before, state)) continue
      let { reply } = entry
      let loose = notes.reruns === LOOSE
      if (reply.ok && !Object.is(before, state)) {
        // The newest entry has the older ones as its witnesses.
        if (witnesses !== NONE) continue
        const { written } = notes
        const effect = {
          before,
          after: reply.state,
          value: reply.value,
          written,
          witnesses: notes.witnesses,
        }
        const sightings = loose ? undefined : tableOf(run, newSightings, newSightings)
        let again = replay(effect, state, sightings)
        if (again === undefined && !loose) {
          const rough = replay(effect, state)
          reruns = notes.reruns + (rough ? 1 : 0)
          loose = reruns === LOOSE
          if (loose) again = rough
        }
        if (again === undefined) {
          witnesses = [effect, ...notes.witnesses]
          continue
        }
        reply = withNewState(withValue(reply, again.value), again.state)
      }
      if (loose) cache.looseHits++
      noteWritten(run, notes.written)
      tracerOf(run)?.memoHit(pos, reply)
      return reply
    }
    const writes = notesFor(run)
    const { oldest } = growth
    const outside = writes.written
    const { looseHits } = cache
    const height = growth.seeds.length
    growth.oldest = height
    writes.written = NONE
    const reply = step(input, pos, state, run)
    const { written } = writes
    writes.written = outside
    noteWritten(run, written)
    const final = growth.oldest >= height
    growth.oldest = final ? oldest : Math.min(oldest, growth.oldest)
    if (!final) return reply
    if (cache.looseHits > looseHits) reruns = LOOSE
    const notes = shared(cache, { written, witnesses, growing, reruns })
    const older = cache.entries.get(pos)
    // With another memo inside it, even a failure on the spot may have taken long.
    if (
      !reply.ok &&
      reply.trail.offset === pos &&
      reply.pos === pos &&
      growth.recalls === recalls &&
      !older
    ) {
      cache.entries.delete(cache.misfire)
      cache.misfire = pos
    } else if (cache.misfire === pos) cache.misfire = -1
    cache.entries.set(pos, { input, state, reply, notes, older })
    return reply
  }

/**
 * Remembers a parser's reply for each position and state, until the run ends. It changes no
 * result and no error: only the time that backtracking takes. States are compared as data, and a
 * hit replays the parser's writes on the state at hand. So its callbacks must not test a record or
 * array of the state for identity, nor keep one in a closure. Where branches make equal objects
 * that reach the result, it stops rereading after 32 runs at one place, and gives an equal object.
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
    rebuild: (adapt, key = parts) => cached(key, equalsOf(options), adapt(parts[0])),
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
    rebuild: (adapt, key = owner) => {
      const body = adapt(owner[0])
      const grown = cached(key, equals, (input, start, state, run = newRun()) => {
        const seed: Seed = { owner, start, state, reply: failure(start, '') }
        const { seeds } = growthOf(run)
        const height = seeds.push(seed) - 1
        try {
          return grow(seed, body, input, run)
        } finally {
          seeds.length = height
        }
      })
      return (input, pos, state, run = newRun()) => {
        const growth = growthOf(run)
        for (let index = growth.seeds.length - 1; index >= 0; index--) {
          const seed = growth.seeds[index]
          if (seed?.start !== pos) break
          // A rewritten rule shares the seeds of the original, which a hand-written part still calls.
          if (seed.owner !== owner && seed.owner !== key) continue
          if (!equals(seed.state, state)) continue
          growth.oldest = Math.min(growth.oldest, index)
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
