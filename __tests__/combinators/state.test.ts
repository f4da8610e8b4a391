import * as P from 'threadle'
import * as L from 'threadle/layout'
import { bump, count, endingOf, resultOf, ZERO } from '../core/helpers.js'
import { errorOf, valueOf } from '../support/index.js'

const { pipe, string } = P
const stateAfter = (p, state, input = '') => resultOf(p, input, { state }).state

describe('state follows position', () => {
  test('a write alone does not commit a branch, and is abandoned with it', () => {
    expect(stateAfter(P.choice(P.tuple(bump, P.digit), P.letter), { n: 0 }, 'a')).toEqual({ n: 0 })
  })

  test('a parser that writes nothing hands back the very state that it was given', () => {
    const state = { n: 0 }
    expect(stateAfter(P.many(P.tuple(P.letter, count)), state, 'ab')).toBe(state)
  })
})

describe('reading', () => {
  test('getState gives the whole state, and gets a part', () => {
    expect(valueOf(P.tuple(P.getState(), count), '', { state: { n: 3 } })).toEqual([{ n: 3 }, 3])
  })

  test('guardState fails softly with its message', () => {
    const started = P.guardState((state: { n: number }) => state.n > 0, 'not started')
    expect(endingOf(started, '', ZERO)).toBe('soft')
    expect(errorOf(started, '', ZERO).message).toBe('not started')
    expect(endingOf(P.tuple(bump, started), '', ZERO)).toBe('success')
  })

  test.each([
    ['word', 'w'],
    [2, 'n'],
    [true, 'b'],
  ])('matchState picks its case by the key %p', (state, value) => {
    const p = P.matchState((key: any) => key, { word: P.of('w'), 2: P.of('n'), true: P.of('b') })
    expect(valueOf(p, '', { state })).toBe(value)
  })

  test.each(['other', 'toString', '__proto__'])(
    'matchState with no case for %s is a grammar error',
    (state) => {
      const error = errorOf(
        P.matchState((key: string) => key, { word: P.letter }),
        '',
        { state },
      )
      expect(error).toMatchObject({
        kind: 'grammar',
        message: expect.stringContaining(`"${state}"`),
      })
    },
  )
})

describe('writing', () => {
  test('setState and updateState keep the other fields', () => {
    expect(stateAfter(P.tuple(P.setState({ n: 5 }), bump), { n: 0, other: 1 })).toEqual({
      n: 6,
      other: 1,
    })
  })

  test('putState and modifyState replace the state whole', () => {
    expect(stateAfter(P.putState({ a: 1 }), { b: 2 })).toEqual({ a: 1 })
    expect(
      stateAfter(
        P.modifyState((n: number) => n + 1),
        1,
      ),
    ).toBe(2)
  })

  test('storeState keeps the value, and sees the state after its parser', () => {
    const p = pipe(
      bump,
      P.apSecond(P.letter),
      P.storeState((letter, { n }: any) => ({ last: letter + n })),
    )
    expect(resultOf(p, 'a', ZERO)).toMatchObject({ value: 'a', state: { n: 1, last: 'a1' } })
  })
})

describe('scoping', () => {
  const tens = P.localState((state: { n: number }) => ({ n: state.n + 10 }))

  test('localState nests, and each level comes back', () => {
    expect(valueOf(P.tuple(tens(P.tuple(tens(count), count)), count), '', ZERO)).toEqual([
      [20, 10],
      0,
    ])
  })

  test('localState restores the fields that it set, and only those', () => {
    const p = tens(P.tuple(bump, P.setState({ seen: true })))
    expect(stateAfter(p, { n: 0, seen: false })).toEqual({ n: 0, seen: true })
  })

  test('withState needs no state, and leaves none', () => {
    const p = pipe(bump, P.apSecond(count), P.withState({ n: 1 }))
    expect(resultOf(p, '')).toEqual({ value: 2, state: undefined, pos: 0 })
  })

  test('withState removes a field that was not there before', () => {
    expect(stateAfter(pipe(bump, P.withState({ n: 1 })), { other: 1 })).toStrictEqual({ other: 1 })
  })

  test('withState starts afresh at each use, and fits inside a grammar with any state', () => {
    const tally = pipe(
      P.skipMany(P.tuple(P.letter, bump)),
      P.apSecond(count),
      P.withState({ n: 0 }),
    )
    const p = pipe(tally, P.sepBy(string(',')))
    expect(resultOf(p, 'ab,c', { state: 7 })).toMatchObject({ value: [2, 1], state: 7 })
  })

  test("layout and the user's fields share the state with no wrapper", () => {
    const item = pipe(L.token(P.letter), P.apFirst(bump))
    expect(stateAfter(pipe(L.block(item), L.withLayout()), { n: 0 }, 'a\nb\nc')).toStrictEqual({
      n: 3,
    })
  })
})
