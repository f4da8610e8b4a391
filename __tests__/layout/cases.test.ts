import * as O from 'fp-ts/Option'
import * as P from 'threadle'
import * as L from 'threadle/layout'
import { number, plan, planWith } from '../core/helpers.js'
import { errorOf, placeOf, valueOf } from '../support/index.js'

const { pipe } = P
const symbol = (text: string) => L.token(P.string(text))

test.each([
  'a:\n  b\n',
  'a:\n  b',
  'a:\n  b # c',
  'a:\n  b\n  ',
  'a:\r\n  b\r\n',
  'a:\r  b\r',
  '\uFEFFa:\n  b',
])('how lines end makes no difference: %j', (input) => expect(valueOf(plan, input)).toBe('a[b]'))

test('blank and comment lines neither open nor close a block', () => {
  expect(valueOf(plan, 'a:\n      # deep\n  b\n\n# shallow\n  c\n\n\n')).toBe('a[b, c]')
})

test('a missing block is expected on the next line', () => {
  const error = errorOf(plan, 'a:\nb')
  expect([placeOf(error), error.expected]).toEqual(['2:1', ['an indented block']])
})

test('one line can close several blocks', () => {
  expect(valueOf(plan, 'a:\n  b:\n    c\nd')).toBe('a[b[c]], d')
})

test('a line between two levels is told the open columns', () => {
  const error = errorOf(plan, 'a:\n    b\n  c')
  expect(placeOf(error)).toBe('3:3')
  expect(error.message).toContain('columns 1 and 5')
})

test('tabs against spaces are an error, unless tabWidth settles it', () => {
  expect(errorOf(plan, 'a:\n\tb\n    c').message).toContain('mixed tabs and spaces')
  expect(valueOf(planWith({ tabWidth: 4 }), 'a:\n\tb\n    c')).toBe('a[b, c]')
})

test('an else belongs to the if that it is aligned with', () => {
  const body = pipe(symbol(':'), P.apSecond(L.indentedBlock(P.lazy(() => statement))))
  const statement = P.choice(
    P.struct({
      if: pipe(symbol('if'), P.apSecond(body)),
      else: P.optional(L.aligned(pipe(symbol('else'), P.apSecond(body)))),
    }),
    L.token(P.letter),
  )
  expect(
    valueOf(pipe(L.block(statement), L.withLayout()), 'if:\n  if:\n    x\nelse:\n  y'),
  ).toEqual([{ if: [{ if: ['x'], else: O.none }], else: O.some(['y']) }])
})

describe('a missing expression is not blamed on indentation', () => {
  const expression = L.token(pipe(number, P.label('expression')))

  test.each<[string, any]>([
    ['on the same line', expression],
    ['on the same line or in a block', P.choice(expression, L.indentedBlock(expression))],
    ['in a block or on the same line', P.choice(L.indentedBlock(expression), expression)],
  ])('where it may stand %s', (_name, value) => {
    const binding = P.tuple(symbol('let'), L.token(P.regex(/\w+/)), symbol('='), value)
    for (const item of [binding, L.lineFold(binding)]) {
      const error = errorOf(pipe(L.block(item), L.withLayout()), 'let total =\nlet next = 1')
      expect([placeOf(error), error.expected]).toEqual(['1:12', ['expression']])
      expect(error.message).not.toMatch(/indent/)
    }
  })
})
