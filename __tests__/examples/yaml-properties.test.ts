import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { parse, stringify } from 'yaml'
import { read } from '../../examples/yaml/index.js'
import { seeded } from '../support/index.js'
import { both, documentsOf, errorIn } from './yaml/support.js'

const times = (count, f) => Array.from({ length: count }, (_, index) => f(index)).join('')

const PIECES = [...'ab1 \n\n\t:-?#,[]{}"\'\\|>&*!%é😀', ': ', '- ', '\n  ', '---', '...', 'null']

const texts = fc.string({ unit: fc.constantFrom(...PIECES) })

describe('values read back as the yaml package writes them', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(texts, fc.lorem({ maxCount: 20 }), fc.integer(), fc.double(), fc.boolean()),
      fc.constant(null),
      fc.array(tie('value'), { maxLength: 4 }),
      fc.dictionary(texts, tie('value'), { maxKeys: 4, noNullPrototype: true }),
    ),
  }))
  test.each<object>([
    {},
    { indent: 4, indentSeq: false, directives: true },
    { collectionStyle: 'flow', lineWidth: 30 },
    { defaultStringType: 'QUOTE_DOUBLE', lineWidth: 20, minContentWidth: 0 },
    { defaultStringType: 'QUOTE_SINGLE', lineWidth: 20, minContentWidth: 0 },
    { defaultStringType: 'BLOCK_LITERAL' },
    { defaultStringType: 'BLOCK_FOLDED', lineWidth: 30 },
  ])('with the options %j', (options) => {
    fc.assert(
      fc.property(value, (item) => {
        // The second mention of a collection is written as an alias.
        const whole = [item, { again: item }]
        expect(documentsOf(stringify(whole, options))).toEqual([whole])
      }),
      seeded(100),
    )
  })
})

test('any text gives a value or a syntax error, the same plain and compiled', () => {
  fc.assert(
    fc.property(texts, (text) => {
      const result = both(text)
      if (result._tag === 'Right') return
      expect(result.left.kind).toBe('syntax')
      expect(result.left.expected.filter((it) => it.startsWith('/'))).toEqual([])
    }),
    seeded(1000),
  )
})

const sample = (name) => readFileSync(`examples/yaml/samples/${name}.yaml`, 'utf8')

test('the samples read as they should', () => {
  expect(documentsOf(sample('pipeline'))).toEqual([parse(sample('pipeline'))])
  expect(documentsOf(sample('documents'))).toEqual([
    { distance: 42.195, code: '0x1F', mask: 31, '["north","east"]': 'a key that is a sequence' },
    [null, ['nested', { compact: 'mapping' }]],
  ])
})

describe('nesting', () => {
  const NESTED = {
    sequences: (depth) => '['.repeat(depth) + ']'.repeat(depth),
    'keys of pairs': (depth) => '['.repeat(depth) + 'a' + ']: b'.repeat(depth - 1) + ']',
    'keys of mappings': (depth) => '{'.repeat(depth) + '"a"' + ': 1}'.repeat(depth),
    'explicit keys': (depth) => '? '.repeat(depth) + 'a',
    dashes: (depth) => '- '.repeat(depth) + 'a',
    'anchored blocks': (depth) => times(depth, (n) => `${' '.repeat(n)}a: &a${n}\n`),
  }

  test.each(Object.entries(NESTED))('of %s costs no more than its depth', (_name, make) => {
    expect(JSON.stringify(documentsOf(make(150))).length).toBeLessThan(2000)
    expect(errorIn(`${make(150)}\n]`).kind).toBe('syntax')
  })

  test('without end is a limit error', () => {
    expect(read('['.repeat(100_000))).toMatchObject({ left: { kind: 'limit' } })
  })
})

test('aliases that expand past the limit are refused', () => {
  const level = (n) => `a${n + 1}: &a${n + 1} [${`*a${n}, `.repeat(9)}]\n`
  expect(documentsOf(`a0: &a0 ha\n${times(4, level)}`)[0].a4.flat(4)).toHaveLength(9 ** 4)
  expect(errorIn(`a0: &a0 ha\n${times(40, level)}`)).toMatchObject({
    kind: 'limit',
    message: expect.stringContaining('10000000 characters'),
  })
})

test('many anchors, and a scalar of many words, take no stack', () => {
  const anchors = times(10_000, (n) => `- &a${n} ${n}\n`)
  expect(documentsOf(`${anchors}- *a77`)[0].at(-1)).toBe(77)
  const words = `${'a '.repeat(3_000_000)}a`
  const result = read(words)
  expect(result._tag === 'Right' && result.right[0] === words).toBe(true)
})
