import { createReadStream } from 'node:fs'
import { PassThrough, Readable } from 'node:stream'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as B from 'threadle/bytes'
import { parseStream } from 'threadle/stream'
import { collect, inPieces, stalling, until } from './support'

const word = pipe(P.takeWhile1(/\w/), P.apFirst(P.string(';')))

/** An endless source, with a log of how it was used. */
const repeating = (chunk) => {
  const log = { pulled: 0, closed: false }
  async function* chunks() {
    try {
      for (; ; yield chunk) log.pulled++
    } finally {
      log.closed = true
    }
  }
  return [chunks(), log] as const
}

test('Node streams, web streams, arrays and a bare string are all sources', async () => {
  const sources = [
    Readable.from([Buffer.from('a;b'), ';']),
    new Blob(['a;b;']).stream(),
    ['a', Buffer.from(';'), 'b;'],
    'a;b;',
  ]
  for (const source of sources)
    expect(await collect(parseStream(word, source))).toEqual([E.right('a'), E.right('b')])
})

test('no chunk is asked for before it is needed, and leaving the loop closes the source', async () => {
  for (const item of [word, P.compile(word)]) {
    const [source, log] = repeating('a;b;')
    const pulls: Array<number> = []
    for await (const result of parseStream(item, source))
      if (E.isLeft(result) || pulls.push(log.pulled) === 5) break
    expect([pulls, log.closed]).toEqual([[1, 1, 2, 2, 3], true])
  }
})

test('the source is closed by the time that an error is given', async () => {
  const [source, log] = repeating('?')
  const results = parseStream(word, source)
  expect([(await results.next()).value._tag, log.closed]).toEqual(['Left', true])
  expect((await results.next()).done).toBe(true)
})

test('a silent source withholds no finished item, however large, and no error', async () => {
  for (const size of [3, 5000]) {
    const results = parseStream(word, stalling([...'x'.repeat(size), ';', '?']))
    expect((await results.next()).value).toEqual(E.right('x'.repeat(size)))
    expect((await results.next()).value.left.offset).toBe(size + 1)
  }
})

test('a source is closed even while a chunk is awaited, or before the first', async () => {
  let cancelled = false
  const [waiting, unread] = [new PassThrough(), new PassThrough()]
  for (const source of [waiting, new ReadableStream({ cancel: () => void (cancelled = true) })]) {
    const results = parseStream(word, source)
    const pending = results.next()
    await results.return?.()
    expect((await pending).done).toBe(true)
  }
  await parseStream(word, unread).return?.()
  expect([waiting.destroyed, cancelled, unread.destroyed]).toEqual([true, true, true])
})

test('results that are asked for at once come in order', async () => {
  const results = parseStream(word, [...'a;b;'])
  const steps = await Promise.all([results.next(), results.next(), results.next()])
  expect(steps.map((step) => step.value?.right)).toEqual(['a', 'b', undefined])
})

test('an exception of the source or of a callback passes through', async () => {
  const broken = new Readable({ read: () => void broken.destroy(new Error('unplugged')) })
  await expect(collect(parseStream(word, broken))).rejects.toThrow('unplugged')
  const [source, log] = repeating('a;')
  await expect(collect(parseStream(pipe(word, P.map(JSON.parse)), source))).rejects.toThrow(/JSON/)
  expect(log.closed).toBe(true)
})

test('what came before a failure of the source is given first', async () => {
  async function* failing(text) {
    yield* text
    throw new Error('unplugged')
  }
  const results = parseStream(word, failing('x'.repeat(900) + ';a;b'))
  expect([(await results.next()).value.right.length, (await results.next()).value.right]).toEqual([
    900,
    'a',
  ])
  await expect(results.next()).rejects.toThrow('unplugged')
  expect((await collect(parseStream(word, failing('?'))))[0].left.found).toBe('?')
})

/** A parser that matches nothing, and notes how much input each try is given. */
const spy = (sizes: Array<number>) => (input, pos, state) => {
  sizes.push(input.length)
  return P.success(undefined, pos, state)
}

test('one large item in small chunks is read a bounded number of times over', async () => {
  const sizes: Array<number> = []
  const text = 'x'.repeat(500_000) + ';'
  const results = parseStream(pipe(spy(sizes), P.apSecond(word)), inPieces(text, 50), {
    lookAhead: 0,
  })
  expect((await collect(results)).map((it) => it.right.length)).toEqual([500_000])
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(7 * text.length)
})

