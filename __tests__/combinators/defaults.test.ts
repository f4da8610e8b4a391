import * as P from 'threadle'
import { valueOf } from '../support/index.js'

const { pipe } = P
const twice = (p) => [P.tuple(p, p), P.compile(P.tuple(p, p))].map((it) => P.parseOrThrow(it, ''))
const makers = {
  withDefault: (value) => pipe(P.digit, P.withDefault(value)),
  foldMany: (value) =>
    pipe(
      P.digit,
      P.foldMany(value, (sum) => sum),
    ),
}

describe.each(Object.entries(makers))('%s', (_name, make) => {
  test.each([[[]], [{}], [Object.create(null)], [new Map()], [new Set()]])(
    'gives each match its own %p',
    (empty) => {
      const values = twice(make(empty)).flat()
      for (const value of values) expect(value).toStrictEqual(empty)
      expect(new Set([empty, ...values]).size).toBe(5)
    },
  )

  test.each([
    [[1]],
    [{ a: 1 }],
    [Object.freeze([])],
    [new Date(0)],
    [new (class extends Array {})()],
    [new Set([1])],
  ])('keeps the identity of %p', (value) =>
    twice(make(value))
      .flat()
      .forEach((it) => expect(it).toBe(value)),
  )
})

test('the step of foldMany may fill an empty array', () => {
  const digits = pipe(
    P.digit,
    P.foldMany<string, Array<string>>([], (all, it) => (all.push(it), all)),
  )
  expect(valueOf(pipe(digits, P.sepBy(P.string(','))), '12,3')).toEqual([['1', '2'], ['3']])
})

test('of and as give the very value', () => {
  const empty = []
  for (const p of [P.of(empty), pipe(P.eof, P.as(empty))])
    twice(p)
      .flat()
      .forEach((it) => expect(it).toBe(empty))
})
