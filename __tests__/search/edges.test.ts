import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as C from 'threadle/common'
import * as Lex from 'threadle/lexer'
import * as Search from 'threadle/search'
import { valueOf } from '../support'

/** The texts of the matches: the same plain, compiled, made at run time, and in a long input. */
const found = (p, input: string) => {
  const late = P.chain(() => p)(P.of(0))
  const [first, ...others] = [p, P.compile(p), late, P.compile(late)].flatMap((it) =>
    [input, input + ' '.repeat(200)].map((text) =>
      [...Search.scan(it, text)].map(({ start, end }) => text.slice(start, end).trim()),
    ),
  )
  for (const other of others) expect(other).toEqual(first)
  return first
}

const { bare } = Lex.makeLexer({ keywords: ['let', 'in'], blockComment: ['/*', '*/'] })
const UUID = '123e4567-e89b-12d3-a456-426614174000'

describe.each<[string, any, string]>([
  ['natural', C.natural, '12'],
  ['integer', C.integer, '12'],
  ['hexInteger', C.hexInteger, '0xff'],
  ['real', C.real, '1.5'],
  ['scientific', C.scientific, '1.5e-3'],
  ['float', C.float, '1.5'],
  ['fraction', C.fraction, '3/4'],
  ['mixedNumber', C.mixedNumber, '3/4'],
  ['groupedNumber', C.groupedNumber(), '1,000.5'],
  ["the lexer's integer", Lex.integer, '12'],
  ['bigint', Lex.bigint, '12'],
  ['numberLiteral', Lex.numberLiteral({ separator: "'", fraction: true }), "1'000.5"],
  ['ipv4', C.ipv4, '1.2.3.4'],
  ['ipv6', C.ipv6, '1::2'],
  ['macAddress', C.macAddress, '00:1a:2b:3c:4d:5e'],
  ['uuid', C.uuid, UUID],
  ['isoDate', C.isoDate, '2024-02-29'],
  ['isoTime', C.isoTime, '09:30'],
  ['isoDateTime', C.isoDateTime, '2024-02-29T09:30'],
])('%s', (_name, p, text) => {
  test('is found between punctuation, and beside scripts without spaces', () => {
    const input = `${text}; (${text}) x=${text}. 共${text}个 "${text}"`
    expect(found(p, input)).toEqual(Array(5).fill(text))
  })

  test('is not found whole inside a word or a dotted run', () => {
    const marks = ['z', 'é', 'e\u0301', '_', '𝒳']
    const inputs = [
      ...marks.flatMap((it) => [it + text, `${text}q${it}`]),
      `7.7.${text}`,
      `${text}.7.7`,
    ]
    for (const input of inputs)
      expect([input, found(p, input)]).toEqual([input, expect.not.arrayContaining([text])])
  })
})

test.each<[string, any, string, Array<string>]>([
  ['dotted runs', C.ipv4, '1.2.3.4.5 v1.2.3.4 1.2.3.4.example a.1.2.3.4 1.2.3.4.', ['1.2.3.4']],
  ['versions', C.float, '1.2.3 v1.2 1.5.x 2.5', ['2.5']],
  ['parts of a float', C.integer, '1.5 .5 1e5 1e-5 1.5E+5 0x10 1_000 7', ['7']],
  ['ranges', C.float, '1..5 3-4 6...7', ['1', '5', '3', '-4', '6', '7']],
  ['a refused number', C.hexInteger, '7 deadbeefdeadbeefcafe coffee 9', ['7', '9']],
  ['a refused integer', Lex.integer, '99999999999999999999 1', ['1']],
  ['a refused sign', P.filter((n: number) => n > 0, 'no')(C.integer), '-5 6', ['6']],
  ['slashes', C.fraction, '12/25/2024 1/2', ['1/2']],
  ['wrong groups', C.groupedNumber({ decimal: ',' }), '1,2,3 1.23 4,5', ['4,5']],
  ['words for numbers', Lex.numberLiteral({ infinity: true }), 'sinf inf', ['inf']],
  [
    'a date and its time',
    P.choice(C.isoDate, C.isoTime),
    '2024-02-29T09:30',
    ['2024-02-29', '09:30'],
  ],
  ['file names', C.isoDate, 'app.2024-02-29.log 1-2024-02-29 2024-02-29-01', ['2024-02-29']],
  ['more groups', C.uuid, `${UUID}-0000 id-${UUID}.json`, [UUID]],
  ['schemes', C.url, 'éhttp://a.example http://b.example', ['http://b.example']],
  ['tails of numbers', C.identifier, '12px 0xff a.b', ['a', 'b']],
  ['reserved words', bare.identifier, 'let x in 2y', ['x']],
  ['keywords', bare.keyword('in'), 'pin 1in inn in', ['in']],
  ['operators', bare.operator('='), 'a == b <= c /**/= d', ['=']],
])('a search respects %s', (_name, p, input, texts) => expect(found(p, input)).toEqual(texts))

