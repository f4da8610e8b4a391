import fc from 'fast-check'
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as B from 'threadle/bytes'
import * as L from 'threadle/layout'
import { makeLexer } from 'threadle/lexer'
import * as T from 'threadle/tokens'
import { lint } from 'threadle/tools'
import { seeded } from '../support/index.js'
import { backtracking, endless, example, exampleNames, magic, plan, s } from './grammars.js'

const [a, b, c] = [s('a'), s('b'), s('c')]
const { choice, many, optional, regex, tuple } = P
const lexer = makeLexer({ keywords: ['if', 'in'], lineComment: '#' })
const word = regex(/[a-z]+/)
const knot = (body) => {
  const self = P.lazy(() => body(self))
  return self
}

const mistakes = {
  'empty-loop': {
    'a choice with spaces': many(choice(word, P.spaces)),
    'an option': P.many1(optional(a)),
    'a loop': many(many(a)),
    'a starred regex': P.skipMany(regex(/\s*/)),
    'a look-ahead': many(P.lookAhead(s('ab'))),
    'the end of input': many(choice(a, P.eof)),
    'an item and a separator': pipe(optional(a), P.sepBy(P.spaces)),
    'a recursive rule': knot((self) => many(choice(tuple(a, self, b), P.blanks))),
    'the items of a block': L.block(optional(L.token(a))),
    bytes: many(B.takeWhile((byte) => byte > 0)),
    tokens: many(optional(T.kind('name'))),
  },
  'left-recursion': {
    direct: knot((self) => choice(P.attempt(tuple(self, a)), b)),
    'after an option': knot((self) => tuple(optional(a), self, b)),
    'through a loop and memo': knot((self) => P.memo(tuple(P.many1(self), a))),
  },
  'unreachable-branch': {
    'a shorter literal': choice(s('<'), s('<=')),
    'a shorter token': choice(lexer.symbol('<'), lexer.symbol('<=')),
    alt: pipe(
      s('<'),
      P.as(1),
      P.alt(() => s('>')),
      P.alt(() => s('<=')),
    ),
    'a name before a keyword': choice(word, s('let')),
    'a class before a literal': choice(P.many1(P.letter), s('let')),
    'an integer before a float': choice(regex(/-?\d+/), regex(/-?\d+\.\d+/)),
    'a wider class': choice(P.alphanumeric, P.digit),
    'a branch that cannot fail': choice(many(a), b),
    'a shorter attempt': choice(P.attempt(tuple(a, b)), tuple(a, b, c)),
    'any case before one': choice(P.stringCaseless('in'), P.stringCaseless('INTO')),
    'the same twice': choice(T.kind('name'), T.kind('name')),
    'shorter bytes': choice(B.literal('GIF'), B.literal('GIF89a')),
  },
  'common-prefix': {
    'a literal': choice(tuple(a, b), tuple(a, c)),
    'a literal and a longer one': choice(tuple(a, b), s('ac')),
    'a name, deep in the second': choice(tuple(word, s('='), word), choice(P.digit, word)),
    'an identifier': choice(tuple(lexer.identifier, lexer.symbol('=')), lexer.identifier),
    'a keyword': choice(tuple(lexer.keyword('if'), a), tuple(lexer.keyword('if'), b)),
    whitespace: choice(tuple(P.spaces, a), tuple(P.spaces, b)),
    'an attempt on the wrong branch': choice(tuple(a, b), P.attempt(tuple(a, c))),
    'a token': choice(tuple(T.text('('), T.kind('name')), tuple(T.text('('), T.text(')'))),
  },
  'separator-whitespace': {
    spaces: pipe(a, P.sepBy(tuple(P.spaces, s(','), P.spaces))),
    'a regex': pipe(a, P.sepEndBy(pipe(regex(/ */), P.apSecond(s(','))))),
    'an option': pipe(a, P.sepBy1(tuple(optional(s(' ')), s(',')))),
    'an operator': pipe(
      a,
      P.chainLeft(
        pipe(
          tuple(P.blanks, s('+')),
          P.as((x) => x),
        ),
      ),
    ),
  },
  'two-sided-recursion': {
    division: P.leftRecursive((e) => choice(tuple(e, s('/'), e), P.digit)),
    'with tokens': P.leftRecursive((e) =>
      choice(pipe(tuple(tuple(e, lexer.symbol('-')), lexer.token(e)), P.map(String)), a),
    ),
  },
}

describe.each(Object.entries(mistakes))('%s', (kind, grammars) => {
  test.each(Object.entries(grammars))('is found in: %s', (_name, p) => {
    const findings = lint(pipe(p, P.rule('here')))
    expect(findings).toEqual([
      { kind, rule: 'here', message: expect.any(String), remedy: expect.any(String) },
    ])
  })
})

