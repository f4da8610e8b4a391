import { createReadStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { pathToFileURL } from 'node:url'
import { createGunzip } from 'node:zlib'
import * as E from 'fp-ts/Either'
import * as P from 'threadle'
import * as Node from 'threadle/node'
import { placeOf } from '../support'

const folder = mkdtempSync(join(tmpdir(), 'threadle-'))
afterAll(() => rmSync(folder, { recursive: true }))

const fileOf = (name, content) => {
  writeFileSync(join(folder, name), content)
  return join(folder, name)
}
const leftOf = (result) => {
  expect(result._tag).toBe('Left')
  return result.left
}
const little = (text) => Buffer.from(text, 'utf16le')
const big = (text) => little(text).swap16()
const TEXT = 'año 漢 😀 \uFFFD\n'

describe('decode', () => {
  test.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a mark', Buffer.from('\uFEFF' + TEXT)],
    ['UTF-16LE with a mark', little('\uFEFF' + TEXT)],
    ['UTF-16BE with a mark', big('\uFEFF' + TEXT)],
    ['UTF-16LE without a mark', little(TEXT)],
    ['UTF-16BE without a mark', big(TEXT)],
  ])('%s is recognised', (_name, bytes) => expect(Node.decode(bytes)).toEqual(E.right(TEXT)))

  test('inputs too short to show an encoding are UTF-8', () => {
    for (const text of ['', 'a', '\0', 'a\0', '[\0]'])
      expect(Node.decode(Buffer.from(text))).toEqual(E.right(text))
  })

  test.each([
    ['latin1', [0x63, 0xe9], 'cé'],
    ['windows-1252', [0x80, 0x93], '€“'],
    ['shift_jis', [0x8a, 0xbf], '漢'],
    ['utf16le', [0x22, 0x6f], '漢'],
    ['utf-16', [0xfe, 0xff, 0x6f, 0x22], '漢'],
    ['utf-8', [0x61, 0, 0x62, 0], 'a\0b\0'],
  ])('the encoding option takes %s', (encoding, bytes, text) =>
    expect(Node.decode(Uint8Array.from(bytes), { encoding })).toEqual(E.right(text)),
  )

  test.each([
    ['a Latin-1 letter', Buffer.from('ok\ncaf\xe9!', 'latin1'), '2:4'],
    ['a sequence cut short', Buffer.from('a漢').subarray(0, 3), '1:2'],
    ['an overlong form', Buffer.of(0x61, 0xc0, 0xaf), '1:2'],
    ['an encoded surrogate', Buffer.of(0x61, 0xed, 0xa0, 0x80), '1:2'],
    ['a lone surrogate in UTF-16', little('\uFEFFa\nb\ud800c'), '2:2'],
    ['half a unit of UTF-16', big('\uFEFFab').subarray(0, 5), '1:2'],
    ['a fault far in', Buffer.concat([Buffer.from('漢\n'.repeat(5e4)), Buffer.of(255)]), '50001:1'],
  ])('%s is an error with its place and the option to use', (_name, bytes, place) => {
    const error = leftOf(Node.decode(bytes))
    expect(placeOf(error)).toBe(place)
    expect(error.message).toMatch(/not valid UTF-.*encoding option/)
  })

  test('a long text is whole wherever its characters fall', () => {
    const text = 'ab' + '😀漢'.repeat(40_000)
    for (const bytes of [Buffer.from(text), little(text), big(text)])
      expect(Node.decode(bytes)).toEqual(E.right(text))
  })

  test('UTF-32 and unknown encodings are refused by name', () => {
    expect(leftOf(Node.decode(Buffer.of(255, 254, 0, 0, 97, 0, 0, 0))).message).toMatch(/UTF-32/)
    expect(leftOf(Node.decode(Buffer.of(), { encoding: 'morse' })).message).toMatch(/"morse"/)
  })
})

