import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import * as E from 'fp-ts/Either'
import { grammar, MAX_FIELDS, read, readStream } from '../../examples/csv'
import { asWhole, collect, cutAt, everyCut } from '../stream/support'
import { errorOf, placeOf, seeded, valueOf } from '../support'

test.each([
  ['an empty input has no rows', '', []],
  [
    'a final line break adds no row',
    'a,b\r\n1,2\r\n',
    [
      ['a', 'b'],
      ['1', '2'],
    ],
  ],
  [
    'fields may be empty, and keep their spaces',
    ',\n a ,',
    [
      ['', ''],
      [' a ', ''],
    ],
  ],
  ['quotes hold separators, quotes and line breaks', '"a,""b""\r\n",""', [['a,"b"\r\n', '']]],
  ['a blank line is an empty row', '\na;b\n\n""\n', [[], ['a', 'b'], [], ['']]],
  [
    'semicolons are detected',
    'a;b, c;d\n1,5;2',
    [
      ['a', 'b, c', 'd'],
      ['1,5', '2'],
    ],
  ],
  ['tabs are detected, outside quotes', '"a,b,c"\td', [['a,b,c', 'd']]],
  ['a comma wins a tie', 'a;b,c', [['a;b', 'c']]],
  ['only the first record counts', '\uFEFFa\nb;c', [['a'], ['b;c']]],
])('%s', async (_rule, text, rows) => {
  expect(valueOf(grammar, text)).toEqual(rows)
  for (const chunks of everyCut(Buffer.from(text)))
    expect(asWhole(await collect(readStream(chunks)))).toEqual(E.right(rows))
})

test('a stated separator is not second-guessed', async () => {
  expect(read('a,b,c;d', { separator: ';' })).toEqual(E.right([['a,b,c', 'd']]))
  expect(await collect(readStream(['a;b'], { separator: ',' }))).toEqual([E.right(['a;b'])])
})

test('a misplaced quote is an error, and an open one says where it opened', () => {
  expect(['a\n"b"c', 'a\nb"c'].map((text) => placeOf(errorOf(grammar, text)))).toEqual([
    '2:4',
    '2:2',
  ])
  expect(errorOf(grammar, 'a,"b\nc').contexts).toMatchObject([{ line: 1, column: 3 }])
})

test('any chunking equals the whole parse', () => {
  const text = fc.string({
    unit: fc.constantFrom('a', 'é', ',', ';', '"', '"a"', '\r', '\n'),
    maxLength: 14,
  })
  const gist = E.mapLeft(({ offset, line, column, found }) => [offset, line, column, found])
  return fc.assert(
    fc.asyncProperty(text, fc.array(fc.nat(20)), async (input, cuts) => {
      const results = await collect(readStream(cutAt(Buffer.from(input), cuts)))
      expect(gist(asWhole(results))).toEqual(gist(read(input)))
    }),
    seeded(),
  )
})

test('the samples are read', () => {
  const rows = (name) => valueOf(grammar, readFileSync(`examples/csv/samples/${name}`, 'utf8'))
  expect(rows('orders.csv')[2]).toEqual(['mug', '8.00', 'says "hello"\non two lines'])
  expect(rows('semicolons.csv')[1]).toEqual(['Kraków', '67,5'])
})

test('a quote in the middle of a field says how to write it', () => {
  const error = errorOf(grammar, 'size,item\n5" long,nail\n')
  expect([error.line, error.column]).toEqual([2, 2])
  expect(error.message).toMatch(/must start with one, and double/)
})

test("Excel's sep= line states the separator, and is not a row", async () => {
  const text = 'sep=;\r\n1,5;2,5,0\r\n'
  expect(valueOf(grammar, text)).toEqual([['1,5', '2,5,0']])
  expect(await collect(readStream([...text]))).toEqual([E.right(['1,5', '2,5,0'])])
  expect(valueOf(grammar, 'sep=,x\n')).toEqual([['sep=', 'x']])
})

test('a row of a stream has at most MAX_FIELDS, and a whole text has no such bound', async () => {
  const full = ','.repeat(MAX_FIELDS - 1)
  const [first, second] = await collect(readStream([`${full}\n${full},\n`], { separator: ',' }))
  expect(first.right.length).toBe(MAX_FIELDS)
  expect(second.left).toMatchObject({ kind: 'limit', line: 2 })
  expect(E.isRight(read(`${full},`))).toBe(true)
})
