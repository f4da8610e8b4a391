import { choice } from '../combinators/choice.js'
import { label } from '../combinators/failing.js'
import { followedBy, notFollowedBy } from '../combinators/looking.js'
import { context, rule } from '../combinators/naming.js'
import { lazy } from '../combinators/recursion.js'
import { many, repeat, sepBy, skipMany, type SepByOptions } from '../combinators/repetition.js'
import { pick, sequence } from '../combinators/sequence.js'
import { known, misuse } from '../core/define.js'
import type { Parser } from '../core/parser.js'
import { setField } from '../core/record.js'
import { Rejection } from '../core/rejection.js'
import { quote } from '../core/trail.js'
import { takeWhile1 } from '../text/characters.js'
import { space, spaces } from '../text/classes.js'
import { consumed } from '../text/locations.js'
import { pattern, string } from '../text/strings.js'
import { checked } from './token.js'

/** What stands between two brackets: items, and the groups inside. */
export type Nested<A> = Array<A | Nested<A>>

/** The options of `nested`. */
export interface NestedOptions<A = string, S1 = unknown, S2 = unknown, S3 = unknown> {
  /** One item. By default, the text up to whitespace, a bracket, a string or a comment. */
  readonly item?: Parser<A, S1>
  /**
   * Strings, inside which brackets do not count. Each is an item, as it was written. By default
   * they are in single or double quotes on one line; `zero()` turns them off.
   */
  readonly ignore?: Parser<unknown, S2>
  /** Comments, which are dropped like whitespace. By default there are none. */
  readonly comment?: Parser<unknown, S3>
}

// An apostrophe opens no string. Nor does an escaped quote, so an open string is read only once.
const quotedText = (): Parser<string> =>
  pattern(
    /(?<!\\)"[^"\\\r\n]*(?:\\[^][^"\\\r\n]*)*"|(?<![\\\p{L}\p{N}])'[^'\\\r\n]*(?:\\[^][^'\\\r\n]*)*'/u,
    false,
    'string',
  )

/**
 * A group in brackets, as an array of its items and inner groups. Whitespace keeps items apart.
 *
 * @example
 * assert.deepStrictEqual(P.parse(C.nested(), '(a (b ")") c)'), E.right(['a', ['b', '")"'], 'c']))
 */
export const nested = <A = string, S1 = unknown, S2 = unknown, S3 = unknown>(
  open: string | Parser<unknown> = '(',
  close: string | Parser<unknown> = ')',
  { item, ignore, comment }: NestedOptions<A, S1, S2, S3> = {},
): Parser<Nested<A | string>, S1 & S2 & S3> => {
  if (open === close || open === '' || close === '')
    misuse(
      'nested',
      'give two brackets that differ and are not empty. For quotes, use quotedString',
    )
  const bracket = (it: unknown): Parser<unknown> =>
    typeof it === 'string' ? string(it) : (it as Parser<unknown>)
  const [opener, closer] = [bracket(open), bracket(close)]
  const strings = ignore ? consumed(ignore) : quotedText()
  const comments = comment ? [comment] : []
  const gap = label('')<unknown, S3, string>(
    comment ? skipMany(choice(takeWhile1(space), comment)) : spaces,
  )
  const stop = notFollowedBy(choice(opener, closer, strings, ...comments))
  const letter = pick('nested', 1, stop, pattern(/\P{White_Space}/u, false, ''))
  const word = label('item')(consumed(skipMany(letter, { min: 1 })))
  const member = choice(
    lazy(() => group),
    strings,
    item ?? word,
  )
  const members = many(pick('nested', 1, notFollowedBy(closer), member, gap))
  const group: Parser<Nested<A | string>, S1 & S2 & S3> = rule('nested')(
    pick(
      'nested',
      1,
      followedBy(opener),
      context('brackets')(pick('nested', 2, opener, gap, members, closer)),
    ),
  )
  return group
}

/** The options of `dictOf`. */
export interface DictOptions<S = unknown, I = unknown> extends SepByOptions {
  /** What stands between two entries. By default, nothing. */
  readonly separator?: Parser<unknown, S, I>
  /** Which value a repeated key keeps, or that it is an error. By default the last. */
  readonly duplicates?: 'last' | 'first' | 'error'
}

/**
 * Repeats `key` and then `value`, and gives them as a record. Any key, `__proto__` too, is an
 * ordinary own property.
 *
 * @example
 * const key = pipe(C.identifier, P.apFirst(P.string('=')))
 * const sizes = C.dictOf(key, C.float, { separator: P.string(';') })
 * assert.deepStrictEqual(P.parse(sizes, 'w=4;h=2.5'), E.right({ w: 4, h: 2.5 }))
 */
export const dictOf = <K extends string | number, A, S1, I1, S2, I2, S3 = unknown, I3 = unknown>(
  key: Parser<K, S1, I1>,
  value: Parser<A, S2, I2>,
  { separator, duplicates = 'last', ...bounds }: DictOptions<S3, I3> = {},
): Parser<Dict<K, A>, S1 & S2 & S3, I1 & I2 & I3> => {
  const pair = sequence<[K, A], S1 & S2, I1 & I2>(
    [known(key, 'dictOf'), known(value, 'dictOf')],
    'tuple',
  )
  const entry = checked(pair, ([name, given], start) => [String(name), given, start] as const)
  const entries = separator ? sepBy(separator, bounds)(entry) : repeat(bounds)(entry)
  return checked(entries, (listed) => {
    const record: Record<string, unknown> = {}
    for (const [name, given, start] of listed) {
      if (duplicates === 'last' || !Object.hasOwn(record, name)) setField(record, name, given)
      else if (duplicates === 'error')
        return new Rejection(`the key ${quote(name)} is given twice`, start)
    }
    return record as Dict<K, A>
  })
}

/** A record whose keys are of type `K`. Where those are literals, any of them may be absent. */
export type Dict<K extends string | number, A> = string extends K
  ? Record<string, A>
  : Partial<Record<K, A>>
