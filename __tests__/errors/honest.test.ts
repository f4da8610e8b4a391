import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import * as P from 'threadle'
import * as L from 'threadle/layout'
import * as Lex from 'threadle/lexer'
import * as Search from 'threadle/search'
import { parseStream } from 'threadle/stream'
import * as T from 'threadle/tokens'
import { errorOf } from '../support/index.js'

const { pipe, string } = P
const lex = Lex.makeLexer({ identifierPart: /[\w-]/ })

describe('a message says what was really found', () => {
  test.each<[any, string, string, number]>([
    [lex.operator('='), '== b', 'expected "=", found "=="', 2],
    [P.choice(lex.operator('<'), lex.operator('>')), '<=>', 'expected "<" or ">", found "<=>"', 3],
    [lex.keyword('let'), 'let-x', 'expected "let", found "let-x"', 5],
    [
      P.tuple(Lex.integer, P.choice(lex.keyword('px'), lex.keyword('em'))),
      '12px',
      '"px" must not touch the word before it; expected "em" or "px", found "12px"',
      4,
    ],
    [P.notFollowedBy(string('-->')), '--> x', 'unexpected "-->"', 3],
    [P.notFollowedBy(lex.symbol('-->')), '-->  x', 'unexpected "-->"', 3],
    [pipe(P.notFollowedBy(string('a b')), P.label('text')), 'a b', 'expected text, found "a b"', 3],
    [pipe(P.letter, P.within(string('ab'))), 'ab', '"ab" does not fit what is around it', 2],
    [P.notFollowedBy(P.eof), '', 'unexpected end of input', 0],
    [P.notFollowedBy(P.tuple(T.anyToken, T.anyToken)), ['-', '>'] as never, 'unexpected "- >"', 2],
  ])('case %#', (p, input, message, endOffset) =>
    expect(errorOf(p, input)).toMatchObject({ message, endOffset }),
  )
})

describe('a block is offered beside the other branches of a choice', () => {
  const word = L.token(pipe(P.regex(/[a-z]+/), P.label('word')))
  const entry = P.tuple(word, L.token(string(':')), P.choice(word, L.indentedBlock(word)))
  const entries = pipe(L.block(entry), L.withLayout({ lineComment: '#' }))

  test.each(['a:\nb', 'a: # c\n\nb: c', 'a:\n', 'a:'])('in %j', (input) =>
    expect(errorOf(entries, input).message).toMatch(/^expected word or an indented block,/),
  )

  test.each(['a: 1', 'a:\n1'])('but not in %j, where none could begin', (input) =>
    expect(errorOf(entries, input).message).toMatch(/^expected word,/),
  )
})

test('a regex that outgrows the engine is a limit at its start, and nesting is not blamed', () => {
  const p = P.tuple(P.digit, P.regex(/(?:a|ab)*c/))
  expect(errorOf(p, `1${'ab'.repeat(1e7)}c`)).toMatchObject({
    kind: 'limit',
    offset: 1,
    message: 'too long for the regex engine',
  })
})

test('kept errors do not keep their inputs alive', async () => {
  setFlagsFromString('--expose-gc')
  const gc = runInNewContext('gc')
  const used = () => (gc(), process.memoryUsage().heapUsed)
  const refused = pipe(
    P.regex(/\w{20,}/),
    P.refine((word) => P.refuse(word)),
  )
  const p = P.tuple(P.regex(/[^?]*\?/), P.commit(refused))
  const tokenize = T.tokenize({ word: /\w+/, rest: { ignore: /\W+/ } })
  const runners = [
    (text) => P.parse(p, text),
    (text) => P.parse(P.compile(p), text),
    (text) => Search.findAll(p, text),
    (text) => P.parse(P.eof, (tokenize(text) as any).right),
    async (text) => (await parseStream(p, [text]).next()).value,
  ]
  for (const runner of runners) {
    const [before, kept] = [used(), [] as Array<any>]
    for (let count = 0; count < 10; count++)
      kept.push(await runner(`${' '.repeat(2e6)}\n?${'long_word_'.repeat(3)}${count}`))
    // The engine itself keeps the last string that a regex matched.
    expect(used() - before).toBeLessThan(1e7)
    expect(kept.map((it) => it._tag)).toEqual(Array(10).fill('Left'))
  }
})
