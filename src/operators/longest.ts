import { pick } from '../combinators/sequence.js'
import { known, scanner } from '../core/define.js'
import type { Known } from '../core/description.js'
import { NO_LONGER_OPERATOR } from '../core/names.js'
import type { Run } from '../core/scope.js'
import { reason } from '../core/trail.js'
import { goesOn, leadsOf, sameSymbol, soleText, type Lead } from './leads.js'

/** Where a symbol's first token ends, and where its phrase does. They are compared in that order. */
type Reach = readonly [token: number, phrase: number]

const beyond = (a: Reach, b: Reach): number => a[0] - b[0] || a[1] - b[1]

const reach = (
  leads: ReadonlyArray<Lead>,
  input: string,
  pos: number,
  state: unknown,
  run: Run,
): Reach => {
  let best: Reach = [pos, pos]
  for (const { parser, phrase } of leads) {
    const token = parser(input, pos, state, run)
    const whole = token.ok && phrase ? phrase(input, pos, state, run) : token
    if (whole.ok && beyond([token.pos, whole.end], best) > 0) best = [token.pos, whole.end]
  }
  return best
}

/** Whether `rival` may match more than `own`, where both match. */
const mayOutdo = (rival: Lead, own: Lead): boolean =>
  !own.text ||
  !rival.text ||
  (rival.text === own.text ? rival.phrase !== undefined : rival.text.startsWith(own.text))

/** `parser`, unless one of the `rivals` matches more than any of its `own` leads, or `ties`. */
const unlessOutdone = (
  parser: Known,
  own: ReadonlyArray<Lead>,
  rivals: ReadonlyArray<Lead>,
  ties = false,
): Known => {
  const threats = rivals.filter((rival) =>
    own.some((lead) => mayOutdo(rival, lead) || (ties && rival.text === lead.text)),
  )
  if (threats.length === 0) return parser
  // How far a symbol that holds nesting goes is not known, so only a longer first token outdoes it.
  const open = own.some(({ tentative, phrase }) => tentative && !phrase)
  const guard = scanner({
    name: NO_LONGER_OPERATOR,
    empty: 'always',
    sample: '',
    args: threats.map((threat) => threat.phrase ?? threat.parser),
    scan: (input, pos, state, run) => {
      const mine = reach(own, input, pos, state, run)
      if (mine[0] === pos) return pos
      const theirs = reach(threats, input, pos, state, run)
      const lead = open ? theirs[0] - mine[0] : beyond(theirs, mine)
      return lead > 0 || (ties && lead === 0) ? -1 : pos
    },
    explain: (_input, pos) => reason('expected', pos, ''),
    sees: (_input, pos) => pos,
  })
  return known(pick('expression', 1, guard, parser), 'expression')
}

interface Symbolic {
  readonly parser: Known
}

const ANY_LENGTH = 2 ** 30

/**
 * Arranges symbols so that trying them in turn takes the one whose first token is longest, and of
 * those the longest phrase. Fixed tokens need only sorting. Symbols that begin in several ways go
 * before them, and give way where another is longer. Those that do not show how they begin go last.
 */
export const longestFirst = <T extends Symbolic>(symbols: ReadonlyArray<T>): Array<T> => {
  const all = symbols.map((symbol) => ({ symbol, leads: leadsOf(symbol.parser) }))
  return all
    .map(({ symbol, leads }) => {
      if (leads.length === 0) return { symbol, rank: 0 }
      const text = soleText(leads)
      const rivals = all
        .flatMap((other) => (other.symbol === symbol ? [] : other.leads))
        .filter((rival) => text === undefined || (leads[0]?.phrase && rival.text === text))
      const parser = unlessOutdone(symbol.parser, leads, rivals)
      const rank = (text?.length ?? ANY_LENGTH) + (leads.every((it) => it.tentative) ? 0.5 : 0)
      return { symbol: { ...symbol, parser }, rank }
    })
    .sort((a, b) => b.rank - a.rank)
    .map(({ symbol }) => symbol)
}

/** A symbol as it stands before `closer`: left out if it is the same, and giving way if it may be. */
export const stoppingAt = <T extends Symbolic & { readonly symbol: string | Known }>(
  closer: Known,
  entry: T,
): Array<T> => {
  if (typeof entry.symbol !== 'string' && sameSymbol(entry.symbol, closer)) return []
  const [leads, rivals] = [leadsOf(entry.parser), leadsOf(closer)]
  const single = !goesOn(entry.parser)
  const text = goesOn(closer) ? undefined : soleText(rivals)
  if (single && text !== undefined && soleText(leads) === text) return []
  if (!single && !leads.every(({ phrase }) => phrase)) return [entry]
  const parser = unlessOutdone(entry.parser, leads, rivals, true)
  return [parser === entry.parser ? entry : { ...entry, parser }]
}
