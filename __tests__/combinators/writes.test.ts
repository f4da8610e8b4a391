import * as P from 'threadle'
import * as C from 'threadle/common'
import * as L from 'threadle/layout'
import * as M from 'threadle/markup'
import { count, endingOf, recoveredOf, resultOf, ZERO } from '../core/helpers.js'
import { errorOf, valueOf } from '../support/index.js'

const { pipe, string } = P

describe('a write that refuses', () => {
  const declare = pipe(
    P.regex(/\w+/),
    P.storeState((name, { names }: any) =>
      names.has(name) ? P.refuse(`${name} again`) : { names: names.with(name, 1) },
    ),
  )
  const state = { names: P.table([['ab', 1]]) }

  test('is an error at the value, whether or not that is used', () => {
    for (const p of [declare, P.consumed(declare)])
      expect(errorOf(pipe(p, P.sepBy(string(' '))), 'c ab', { state })).toMatchObject({
        offset: 2,
        message: 'ab again',
      })
  })

  test('leaves the input consumed, and writes nothing', () => {
    expect(endingOf(declare, 'ab', { state })).toBe('consumed')
    expect(resultOf(P.optional(P.attempt(declare)), 'ab', { state }).state).toBe(state)
  })

  test('may point at an offset of its own', () => {
    const p = pipe(
      P.take(3),
      P.storeState(() => P.refuse('here', 2)),
    )
    expect(errorOf(p, 'abc', ZERO).offset).toBe(2)
  })

  test('can be recovered from', () => {
    const item = pipe(declare, P.recover({ skip: P.of(0), fallback: () => '?' }))
    const { value, errors } = recoveredOf(pipe(item, P.sepBy(string(' '))), 'c c d', { state })
    expect([value, errors.map((it) => it.message)]).toEqual([['c', '?', 'd'], ['c again']])
  })

  test.each<[string, any]>([
    ['updateState', P.updateState(() => P.refuse('no'))],
    ['modifyState', P.modifyState(() => P.refuse('no'))],
    [
      'localState',
      pipe(
        P.letter,
        P.localState(() => P.refuse('no')),
      ),
    ],
  ])('fails softly in %s', (_name, p) => {
    expect(errorOf(p, 'a', ZERO)).toMatchObject({ kind: 'syntax', offset: 0, message: 'no' })
    expect(endingOf(p, 'a', ZERO)).toBe('soft')
  })
})

describe('a state that loses what was supplied', () => {
  const forgetful = P.modifyState(({ n }: any) => ({ n: n + 1 }))
  const item = pipe(P.letter, P.apFirst(forgetful))

  test.each<[string, string, any, string]>([
    ['withLayout', 'layout', pipe(L.block(L.token(item)), L.withLayout()), 'a\nb'],
    ['withState', 'depth', pipe(item, P.withState({ depth: 0 })), 'a'],
    ['withState', 'Symbol(own)', pipe(item, P.withState({ n: 0, [Symbol('own')]: 0 })), 'a'],
    ['withCaptures', 'captures', C.withCaptures(pipe(item, C.capture('x'))), 'a'],
    ['element', 'openElements', pipe(item, M.inElement('b')), '<b>a</b>'],
  ])('by %s (%s) is a grammar error that says what to use', (name, field, p, input) => {
    expect(errorOf(P.optional(P.attempt(p)), input, ZERO)).toMatchObject({
      kind: 'grammar',
      offset: input.indexOf('a') + 1,
      message: `modifyState dropped the field "${field}", which ${name} supplies. Use updateState, which keeps the other fields of a record`,
    })
  })

  test('is found in a branch that the next character rules out, and in one that chain builds', () => {
    const put = P.putState(0)
    for (const p of [P.choice(P.tuple(put, string('x')), P.letter), P.chain(() => put)(P.letter)])
      expect(errorOf(pipe(p, L.withLayout()), 'a').message).toMatch(/^putState .* Use setState/)
  })

  test('is no error where the fields are kept, or are the grammar’s own', () => {
    const keeping = P.modifyState((state: any) => ({ ...state, n: 1 }))
    expect(valueOf(pipe(keeping, P.apSecond(count), L.withLayout()), '', ZERO)).toBe(1)
    expect(valueOf(pipe(item, P.apSecond(count), P.withState({ n: 0, spare: 0 })), 'a')).toBe(1)
    expect(valueOf(P.tuple(pipe(P.digit, L.withLayout()), item), '1a', ZERO)).toEqual(['1', 'a'])
  })
})

test('a field with a symbol key outlasts every write and scope', () => {
  const own = Symbol('own')
  const read = P.gets((state: any) => state[own])
  const others = pipe(
    L.block(
      pipe(
        L.token(P.letter),
        P.storeState((last) => ({ last })),
      ),
    ),
    P.apFirst(
      P.tuple(
        P.setState({ n: 1 }),
        P.updateState(() => ({ n: 2 })),
      ),
    ),
    P.localState(() => ({ n: 3 })),
    P.memo,
    L.withLayout(),
  )
  const inner = pipe(
    read,
    P.localState(() => ({ [own]: 'inner' })),
  )
  const p = pipe(P.tuple(others, inner, read), P.withState({ [own]: 'outer' }))
  expect(resultOf(p, 'a', ZERO)).toMatchObject({ value: [['a'], 'inner', 'outer'] })
  expect(Reflect.ownKeys(resultOf(p, 'a', ZERO).state)).toEqual(['n', 'last'])
})
