import type { Option } from 'fp-ts/lib/Option.js'
import { define, hosted, known } from '../core/define.js'
import type { Answer, Known } from '../core/description.js'
import { makerOf } from '../core/fresh.js'
import type { Input } from '../core/input.js'
import type { AnyParser, InputOf, Parser, StateOf, ValueOf } from '../core/parser.js'
import {
  carry,
  failAfter,
  failed,
  failure,
  isSoft,
  replyAfter,
  success,
  trailing,
  withTrail,
  type Failure,
  type Success,
} from '../core/reply.js'
import type { Run } from '../core/scope.js'
import { branch, join, type Trail } from '../core/trail.js'
import { zero } from './failing.js'
import type { Constant } from './inference.js'
import { map, of } from './monad.js'
import { deferred } from './recursion.js'
import { isSeed } from './seeds.js'

/** @internal Marks a failure that committed a branch, so that `explain` can tell how little it read. */
export const committed = (what: string, start: number, reply: Failure): Failure =>
  reply.severity === 'ordinary' ? withTrail(reply, branch(what, start, reply.trail)) : reply

/** The one unit that a parser must start with, where a glance shows it, or else -1. */
const leadOf = ({ description: node }: Known, glances = 8): number => {
  if (node.kind === 'literal') return node.text === '' ? -1 : node.text.charCodeAt(0)
  const inner =
    node.kind === 'sequence'
      ? node.parts[0]
      : LEADING.includes(node.kind) && 'parser' in node && node.parser
  return inner && glances > 0 ? leadOf(inner, glances - 1) : -1
}

const LEADING = ['named', 'map', 'refine', 'attempt', 'consumed', 'chain', 'write']

/** @internal */
export const firstOf = <A, S, I>(parts: ReadonlyArray<Known>): Parser<A, S, I> => {
  if (parts.length === 0) return zero()
  const leads = parts.map((part) => leadOf(part))
  const last = parts.length - 1
  // The first branches that cannot start here are run only if what they expect is still wanted.
  const skipped = (
    count: number,
    input: Input,
    pos: number,
    state: unknown,
    run?: Run,
  ): Trail | undefined => {
    let trail: Trail | undefined
    for (let index = 0; index < count; index++)
      trail = join('or', trail, (parts[index] as Known)(input, pos, state, run).trail as Trail)
    return trail
  }
  return define({ kind: 'choice', parts }, (input, pos, state, run) => {
    let index = 0
    if (leads[0] !== -1 && pos < input.length && (run?.tracer ?? run?.amended) === undefined) {
      const unit = (input as string).charCodeAt(pos)
      while (index < last && leads[index] !== unit && leads[index] !== -1) index++
    }
    let reply = (parts[index] as Known)(input, pos, state, run)
    if (reply.ok && reply.pos > pos) return reply
    let trail = index > 0 ? skipped(index, input, pos, state, run) : undefined
    while (!reply.ok) {
      if (reply.severity !== 'ordinary' || (reply.pos > pos && !isSeed(run, pos, reply.pos)))
        return failAfter(
          trail,
          undefined,
          index === last ? reply : committed('branch', pos, reply),
          'or',
        )
      trail = join('or', trail, reply.trail)
      if (index === last) return failed(pos, 'ordinary', trail)
      reply = (parts[++index] as Known)(input, pos, state, run)
    }
    return trailing(reply, carry(trail, reply))
  })
}

/**
 * Tries parsers in order. It goes on to the next only after a soft failure, one that consumed
 * nothing, and each starts from the same state.
 *
 * @example
 * assert.deepStrictEqual(P.parse(P.choice(P.letter, P.digit), '7'), E.right('7'))
 */
export const choice = <Ps extends ReadonlyArray<AnyParser>>(
  ...parsers: Ps
): Parser<ValueOf<Ps[number]>, StateOf<Ps[number]>, InputOf<Ps[number]>> =>
  firstOf(parsers.map((p) => known(p, 'choice')))

/**
 * `choice` of two, as fp-ts writes it. `other` is called when it is first needed.
 *
 * @example
 * assert.deepStrictEqual(P.parse(pipe(P.letter, P.alt(() => P.digit)), '7'), E.right('7'))
 */
export const alt =
  <B, S2 = unknown, I2 = string>(other: () => Parser<B, S2, I2>) =>
  <A, S, I>(p: Parser<A, S, I>): Parser<A | B, S & S2, I & I2> =>
    firstOf([known(p, 'alt'), deferred(other, 'alt')])

const soften = (reply: Answer, start: number): Answer =>
  reply.ok || reply.severity !== 'ordinary' || reply.pos === start
    ? reply
    : failed(start, 'ordinary', reply.trail)

/**
 * Makes a failure soft, by giving back the input that was consumed and the state that was
 * written. A fatal failure stays as it is.
 *
 * @example
 * const pair = P.attempt(P.consumed(P.tuple(P.letter, P.digit)))
 * assert.deepStrictEqual(P.parse(P.choice(pair, P.string('ab')), 'ab'), E.right('ab'))
 */
