import * as A from 'threadle'
import * as LayoutA from 'threadle/layout'
import { errorOf, placeOf, valueOf } from '../support/index.js'

// A second copy of every module, as a program has that both imports and requires the package.
let B, Common, Layout, Lex
jest.isolateModules(() => {
  ;[B, Common, Layout, Lex] = ['', '/common', '/layout', '/lexer'].map((entry) =>
    jest.requireActual(`threadle${entry}`),
  )
})
const { pipe } = A

test('the copies share no module', () => expect(B.refuse).not.toBe(A.refuse))

test("one copy's refusal stands in the other's parser", () => {
  const one = pipe(
    B.digit,
    B.filter((it) => it === '1', 'only 1'),
  )
  expect(errorOf(one, '2').message).toBe('only 1')
  expect(
    errorOf(
      pipe(
        A.digit,
        A.refine(() => B.refuse('no')),
      ),
      '2',
    ).message,
  ).toBe('no')
  expect(errorOf(Lex.integer, '9'.repeat(20)).offset).toBe(0)
  expect(errorOf(Common.isoDate, '2024-13-01').message).toBe('there is no month 13')
})

test('no parsed value passes for a refusal', () => {
  const anything = new Proxy({}, { get: () => 'yes' })
  for (const value of [null, undefined, { message: 'no', _refusal: true }, anything])
    for (const build of [(p) => p, A.compile])
      expect(
        A.parse(
          build(
            pipe(
              A.digit,
              A.refine(() => value),
            ),
          ),
          '1',
        )._tag,
      ).toBe('Right')
})

test('left recursion through both copies is named', () => {
  const p = A.lazy(() =>
    B.tuple(
      B.lazy(() => p),
      A.digit,
    ),
  )
  expect(errorOf(p, '1').message).toMatch(/^left recursion/)
})

test('positions and layout work across the copies', () => {
  const word = Layout.token(B.spanned(A.letter))
  const words = valueOf(pipe(LayoutA.block(word), Layout.withLayout()), 'a\nb')
  expect(words.map(({ start }) => placeOf(start))).toEqual(['1:1', '2:1'])
})
