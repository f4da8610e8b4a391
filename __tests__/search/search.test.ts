import fc from 'fast-check'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as Search from 'threadle/search'
import { placeOf, seeded } from '../support'

/** Searches plain and compiled, and requires that they agree. */
const both = (search, p, input, options?): any => {
  const plain = search(p, input, options)
  expect(search(P.compile(p), input, options)).toEqual(plain)
  return plain._tag === 'Right' ? plain.right : plain.left
}

const digits = P.regex(/\d+/)
const PADDING = ' '.repeat(200)

describe('scan', () => {
  test('offsets count into the caller’s text, and replacing keeps the tab', () => {
    expect([...Search.scan(digits, '\tx=42')]).toStrictEqual([{ value: '42', start: 3, end: 5 }])
    expect(both(Search.replace, pipe(digits, P.as('N')), '\tx=42')).toBe('\tx=N')
  })

  test('it does no work for a match that is not asked for', () => {
    const seen = []
    const noted = pipe(
      digits,
      P.map((text) => seen.push(text)),
    )
    Search.scan(noted, '1 2 3').next()
    expect(seen).toEqual(['1'])
  })

  test('two scans with one parser do not disturb each other', () => {
    const [a, b] = [Search.scan(digits, PADDING + '1 2'), Search.scan(digits, '3 4' + PADDING)]
    expect([a, b, a, b].map((it: any) => it.next().value.value)).toEqual(['1', '3', '2', '4'])
  })

  test('an error is the last item, after the matches before it', () => {
    const tag = pipe(P.string('#'), P.apSecond(P.commit(digits)))
    const [first, last, ...more] = Search.scan(tag, '#1\n#x #2', { name: 'tags.txt' })
    expect([first.value, more]).toEqual(['1', []])
    expect(last).toMatchObject({ start: 3, error: { name: 'tags.txt', line: 2, column: 2 } })
  })
})

describe('options', () => {
  test('the state carries from match to match, and a failed try leaves none', () => {
    const bump = P.updateState(({ n }: any) => ({ n: n + 1 }))
    const item = pipe(
      P.tuple(P.string('#'), bump, P.string('!')),
      P.apSecond(P.gets(({ n }: any) => `${n}`)),
    )
    expect(both(Search.replace, item, '#! #? #!', { state: { n: 0 } })).toBe('1 #? 2')
  })

  test('maxMatches ends the search before any later error', () => {
    const tag = pipe(P.string('#'), P.apSecond(P.commit(digits)))
    expect(both(Search.findAll, tag, '#1 #2 #x', { maxMatches: 2 })).toEqual(['1', '2'])
    expect(both(Search.replace, tag, '#1 #2', { maxMatches: 0 })).toBe('#1 #2')
    expect(both(Search.split, P.blanks, ' a b c', { maxMatches: 2 })).toEqual(['', 'a', 'b c'])
  })

  test('overlapping matches start at every code point', () => {
    expect(both(Search.findAll, P.take(2), 'a😀bc', { overlapping: true })).toEqual([
      'a😀',
      '😀b',
      'bc',
    ])
  })

  test('split keeps the separators as text, if asked', () => {
    const options = { keepSeparators: true }
    expect(both(Search.split, pipe(digits, P.map(Number)), 'a01b2', options)).toEqual([
      'a',
      '01',
      'b',
      '2',
      '',
    ])
  })

  test.each(['', PADDING])('ignored stretches hide their matches, and are kept', (padding) => {
    const ignore = P.regex(/"[^"]*"|#.*/)
    const text = `1 "2 #" 3 # 4 "\n5 "6${padding}`
    expect(both(Search.replace, pipe(digits, P.as('N')), text, { ignore })).toBe(
      `N "2 #" N # 4 "\nN "N${padding}`,
    )
  })

  test('ignore wins where both match, unless it matches nothing', () => {
    expect(both(Search.findAll, digits, '007 12', { ignore: P.regex(/0\d*|/) })).toEqual(['12'])
  })

  test('a match may run over what would be ignored', () => {
    expect(
      both(Search.findAll, P.regex(/a"b/), 'a"b a"b', { ignore: P.regex(/"[^"]*"/) }),
    ).toHaveLength(2)
  })
})

