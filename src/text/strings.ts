import { firstOf } from '../combinators/choice.js'
import { define, known, misuse, native, scanner } from '../core/define.js'
import type { Answer, End, Literal, Pattern } from '../core/description.js'
import { isPairAt, readsCodePoints } from '../core/input.js'
import { TEXT_UP_TO } from '../core/names.js'
import type { Parser } from '../core/parser.js'
import { abort, failure, success } from '../core/reply.js'
import { quote, reason } from '../core/trail.js'
import { watchOf } from '../core/watch.js'

/**
 * Matches `text` wholly, or consumes nothing.
 *
 * @example
 * assert.deepStrictEqual(P.parse(P.string('let'), 'let'), E.right('let'))
 */
export const string = <const T extends string>(text: T): Parser<T> => {
  if (typeof text !== 'string') misuse('string', `got ${String(text)} instead of a string`)
  const node: Literal = { kind: 'literal', text }
  const expected = quote(text)
  const first = text.charCodeAt(0)
  const { length } = text
  return define(node, function step(input: string, pos, state, run): Answer {
    const matches =
      length === 1
        ? pos < input.length && input.charCodeAt(pos) === first
        : input.startsWith(text, pos)
    const end = matches ? pos + length : pos
    return (
      watchOf(run)?.leaf(node, input, pos, state, end, step, run) ||
      (matches ? success(text, end, state) : failure(pos, expected))
    )
  })
}

/**
 * Matches the longest of `texts` that stands here.
 *
 * @example
 * assert.deepStrictEqual(P.parse(P.oneOfStrings(['<', '<=']), '<='), E.right('<='))
 */
export function oneOfStrings<const T extends string>(texts: ReadonlyArray<T>): Parser<T>
export function oneOfStrings<const T extends ReadonlyArray<string>>(...texts: T): Parser<T[number]>
export function oneOfStrings(
  ...texts: ReadonlyArray<string | ReadonlyArray<string>>
): Parser<string> {
  const longestFirst = [...new Set(texts.flat())].sort((a, b) => b.length - a.length)
  return firstOf(longestFirst.map((text) => known(string(text), 'oneOfStrings')))
}

/** @internal A regex as a parser. The copy is private, so its `lastIndex` is seen by nobody. */
export const pattern = <A>(source: RegExp, groups: boolean, expected: string): Parser<A> => {
  if (typeof source?.source !== 'string')
    misuse('regex', `got ${String(source)} instead of a RegExp`)
  const regex = new RegExp(source.source, source.flags.replace(/[gy]/g, '') + 'y')
  const node: Pattern = { kind: 'pattern', regex, groups, expected }
  const byPoints = readsCodePoints(regex)
  return define(node, function step(input: string, pos, state, run): Answer {
    regex.lastIndex = pos
    // From inside a pair, the engine would step back to the start of it.
    const split = byPoints && pos > 0 && isPairAt(input, pos - 1)
    let match: RegExpExecArray | boolean | null
    try {
      match = !split && (groups ? regex.exec(input) : regex.test(input))
    } catch {
      // The engine reports its own stack as the call stack. If that is what ran out, this throws too.
      regex.test('')
      return abort('limit', pos, 'too long for the regex engine')
    }
    const end = match ? regex.lastIndex : pos
    return (
      watchOf(run)?.leaf(node, input, pos, state, end, step, run) ||
      (match ? success(groups ? match : input.slice(pos, end), end, state) : failure(pos, expected))
    )
  })
}

/**
 * Matches a regex here, wholly or not at all, with its flags. It sees the whole input, so
 * look-behind works, and `^` means the start of the input (of a line, with `m`), not "here". With the
 * `u` or `v` flag, it fails between the two halves of a surrogate pair.
 *
 * @example
 * assert.deepStrictEqual(P.parse(P.regex(/\p{L}+/u), 'été'), E.right('été'))
 */
export const regex = (source: RegExp): Parser<string> => pattern(source, false, String(source))

/**
 * `regex`, giving the match as `exec` does: the text, then each group, and named `groups`.
 *
 * @example
 * const pair = pipe(P.regexGroups(/(\w)=(\d)/), P.map(([, key, value]) => [key, value]))
 * assert.deepStrictEqual(P.parse(pair, 'a=1'), E.right(['a', '1']))
 */
export const regexGroups = (source: RegExp): Parser<RegExpExecArray> =>
  pattern(source, true, String(source))

/** @internal `text` as the source of a regex that matches it, with or without the `u` flag. */
export const escapeRegex = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')

