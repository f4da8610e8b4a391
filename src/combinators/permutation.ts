import type { NonEmptyArray } from 'fp-ts/lib/NonEmptyArray.js'
import type { Option } from 'fp-ts/lib/Option.js'
import { hosted, known, misuse } from '../core/define.js'
import type { Known, Step } from '../core/description.js'
import type { AnyParser, InputOf, Parser, StateOf, ValueOf } from '../core/parser.js'
import {
  append,
  carry,
  failAfter,
  failed,
  isSoft,
  succeeded,
  type Recovered,
} from '../core/reply.js'
import { join, type Trail } from '../core/trail.js'

type Occurs = 'once' | 'optional' | 'many' | 'many1'

/** A member of a `permutation`: a parser that must occur once, or one that says how often. */
export type Member =
  | AnyParser
  | { readonly optional: AnyParser }
  | { readonly many: AnyParser }
  | { readonly many1: AnyParser }

type ParserOf<M> = M extends AnyParser ? M : M[keyof M]

type Gathered<M> = M extends AnyParser
  ? ValueOf<M>
  : M extends { readonly optional: infer P }
    ? Option<ValueOf<P>>
    : M extends { readonly many1: infer P }
      ? NonEmptyArray<ValueOf<P>>
      : Array<ValueOf<ParserOf<M>>>

interface Slot {
  readonly key: string
  readonly occurs: Occurs
  readonly parser: Known
}

const slotOf = ([key, member]: [string, unknown]): Slot => {
  if (typeof member !== 'object' || member === null)
    return { key, occurs: 'once', parser: known(member, 'permutation') }
  const occurs =
    (['optional', 'many', 'many1'] as const).find((word) => word in member) ??
    misuse(
      'permutation',
      `write "${key}" as a parser, { optional: p }, { many: p } or { many1: p }`,
    )
  return { key, occurs, parser: known(Reflect.get(member, occurs), 'permutation') }
}

const gathered = (occurs: Occurs, values: ReadonlyArray<unknown>): unknown => {
  if (occurs === 'once') return values[0]
  if (occurs !== 'optional') return values
  return values.length > 0 ? { _tag: 'Some', value: values[0] } : { _tag: 'None' }
}

const anyOrder =
  (slots: ReadonlyArray<Slot>): Step =>
  (input, pos, state, run) => {
    const tallies = slots.map((slot) => ({ ...slot, values: [] as Array<unknown> }))
    let trail: Trail | undefined
    let recovered: Recovered | undefined
    let end = pos
    for (;;) {
      const start = pos
      const empty = new Map<object, unknown>()
      for (const tally of tallies) {
        if (tally.values.length > 0 && !tally.occurs.startsWith('many')) continue
        const reply = tally.parser(input, pos, state, run)
        if (!reply.ok && !isSoft(reply, pos)) return failAfter(trail, recovered, reply)
        trail = reply.ok ? carry(trail, reply) : join('or', trail, reply.trail)
        if (!reply.ok) continue
        // A member that matches nothing here may yet match something later.
        if (reply.pos === pos) empty.set(tally, reply.value)
        else {
          tally.values.push(reply.value)
          recovered = append(recovered, reply.recovered)
          if (reply.end > pos) end = reply.end
          ;({ pos, state } = reply)
          break
        }
      }
      if (pos > start) continue
      for (const tally of tallies) {
        if (tally.values.length > 0 || tally.occurs === 'optional' || tally.occurs === 'many')
          continue
        if (!empty.has(tally)) return failed(pos, 'ordinary', trail as Trail, recovered)
        tally.values.push(empty.get(tally))
      }
      const entries = tallies.map(({ key, occurs, values }) => [key, gathered(occurs, values)])
      return succeeded(Object.fromEntries(entries), pos, state, trail, recovered, end)
    }
  }

/**
 * Reads the members of a record in any order. A plain parser must occur once; `{ optional: p }`,
 * `{ many: p }` and `{ many1: p }` occur as their names say.
 *
 * @example
 * const flags = P.permutation({ size: P.digit, name: { optional: P.letter }, marks: { many: P.string('!') } })
 * assert.deepStrictEqual(P.parse(flags, '!7!'), E.right({ size: '7', name: O.none, marks: ['!', '!'] }))
 */
export const permutation = <Ms extends Readonly<Record<string, Member>>>(
  members: Ms,
): Parser<
  { -readonly [K in keyof Ms]: Gathered<Ms[K]> },
  StateOf<ParserOf<Ms[keyof Ms]>>,
  InputOf<ParserOf<Ms[keyof Ms]>>
> => {
  const slots = Object.entries(members).map(slotOf)
  return hosted({
    kind: 'composite',
    form: 'permutation',
    parts: slots.map((slot) => slot.parser),
    occurs: slots.map((slot) => slot.occurs),
    rebuild: (adapt) => anyOrder(slots.map((slot) => ({ ...slot, parser: adapt(slot.parser) }))),
  })
}
