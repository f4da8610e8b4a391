import type { Either } from 'fp-ts/lib/Either.js'
import { hosted, known } from '../core/define.js'
import type { Answer } from '../core/description.js'
import type { AnyParser, InputOf, Parser, StateOf, ValueOf } from '../core/parser.js'
import { withField } from '../core/record.js'
import { abort, append, carry, failAfter, succeeded, type Recovered } from '../core/reply.js'
import { newRun } from '../core/scope.js'
import type { Trail } from '../core/trail.js'
import { chained, map, returned } from './monad.js'
import { enter, leave, nestingOf, tooDeep } from './nesting.js'
import { sequence } from './sequence.js'

/** The record `A` with one more field. */
export type Extended<A, N extends string, B> = {
  readonly [K in keyof A | N]: K extends keyof A ? A[K] : B
}

/**
 * Starts do-notation, with an empty record.
 *
 * @example
 * const cell = pipe(P.Do, P.apS('column', P.letter), P.apS('row', P.digit))
 * assert.deepStrictEqual(P.parse(cell, 'a1'), E.right({ column: 'a', row: '1' }))
 */
export const Do: Parser<Record<never, never>, unknown, unknown> = /* @__PURE__ */ sequence([], [])

/**
 * Starts do-notation, with a parser's value under `name`.
 *
 * @example
 * assert.deepStrictEqual(P.parse(pipe(P.digit, P.bindTo('n')), '1'), E.right({ n: '1' }))
 */
export const bindTo =
  <N extends string>(name: N) =>
  <A, S, I>(p: Parser<A, S, I>): Parser<{ readonly [K in N]: A }, S, I> =>
    sequence([known(p, 'bindTo')], [name])

/**
 * Adds the value of `next` under `name`. A run of these costs the same as one `struct`.
 *
 * @example
 * const cell = pipe(P.letter, P.bindTo('column'), P.apS('row', P.digit))
 * assert.deepStrictEqual(P.parse(cell, 'a1'), E.right({ column: 'a', row: '1' }))
 */
export const apS =
  <N extends string, A, B, S2 = unknown, I2 = string>(
    name: Exclude<N, keyof A>,
    next: Parser<B, S2, I2>,
  ) =>
  <S, I>(p: Parser<A, S, I>): Parser<Extended<A, N, B>, S & S2, I & I2> => {
    const [first, second] = [known(p, 'apS'), known(next, 'apS')]
    const node = first.description
    return node.kind === 'sequence' && typeof node.shape === 'object'
      ? sequence([...node.parts, second], [...node.shape, name])
      : map(([record, value]: [A, B]) => withField(record, name, value) as Extended<A, N, B>)<
          S & S2,
          I & I2
        >(sequence([first, second], 'tuple'))
  }

/**
 * Adds under `name` the value of the parser that `f` makes of the record so far.
 *
 * @example
 * const sized = pipe(P.digit, P.bindTo('size'), P.bind('text', ({ size }) => P.take(+size)))
 * assert.deepStrictEqual(P.parse(sized, '2ab'), E.right({ size: '2', text: 'ab' }))
 */
export function bind<N extends string, A, B, S2 = unknown, I2 = string>(
  name: Exclude<N, keyof A>,
  f: (record: A) => Parser<B, S2, I2>,
): <S, I>(p: Parser<A, S, I>) => Parser<Extended<A, N, B>, S & S2, I & I2>
export function bind<N extends string, A, Q extends AnyParser>(
  name: Exclude<N, keyof A>,
  f: (record: A) => Q,
): <S, I>(p: Parser<A, S, I>) => Parser<Extended<A, N, ValueOf<Q>>, S & StateOf<Q>, I & InputOf<Q>>
export function bind(name: string, f: (record: never) => unknown): (p: AnyParser) => AnyParser {
  return (p) => chained(known(p, 'bind'), f, name)
}

/**
 * Adds under `name` a value worked out from the record so far.
 *
 * @example
 * const number = pipe(P.digit, P.bindTo('text'), P.let('value', ({ text }) => Number(text)))
 * assert.deepStrictEqual(P.parse(number, '2'), E.right({ text: '2', value: 2 }))
 */
