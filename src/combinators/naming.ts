import { define, known } from '../core/define.js'
import type { Answer } from '../core/description.js'
import type { Parser } from '../core/parser.js'
import { failed, succeeded, type Recovered } from '../core/reply.js'
import { frame } from '../core/trail.js'
import type { Tracer } from './tracer.js'

/** Puts every failure in `reply` inside a frame: its own, abandoned ones and recovered ones. */
const enclose = (kind: 'rule' | 'context', name: string, start: number, reply: Answer): Answer => {
  const recovered: Recovered | undefined = reply.recovered && {
    kind,
    name,
    start,
    inner: reply.recovered,
    list: reply.recovered.list,
  }
  if (!reply.ok)
    return failed(reply.pos, reply.severity, frame(kind, name, start, reply.trail), recovered)
  const { value, pos, state, trail, end } = reply
  const abandoned = trail !== undefined && trail.offset > pos
  return abandoned || recovered
    ? succeeded(
        value,
        pos,
        state,
        abandoned ? frame(kind, name, start, trail) : trail,
        recovered,
        end,
      )
    : reply
}

/**
 * Adds "in `name`, which starts at line:column" to any failure inside a parser.
 *
 * @example
 * const list = pipe(P.digit, P.between(P.string('['), P.string(']')), P.context('a list'))
 * assert.throws(() => P.parseOrThrow(list, '[1'), /in a list, which starts at 1:1/)
 */
export const context =
  (name: string) =>
  <A, S, I>(p: Parser<A, S, I>): Parser<A, S, I> => {
    const parser = known(p, 'context')
    return define({ kind: 'named', role: 'context', name, parser }, (input, pos, state, run) =>
      enclose('context', name, pos, parser(input, pos, state, run)),
    )
  }

/**
 * Names a parser for diagrams, traces and messages about the grammar. It changes neither what is
 * accepted nor what is expected; `label` does the latter.
 *
 * @example
 * const gaps = pipe(P.many(P.spaces), P.rule('gaps'))
 * assert.throws(() => P.parseOrThrow(gaps, ''), /in rule "gaps"/)
 */
export const rule =
  (name: string) =>
  <A, S, I>(p: Parser<A, S, I>): Parser<A, S, I> => {
    const parser = known(p, `rule "${name}"`)
    return define({ kind: 'named', role: 'rule', name, parser }, (input, pos, state, run) =>
      enclose(
        'rule',
        name,
        pos,
        run?.tracer === undefined
          ? parser(input, pos, state, run)
          : (run.tracer as Tracer).rule(name, parser, input, pos, state, run),
      ),
    )
  }
