import type { NonEmptyArray } from 'fp-ts/lib/NonEmptyArray.js'
import { known } from '../core/define.js'
import type { Known, Step } from '../core/description.js'
import { makerOf } from '../core/fresh.js'
import type { Input } from '../core/input.js'
import type { Parser } from '../core/parser.js'
import { failed, replyAfter } from '../core/reply.js'
import { adding } from '../core/ropes.js'
import { newRun } from '../core/scope.js'
import { reason } from '../core/trail.js'
import { starve } from '../core/watch.js'
import { isCount, loop, type Looping } from './loop.js'
import { map, of } from './monad.js'
import { sequence } from './sequence.js'

/** How many items a loop takes. It stops at `max`, and leaves any more unread. */
export interface Bounds {
  readonly min?: number
  readonly max?: number
}

/** The options of `sepBy` and `sepBy1`. */
export interface SepByOptions extends Bounds {
  /** What becomes of a separator that no item follows. By default it is an error. */
  readonly trailing?: 'error' | 'consume' | 'giveBack'
}

/**
 * Repeats a parser until it fails softly. Like every loop it takes constant stack, and gives a
 * `grammar` error if the parser succeeds on nothing.
 *
 * @example
 * assert.deepStrictEqual(P.parse(P.many(P.digit), '12'), E.right(['1', '2']))
 */
export const many = <A, S, I>(p: Parser<A, S, I>): Parser<Array<A>, S, I> =>
  loop({ name: 'many', item: known(p, 'many') })

/**
 * `many`, at least once.
 *
 * @example
 * assert.ok(E.isLeft(P.parse(P.many1(P.digit), '')))
 */
export const many1 = <A, S, I>(p: Parser<A, S, I>): Parser<NonEmptyArray<A>, S, I> =>
  loop({ name: 'many1', item: known(p, 'many1'), min: 1 })

/**
 * `many`, keeping no values.
 *
 * @example
 * assert.deepStrictEqual(P.parse(P.consumed(P.skipMany(P.digit)), '12'), E.right('12'))
 */
export const skipMany = <S, I>(
  p: Parser<unknown, S, I>,
  { min, max }: Bounds = {},
): Parser<void, S, I> =>
  loop({ name: 'skipMany', item: known(p, 'skipMany'), min, max, fold: { initial: undefined } })

/**
 * `many`, from `min` to `max` times.
 *
 * @example
 * const code = pipe(P.letter, P.repeat({ min: 2, max: 3 }))
 * assert.deepStrictEqual(P.parse(code, 'nl'), E.right(['n', 'l']))
 */
export const repeat =
  ({ min, max }: Bounds) =>
  <A, S, I>(p: Parser<A, S, I>): Parser<Array<A>, S, I> =>
    loop({ name: 'repeat', item: known(p, 'repeat'), min, max })

const separated = <A, S, I>(
  name: string,
  p: unknown,
  separator: unknown,
  { min, max, trailing = 'error' }: SepByOptions,
): Parser<A, S, I> =>
  loop({ name, item: known(p, name), separator: known(separator, name), min, max, trailing })

/**
 * Repeats a parser with `separator` between the items. An item may be empty if the separator is
 * not.
 *
 * @example
 * const version = pipe(P.digit, P.sepBy(P.string('.'), { trailing: 'giveBack' }))
 * const file = pipe(version, P.apFirst(P.string('.zip')))
 * assert.deepStrictEqual(P.parse(file, '1.2.zip'), E.right(['1', '2']))
 */
export const sepBy =
  <S2 = unknown, I2 = string>(separator: Parser<unknown, S2, I2>, options: SepByOptions = {}) =>
  <A, S, I>(p: Parser<A, S, I>): Parser<Array<A>, S & S2, I & I2> =>
    separated('sepBy', p, separator, options)

/**
 * `sepBy`, at least once.
 *
 * @example
 * assert.deepStrictEqual(P.parse(pipe(P.digit, P.sepBy1(P.string(','))), '1'), E.right(['1']))
 */
export const sepBy1 =
  <S2 = unknown, I2 = string>(separator: Parser<unknown, S2, I2>, options: SepByOptions = {}) =>
  <A, S, I>(p: Parser<A, S, I>): Parser<NonEmptyArray<A>, S & S2, I & I2> =>
    separated('sepBy1', p, separator, { ...options, min: Math.max(1, options.min ?? 1) })

/**
 * `sepBy`, where the last item may have a separator after it too.
 *
 * @example
 * const items = pipe(P.digit, P.sepEndBy(P.string(';')))
 * assert.deepStrictEqual(P.parse(items, '1;2;'), E.right(['1', '2']))
 */
export const sepEndBy =
  <S2 = unknown, I2 = string>(separator: Parser<unknown, S2, I2>, bounds: Bounds = {}) =>
  <A, S, I>(p: Parser<A, S, I>): Parser<Array<A>, S & S2, I & I2> =>
    separated('sepEndBy', p, separator, { ...bounds, trailing: 'consume' })

/**
 * Repeats a parser until `end` matches. `end` is tried before each item, and is consumed.
 *
 * @example
 * const text = pipe(P.anyChar, P.manyTill(P.string('-->')))
 * assert.deepStrictEqual(P.parse(text, 'a--->'), E.right(['a', '-']))
 */
