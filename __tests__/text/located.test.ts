import * as P from 'threadle'
import * as L from 'threadle/layout'
import * as Lex from 'threadle/lexer'
import { valueOf } from '../support/index.js'

const { pipe } = P
const span = P.located((_, start, end) => [start, end])
const lex = Lex.makeLexer({ lineComment: '#' })
const name = lex.identifier

describe('located', () => {
  test.each([
    ['the lexer', lex.identifier, 'ab # c\n '],
    ['a lexer with no comments', Lex.makeLexer().identifier, 'ab  '],
    ['a whitespace option', Lex.makeLexer({ whitespace: P.regex(/-*/) }).identifier, 'ab--'],
    ['trivia', pipe(P.regex(/\w+/), P.apFirst(P.trivia(P.spaces))), 'ab  '],
    ['a compiled part', P.compile(name), 'ab '],
    ['memo', P.memo(name), 'ab '],
    [
      'chain',
      pipe(
        P.regex(/\w+/),
        P.chain(() => lex.whitespace),
      ),
      'ab ',
    ],
    [
      'gen',
      P.gen(function* ($) {
        return [yield* $(name), yield* $(lex.whitespace)]
      }),
      'ab ',
    ],
    ['permutation', P.permutation({ name, sign: { optional: lex.symbol('!') } }), 'ab '],
    [
      'a hand-written combinator',
      (input, pos, state, scope) => name(input, pos, state, scope),
      'ab ',
    ],
  ] as any)('ends before the trivia of %s', (_, p, text) => {
    expect(valueOf(span(p), text)).toEqual([0, 2])
  })

  test('ends where it starts if no token was matched', () => {
    const nothing = span(P.tuple(lex.whitespace, P.optional(name)))
    expect(valueOf(P.tuple(P.letter, nothing), 'a  ')).toEqual(['a', [1, 1]])
  })

  test.each([
    ['a look-ahead', P.lookAhead(name)],
    ['an abandoned branch', P.optional(P.attempt(P.tuple(name, lex.symbol('!'))))],
    ['a prefix that is given back', P.optional(pipe(lex.symbol('!'), P.tentatively(name)))],
    [
      'a separator that fails',
      pipe(P.optional(P.digit), P.sepBy(P.attempt(P.tuple(name, P.digit)))),
    ],
  ] as any)('is not moved by %s', (_, after) => {
    expect(valueOf(pipe(span(P.tuple(name, after)), P.apFirst(name)), 'a  b ')).toEqual([0, 1])
  })

  test('has its own tokens inside trivia and inside a look-ahead', () => {
    expect(valueOf(P.trivia(span(name)), 'ab ')).toEqual([0, 2])
    expect(valueOf(pipe(P.lookAhead(span(name)), P.apFirst(name)), 'ab ')).toEqual([0, 2])
  })

  test('ends a block at its last token', () => {
    const word = L.token(P.letter)
    const entry = span(P.tuple(word, L.indentedBlock(word)))
    const entries = pipe(L.block(entry), L.withLayout({ lineComment: '#' }))
    expect(valueOf(entries, 'a\n b # x\n\nc\n d\n# y\n')).toEqual([
      [0, 4],
      [10, 14],
    ])
  })
})
