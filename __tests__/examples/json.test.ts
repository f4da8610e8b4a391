import fc from 'fast-check'
import { grammar, read } from '../../examples/json/index.js'
import { errorOf, placeOf, seeded, valueOf } from '../support/index.js'

test('any document reads as JSON.parse reads it, however it is spaced', () => {
  const values = fc.jsonValue({ stringUnit: 'binary' })
  fc.assert(
    fc.property(values, fc.constantFrom('', '\t', '\r\n '), (value, indent) => {
      const text = JSON.stringify(value, null, indent)
      expect(valueOf(grammar, text)).toEqual(JSON.parse(text))
    }),
    seeded(),
  )
})

test('escapes are decoded, and negative zero is kept', () => {
  expect(read('["\\ud83d\\ude00\\/\\b", -0]')).toEqual({ _tag: 'Right', right: ['😀/\b', -0] })
})

test('__proto__ is an ordinary key', () => {
  expect(Object.entries(valueOf(grammar, '{"__proto__": 1}'))).toEqual([['__proto__', 1]])
})

test.each([
  ['', '1:1', ['value']],
  ['[1 2]', '1:4', ['","', '"]"']],
  ['[1,]', '1:4', ['value']],
  ['{"a" 1}', '1:6', ['":"']],
  ['{\n"a": 1,\n}', '3:1', ['string']],
  ['01', '1:2', ['end of input']],
  ['"a\nb"', '1:3', ['"\\""', 'character']],
  ['"\\u12"', '1:4', ['four hexadecimal digits']],
])('%j is refused at %s', (input, place, expected) => {
  const error = errorOf(grammar, input)
  expect([placeOf(error), error.expected]).toEqual([place, expected])
})

test('nesting without end is a limit error', () => {
  expect(read('['.repeat(100_000))).toMatchObject({ left: { kind: 'limit' } })
})
