import type { Eq } from 'fp-ts/lib/Eq.js'
import { hosted, known } from '../core/define.js'
import type { Answer, Known, Step } from '../core/description.js'
import { sameData } from '../core/equality.js'
import type { Input } from '../core/input.js'
import type { Parser } from '../core/parser.js'
import { failure, isSoft, succeeded } from '../core/reply.js'
import { newRun, tableOf, type Run, type Seed } from '../core/scope.js'
import { join } from '../core/trail.js'
import { deferred } from './recursion.js'

/** How `memo` and `leftRecursive` tell states apart. */
export interface MemoOptions<S> {
  /**
   * By default records, arrays, maps and sets are compared by their contents. A cached state
   * stands in for an equal one, so this must compare every field that matters to anything.
   */
  readonly eq?: Eq<S>
}

type Equals = (first: unknown, second: unknown) => boolean

interface Entry {
  readonly input: Input
  readonly state: unknown
  readonly reply: Answer
  readonly older: Entry | undefined
}

const equalsOf = <S>({ eq }: MemoOptions<S>): Equals =>
  eq ? (first, second) => eq.equals(first as S, second as S) : sameData

const newTable = (): Map<number, Entry> => new Map()

/** `step`, with its replies kept. One that rests on a seed which is still growing is not final. */
const cached =
  (owner: object, equals: Equals, step: Step): Step =>
  (input, pos, state, run = newRun()) => {
    const table = tableOf(run, owner, newTable)
    for (let entry = table.get(pos); entry !== undefined; entry = entry.older) {
      if (entry.input !== input || !equals(entry.state, state)) continue
      run.tracer?.memoHit(pos, entry.reply)
      return entry.reply
    }
    const { oldestSeed } = run
    const growing = run.seeds?.length ?? 0
    run.oldestSeed = growing
    const reply = step(input, pos, state, run)
    const final = run.oldestSeed >= growing
    if (final) table.set(pos, { input, state, reply, older: table.get(pos) })
    run.oldestSeed = final ? oldestSeed : Math.min(oldestSeed, run.oldestSeed)
    return reply
  }

/**
 * Remembers a parser's reply for each position and state, until the run ends. It changes no
 * result and no error: only the time that backtracking takes.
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
          return seed.reply
        }
        return grown(input, pos, state, run)
      }
    },
  })
  return self
}