describe('parseFile', () => {
  const digits = P.many(P.digit)

  test('a path, a URL and a stream are read alike', async () => {
    const path = fileOf('digits.txt', little('\uFEFF12'))
    for (const source of [path, pathToFileURL(path), Readable.from([Buffer.from('12')])])
      expect(await Node.parseFile(digits, source)).toEqual(E.right(['1', '2']))
    expect(await Node.parseFile(digits, fileOf('empty.txt', ''))).toEqual(E.right([]))
  })

  test('errors of syntax and of encoding carry the path', async () => {
    for (const content of ['1x', Buffer.of(0x31, 0xff)]) {
      const path = fileOf('bad.txt', content)
      const error = leftOf(await Node.parseFile(digits, path))
      expect(Node.formatFileError(error).startsWith(`${path}:1:2: `)).toBe(true)
    }
  })

  test('the state is passed on, and binary leaves the bytes alone', async () => {
    const path = fileOf('raw.bin', Buffer.of(0xff))
    const first = (input, pos, state) => P.success(input[pos] + state, pos + 1, state)
    expect(await Node.parseFile(first, path, { binary: true, state: 1 })).toEqual(E.right(256))
  })

  test('a missing file, a directory and an unknown encoding are explained', async () => {
    const missing = leftOf(await Node.parseFile(digits, join(folder, 'none'), { name: 'none' }))
    expect(Node.formatFileError(missing)).toBe('none: cannot be read: no such file or directory')
    expect(leftOf(await Node.parseFile(digits, folder)).message).toMatch(/is a directory/)
    expect(leftOf(await Node.readText(folder, { encoding: 'x' })).code).toBe('UNKNOWN_ENCODING')
  })

  test('a file or an endless stream past maxSize is refused, and the stream closed', async () => {
    const path = fileOf('five.txt', '12345')
    expect(leftOf(await Node.readText(path, { maxSize: 4 })).code).toBe('TOO_LARGE')
    expect(await Node.readText(path, { maxSize: 5 })).toEqual(E.right('12345'))
    const endless = new Readable({ read: () => endless.push('x'.repeat(100)) })
    expect(leftOf(await Node.readBytes(endless, { maxSize: 1000 })).message).toMatch(/1000 bytes/)
    expect(endless.destroyed).toBe(true)
  })
})

describe('a source', () => {
  test('may be any buffer or view of one, and other chunks are explained', async () => {
    const { buffer } = new TextEncoder().encode('abcd')
    for (const bytes of [buffer, new DataView(buffer), new Uint16Array(buffer)]) {
      expect(Node.decode(bytes)).toEqual(E.right('abcd'))
      expect(await Node.readText(Readable.from([bytes, bytes]))).toEqual(E.right('abcdabcd'))
    }
    expect(() => Node.decode({} as any)).toThrow(/must be bytes/)
    expect(leftOf(await Node.readText(Readable.from(['ab']))).message).toMatch(/must be bytes/)
  })

  test('may fill one buffer again for each chunk', async () => {
    async function* refilled() {
      const buffer = Buffer.alloc(1)
      for (const digit of '12345') yield buffer.fill(digit)
    }
    expect(await Node.parseFile(P.restOfLine, refilled())).toEqual(E.right('12345'))
  })

  test('keeps its own message, unless that is a system error', async () => {
    const source = Readable.from([Buffer.from('never compressed')]).pipe(createGunzip())
    expect(leftOf(await Node.readBytes(source))).toMatchObject({
      code: 'Z_DATA_ERROR',
      message: 'cannot be read: incorrect header check',
    })
  })

  test('that is one branch of a tee is refused without waiting for the other', async () => {
    const [branch] = new ReadableStream({ pull: (it) => it.enqueue(Uint8Array.of(1)) }).tee()
    expect(leftOf(await Node.readBytes(branch as any, { maxSize: 3 })).code).toBe('TOO_LARGE')
  })

  test('that is left unread may still fail', async () => {
    const source = createReadStream(join(folder, 'none'))
    expect(leftOf(await Node.readText(source, { encoding: 'x' })).code).toBe('UNKNOWN_ENCODING')
    await new Promise<void>((resolve) => source.on('close', resolve))
  })

  test.each(['file:///100%.txt', 'file:///a%2Fb', 'data:,1'])('%s is a FileError', async (href) =>
    expect(leftOf(await Node.parseFile(P.digit, new URL(href)))).toMatchObject({
      kind: 'file',
      name: href,
    }),
  )
})
