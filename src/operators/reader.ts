import { firstOf } from '../combinators/choice.js'
import { label } from '../combinators/failing.js'
import { loop } from '../combinators/loop.js'
import { refine } from '../combinators/monad.js'
import { sequence } from '../combinators/sequence.js'
import type { Known } from '../core/description.js'
import { OPERATOR_LOOP } from '../core/names.js'
import { located } from '../text/locations.js'
import { longestFirst } from './longest.js'
import { resolveBare, resolveSpanned, type Spanned } from './resolve.js'
import { part, type Placed } from './symbols.js'

/** An operator, with the parser of its occurrence. */
export interface Entry extends Placed {
  readonly parser: Known
}

interface Settings {
  readonly term: Known
  readonly spans: boolean
  readonly operandLabel: string | undefined
  readonly operatorLabel: string | undefined
}

type Fields = Readonly<Record<string, Known>>

const record = (fields: Fields): Known => part(sequence(Object.values(fields), Object.keys(fields)))

const anyOf = (parts: ReadonlyArray<Known>): Known =>
  parts.length === 1 ? (parts[0] as Known) : part(firstOf(parts))

const labelled = (name: string | undefined, parser: Known): Known =>
  name === undefined ? parser : part(label(name)(parser as never))

/** Collects items in an array that is made at the first, so that a lone term costs none. */
const gathering = {
  initial: undefined,
  step: (items: Array<unknown> | undefined, item: unknown): Array<unknown> => {
    if (items === undefined) return [item]
    items.push(item)
    return items
  },
}

const all = (name: string, item: Known): Known => part(loop({ name, item, fold: gathering }))

const spanned = (value: unknown, start: number, end: number): Spanned => ({ value, start, end })

/** Whatever can follow an operand. Neighbours of one role share the code that comes after them. */
const linkOf = (operand: () => Fields, entries: ReadonlyArray<Entry>): Known => {
  const groups: Array<{ role: Entry['role']; parsers: Array<Known> }> = []
  for (const { role, parser } of longestFirst(entries)) {
    const last = groups.at(-1)
    if (last?.role === role) last.parsers.push(parser)
    else groups.push({ role, parsers: [parser] })
  }
  return anyOf(
    groups.map(({ role, parsers }) =>
      record({ operator: anyOf(parsers), ...(role === 'infix' && operand()) }),
    ),
  )
}

/** The parser of terms joined by some operators. It reads them flat, and then applies precedence. */
export const reader =
  ({ term: given, spans, operandLabel, operatorLabel }: Settings) =>
  (entries: ReadonlyArray<Entry>): Known => {
    const term = labelled(operandLabel, given)
    const before = longestFirst(entries.filter(({ role }) => role === 'prefix'))
    const after = entries.filter(({ role }) => role !== 'prefix')
    const prefix = labelled(operandLabel, anyOf(before.map(({ parser }) => parser)))
    // Each use has its own, so that generated code looks for a prefix without a call.
    const operand = (): Fields => ({
      ...(before.length > 0 && { prefixes: all('expression (its prefix operators)', prefix) }),
      term: spans ? part(located(spanned)(term as never)) : term,
    })
    const links = all(OPERATOR_LOOP, labelled(operatorLabel, linkOf(operand, after)))
    return part(
      refine(
        record({ ...operand(), ...(after.length > 0 && { links }) }),
        spans ? resolveSpanned : resolveBare,
        entries.some((it) => it.mayConflict),
      ),
    )
  }
