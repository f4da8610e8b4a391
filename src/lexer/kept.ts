/** Keeping comments. They travel in the state, so whatever gives input back gives them back too. */
import { map, mapped, refine } from '../combinators/monad.js'
import { rebuilt, rewrite, type Adapt } from '../combinators/rewrite.js'
import { pick, sequence } from '../combinators/sequence.js'
import { gets, scoped, written } from '../combinators/state.js'
import { known, native } from '../core/define.js'
import type { Comment, Description, FindComments, Known, Refiner } from '../core/description.js'
import { KEEP_COMMENTS } from '../core/names.js'
import type { Parser } from '../core/parser.js'
import { isRejection } from '../core/rejection.js'
import { abort, success } from '../core/reply.js'
import type { Run } from '../core/scope.js'
import { Loss, merged } from '../core/writes.js'
import { startsLine } from '../layout/margins.js'
import { isBlank } from '../layout/whitespace.js'
import { extentOf } from './extent.js'

const KEPT = /* @__PURE__ */ Symbol.for('threadle.comments')

/** The comments so far, the latest first. The empty list has a `count` of 0. */
interface List {
  readonly count: number
  readonly last?: Comment
  readonly before?: List
}

const listOf = (state: unknown): List | undefined =>
  (state as { [KEPT]?: List } | undefined)?.[KEPT]

const isRecord = (state: unknown): boolean =>
  typeof state === 'object' &&
  state !== null &&
  Object.getPrototypeOf(Object.getPrototypeOf(state) ?? Object.prototype) === null

const NO_RECORD = 'withComments needs a record as state, or none. Put the state in a field of one'

interface Stretch {
  readonly value: unknown
  readonly start: number
  readonly end: number
  readonly input: string
}

const stretchOf: Refiner = (value, start, end, input): Stretch => ({ value, start, end, input })

const valueOf = ({ value }: Stretch): unknown => value

/** `parser`, which also adds to the list the comments that `find` sees in what it read. */
const keeping = (parser: Known, find: FindComments): Known => {
  const add = (state: unknown, { input, start, end }: Stretch, run: Run | undefined): unknown => {
    let list = listOf(state)
    const found = end > start && find(input, start, end, state as never)
    if (!list || !found || found.length === 0) return state
    for (const last of found) list = { count: list.count + 1, last, before: list }
    return merged(state, { [KEPT]: list }, run)
  }
  const adding = written(KEEP_COMMENTS, find, refine(parser, stretchOf, false), add)
  return known(mapped(known(adding, KEEP_COMMENTS), valueOf, false), KEEP_COMMENTS)
}

/** A write of the grammar's own, which can neither drop the list nor bring back an older one. */
const sparing = (node: Extract<Description, { kind: 'write' }>, adapt: Adapt): Known => {
  const update: typeof node.update = (state, value, run) => {
    const next = node.update(state, value, run)
    const list = listOf(state)
    if (isRejection(next) || !list || listOf(next) === list) return next
    return next === undefined || isRecord(next)
      ? { ...(next as object), [KEPT]: list }
      : new Loss(NO_RECORD)
  }
  return known(written(...node.args, adapt(node.parser), update), KEEP_COMMENTS)
}

const replace = (parser: Known, adapt: Adapt): Known => {
  const node = parser.description
  if ('comments' in node && node.comments) return keeping(parser, node.comments)
  // An inner `withComments` has been here, and what it wrapped must not count twice.
  if (node.kind === 'write' && node.args[0] === KEEP_COMMENTS) return parser
  if (node.kind === 'write') return sparing(node, adapt)
  return extentOf(parser) ? parser : rebuilt(parser, adapt)
}

/** Succeeds, on nothing, if the state passes `test`. Otherwise the grammar is at fault. */
const insisting = (test: (state: unknown) => unknown, message: string): Parser<void> =>
  native(
    { name: KEEP_COMMENTS, empty: 'always', args: [message], sees: (_, pos) => pos },
    (_input, pos, state) =>
      test(state) ? success(undefined, pos, state) : abort('grammar', pos, message),
  )

const listHere = (message: string): Known =>
  known(pick(KEEP_COMMENTS, 1, insisting(listOf, message), gets(listOf)), KEEP_COMMENTS)

/** The latest comments, in the order of the text, as far back as `wanted` holds. */
const latest = (
  list: List,
  wanted: (comment: Comment, count: number) => boolean,
): Array<Comment> => {
  const comments: Array<Comment> = []
  for (let at: List | undefined = list; at?.last && wanted(at.last, at.count); at = at.before)
    comments.push(at.last)
  return comments.reverse()
}

const opened = (state: unknown): object => (listOf(state) ? {} : { [KEPT]: { count: 0 } })

const gathered = <A>([before, value, after]: [List, A, List]): {
  value: A
  comments: Array<Comment>
} => ({ value, comments: latest(after, (_, count) => count > before.count) })

/**
 * Gives a parser's value with the comments that it read, in order, each once however it backtracks.
 * They are those that a lexer or layout skips, and those of `lineComment` and `blockComment`. It
 * cannot see tokens inside a hand-written combinator. The state, if any, must be a record.
 *
 * @example
 * const lex = Lex.makeLexer({ lineComment: '#' })
 * const { comments } = P.parseOrThrow(Lex.withComments(lex.whole(lex.identifier)), 'a # b')
 * assert.deepStrictEqual(comments, [{ kind: 'line', text: '# b', start: 2, end: 5 }])
 */
export const withComments = <A, S>(
  p: Parser<A, S>,
): Parser<{ value: A; comments: Array<Comment> }, S> => {
  const list = listHere('a hand-written parser dropped the comments. Make it spread the state')
  const parts = [list, rewrite(known(p, 'withComments'), replace), list]
  const body = map(gathered<A>)(sequence<[List, A, List], S, string>(parts, 'tuple'))
  const suits = insisting((state) => state === undefined || isRecord(state), NO_RECORD)
  return pick('withComments', 1, suits, scoped('withComments', opened, body))
}

/** Blanks, with at most one line break among them. */
const CLOSE_BY = /^[ \t\f]*(?:(?:\r\n?|\n)[ \t\f]*)?$/

const isFirstOnLine = (input: string, pos: number): boolean => {
  while (isBlank(input.charCodeAt(pos - 1))) pos--
  return startsLine(input, pos)
}

const above: Refiner = (list: List, pos, _end, input: string) => {
  const near = latest(list, ({ start, end }) => {
    const adjoins = CLOSE_BY.test(input.slice(end, pos))
    pos = start
    return adjoins
  })
  const first = near.findIndex(({ start }) => isFirstOnLine(input, start))
  return first < 0 ? [] : near.slice(first)
}

/**
 * The comments just before this place, as an item's documentation: back to a blank line or a line
 * with a token on it. It consumes nothing, and must run inside `withComments`.
 *
 * @example
 * const lex = Lex.makeLexer({ lineComment: '#' })
 * const names = Lex.withComments(lex.whole(P.many(P.tuple(Lex.commentsAbove, lex.identifier))))
 * const { value } = P.parseOrThrow(names, 'a # beside\n# above\nb')
 * assert.deepStrictEqual(value.map(([docs]) => docs.map(({ text }) => text)), [[], ['# above']])
 */
export const commentsAbove: Parser<Array<Comment>> = /* @__PURE__ */ (() =>
  refine(listHere('commentsAbove needs withComments around the whole grammar'), above, false))()
