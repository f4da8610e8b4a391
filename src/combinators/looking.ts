import { define, hosted, known } from '../core/define.js'
import type { Answer, Description, Known, Step } from '../core/description.js'
import { isPairAt, startOf, truncate, type Input } from '../core/input.js'
import type { Parser } from '../core/parser.js'
import { Rejection } from '../core/rejection.js'
import { append, failed, failure, succeeded, success, type Failure } from '../core/reply.js'
import { newRun, type Run } from '../core/scope.js'
import { join, quote, reason, type Detail, type Trail } from '../core/trail.js'
import { watchOf } from '../core/watch.js'
import { viewFor } from '../errors/view.js'
import { refusal } from './failing.js'
import { as, refine } from './monad.js'
import { pick } from './sequence.js'

/** How much of what a look-ahead refused is shown: units of text, and bytes or tokens. */
const MOST_TEXT = 200
const MOST_ITEMS = 16

/** The failure that names all from `start` to `end`, unless the word at `start` is as long. */
const unwanted = (input: Input, start: number, end: number): Failure => {
  const found: Detail['found'] = (view) => {
    const word = view.found(start)
    if (word === undefined) return undefined
    if (typeof input !== 'string') {
      const length = Math.max(1, Math.min(end - start, MOST_ITEMS))
      const words = Array.from({ length }, (_, index) => view.found(start + index))
      return [words.join(' '), Math.max(end, start + 1)]
    }
    const whole = input.slice(start, end).trimEnd()
    if (whole.length <= word.length) return [word, start + word.length]
    const shown = whole.slice(0, isPairAt(whole, MOST_TEXT - 1) ? MOST_TEXT - 1 : MOST_TEXT)
    return [shown, start + whole.length]
  }
  return failed(start, 'ordinary', reason('expected', start, '', { found }))
}

/** @internal */
export const look = <A, S, I>(parser: Known, negative: boolean): Parser<A, S, I> =>
  define({ kind: 'look', parser, negative }, (input, pos, state, run) => {
    const reply = parser(input, pos, state, run)
    if (reply.ok)
      return negative ? unwanted(input, pos, reply.pos) : success(reply.value, pos, state)
    if (reply.severity !== 'ordinary') return reply
    return negative ? success(undefined, pos, state) : failed(pos, 'ordinary', reply.trail)
  })

/**
 * Gives a parser's value, but consumes nothing and leaves the state alone. Its failure is soft.
 *
 * @example
 * assert.deepStrictEqual(P.parse(P.tuple(P.lookAhead(P.digit), P.digit), '1'), E.right(['1', '1']))
 */
export const lookAhead = <A, S, I>(p: Parser<A, S, I>): Parser<A, S, I> =>
  look(known(p, 'lookAhead'), false)

/**
 * `lookAhead`, without the value.
 *
 * @example
 * const call = pipe(P.letter, P.apFirst(P.followedBy(P.string('('))))
 * assert.ok(E.isRight(P.run(call, 'f(')))
 */
export const followedBy = <S, I>(p: Parser<unknown, S, I>): Parser<void, S, I> =>
  as(undefined)(look<unknown, S, I>(known(p, 'followedBy'), false))

/**
 * Succeeds, on nothing, where a parser fails. Give it a `label` to say what was expected instead.
 *
 * @example
 * const word = pipe(P.string('if'), P.apFirst(P.notFollowedBy(P.letter)))
 * assert.ok(E.isLeft(P.run(word, 'iffy')))
 */
export const notFollowedBy = <S, I>(p: Parser<unknown, S, I>): Parser<void, S, I> =>
  look(known(p, 'notFollowedBy'), true)

const unlessEmpty = (value: unknown, start: number, end: number): unknown =>
  end > start ? value : new Rejection('')

/**
 * Fails softly where a parser succeeds on nothing.
 *
 * @example
 * assert.deepStrictEqual(P.parse(P.many(P.notEmpty(P.spaces)), ' '), E.right([' ']))
 */
export const notEmpty = <A, S, I>(p: Parser<A, S, I>): Parser<A, S, I> =>
  refine(known(p, 'notEmpty'), unlessEmpty, true)

/**
 * @internal Runs `parser` from `start` as if the input ended at `end`. The part has its own
 * tables, and nothing in it waits for more of a stream.
 */
