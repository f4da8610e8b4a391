import { define, misuse } from '../core/define.js'
import type { Answer, Chars } from '../core/description.js'
import type { Parser } from '../core/parser.js'
import { failure, success } from '../core/reply.js'
import { quote } from '../core/trail.js'
import { watchOf } from '../core/watch.js'

/** A parser of one code point, which can also serve as a `CharTest`. */
export interface CharParser extends Parser<string> {
  readonly accepts: (char: string) => boolean
}

/** A set of code points: a predicate, a regex for one character, or a parser such as `letter`. */
export type CharTest =
  ((char: string) => boolean) | RegExp | { readonly accepts: (char: string) => boolean }

const predicateOf = (test: CharTest, combinator: string): ((char: string) => boolean) => {
  if (typeof test === 'function' && !('description' in test)) return test
  if (typeof test === 'object' || typeof test === 'function') {
    if ('accepts' in test) return test.accepts
    if ('source' in test) {
      const whole = new RegExp(`^(?:${test.source})$`, test.flags.replace(/[gym]/g, ''))
      return (char) => whole.test(char)
    }
  }
  return misuse(combinator, 'give a predicate, a regex, or a character class such as letter')
}

/** The ASCII answers are kept once asked for: 1 is no, and 2 is yes. */
const tabulated = (accepts: (char: string) => boolean): ((codePoint: number) => boolean) => {
  let ascii: Uint8Array | undefined
  return (codePoint) => {
    if (codePoint >= 128) return accepts(String.fromCodePoint(codePoint))
    ascii ??= new Uint8Array(128)
    return (ascii[codePoint] ||= accepts(String.fromCharCode(codePoint)) ? 2 : 1) === 2
  }
}

const chars = (
  accepts: (char: string) => boolean,
  min: 0 | 1,
  single: boolean,
  expected: string,
): Parser<string> => {
  const test = tabulated(accepts)
  const node: Chars = { kind: 'chars', test, min, single, expected }
  return define(node, function step(input: string, pos, state, run): Answer {
    let end = pos
    while (end < input.length) {
      const unit = input.charCodeAt(end)
      const codePoint = unit < 0xd800 ? unit : (input.codePointAt(end) as number)
      if (!test(codePoint)) break
      end += codePoint > 0xffff ? 2 : 1
      if (single) break
    }
    return (
      watchOf(run)?.leaf(node, input, pos, state, end, step, run) ||
      (end - pos < min ? failure(pos, expected) : success(input.slice(pos, end), end, state))
    )
  })
}

/** What an error calls a set of characters that was given no name. */
const nameOf = (test: CharTest): string => {
  if ('source' in test) return String(test)
  const { description } = test as { readonly description?: Chars }
  return description?.expected ?? 'a matching character'
}

/**
 * Takes one code point that passes `test`. Errors call it `expected`.
 *
 * @example
 * const vowel = P.satisfy((char) => 'aeiou'.includes(char), 'vowel')
 * assert.throws(() => P.parseOrThrow(vowel, 'x'), /expected vowel/)
 */
export const satisfy = (test: CharTest, expected?: string): CharParser => {
  const accepts = predicateOf(test, 'satisfy')
  return Object.assign(chars(accepts, 1, true, expected ?? nameOf(test)), { accepts })
}

/**
 * Takes the code points that pass `test`, which may be none.
 *
 * @example
 * assert.deepStrictEqual(P.parse(P.takeWhile(P.digit), '123'), E.right('123'))
 */
export const takeWhile = (test: CharTest): Parser<string> =>
  chars(predicateOf(test, 'takeWhile'), 0, false, nameOf(test))

/**
 * `takeWhile`, at least one. Errors call it `expected`.
 *
 * @example
 * assert.throws(() => P.parseOrThrow(P.takeWhile1(P.digit), 'x'), /expected digit/)
 */
export const takeWhile1 = (test: CharTest, expected?: string): Parser<string> =>
  chars(predicateOf(test, 'takeWhile1'), 1, false, expected ?? nameOf(test))

/**
 * Takes one of the code points of `set`.
 *
 * @example
 * assert.deepStrictEqual(P.parse(P.oneOf('+-'), '-'), E.right('-'))
 */
export const oneOf = (set: string): CharParser => {
  const members = new Set(set)
  return satisfy((char) => members.has(char), `one of ${quote(set)}`)
}

/**
 * Takes one code point that is not in `set`.
 *
 * @example
 * assert.deepStrictEqual(P.parse(P.noneOf('"'), 'a'), E.right('a'))
 */
export const noneOf = (set: string): CharParser => {
  const members = new Set(set)
  return satisfy((char) => !members.has(char), `any character but ${quote(set)}`)
}

/**
 * Unites sets of characters into one class.
 *
 * @example
 * const word = P.takeWhile1(P.charClass(P.greek, P.digit, /_/))
 * assert.deepStrictEqual(P.parse(word, 'α_1'), E.right('α_1'))
 */
export const charClass = (...tests: ReadonlyArray<CharTest>): CharParser => {
  const members = tests.map((test) => predicateOf(test, 'charClass'))
  return satisfy((char) => members.some((accepts) => accepts(char)), tests.map(nameOf).join(' or '))
}