test("a lexer's own characters join a word only after one", () => {
  const lisp = Lex.makeLexer({ keywords: ['end-if', 'if'], identifierPart: /[\w'-]/ }).bare
  expect(found(lisp.identifier, "end-if 'a -b")).toEqual(['a', 'b'])
  expect(found(lisp.keyword('if'), "end-if 'if")).toEqual(['if'])
})

test('only the edges of a match count, and only in a search', () => {
  const size = P.tuple(P.string('w'), C.natural, C.identifier)
  expect(found(size, 'w12px')).toEqual(['w12px'])
  expect(valueOf(size, 'w12px')).toEqual(['w', 12, 'px'])
  expect(P.run(C.ipv4, '1.2.3.4.5')).toMatchObject({ right: { pos: 7 } })
  expect(found(P.tuple(C.natural, P.string('x'), C.natural), 'a1x2 1x2b 3x4')).toEqual(['3x4'])
  expect(found(P.regex(/\d+/), 'a1b')).toEqual(['1'])
})

test('a token that would be cut lets a choice or a loop go on without it', () => {
  expect(found(P.choice(C.natural, C.real, C.ipv4), '1 1.5 1.2.3.4')).toEqual([
    '1',
    '1.5',
    '1.2.3.4',
  ])
  expect(found(P.many1(Lex.makeLexer().token(C.natural)), '1 2 3px')).toEqual(['1 2'])
})

test('a parser that looks past its own edge decides for itself', () => {
  const pixels = pipe(C.natural, P.apFirst(P.followedBy(P.string('px'))))
  const version = pipe(P.precededBy(P.string('v')), P.apSecond(C.natural))
  for (const p of [pixels, version, P.compile(pixels), P.compile(version)])
    expect(Search.findAll(p, '1px 2em v1 w2')).toEqual(E.right([1]))
})

test('every kind of search keeps the rule', () => {
  const plain = pipe(C.natural, P.as('#'))
  for (const p of [plain, P.compile(plain)]) {
    expect(Search.replace(p, 'a1 2 3b')).toEqual(E.right('a1 # 3b'))
    expect(Search.split(p, 'a1 2 3b')).toEqual(E.right(['a1 ', ' 3b']))
    expect(Search.segments(p, '1.5')).toMatchObject({ right: [{ kind: 'text' }] })
    expect(Search.findAll(p, '123', { overlapping: true })).toEqual(E.right(['#']))
    expect(Search.findAll(P.digit, 'a1 2', { ignore: p })).toEqual(E.right(['1']))
  }
})

test('a committed token that is cut is reported', () => {
  const result = Search.findAll(P.tuple(P.string('='), P.commit(C.natural)), 'a=1.5')
  expect(result).toMatchObject({ left: { offset: 2, message: expect.stringMatching(/longer/) } })
})

test.each(['1', '1.', '1e-', 'a', 'e\u0301', '1_'])(
  'a long run of %s is passed in linear time',
  (it) => {
    for (const p of [Lex.integer, C.float, C.hexInteger, C.ipv4, bare.identifier])
      expect(Search.findAll(p as any, `z${it.repeat(15_000)}z`)._tag).toBe('Right')
  },
)
