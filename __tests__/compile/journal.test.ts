import fc from 'fast-check'
import * as P from 'threadle'
import * as journal from '../../src/compile/journal.js'
import { grammar as json } from '../../examples/json/index.js'
import { build, observe, texts, trees } from '../support/grammars.js'
import { seeded } from '../support/index.js'

const { pipe } = P

describe('with a mark at every round', () => {
  const { STRIDE } = journal
  beforeAll(() => void Object.assign(journal, { STRIDE: 1 }))
  afterAll(() => void Object.assign(journal, { STRIDE }))

  const loopOf = (tree, n) => ({
    name: 'many',
    n: 0,
    parts: [{ name: ['choice3', 'recover', 'choice'][n], n: 1, parts: [tree, ANY, ANY] }],
  })
  const ANY = { name: 'chars', n: 4, parts: [] }
  const long = fc.array(texts, { minLength: 3, maxLength: 3 }).map((it) => it.join(''))

  test('compiled equals plain in value, state and every error', () =>
    fc.assert(
      fc.property(
        trees,
        fc.nat(2),
        fc.array(long, { minLength: 6, maxLength: 6 }),
        (tree, n, inputs) => {
          const plain = build(loopOf(tree, n))
          const compiled = P.compile(plain)
          for (const input of inputs)
            expect(observe(compiled, input)).toEqual(observe(plain, input))
        },
      ),
      seeded(300),
    ))
})

describe('the closures read again only the stretch round a failure', () => {
  /** A number, and how often it has been read. */
  const counting = () => {
    const reads = { count: 0 }
    const number = pipe(
      P.regex(/\d+/),
      P.map((it) => (reads.count++, Number(it))),
    )
    return { reads, number }
  }
  const list = (item) => pipe(item, P.sepBy(P.string(',')), P.between(P.string('['), P.string(']')))
  const numbers = Array(2000).fill('1234').join()

  test.each([
    ['at the end of a list', `[${numbers}`],
    ['after a long item', `[[${numbers}]`],
    ['deep inside', `${`[${numbers.slice(0, 2000)}`.repeat(50)}x`],
  ])('%s', (_, text) => {
    const { reads, number } = counting()
    const value = P.lazy(() => P.choice(number, list(value)))
    const plain = P.parse(value, text)
    const once = reads.count
    expect(P.parse(P.compile(value), text)).toEqual(plain)
    expect(reads.count - once).toBeLessThan(once * 1.3)
  })

  test('and round each recovery', () => {
    const { reads, number } = counting()
    const p = list(pipe(number, P.recover({ skip: P.letter, fallback: () => 0 })))
    const text = `[${numbers},x,${numbers},y,${numbers}]`
    const plain = P.parseRecovering(p, text)
    const once = reads.count
    expect(P.parseRecovering(P.compile(p), text)).toEqual(plain)
    expect(reads.count - once).toBeLessThan(once * 1.1)
  })

  test('though a callback reorders the list', () => {
    const item = pipe(P.regex(/\d+/), P.recover({ skip: P.letter, fallback: () => '' }))
    const p = pipe(
      list(item),
      P.map((items: string[]) => items.reverse()),
    )
    const text = `[x,${Array.from({ length: 500 }, (_, n) => n)}]`
    expect(P.parseRecovering(P.compile(p), text)).toEqual(P.parseRecovering(p, text))
  })

  test('though an abandoned branch failed farther on', () => {
    const far = P.attempt(P.tuple(P.string('<'), P.regex(/[^!]*/), P.string('>')))
    const p = P.many(P.choice(far, P.oneOf('<a')))
    const text = `${'a'.repeat(600)}<${'a'.repeat(2000)}b!`
    expect(P.parse(P.compile(p), text)).toEqual(P.parse(p, text))
  })

  test('wherever a JSON text is cut or damaged', () => {
    const text = JSON.stringify(
      Array.from({ length: 40 }, (_, n) => ({ n, list: Array(n).fill('item') })),
    )
    const compiled = P.compile(json)
    for (let at = 0; at < text.length; at += 97)
      for (const wrong of [text.slice(0, at), `${text.slice(0, at)}\n${text.slice(at + 1)}`])
        expect(P.parse(compiled, wrong)).toEqual(P.parse(json, wrong))
  })
})