const let_ = <N extends string, A, B>(
  name: Exclude<N, keyof A>,
  f: (record: A) => B,
): (<S, I>(p: Parser<A, S, I>) => Parser<Extended<A, N, B>, S, I>) =>
  map((record: A) => withField(record, name, f(record)) as Extended<A, N, B>)

export { let_ as let }

/** The `$` of `gen`: `yield* $(p)` runs `p` and gives its value. */
export type Adapter = <P extends AnyParser>(p: P) => Generator<P, ValueOf<P>, unknown>

/** A generator that yields one parser and returns what it is given. A real one takes twice as long. */
class Asking implements Generator<unknown, unknown, unknown> {
  constructor(private parser: unknown) {}

  next(value?: unknown): IteratorResult<unknown> {
    const { parser } = this
    this.parser = this
    return parser === this ? { value, done: true } : { value: parser, done: false }
  }

  return(value: unknown): IteratorResult<unknown> {
    return { value, done: true }
  }

  throw(error: unknown): never {
    throw error
  }

  [Symbol.iterator](): this {
    return this
  }
}

const adapter = ((p) => new Asking(p)) as Adapter

/** @internal Rounds in a row that may consume nothing, before a loop is taken to be endless. */
export const IDLE_ROUNDS = 10_000_000

const ENDLESS =
  ' keeps going without consuming anything. Make each round consume input, or end the loop'

/** Runs one parser after another, for as long as the iterator that `start` makes asks for more. */
const driven = <A, S, I>(
  name: 'gen' | 'chainRec',
  body: unknown,
  start: () => Iterator<unknown, unknown, unknown>,
): Parser<A, S, I> =>
  hosted({
    kind: 'dynamic',
    name,
    body,
    steps: start,
    rebuild:
      (adapt) =>
      (input, pos, state, run = newRun()) => {
        if (!enter(run)) return tooDeep(run, start, pos)
        const steps = start()
        const began = pos
        let trail: Trail | undefined
        let recovered: Recovered | undefined
        let value: unknown
        let end = pos
        let whole: Answer | undefined
        for (let idle = 0; idle < IDLE_ROUNDS; idle++) {
          const step = steps.next(value)
          if (step.done) {
            whole = succeeded(step.value, pos, state, trail, recovered, end)
            break
          }
          nestingOf(run).entered = pos
          const reply = adapt(returned(step.value, name))(input, pos, state, run)
          if (!reply.ok) {
            whole = failAfter(trail, recovered, reply)
            break
          }
          if (reply.pos > pos) idle = 0
          // What a long idle stretch expects is the same again and again, so it is not piled up.
          trail = idle > 10_000 ? trail : carry(trail, reply)
          recovered = append(recovered, reply.recovered)
          if (reply.end > pos) end = reply.end
          ;({ value, pos, state } = reply)
        }
        return leave(run, start, began, whole ?? abort('grammar', pos, name + ENDLESS))
      },
  })

/**
 * Writes a sequence as a generator. It starts afresh each time that the parser runs, and the
 * needs of all that it yields are inferred.
 *
 * @example
 * const sized = P.gen(function* ($) {
 *   const size = yield* $(P.digit)
 *   return yield* $(P.take(Number(size)))
 * })
 * assert.deepStrictEqual(P.parse(sized, '2ab'), E.right('ab'))
 */
export const gen = <P extends AnyParser, A>(
  body: ($: Adapter) => Generator<P, A, unknown>,
): Parser<A, StateOf<P>, InputOf<P>> => driven('gen', body, () => body(adapter))

/**
 * Loops in constant stack: `step` gives a `Left` to go round again, or a `Right` to end.
 *
 * @example
 * const count = P.chainRec(0, (n) =>
 *   P.choice(pipe(P.digit, P.as(E.left(n + 1))), P.of(E.right(`${n} digits`))),
 * )
 * assert.deepStrictEqual(P.parse(count, '123'), E.right('3 digits'))
 */
export const chainRec = <A, B, S = unknown, I = string>(
  initial: A,
  step: (seed: A) => Parser<Either<A, B>, S, I>,
): Parser<B, S, I> =>
  driven('chainRec', step, function* (): Generator<unknown, B, unknown> {
    for (let seed = initial; ;) {
      const next = (yield step(seed)) as Either<A, B>
      if (next._tag === 'Right') return next.right
      seed = next.left
    }
  })