test('consumed input is released', async () => {
  const sizes: Array<number> = []
  const item = pipe(spy(sizes), P.apSecond(word))
  await collect(parseStream(item, Array(200).fill('x'.repeat(499) + ';'), { lookAhead: 0 }))
  expect(Math.max(...sizes)).toBeLessThan(3000)
})

test('an endless item stops at 16 MiB', async () => {
  const [source, log] = repeating('x'.repeat(2 ** 20))
  const [result] = await collect(parseStream(word, source))
  expect([result.left.kind, log]).toEqual(['limit', { pulled: 17, closed: true }])
})

test('slices stay as they were when the source reuses its buffer', async () => {
  function* reusing() {
    const buffer = new Uint8Array(3)
    for (let byte = 0; byte < 200; byte++) yield buffer.fill(byte)
  }
  const results = await collect(parseStream(B.take(6), reusing(), { binary: true }))
  expect(results.map(({ right }) => [right[0], right[5]])).toEqual(
    Array.from({ length: 100 }, (_, index) => [2 * index, 2 * index + 1]),
  )
})

test('a mistake in the call says what to change', async () => {
  expect(() => parseStream(word, [], { encoding: 'morse' })).toThrow(/unknown encoding "morse"/)
  expect(() => parseStream(word, [], { maxItemSize: NaN })).toThrow(/maxItemSize/)
  expect(() => parseStream(word, 7 as any)).toThrow(/must be a stream/)
  await expect(collect(parseStream(word, [[1]] as any))).rejects.toThrow(/tokens: true/)
  expect((await collect(parseStream(B.uint8 as any, ['a'])))[0].left.message).toMatch(
    /binary: true/,
  )
})

describe.each([
  ['plain', word],
  ['compiled', P.compile(word)],
])('with a %s item', (_name, item) => {
  const endlessWeb = (first) => {
    let chunk = first
    return new ReadableStream({ pull: (it) => (it.enqueue(chunk), void (chunk = 'z;')) })
  }

  test('one branch of a tee is left, or fails, without waiting for the other', async () => {
    const [mine, other] = endlessWeb('a;').tee()
    for await (const result of parseStream(item, mine)) if (E.isRight(result)) break
    expect(mine.locked).toBe(false)
    expect((await other.getReader().read()).value).toBe('a;')
    const results = await collect(parseStream(item, endlessWeb('a;!\n').tee()[0]))
    expect(results.map((it) => it._tag)).toEqual(['Right', 'Left'])
  })

  test('nor does an iterator over such a branch hold an error back', async () => {
    const branch: any = endlessWeb('!\n').tee()[0]
    expect(await collect(parseStream(item, branch.values()))).toMatchObject([{ _tag: 'Left' }])
  })

  test('an error of a Node stream before the first result is asked for is thrown from the loop', async () => {
    const source = createReadStream('no-such-file.txt')
    const results = parseStream(item, source)
    await new Promise<void>((resolve) => source.on('close', resolve))
    await expect(collect(results)).rejects.toMatchObject({ code: 'ENOENT' })
  })

  test('an error in the input is not lost to a failure to close the source', async () => {
    const source = Object.assign(['!\n'].values(), { return: () => Promise.reject(new Error()) })
    expect(await collect(parseStream(item, source as any))).toMatchObject([{ _tag: 'Left' }])
  })

  test.each([
    ['a large item', inPieces('a'.repeat(200_000) + ';', 1000), 'Right'],
    ['an error that waits for its line', ['!'], 'Left'],
  ])('%s comes before a synchronous throw, or a wrong chunk', async (_what, chunks, tag) => {
    function* throwing() {
      yield* chunks
      throw new Error('gone')
    }
    for (const source of [throwing(), [...chunks, 7 as any]]) {
      const [results, error] = await until(parseStream(item, source))
      expect([results.map((it) => it._tag), error !== undefined]).toEqual([[tag], tag === 'Right'])
    }
  })

  test('an empty string between two halves of a character changes nothing', async () => {
    const chunks = [Buffer.from('a;é').subarray(0, 3), '', Buffer.from('é').subarray(1)]
    expect((await collect(parseStream(item, chunks)))[1].left.found).toBe('é')
  })
})
