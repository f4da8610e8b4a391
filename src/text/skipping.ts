import { attempt, choice } from '../combinators/choice.js'
import { label } from '../combinators/failing.js'
import { followedBy, notEmpty, notFollowedBy } from '../combinators/looking.js'
import { lazy } from '../combinators/recursion.js'
import { manyTill, skipMany } from '../combinators/repetition.js'
import { bracketed, pick } from '../combinators/sequence.js'
import { known, misuse, native } from '../core/define.js'
import type { Input, Slice } from '../core/input.js'
import type { Parser } from '../core/parser.js'
import { failure, success } from '../core/reply.js'
import { consumed } from './locations.js'
import { nextPoint, upTo } from './strings.js'

/** One code point, byte or token. */
const unit: Parser<void, unknown, unknown> = /* @__PURE__ */ native(
  { name: 'anything', empty: 'never', sample: 'x', args: [], sees: (_input, pos) => pos + 1 },
  (given, pos, state) => {
    const input = given as Input
    if (pos >= input.length) return failure(pos, '')
    return success(undefined, typeof input === 'string' ? nextPoint(input, pos) : pos + 1, state)
  },
)

/** The options of `skipTo` and `skipBrackets`. */
export interface SkipOptions<S = unknown, I = unknown> {
  /** Stretches to pass over whole, such as strings and comments. */
  readonly ignore?: Parser<unknown, S, I>
}

const filler = <S, I>({ ignore }: SkipOptions<S, I>): Parser<unknown, S, I> =>
  ignore ? label('')(choice(attempt(notEmpty(ignore)), unit) as Parser<unknown, S, I>) : unit

/**
 * Takes the text up to the next `text`, which stays unread. It fails softly if there is none.
 *
 * @example
 * assert.deepStrictEqual(P.parse(P.tuple(P.takeUntil('*!'), P.string('*!')), 'a*b*!'), E.right(['a*b', '*!']))
 */
export const takeUntil = (text: string): Parser<string> =>
  typeof text === 'string'
    ? consumed(upTo(text))
    : misuse('takeUntil', 'give a string. For a parser use skipTo, and for a predicate takeWhile')

/**
 * Takes the input up to where `target` matches, which stays unread. It fails softly if that is
 * nowhere.
 *
 * @example
 * const upToStop = P.skipTo(P.string(';'), { ignore: P.regex(/"[^"]*"/) })
 * assert.deepStrictEqual(P.parse(P.tuple(upToStop, P.string(';')), 'a";";'), E.right(['a";"', ';']))
 */
export const skipTo = <S, I, S2 = unknown, I2 = unknown>(
  target: Parser<unknown, S, I>,
  options: SkipOptions<S2, I2> = {},
): Parser<Slice<I & I2>, S & S2, I & I2> => {
  known(target, 'skipTo')
  return attempt(consumed(manyTill(followedBy(target))(filler(options))))
}

/**
 * Takes the input from `open` to its matching `close`, whatever stands between. With `recover`,
 * it skips a damaged bracket whole.
 *
 * @example
 * const group = P.skipBrackets(P.string('('), P.string(')'))
 * assert.deepStrictEqual(P.parse(group, '(a (b) c)'), E.right('(a (b) c)'))
 */
export const skipBrackets = <S, I, S2, I2, S3 = unknown, I3 = unknown>(
  open: Parser<unknown, S, I>,
  close: Parser<unknown, S2, I2>,
  options: SkipOptions<S3, I3> = {},
): Parser<Slice<I & I2 & I3>, S & S2 & S3, I & I2 & I3> => {
  const other = pick<unknown, S2 & S3, I2 & I3>(
    'skipBrackets',
    1,
    notFollowedBy(close),
    filler(options),
  )
  const inside = skipMany(
    label('')(
      choice(
        lazy(() => group),
        other,
      ),
    ),
  )
  const group: Parser<unknown, S & S2 & S3, I & I2 & I3> = bracketed('skipBrackets', 0, [
    open,
    inside,
    close,
  ])
  return consumed(group)
}
