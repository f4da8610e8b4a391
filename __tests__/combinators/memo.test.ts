import * as P from 'threadle'
import * as L from 'threadle/layout'
import {
  bump,
  count,
  nested,
  number,
  recoveredOf,
  resultOf,
  tallied,
  ZERO,
} from '../core/helpers.js'
import { errorOf, valueOf } from '../support/index.js'

const { pipe, string } = P

/** Tries `first` and `p` before a "!", and then `second` and `p` alone. */
const twice = (p, first: any = P.of(0), second = first) =>
  P.choice(P.attempt(P.tuple(first, p, string('!'))), P.tuple(second, p))

describe('memo', () => {
  test('keys on the state', () => {
    const zs = P.memo(
      pipe(
        count,
        P.chain((n) => pipe(string('z'), P.counted(n))),
      ),
    )
    const branch = (n: number) => pipe(P.setState({ n }), P.apSecond(zs), P.apFirst(string('!')))
    expect(valueOf(P.choice(P.attempt(branch(1)), branch(2)), 'zz!', ZERO)).toEqual(['z', 'z'])
  })

  test('runs its parser once for a position, in each run', () => {
    const [letter, tally] = tallied(P.letter)
    const p = twice(P.memo(letter))
    for (const input of ['a', 'b']) expect(P.parseOrThrow(p, input)).toEqual([0, input])
    expect(tally.runs).toBe(2)
  })

  test.each<[string, () => unknown, () => unknown, number]>([
    ['equal records', () => ({ a: [1, { b: 2 }] }), () => ({ a: [1, { b: 2 }] }), 1],
    ['equal maps', () => new Map([[1, [2]]]), () => new Map([[1, [2]]]), 1],
    ['equal sets', () => new Set([1]), () => new Set([1]), 1],
    ['a deep difference', () => ({ a: [1, { b: 2 }] }), () => ({ a: [1, { b: 3 }] }), 2],
    ['an extra field', () => ({ a: 1 }), () => ({ a: 1, b: undefined }), 2],
    ['different sets', () => new Set([1]), () => new Set([2]), 2],
    ['different dates', () => new Date(1), () => new Date(2), 2],
  ])('compares states by their contents: %s', (_name, first, second, runs) => {
    const [letter, tally] = tallied(P.letter)
    P.parseOrThrow(twice(P.memo(letter), P.modifyState(first), P.modifyState(second)), 'a')
    expect(tally.runs).toBe(runs)
  })

  test('compares states that contain themselves', () => {
    const ring = () => {
      const state: any = {}
      return Object.assign(state, { next: state })
    }
    const [letter, tally] = tallied(P.letter)
    P.parseOrThrow(twice(P.memo(letter), P.modifyState(ring)), 'a')
    expect(tally.runs).toBe(1)
  })

  test('compares states by eq, if given', () => {
    const [letter, tally] = tallied(P.letter)
    const eq = { equals: (a: any, b: any) => +a === +b }
    P.parseOrThrow(
      twice(
        P.memo(letter, { eq }),
        P.modifyState(() => new Date(1)),
      ),
      'a',
    )
    expect(tally.runs).toBe(1)
  })

  test('replays the outgoing state and the expectations', () => {
    const p = twice(P.memo(P.many(P.tuple(P.digit, bump))))
    expect(resultOf(p, '12', ZERO).state).toEqual({ n: 2 })
    expect(errorOf(p, '12?', ZERO).expected).toEqual(['"!"', 'digit', 'end of input'])
  })

  test('replays a recovered error, once', () => {
    const item = P.memo(pipe(P.digit, P.recover({ skip: P.letter, fallback: () => '?' })))
    expect(recoveredOf(twice(item), 'a').errors).toHaveLength(1)
  })

  test('does not confuse a part of the input with the whole', () => {
    const word = P.memo(P.regex(/\w+/))
    const p = P.tuple(P.lookAhead(word), pipe(P.take(2), P.within(word)))
    expect(resultOf(p, 'abc').value).toEqual(['abc', 'ab'])
  })

  test('makes 30 nested blocks with an optional "end" linear, on success and on failure', () => {
    const [keyword, tally] = tallied(L.token(string('do')))
    const body = P.memo(L.indentedBlock(P.lazy(() => statement)))
    const statement = P.choice(
      P.attempt(P.tuple(keyword, body, L.aligned(L.token(string('end'))))),
      P.tuple(keyword, body),
      L.token(string('x')),
    )
    const p = pipe(L.block(statement), L.withLayout())
    const source =
      Array.from({ length: 30 }, (_, depth) => ' '.repeat(depth) + 'do\n').join('') + ' '.repeat(30)
    expect(valueOf(p, source + 'x').flat(Infinity)).toHaveLength(31)
    expect(errorOf(p, source + '?')).toMatchObject({ line: 31, expected: ['"do"', '"x"'] })
    expect(tally.runs).toBeLessThan(400)
  })
})