test.each(
  Object.entries({
    layout: plan,
    'attempt on the first branch': backtracking(),
    'an endless grammar': endless(),
    'opaque parts': many(
      choice(
        magic,
        tuple(
          pipe(
            optional(a),
            P.chain(() => b),
          ),
          c,
        ),
      ),
    ),
    notEmpty: many(P.notEmpty(P.spaces)),
    'lines up to the end': many(
      tuple(P.notFollowedBy(P.eof), P.restOfLine, choice(P.newline, P.eof)),
    ),
    'a loop that its end stops': pipe(
      tuple(P.restOfLine, choice(P.newline, P.eof)),
      P.manyTill(P.eof),
    ),
    'empty fields between commas': pipe(regex(/[^,]*/), P.sepBy(s(','))),
    'the longer literal first': choice(s('<='), s('<')),
    'oneOfStrings and longest': tuple(P.oneOfStrings('<', '<='), P.longest(s('<'), s('<='))),
    'a keyword and a longer word': choice(
      lexer.keyword('in'),
      lexer.keyword('int'),
      lexer.identifier,
    ),
    'an identifier before a keyword': choice(lexer.identifier, lexer.keyword('if')),
    'a regex that looks ahead': choice(regex(/<(?!=)/), s('<=')),
    'an ASCII class before a wider one': choice(P.asciiLetter, P.letter),
    'an escape before any character': choice(tuple(s('\\'), a), P.anyChar),
    'a look-ahead that tells branches apart': choice(
      tuple(P.followedBy(s('ab')), a, b),
      tuple(a, c),
    ),
    'a guard that tells branches apart': choice(
      tuple(P.guardState(Boolean, ''), a, b),
      tuple(a, c),
    ),
    'a separator in attempt': pipe(a, P.sepBy(P.attempt(tuple(P.spaces, s(','))))),
    'a separator that is one regex': pipe(a, P.sepBy(regex(/\s*,\s*/))),
    'whitespace as the separator': pipe(a, P.sepBy(P.takeWhile1(P.blank))),
    'marked left recursion': P.leftRecursive((e) =>
      choice(tuple(e, s('+'), a), tuple(e, s('-'), a), a),
    ),
    'right recursion': knot((self) => choice(tuple(a, self), b)),
    'recursion that the state ends': knot((self) =>
      P.matchState(({ n }) => n > 0, {
        true: pipe(
          self,
          P.localState(({ n }) => ({ n: n - 1 })),
        ),
        false: a,
      }),
    ),
    'ten thousand words': P.oneOfStrings(Array.from({ length: 10_000 }, (_, n) => `w${n}`)),
  }),
)('nothing is found in: %s', (_name, p) => expect(lint(p)).toEqual([]))

test.each(exampleNames)('nothing is found in the example %s', async (name) => {
  expect(lint((await example(name)).grammar)).toEqual([])
})

test('a finding quotes the grammar and says what to change', () => {
  expect(lint(choice(s('<'), s('<=')))).toEqual([
    {
      kind: 'unreachable-branch',
      rule: undefined,
      message: '"<=" is never reached: "<" comes before it and takes its input',
      remedy: 'Put "<=" first, or use oneOfStrings or longest',
    },
  ])
})

test('left recursion is reported once, with its route', () => {
  const sum = pipe(
    P.lazy(() => tuple(term, a)),
    P.rule('sum'),
  )
  const term = pipe(choice(b, sum), P.rule('term'))
  expect(lint(sum).map((it) => it.message)).toEqual([expect.stringContaining('(sum > term > sum)')])
})

test('a branch that is called unreachable never gives the value', () => {
  const { parser } = fc.letrec<any>((tie) => ({
    parser: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom<any>(a, b, s('ab'), regex(/a+/), regex(/[ab]b?/), P.oneOf('ab'), P.eof),
      fc.tuple(tie('parser'), tie('parser')).map(([p, q]: any) => tuple(p, q)),
      fc.tuple(tie('parser'), tie('parser')).map(([p, q]: any) => choice(p, q)),
      fc
        .tuple(fc.constantFrom<any>(P.attempt, optional, many, P.notFollowedBy), tie('parser'))
        .map(([f, p]) => f(p)),
    ),
  }))
  const texts = Array.from({ length: 63 }, (_, n) =>
    (n + 1)
      .toString(2)
      .slice(1)
      .replace(/./g, (bit) => 'ab'[bit]),
  )
  const inputs = texts.flatMap((text) => [text, `${text}c`])
  let reported = 0
  const holds = fc.property(parser, parser, (first: any, second: any) => {
    const p = choice(pipe(first, P.as(1), P.rule('first')), pipe(second, P.as(2), P.rule('second')))
    if (!lint(p).some((it) => it.message.startsWith('second is never'))) return
    reported++
    expect(inputs.filter((input) => (P.run(p, input) as any).right?.value === 2)).toEqual([])
  })
  fc.assert(holds, seeded(150))
  expect(reported).toBeGreaterThan(30)
})

test('a mistake is found among thousands of rules, each with a class of characters', () => {
  const branches = Array.from({ length: 2000 }, (_, n) =>
    pipe(P.tuple(P.regex(new RegExp(`k${n};`)), P.oneOf(`xy${n}`)), P.rule(`r${n}`)),
  )
  const findings = lint(P.choice(...branches, P.tuple(s('k1234;'), s('!'))))
  expect(findings).toMatchObject([
    { kind: 'common-prefix', message: expect.stringMatching(/^r1234 and/) },
  ])
})

test('a class of characters counts with its members beyond ASCII', () => {
  const kinds = (...branches) => lint(P.choice(...branches)).map(({ kind }) => kind)
  expect(kinds(P.oneOf('aé'), s('été'))).toEqual(['unreachable-branch'])
  expect(kinds(s('a'), P.oneOf('aж'))).toEqual([])
  expect(kinds(...['中', '文'].map((one) => P.satisfy((char) => char === one)))).toEqual([])
})