export const confined = (
  parser: Step,
  input: Input,
  start: number,
  end: number,
  state: unknown,
  run: Run,
): Answer => {
  const view = (): ReturnType<typeof viewFor> => viewFor(input, run)
  const inner: Run = {
    ...run,
    view,
    tables: undefined,
    growth: undefined,
    watch: undefined,
    guide: undefined,
  }
  return parser(truncate(input, end), start, state, inner)
}

/** Has a trail read in full, as it may expect the very text that a confined parser could not see. */
const cutShort = (trail: Trail): Trail => join('then', reason('expected', trail.offset, ''), trail)

/** `eof`, for an input that was cut short. */
const endOfMatch = /* @__PURE__ */ define({ kind: 'end' }, (input, pos, state) =>
  pos >= input.length ? success(undefined, pos, state) : failure(pos, 'the match to end'),
)

/**
 * Runs a parser, and then requires `also` to match exactly the same stretch. The value and the
 * state are the first parser's.
 *
 * @example
 * const year = pipe(P.regex(/\d+/), P.within(P.take(4)))
 * assert.ok(E.isRight(P.parse(year, '2024')) && E.isLeft(P.parse(year, '20245')))
 */
export const within =
  <S2 = unknown, I2 = string>(also: Parser<unknown, S2, I2>) =>
  <A, S, I>(p: Parser<A, S, I>): Parser<A, S & S2, I & I2> => {
    const parts = [
      known(p, 'within'),
      known(pick('within', 0, also, endOfMatch), 'within'),
    ] as const
    return hosted({
      kind: 'composite',
      form: 'within',
      parts,
      rebuild: (adapt) => {
        const [first, second] = [adapt(parts[0]), adapt(parts[1])]
        return (input, pos, state, run = newRun()) => {
          const reply = first(input, pos, state, run)
          if (!reply.ok) return reply
          const check = confined(second, input, pos, reply.pos, state, run)
          const recovered = append(reply.recovered, check.recovered)
          if (!check.ok) watchOf(run)?.refused?.(reply.trail)
          return check.ok
            ? succeeded(reply.value, reply.pos, reply.state, reply.trail, recovered, reply.end)
            : failed(reply.pos, check.severity, cutShort(check.trail), recovered)
        }
      },
    })
  }

/** A description, without the wrappers that change nothing of what it matches or says. */
const bare = ({ description: node }: Known): Description =>
  node.kind === 'compiled'
    ? bare(node.parser)
    : node.kind === 'composite' && node.form === 'memo'
      ? bare(node.parts[0] as Known)
      : node

/** The options of `precededBy`. */
export interface PrecededByOptions {
  /** How far back a match may start. By default 64 units, or the length of a literal. */
  readonly maxLength?: number
}

/**
 * Succeeds, on nothing, where a parser matches a stretch that ends here, and gives its value for
 * the shortest such stretch.
 *
 * @example
 * const price = pipe(P.anyChar, P.apSecond(P.precededBy(P.string('$'))), P.apSecond(P.digit))
 * assert.ok(E.isRight(P.parse(price, '$5')) && E.isLeft(P.parse(price, '#5')))
 */
export const precededBy = <A, S, I>(
  p: Parser<A, S, I>,
  options: PrecededByOptions = {},
): Parser<A, S, I> => {
  const part = known(p, 'precededBy')
  const node = bare(part)
  const exact = node.kind === 'literal' ? node.text.length : undefined
  const maxLength = exact ?? options.maxLength ?? 64
  const message = node.kind === 'literal' ? `${quote(node.text)} must come just before this` : ''
  return hosted({
    kind: 'composite',
    form: 'precededBy',
    parts: [part],
    rebuild: (adapt) => {
      const parser = adapt(part)
      return (input, pos, state, run = newRun()) => {
        const earliest = Math.max(startOf(input), pos - maxLength)
        for (let start = pos - (exact ?? 0); start >= earliest; start--) {
          if (typeof input === 'string' && isPairAt(input, start - 1)) continue
          const reply = confined(parser, input, start, pos, state, run)
          if (reply.ok && reply.pos === pos) return success(reply.value, pos, state)
          if (!reply.ok && reply.severity === 'abort') return reply
        }
        return refusal(pos, message)
      }
    },
  })
}