describe('errors', () => {
  const nest = P.lazy(() => pipe(nest, P.between(P.string('('), P.string(')')), P.withDefault('')))
  const searches = [Search.findAll, Search.replace, Search.split, Search.segments]

  test.each(searches)('fatal, limit and grammar errors are values (%#)', (search) => {
    const fatal = pipe(P.string('!'), P.apSecond(P.failFatally('stop')))
    expect(both(search, fatal, PADDING + '\n!')).toMatchObject({ message: 'stop', line: 2 })
    expect(both(search, nest, '((((x', { maxDepth: 3 }).kind).toBe('limit')
    expect(both(search, nest, '('.repeat(100_000)).kind).toBe('limit')
    expect(both(search, P.many(P.spaces), 'x'.repeat(200)).kind).toBe('grammar')
    expect(search(undefined, 'x')).toMatchObject({ left: { kind: 'grammar' } })
  })

  test('a fatal failure of ignore is reported', () => {
    const ignore = P.tuple(P.string('"'), P.commit(P.takeUntil('"')))
    expect(placeOf(both(Search.findAll, digits, '1 "2', { ignore }))).toBe('1:5')
  })

  test('an error that recover caught is reported, as parse does', () => {
    const item = pipe(
      P.string('#'),
      P.apSecond(pipe(digits, P.recover({ skip: P.letter, fallback: () => '?' }))),
    )
    expect(both(Search.findAll, item, '#1 #x').offset).toBe(4)
  })

  test('an exception from a callback passes through', () => {
    const throwing = pipe(
      digits,
      P.map(() => JSON.parse('{')),
    )
    expect(() => Search.findAll(throwing, PADDING + '1')).toThrow(/JSON/)
  })
})

test('a byte-order mark is not searched, and is kept', () => {
  expect(both(Search.replace, pipe(P.anyChar, P.as('x')), '\ufeffa')).toBe('\ufeffx')
  expect(both(Search.findAll, P.tuple(P.lineStart, P.letter), '\ufeffa' + PADDING)).toHaveLength(1)
})

test('positions of many matches share one line index', () => {
  const found = Search.findAll(P.spanned(digits), 'x 1\n'.repeat(100_000))
  expect(E.isRight(found) && placeOf(found.right.at(-1).start)).toBe('100000:3')
})

describe('for a regex parser', () => {
  const regex = fc.constantFrom(
    /a+/u,
    /a*/u,
    /(?:)/u,
    /ab|a/u,
    /\b/u,
    /^|$/mu,
    /(?<=a)b?/u,
    /./su,
    /A😀?/iu,
    /\s+/u,
    /b??/u,
  )
  const piece = fc.string({ unit: fc.constantFrom('a', 'b', ' ', '\n', '😀', '$'), maxLength: 12 })
  const text = fc.tuple(piece, fc.constantFrom(1, 40)).map(([it, times]) => it.repeat(times))
  const global = (it: RegExp) => new RegExp(it, it.flags + 'g')
  const holds = (check) => fc.assert(fc.property(regex, text, check), seeded(300))

  test('scan agrees with matchAll', () =>
    holds((it, input) => {
      const native = [...input.matchAll(global(it))]
      expect([...Search.scan(P.regex(it), input)]).toEqual(
        native.map(({ 0: value, index }) => ({ value, start: index, end: index + value.length })),
      )
    }))

  test('replace agrees with replaceAll', () =>
    holds((it, input) => {
      const wrap = (match) => `<$&${match}>`
      expect(both(Search.replace, pipe(P.regex(it), P.map(wrap)), input)).toBe(
        input.replaceAll(global(it), wrap),
      )
    }))

  test('split agrees with split', () =>
    holds((it, input) => {
      expect(both(Search.split, P.regex(it), input)).toEqual(input.split(it))
      const grouped = new RegExp(`(${it.source})`, it.flags)
      expect(both(Search.split, P.regex(it), input, { keepSeparators: true })).toEqual(
        input.split(grouped),
      )
    }))

  test('segments join to make the input', () =>
    holds((it, input) => {
      const all = both(Search.segments, P.regex(it), input)
      expect(all.map(({ text }) => text).join('')).toBe(input)
      expect(all.every(({ text, start, end }) => input.slice(start, end) === text)).toBe(true)
      expect(all.filter(({ kind }) => kind === 'match').map(({ value }) => value)).toEqual(
        input.match(global(it)) ?? [],
      )
    }))
})
