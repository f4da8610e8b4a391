import { Readable } from 'node:stream'
import * as E from 'fp-ts/Either'
import * as P from 'threadle'
import * as B from 'threadle/bytes'
import * as Node from 'threadle/node'
import { parseStream } from 'threadle/stream'
import { asWhole, streamed, until } from '../stream/support'
import { errorOf, valueOf } from '../support'

const everything = P.regex(/[^]+/)

/** The text, or the offset of the error, which must be the same by every way in. */
const read = async (hex: string, encoding?: string) => {
  const bytes = Buffer.from(hex, 'hex')
  const brief = (result) => (E.isLeft<any>(result) ? result.left.offset : String(result.right))
  const expected = brief(Node.decode(bytes, { encoding }))
  const others = [
    await Node.readText(Readable.from([bytes]), { encoding }),
    await Node.parseFile(everything, Readable.from([bytes]), { encoding }),
    asWhole(await streamed(everything, bytes, { encoding })),
  ]
  expect(others.map(brief)).toEqual([expected, expected, expected])
  return expected
}

const inBytes = (encoding) => B.text({ encoding })(B.rest)

test.each([
  ['euc-kr', '618c63b9e6', 'a똠방'],
  ['windows-949', '8141c652a2e6', '갂힣€'],
  ['big5', 'a440a3c0f9fe', '一␀￭'],
  ['gbk', 'a2e38130813080', '€\x80€'],
  ['shift_jis', '1a1c7f808180', '\x1a\x1c\x7f\x80÷'],
  ['euc-jp', '8eb18fb0a1a4a2', 'ｱ丂あ'],
  ['ibm866', '1a1c7f80', '\x1a\x1c\x7fА'],
  ['koi8-u', 'aebe', 'ўЎ'],
  ['windows-1255', 'ca', '\u05ba'],
])('%s reads %s as the Encoding Standard does', async (encoding, hex, text) => {
  expect(await read(hex, encoding)).toBe(text)
  expect(valueOf(inBytes(encoding), Buffer.from(hex, 'hex'))).toBe(text)
})

test('EUC-KR has each Hangul syllable once', () => {
  const syllables: Array<string> = []
  for (let code = 0x8141; code <= 0xc8fe; code++) {
    const result = Node.decode(Uint8Array.of(code >> 8, code & 0xff), { encoding: 'euc-kr' })
    if (E.isRight(result) && /^[가-힣]$/.test(result.right)) syllables.push(result.right)
  }
  expect([syllables.length, new Set(syllables).size]).toEqual([11_172, 11_172])
})

test.each([
  ['euc-kr', '80'],
  ['euc-kr', 'c9a1'],
  ['euc-kr', '8130'],
  ['euc-kr', 'b0'],
  ['big5', '80'],
  ['big5', 'ff'],
  ['big5', '8140'],
  ['gbk', 'ff'],
  ['euc-jp', '85'],
  ['euc-jp', '8ff3a1'],
  ['windows-874', 'db'],
  ['windows-1253', 'aa'],
])('%s refuses %s at its place', async (encoding, hex) => {
  expect(await read(`6162${hex}`, encoding)).toBe(2)
  expect(errorOf(inBytes(encoding), Buffer.from(`6162${hex}`, 'hex')).offset).toBe(2)
})

test('a Hong Kong character is right or refused, as the platform allows', async () => {
  expect(['a嘅', 1]).toContain(await read('619def', 'big5'))
})

describe.each([undefined, 'latin1', 'utf-8', 'utf-16', 'utf-16le', 'utf-16be', 'shift_jis'])(
  'under the label %s',
  (label) => {
    test.each(['efbbbf69c3a9', 'fffe6900e900', 'feff006900e9'])(
      'the mark of %s is obeyed',
      async (hex) => expect(await read(hex, label)).toBe('ié'),
    )
    test.each(['fffe000069000000', '0000feff00000069'])('UTF-32 (%s) is refused', async (hex) =>
      expect(await read(hex, label)).toBe(0),
    )
  },
)

test('what only begins like a mark is text', async () => {
  expect([await read('efbb', 'latin1'), await read('ff', 'latin1')]).toEqual(['ï»', 'ÿ'])
})

test('a stream does not wait for a second byte to give a first in ASCII', async () => {
  function* once() {
    yield Buffer.from('y')
    throw new Error('asked for more')
  }
  expect((await until(parseStream(P.letter, once())))[0]).toEqual([E.right('y')])
  expect([await read('79'), await read('79006500'), await read('7965')]).toEqual(['y', 'ye', 'ye'])
})
