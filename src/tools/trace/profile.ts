import type { Input } from '../../core/input.js'
import type { Parser } from '../../core/parser.js'
import type { ParseError } from '../../errors/parse-error.js'
import type { OptionsFor } from '../../run/runners.js'
import { oneLine } from '../show.js'
import { observe, type WatchOptions } from './observe.js'
import { verdictOn } from './text.js'

/** What one rule did in a run. Rules that share a name are counted together. */
export interface RuleProfile {
  readonly rule: string
  readonly calls: number
  readonly failures: number
  /** How many of the calls a memo table answered. */
  readonly memoHits: number
  /** How many units of input its calls read that the run had read before they began. */
  readonly reread: number
}

/** The work of one run. */
export interface Profile {
  /** The rule that read most input again comes first; after that, the one most often called. */
  readonly rules: ReadonlyArray<RuleProfile>
  /** As from `parseRecovering`: none, if the input was accepted. */
  readonly errors: ReadonlyArray<ParseError>
}

type Tally = { -readonly [K in keyof RuleProfile]: RuleProfile[K] }

interface Call {
  readonly tally: Tally
  readonly start: number
  /** How far the run had read when the call began, and how far the call has read. */
  readonly seen: number
  reach: number
}

/**
 * Parses the whole input, and counts the calls, failures and re-read input of each `rule`. It
 * counts work and not time, so the figures are the same on every run.
 *
 * @example
 * const word = pipe(P.regex(/[a-z]+/), P.rule('word'))
 * const line = P.choice(P.attempt(P.tuple(word, P.string('!'))), word)
 * const [first] = Tools.profile(line, 'hello').rules
 * assert.deepStrictEqual([first?.rule, first?.calls, first?.reread], ['word', 2, 5])
 */
export const profile = <A, S, I>(
  p: Parser<A, S, I>,
  input: NoInfer<I> & Input,
  ...[options]: OptionsFor<NoInfer<S>, WatchOptions>
): Profile => {
  const tallies = new Map<string, Tally>()
  const open: Array<Call> = []
  let seen = 0
  const reached = (end: number): void => {
    const call = open.at(-1)
    if (call && end > call.reach) call.reach = end
    if (end > seen) seen = end
  }
  const errors = observe('profile', p, input, options ?? {}, {
    enter: (rule, start) => {
      const tally = tallies.get(rule) ?? { rule, calls: 0, failures: 0, memoHits: 0, reread: 0 }
      if (tally.calls++ === 0) tallies.set(rule, tally)
      open.push({ tally, start, seen, reach: start })
    },
    read: (pos, end) => {
      if (end > pos) reached(end)
    },
    leave: (reply, memo) => {
      const { tally, start, seen: before, reach } = open.pop() as Call
      if (!reply.ok) tally.failures++
      if (memo) tally.memoHits++
      tally.reread += Math.max(0, Math.min(reach, before) - start)
      if (reach > start) reached(reach)
    },
  })
  const rules = [...tallies.values()].sort((a, b) => b.reread - a.reread || b.calls - a.calls)
  return { rules, errors }
}

/**
 * A profile as text: a line for each rule, the worst first, and then the errors.
 *
 * @example
 * const report = Tools.formatProfile(Tools.profile(pipe(P.digit, P.rule('digit')), '1'))
 * assert.strictEqual(report, 'digit  1 calls  0 failures  0 memo hits  0 re-read\naccepted')
 */
export const formatProfile = (profile: Profile): string => {
  const rows = profile.rules.map(({ rule, calls, failures, memoHits, reread }) => [
    oneLine(rule),
    `${calls} calls`,
    `${failures} failures`,
    `${memoHits} memo hits`,
    `${reread} re-read`,
  ])
  const widths = rows[0]?.map((_, column) =>
    Math.max(...rows.map((row) => row[column]?.length ?? 0)),
  )
  const padded = (cell: string, column: number): string =>
    cell[column === 0 ? 'padEnd' : 'padStart'](widths?.[column] ?? 0)
  return [...rows.map((row) => row.map(padded).join('  ')), verdictOn(profile)].join('\n')
}