/**
 * Matches `text` in any letter case, by Unicode's simple folding, and gives it as it was written.
 *
 * @example
 * assert.deepStrictEqual(P.parse(P.stringCaseless('select'), 'SELECT'), E.right('SELECT'))
 */
export const stringCaseless = (text: string): Parser<string> =>
  pattern(new RegExp(escapeRegex(text), 'iu'), false, quote(text))

/** @internal The offset after the code point at `pos`. */
export const nextPoint = (input: string, pos: number): number =>
  pos + (isPairAt(input, pos) ? 2 : 1)

/**
 * Takes exactly `count` code points, or consumes nothing.
 *
 * @example
 * assert.deepStrictEqual(P.parse(P.take(2), 'a😀'), E.right('a😀'))
 */
export const take = (count: number): Parser<string> => {
  const expected = `${count} character${count === 1 ? '' : 's'}`
  const possible = Number.isInteger(count) && count >= 0
  const reach = (input: string, pos: number): number => {
    if (count > input.length - pos) return Infinity
    for (let left = count; left > 0; left--) pos = nextPoint(input, pos)
    return pos
  }
  return native(
    {
      name: expected,
      empty: count === 0 ? 'always' : 'never',
      sees: (input: string, pos) => (possible ? reach(input, pos) : pos),
      sample: possible && count <= 1024 ? 'x'.repeat(count) : undefined,
      args: [count],
    },
    (input: string, pos, state) => {
      // The count often comes from the input, so a bad one is a failure and not an exception.
      const end = possible ? reach(input, pos) : Infinity
      return end > input.length
        ? failure(pos, expected)
        : success(input.slice(pos, end), end, state)
    },
  )
}

/** @internal Skips up to the next `text`. If there is none, it is expected at the end. */
export const upTo = (text: string): Parser<void> =>
  scanner({
    name: TEXT_UP_TO + quote(text),
    empty: 'sometimes',
    sample: '',
    args: [text],
    scan: (input, pos) => input.indexOf(text, pos),
    explain: (input) => reason('expected', input.length, quote(text)),
    sees: (input: string, _pos, _state, end) =>
      input.startsWith(text, end) ? end + text.length : Infinity,
  })

/** A stretch of text that nearly matched, and the indexes of the code points that differ. */
export interface CloseMatch {
  readonly text: string
  readonly mismatches: ReadonlyArray<number>
}

/** The options of `closeMatch`. */
export interface CloseMatchOptions {
  /** By default 1. */
  readonly maxMismatches?: number
  readonly caseless?: boolean
}

/**
 * Matches as many code points as `text` has, if few enough of them differ from it.
 *
 * @example
 * assert.deepStrictEqual(P.parse(P.closeMatch('ACGT'), 'ACCT'), E.right({ text: 'ACCT', mismatches: [2] }))
 */
export const closeMatch = (
  text: string,
  { maxMismatches = 1, caseless = false }: CloseMatchOptions = {},
): Parser<CloseMatch> => {
  const fold = (char: string): string => (caseless ? char.toLowerCase() : char)
  const wanted = Array.from(text, fold)
  const name = `${quote(text)} with at most ${maxMismatches} wrong`
  /** Reads until the answer is known, or to one past the end of the input. */
  const compare = (input: string, pos: number): readonly [end: number, Array<number>] => {
    const mismatches: Array<number> = []
    for (const [index, char] of wanted.entries()) {
      const next = nextPoint(input, pos)
      if (fold(input.slice(pos, next)) !== char) mismatches.push(index)
      pos = next
      if (pos > input.length || mismatches.length > maxMismatches) break
    }
    return [pos, mismatches]
  }
  return native(
    {
      name,
      empty: text ? 'never' : 'always',
      sees: (input: string, pos) => compare(input, pos)[0],
      sample: text,
      args: [text, maxMismatches, caseless],
    },
    (input: string, pos, state) => {
      const [end, mismatches] = compare(input, pos)
      if (end > input.length || mismatches.length > maxMismatches) return failure(pos, name)
      return success({ text: input.slice(pos, end), mismatches }, end, state)
    },
  )
}

const END: End = { kind: 'end' }

/**
 * Succeeds only at the end of the input, of any kind.
 *
 * @example
 * assert.ok(E.isLeft(P.run(P.tuple(P.digit, P.eof), '12')))
 */
export const eof: Parser<void, unknown, unknown> = /* @__PURE__ */ define(
  END,
  function step(input, pos, state, run): Answer {
    return (
      watchOf(run)?.leaf(END, input, pos, state, pos, step, run) ||
      (pos >= input.length ? success(undefined, pos, state) : failure(pos, 'end of input'))
    )
  },
)