describe('leftRecursive', () => {
  const infix = (left, symbol: string, right) =>
    pipe(
      P.tuple(left, string(symbol), right),
      P.map((parts) => `(${parts.join('')})`),
    )
  const sum = P.leftRecursive((self) =>
    P.choice(infix(self, '+', product), infix(self, '-', product), product),
  )
  const product = P.leftRecursive((self) => P.choice(infix(self, '*', atom), atom))
  const atom = P.choice(number, pipe(sum, P.between(string('('), string(')'))))

  test('groups to the left', () => {
    const quotient = P.leftRecursive<number>((self) =>
      P.choice(
        pipe(
          P.tuple(self, string('/'), number),
          P.map(([a, , b]) => a / b),
        ),
        number,
      ),
    )
    expect(valueOf(quotient, '64/8/2')).toBe(4)
  })

  test('needs no attempt for branches that begin with itself, and nests', () => {
    expect(valueOf(sum, '1-2*3*(4+5)+6')).toBe('((1-((2*3)*(4+5)))+6)')
  })

  test('may recurse through another rule, with or without memo', () => {
    for (const wrap of [(p) => p, P.memo]) {
      const primary = P.leftRecursive(() => P.choice(call, field, P.letter))
      const call = wrap(infix(primary, '@', P.digit))
      const field = wrap(infix(primary, '.', P.letter))
      expect(valueOf(primary, 'a.b@1.c')).toBe('(((a.b)@1).c)')
    }
  })

  test('lets two marked rules begin with each other', () => {
    const a = P.leftRecursive(() => P.choice(infix(b, 'a', P.digit), string('x')))
    const b = P.leftRecursive(() => P.choice(infix(a, 'b', P.digit), string('y')))
    expect(valueOf(a, 'xb1a2b3a4')).toBe('((((xb1)a2)b3)a4)')
    expect(valueOf(b, 'ya1b2')).toBe('((ya1)b2)')
  })

  test('threads the state through each round, and drops that of the last try', () => {
    const p = P.leftRecursive((self) => P.choice(P.tuple(self, bump, P.digit), P.letter))
    expect(resultOf(p, 'a123', ZERO).state).toEqual({ n: 3 })
  })

  test('expects every operator after an operand, and an operand after an operator', () => {
    expect(errorOf(sum, '1+2?').expected).toEqual(['"*"', '"+"', '"-"', 'end of input'])
    expect(errorOf(sum, '1+2*')).toMatchObject({ offset: 4, expected: ['"("', 'number'] })
  })

  test('grows in constant stack', () => {
    const p = P.leftRecursive<number>((self) =>
      P.choice(
        pipe(
          self,
          P.apFirst(P.digit),
          P.map((n) => n + 1),
        ),
        P.of(0),
      ),
    )
    expect(valueOf(p, '1'.repeat(20_000))).toBe(20_000)
  })

  test('is linear in the depth of brackets, on success and on failure', () => {
    expect(valueOf(sum, nested(30, '7'))).toBe(7)
    expect(errorOf(sum, nested(30)).offset).toBe(30)
  })

  test('is limited in depth', () => {
    expect(errorOf(sum, nested(50, '7'), { maxDepth: 20 }).kind).toBe('limit')
  })
})