export const attempt = <A, S, I>(p: Parser<A, S, I>): Parser<A, S, I> => {
  const parser = known(p, 'attempt')
  return define({ kind: 'attempt', parser }, (input, pos, state, run) =>
    soften(parser(input, pos, state, run), pos),
  )
}

/**
 * Runs `prefix` and then a parser, and keeps the second value. The prefix alone commits nothing:
 * it is given back if it fails, or if the parser fails softly.
 *
 * @example
 * const unit = pipe(P.letter, P.tentatively(P.blanks), P.withDefault('none'))
 * assert.deepStrictEqual(P.parse(P.tuple(unit, P.string(' !')), ' !'), E.right(['none', ' !']))
 */
export const tentatively =
  <S2 = unknown, I2 = string>(prefix: Parser<unknown, S2, I2>) =>
  <A, S, I>(p: Parser<A, S, I>): Parser<A, S & S2, I & I2> => {
    const lead = known(prefix, 'tentatively')
    const parser = known(p, 'tentatively')
    return define({ kind: 'tentative', prefix: lead, parser }, (input, pos, state, run) => {
      const first = lead(input, pos, state, run)
      if (!first.ok) return soften(first, pos)
      const second = parser(input, first.pos, first.state, run)
      const whole = replyAfter(first, second)
      return !second.ok && isSoft(second, first.pos) ? soften(whole, pos) : whole
    })
  }

/**
 * Makes any failure of a parser fatal, so that no `attempt` or choice around it goes on.
 *
 * @example
 * const tag = P.attempt(pipe(P.string('<'), P.apSecond(P.commit(P.letter))))
 * assert.throws(() => P.parseOrThrow(P.choice(tag, P.string('<1')), '<1'), /expected letter/)
 */
export const commit = <A, S, I>(p: Parser<A, S, I>): Parser<A, S, I> => {
  const parser = known(p, 'commit')
  return define({ kind: 'commit', parser }, (input, pos, state, run) => {
    const reply = parser(input, pos, state, run)
    return reply.ok || reply.severity !== 'ordinary'
      ? reply
      : failed(reply.pos, 'fatal', reply.trail, reply.recovered)
  })
}

/** `of`, but each match has its own empty array or record. */
const ofFresh = (value: unknown): AnyParser => {
  const fresh = makerOf(value)
  return fresh
    ? define({ kind: 'succeed', value, fresh }, (_input, pos, state) =>
        success(fresh(), pos, state),
      )
    : of(value)
}

/**
 * Gives `value` if a parser fails softly. For an empty array, record, `Map` or `Set` that is not
 * frozen, each match gets a new one. Any other value is shared by all matches.
 *
 * @example
 * assert.deepStrictEqual(P.parse(pipe(P.oneOf('+-'), P.withDefault('+')), ''), E.right('+'))
 */
export const withDefault =
  <const B extends Constant>(value: B) =>
  <A, S, I>(p: Parser<A, S, I>): Parser<A | Exclude<B, A>, S, I> =>
    firstOf([known(p, 'withDefault'), known(ofFresh(value), 'withDefault')])

const some = <A>(value: A): Option<A> => ({ _tag: 'Some', value })

/**
 * Gives `Some` value, or `None` if the parser fails softly.
 *
 * @example
 * assert.deepStrictEqual(P.parse(P.optional(P.digit), '1'), E.right(O.some('1')))
 */
export const optional = <A, S, I>(p: Parser<A, S, I>): Parser<Option<A>, S, I> => {
  known(p, 'optional')
  return firstOf([map(some<A>)(p), of({ _tag: 'None' })].map((part) => known(part, 'optional')))
}

/**
 * Tries every parser from the same place, as if under `attempt`, and takes the one that consumes
 * most. Of equals it takes the first.
 *
 * @example
 * assert.deepStrictEqual(P.parse(P.longest(P.digit, P.regex(/\d\.\d/)), '1.5'), E.right('1.5'))
 */
export const longest = <Ps extends ReadonlyArray<AnyParser>>(
  ...parsers: Ps
): Parser<ValueOf<Ps[number]>, StateOf<Ps[number]>, InputOf<Ps[number]>> => {
  const parts = parsers.map((p) => known(p, 'longest'))
  return hosted({
    kind: 'composite',
    form: 'longest',
    parts,
    rebuild: (adapt) => {
      const members = parts.map(adapt)
      return (input, pos, state, run) => {
        let best: Success<unknown, unknown> | undefined
        let trail: Trail | undefined
        for (const member of members) {
          const reply = member(input, pos, state, run)
          if (!reply.ok && reply.severity !== 'ordinary') return reply
          if (reply.ok && !(best && best.pos >= reply.pos)) best = reply
          if (reply.trail) trail = join('or', trail, reply.trail)
        }
        if (best) return trailing(best, carry(trail, best))
        return trail ? failed(pos, 'ordinary', trail) : failure(pos, '')
      }
    },
  })
}
