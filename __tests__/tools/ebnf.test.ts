import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as B from 'threadle/bytes'
import { makeLexer } from 'threadle/lexer'
import * as T from 'threadle/tokens'
import { rules, toEbnf } from 'threadle/tools'
import { grammar as json } from '../../examples/json/index.js'
import { valueOf } from '../support/index.js'
import { endless, magic, plan, s } from './grammars.js'

const [a, b, c] = [s('a'), s('b'), s('c')]

test.each([
  [
    'nested sequences and choices are flat',
    P.choice(P.choice(a, b), P.tuple(P.tuple(a, b), c)),
    '"a" | "b" | "a" "b" "c"',
  ],
  [
    'alt is a choice',
    pipe(
      a,
      P.alt(() => b),
      P.alt(() => c),
    ),
    '"a" | "b" | "c"',
  ],
  ['a choice in a sequence has parentheses', P.tuple(P.choice(a, b), c), '("a" | "b") "c"'],
  [
    'loops and options are suffixes',
    P.tuple(P.many(a), P.many1(b), P.optional(c)),
    '"a"* "b"+ "c"?',
  ],
  ['a separator stands between items', pipe(a, P.sepBy(b)), '("a" ("b" "a")*)?'],
  ['a trailing separator is optional', pipe(a, P.sepEndBy(b, { min: 1 })), '"a" ("b" "a")* "b"?'],
  ['a small count is written out', pipe(a, P.counted(3)), '"a" "a" "a"'],
  ['other bounds are a comment', pipe(a, P.repeat({ min: 2, max: 5 })), '"a"+ /* 2 to 5 times */'],
  ['look-ahead has a sign', P.tuple(P.followedBy(a), P.notFollowedBy(b)), '&"a" !"b"'],
  ['a string has no escapes', s('a"\'\n'), '"a" \'"\' "\'" #xA'],
  ['a regex is spelled out', P.regex(/-?(?:0x|0b)[\da-f]+/), '"-"? ("0x" | "0b") [0-9a-f]+'],
  ['a digit does not run into a number before it', P.regex(/[\ta]/), '[#x9#x61]'],
  ['a regex with an assertion is left alone', P.regex(/a(?!b)/), '/a(?!b)/'],
  ['a class is named', P.tuple(P.letter, P.spaces, P.eof), '<letter> <whitespace>* <end of input>'],
  ['a keyword is its text', makeLexer().bare.keyword('if'), '"if"'],
  ['a function is opaque', P.tuple(a, magic), '"a" <opaque: magic>'],
  [
    'what chain returns is opaque',
    pipe(
      a,
      P.chain(() => b),
    ),
    '"a" <opaque: chain>',
  ],
  ['compile changes nothing', P.compile(P.tuple(a, b)), '"a" "b"'],
  [
    'a case of the state names its field',
    P.matchState(({ on }) => on, { true: a, false: b }),
    '/* if on is true */ "a" | /* if on is false */ "b"',
  ],
  ['bytes are named', P.tuple(B.uint8, B.uint16('big')), '<uint8> <big-endian uint16>'],
  ['tokens are named', P.many(T.kind('name')), '<name>*'],
])('%s', (_name, p, text) => expect(toEbnf(p)).toBe(`start ::= ${text}`))

test('each rule has one production, the start first', () => {
  const names = toEbnf(json).match(/^\w+(?= ::=)/gm)
  expect(names).toEqual([
    'json',
    'value',
    'object',
    'array',
    'string',
    'number',
    'member',
    'escape',
  ])
})

test('layout is shown in comments', () => {
  expect(toEbnf(plan)).toContain('plan ::= (/* block */ task (/* new line, aligned */ task)*)')
  expect(toEbnf(plan)).toContain('":" /* new line, deeper */')
})

test('recursion without a rule gets a name', () => {
  const nest = P.lazy(() => P.tuple(a, P.optional(nest)))
  expect(toEbnf(nest)).toBe('start ::= "a" start?')
  expect(toEbnf(pipe(P.tuple(b, nest), P.rule('top')))).toBe(
    'top ::= "b" top_part\ntop_part ::= "a" top_part?',
  )
})

test('a left-recursive rule refers to itself', () => {
  const list = pipe(
    P.leftRecursive((self) => P.choice(P.tuple(self, a), b)),
    P.rule('list'),
  )
  expect(toEbnf(list)).toBe('list ::= list "a" | "b"')
})

test('rules of one name are merged if they read the same, and numbered if not', () => {
  const item = (p) => pipe(p, P.rule('an item'))
  expect(toEbnf(P.tuple(item(a), item(s('a')), item(b)))).toBe(
    'start ::= an_item an_item an_item_2\nan_item ::= "a"\nan_item_2 ::= "b"',
  )
})

test('sharing does not make the text exponential', () => {
  let [doubled, listed]: Array<any> = [a, a]
  for (let level = 0; level < 40; level++)
    [doubled, listed] = [P.tuple(doubled, doubled), pipe(listed, P.sepBy1(b))]
  expect(toEbnf(P.tuple(doubled, listed)).length).toBeLessThan(40_000)
})

test('a chain of a thousand rules is written in full', () => {
  const chain = (n) =>
    pipe(
      n
        ? P.tuple(
            a,
            P.lazy(() => chain(n - 1)),
          )
        : b,
      P.rule(`r${n}`),
    )
  expect(toEbnf(chain(1000)).endsWith('r1 ::= "a" r0\nr0 ::= "b"')).toBe(true)
})

test('an endless grammar is cut off, and says so', () => {
  expect(toEbnf(endless())).toContain('<opaque: lazy, and so on>')
})

test('rules names each parser after its key', () => {
  const g = rules({ list: P.lazy(() => P.many(g.item)), item: a })
  expect(toEbnf(g.list)).toBe('list ::= item*\nitem ::= "a"')
  expect(valueOf(g.list, 'aa')).toEqual(['a', 'a'])
})