export const manyTill =
  <S2 = unknown, I2 = string>(end: Parser<unknown, S2, I2>, { min, max }: Bounds = {}) =>
  <A, S, I>(p: Parser<A, S, I>): Parser<Array<A>, S & S2, I & I2> =>
    loop({ name: 'manyTill', item: known(p, 'manyTill'), end: known(end, 'manyTill'), min, max })

/**
 * `many`, folding the values from the left instead of keeping them. If `initial` is an empty
 * array, record, `Map` or `Set`, each match starts from a new one. Any other `initial` is shared by
 * all matches, so `step` must not change it. Text that is built with `+` takes memory in step
 * with its length, however small the pieces.
 *
 * @example
 * const sum = pipe(P.digit, P.foldMany(0, (total, digit) => total + Number(digit)))
 * assert.deepStrictEqual(P.parse(sum, '123'), E.right(6))
 */
export const foldMany =
  <A, B>(initial: B, step: (sum: B, item: A) => B, { min, max }: Bounds = {}) =>
  <S, I>(p: Parser<A, S, I>): Parser<B, S, I> =>
    loop({
      name: 'foldMany',
      item: known(p, 'foldMany'),
      min,
      max,
      fold: { initial, fresh: makerOf(initial), step, add: adding(step) },
    })

/**
 * @internal Whether a count cannot be met by the bytes that are left, as each item takes at
 * least one. In text and tokens, the missing item makes the better error.
 */
export const overruns = (count: number, input: Input, pos: number): boolean =>
  ArrayBuffer.isView(input) && count > input.length - pos

/** @internal Makes a loop go round as often as `counter` says. */
export const countedStep =
  (counter: Known) =>
  (items: Looping): Step =>
  (input, pos, state, run = newRun()) => {
    const head = counter(input, pos, state, run)
    if (!head.ok) return head
    const count = head.value
    if (isCount(count) && !overruns(count, input, head.pos)) {
      return replyAfter(head, items(input, head.pos, head.state, run, count))
    }
    if (isCount(count)) starve(run)
    const message = isCount(count)
      ? `a count of ${count} is more than the ${input.length - head.pos} bytes that are left`
      : `a count must be a whole number, 0 or more, but this is ${String(count)}`
    return failed(head.pos, 'ordinary', reason('message', pos, message), head.recovered)
  }

/**
 * Repeats a parser exactly `count` times: a number, or a parser that reads one first. Counts
 * often come from the input, so one that is negative or not whole is a failure, not an exception.
 *
 * @example
 * const letters = pipe(P.letter, P.counted(pipe(P.digit, P.map(Number))))
 * assert.deepStrictEqual(P.parse(letters, '2ab'), E.right(['a', 'b']))
 */
export const counted =
  <S2 = unknown, I2 = unknown>(count: number | Parser<number, S2, I2>) =>
  <A, S, I>(p: Parser<A, S, I>): Parser<Array<A>, S & S2, I & I2> => {
    const items = { name: 'counted', item: known(p, 'counted') }
    if (isCount(count)) return loop({ ...items, min: count, max: count })
    const counter = known(typeof count === 'number' ? of(count) : count, 'counted')
    return loop({ ...items, count: counter }, countedStep(counter))
  }

type Operator<A> = (left: A, right: A) => A
type Operands<A> = [first: A, rest: Array<[Operator<A>, A]>]

const operands = <A, S, I>(name: string, p: unknown, op: unknown): Parser<Operands<A>, S, I> => {
  const operand = known(p, name)
  const item = known(sequence([known(op, name), operand], 'tuple'), name)
  return sequence([operand, known(loop({ name, item }), name)], 'tuple')
}

const foldLeft = <A>([first, rest]: Operands<A>): A =>
  rest.reduce((left, [f, right]) => f(left, right), first)

/**
 * Reads one or more operands with `operator` between them, and applies the operators' values
 * from the left.
 *
 * @example
 * const minus = pipe(P.string('-'), P.as((a: number, b: number) => a - b))
 * const difference = pipe(P.digit, P.map(Number), P.chainLeft(minus))
 * assert.deepStrictEqual(P.parse(difference, '9-3-2'), E.right(4))
 */
export const chainLeft =
  <A, S2 = unknown, I2 = string>(operator: Parser<(left: A, right: A) => NoInfer<A>, S2, I2>) =>
  <S, I>(p: Parser<A, S, I>): Parser<A, S & S2, I & I2> =>
    map(foldLeft<A>)(operands<A, S & S2, I & I2>('chainLeft', p, operator))

const foldRight = <A>([first, rest]: Operands<A>): A => {
  const operandAt = (index: number): A => (index < 0 ? first : (rest[index]?.[1] as A))
  return rest.reduceRight(
    (right, [f], index) => f(operandAt(index - 1), right),
    operandAt(rest.length - 1),
  )
}

/**
 * `chainLeft`, but from the right.
 *
 * @example
 * const power = pipe(P.string('^'), P.as((a: number, b: number) => a ** b))
 * const tower = pipe(P.digit, P.map(Number), P.chainRight(power))
 * assert.deepStrictEqual(P.parse(tower, '2^3^2'), E.right(512))
 */
export const chainRight =
  <A, S2 = unknown, I2 = string>(operator: Parser<(left: A, right: A) => NoInfer<A>, S2, I2>) =>
  <S, I>(p: Parser<A, S, I>): Parser<A, S & S2, I & I2> =>
    map(foldRight<A>)(operands<A, S & S2, I & I2>('chainRight', p, operator))
