import { readFileSync } from 'node:fs'
import * as E from 'fp-ts/Either'
import { grammar, read, readStream, tokenize } from '../../examples/braces'
import { asWhole, collect, everyCut } from '../stream/support'
import { errorOf, placeOf, valueOf } from '../support'

const tokensOf = (text) => (tokenize(text) as any).right

test('the sample nests', () =>
  expect(read(readFileSync('examples/braces/samples/morning.txt', 'utf8'))).toEqual(
    E.right(['wake up', ['make tea', ['boil water', 'wait'], 'drink it'], 'go out']),
  ))

test.each([
  ['an empty input has no statements', '', []],
  ['a block may be empty', '{\n}', [[]]],
  ['a tab is a step', '{\n\t{\n\t\ta\n\t}\n}\n', [[['a']]]],
  [
    'blank lines and trailing blanks count for nothing',
    '\uFEFF \r\n{ \r\n\r\n  a b \r\n}\r\n  ',
    [['a b']],
  ],
])('%s', async (_rule, text, value) => {
  expect(valueOf(grammar, tokensOf(text))).toEqual(value)
  for (const chunks of everyCut(text))
    expect(asWhole(await collect(readStream(chunks)))).toEqual(E.right(value))
})

test.each([
  ['content at the level of its braces', '{\na\n}', '2:1', /expected 2 spaces, found 0/],
  ['content too deep', '{\n   a\n}', '2:1', /expected 2 spaces, found 3/],
  ['an indented opening brace', 'a\n  {\n  }', '2:1', /expected 0 spaces, found 2/],
  ['an indented closing brace', '{\n  a\n  }', '3:1', /expected 0 spaces, found 2/],
  ['a block that is never closed', '{\n  a\n', '3:1', /"}".*found end of input/],
  ['a brace that closes nothing', 'a\n}', '2:1', /found "}"/],
  ['a brace after text', 'a {\n}', '1:3', /expected end of line/],
])('%s is an error, whole or streamed', async (_name, text, place, message) => {
  const last = (await collect(readStream([...text]))).at(-1)
  for (const error of [errorOf(grammar, tokensOf(text)), last.left])
    expect([placeOf(error), error.message]).toEqual([place, expect.stringMatching(message)])
})

test('interleaved streams do not disturb each other', async () => {
  const order: Array<string> = []
  async function* slowly(name, text) {
    for (const line of text.split(/^/m)) {
      await new Promise(setImmediate)
      order.push(name)
      yield line
    }
  }
  const results = await Promise.all([
    collect(readStream(slowly('1', '{\n  {\n    a\n  }\n}\n'))),
    collect(readStream(slowly('2', 'b\n{\n  c\n}\nd\n'))),
  ])
  expect(order.join('')).toBe('1212121212')
  expect(results.map(asWhole)).toEqual([E.right([[['a']]]), E.right(['b', ['c'], 'd'])])
})
