import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import { errorOf, valueOf } from '../support/index.js'

const wordWith = (f) => pipe(P.blanks, P.apSecond(pipe(P.regex(/\w+/), P.refine(f))))

test('refine is given the value, its offsets and the input', () => {
  expect(
    valueOf(
      wordWith((...args) => args.slice(0, 4)),
      ' ab',
    ),
  ).toEqual(['ab', 1, 3, ' ab'])
})

test('a refusal points at the start of the value, or at its own offset', () => {
  expect(
    errorOf(
      wordWith(() => P.refuse('no')),
      ' ab',
    ),
  ).toMatchObject({ offset: 1, message: 'no' })
  expect(
    errorOf(
      wordWith(() => P.refuse('no', 2)),
      ' ab',
    ).offset,
  ).toBe(2)
})

test('a refusal leaves the input consumed, even where the value is unused', () => {
  const refused = pipe(
    wordWith(() => P.refuse('no')),
    P.as(1),
  )
  expect(errorOf(P.choice(refused, P.restOfLine), 'ab').message).toBe('no')
  expect(valueOf(P.choice(P.attempt(refused), P.restOfLine), 'ab')).toBe('ab')
})

test('nothing catches failAtLimit', () => {
  const limited = P.choice(P.attempt(P.failAtLimit('too much')), P.restOfLine)
  const p = pipe(limited, P.recover({ skip: P.restOfLine, fallback: () => '' }))
  expect(errorOf(p, 'ab')).toMatchObject({ kind: 'limit', offset: 0, message: 'too much' })
})
