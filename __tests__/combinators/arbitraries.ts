import fc from 'fast-check'
import * as P from 'threadle'
import { seeded } from '../support/index.js'

const { pipe, string } = P

export interface State {
  readonly n: number
  readonly log: ReadonlyArray<string>
}

const note = (text: string) =>
  P.updateState(({ n, log }: State) => ({ n: n + 1, log: [...log, text] }))

/** A parser that prints as its source, so that a counterexample can be read. */
const shown = (source: string, p) =>
  Object.assign(
    pipe(
      p,
      P.map((it) => it),
    ),
    { [fc.toStringMethod]: () => source },
  )

/** Parsers that always consume when they succeed. Between them they fail in every way. */
const CONSUMING = Object.entries({
  a: string('a'),
  b: string('b'),
  any: P.anyChar,
  'a b': P.tuple(string('a'), string('b')),
  'attempt(a b)': P.attempt(P.tuple(string('a'), string('b'))),
  'a commit(b)': P.tuple(string('a'), P.commit(string('b'))),
  'note a': P.tuple(note('x'), string('a')),
  'b note': P.tuple(string('b'), note('y')),
  'many1(a)': P.many1(string('a')),
  'b c?': P.tuple(string('b'), P.optional(string('c'))),
  'recover(c a)': pipe(
    P.tuple(string('c'), string('a')),
    P.recover({ skip: string('b'), fallback: () => '?' }),
  ),
  zero: P.zero(),
}).map(([source, p]) => shown(source, p))

const OTHERS = Object.entries({
  of: P.of(1),
  note: note('z'),
  getState: P.getState(),
  even: P.guardState(({ n }: State) => n % 2 === 0, ''),
  'many(b)': P.many(string('b')),
  'lookAhead(a)': P.lookAhead(string('a')),
  eof: P.eof,
  fatal: P.commit(string('c')),
}).map(([source, p]) => shown(source, p))

export const consuming: fc.Arbitrary<any> = fc.constantFrom(...CONSUMING)
export const parser: fc.Arbitrary<any> = fc.constantFrom(...CONSUMING, ...OTHERS)
export const state: fc.Arbitrary<State> = fc.nat(3).map((n) => ({ n, log: [] }))

const input = fc.string({ unit: fc.constantFrom('a', 'a', 'b', 'b', 'c'), maxLength: 6 })

/** All that can be seen of a parser: its result or errors, and how it ends for a choice. */
const behaviour = (p, text: string, start: State): string => {
  const rest = P.tuple(P.position, P.getState(), P.restOfLine)
  const probes = [P.tuple(p, rest), p, P.optional(p), P.optional(P.attempt(p))]
  return JSON.stringify(
    probes.map((probe) => P.parseRecovering(probe, text, { state: start })),
    // The excerpt follows from the place.
    (key, value) => (key === 'excerpt' ? undefined : value),
  )
}

/** Holds that the two parsers that `sides` makes behave alike. */
export const law = (
  name: string,
  parts: ReadonlyArray<fc.Arbitrary<any>>,
  sides: (...parts: Array<any>) => readonly [any, any],
): void =>
  test(name, () => {
    const starts = fc.array(fc.tuple(input, state), { minLength: 3, maxLength: 3 })
    const holds = fc.property(fc.tuple(...parts), starts, (values, runs) => {
      const [left, right] = sides(...values)
      for (const [text, start] of runs) {
        const [seen, wanted] = [behaviour(left, text, start), behaviour(right, text, start)]
        if (seen !== wanted) expect(JSON.parse(seen)).toEqual(JSON.parse(wanted))
      }
    })
    fc.assert(holds, seeded(50))
  })
