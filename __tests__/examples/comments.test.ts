import { grammar, read } from '../../examples/comments/index.js'
import { errorOf, placeOf, valueOf } from '../support/index.js'

test.each([
  ['', []],
  ['/**/', [{ comment: [] }]],
  ['/***/', [{ comment: ['*'] }]],
  ['/*/ */', [{ comment: ['/ '] }]],
  ['a / b * c', ['a / b * c']],
  ['a /* b /* c */\n*/ d', ['a ', { comment: [' b ', { comment: [' c '] }, '\n'] }, ' d']],
])('%j splits into its text and comments', (input, pieces) => {
  expect(valueOf(grammar, input)).toEqual(pieces)
})

test('an unclosed comment names where it began', () => {
  expect(errorOf(grammar, 'a\n /* b /* c */ d')).toMatchObject({
    expected: ['"*/"'],
    found: 'end of input',
    contexts: [{ name: 'a comment', line: 2, column: 2 }],
  })
})

test('a closer without an opener is an error', () => {
  const error = errorOf(grammar, '/**/ */')
  expect([placeOf(error), error.message]).toEqual(['1:6', 'this "*/" closes no comment'])
})

test('comments nested without end are a limit error', () => {
  expect(read('/* '.repeat(100_000))).toMatchObject({ left: { kind: 'limit' } })
})
