import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as B from 'threadle/bytes'
import * as C from 'threadle/common'
import * as L from 'threadle/layout'
import { makeLexer } from 'threadle/lexer'
import * as T from 'threadle/tokens'
import { complete } from 'threadle/tools'
import { grammar as json } from '../../examples/json/index.js'
import { endless, magic, plan, s } from './grammars.js'

const offered = (p, text, options?) =>
  complete(p, text, options).map((it) => (it.kind === 'label' ? `<${it.text}>` : it.text))

test('literals and labels that may come next are offered', () => {
  expect(offered(json, '[1 ')).toEqual([',', ']'])
  expect(offered(json, '{"a": ')).toEqual(['"', '[', 'false', 'null', 'true', '{', '<value>'])
})

test('a partly typed literal is completed, with the range that it replaces', () => {
  expect(complete(json, '[1, fa')).toEqual([{ kind: 'literal', text: 'false', start: 4, end: 6 }])
  expect(offered(P.oneOfStrings('order by', 'or'), 'order ')).toEqual(['order by'])
})

test('a whole input may still go on', () => {
  expect(offered(pipe(s('a'), P.sepBy(s(','))), 'a')).toEqual([','])
  expect(offered(P.tuple(s('a'), P.choice(P.eof, s('!'))), 'a')).toEqual(['!'])
})

test('nothing follows a mistake', () => expect(offered(json, '[1 2 ')).toEqual([]))

test('a keyword is completed although its beginning is a name, in any case', () => {
  const { identifier, keyword } = makeLexer({ keywords: ['select', 'set'], caseless: true })
  const p = P.choice(identifier, keyword('select'), keyword('set'))
  expect(offered(p, 'SE')).toEqual(['select', 'set'])
})

test('a keyword is not offered where it would run into a word', () => {
  const { identifier, keyword } = makeLexer({ keywords: ['from'] })
  const p = P.tuple(identifier, keyword('from'))
  expect([offered(p, 'a'), offered(p, 'a ')]).toEqual([[], ['from']])
})

test('what is forbidden or hidden is not offered', () => {
  const p = P.tuple(
    P.notFollowedBy(s('no')),
    P.optional(pipe(s('#'), P.label(''))),
    P.choice(s('no'), s('now'), s('yes')),
  )
  expect(offered(p, '')).toEqual(['yes'])
})

test('the state and the layout decide', () => {
  const p = P.matchState(({ loop }) => loop, { true: s('break'), false: s('return') })
  expect(offered(p, '', { state: { loop: true } })).toEqual(['break'])
  expect(offered(plan, 'a:\n  ')).toContain('<title>')
  const branch = pipe(P.tuple(L.token(s('if')), L.aligned(s('else'))), L.withLayout())
  expect([offered(branch, 'if\n'), offered(branch, 'if\n  e')]).toEqual([
    expect.arrayContaining(['else']),
    [],
  ])
})

test('it follows chain, compile, opaque parts and endless grammars', () => {
  const tag = pipe(
    P.regex(/\w+/),
    P.apFirst(s('>')),
    P.chain((name) => s(`</${name}>`)),
  )
  expect(offered(P.compile(tag), 'b></')).toEqual(['</b>'])
  expect(offered(magic, '')).toEqual(['<magic>'])
  expect(offered(endless(), '([')).toEqual(['(', '3', '['])
})

test('after tokens it offers texts and kinds, and counts in tokens', () => {
  const lex = T.tokenize({ space: { ignore: / +/ }, name: /\w+/, mark: ['(', ')', ','] })
  const call = P.tuple(
    T.kind('name'),
    T.text('('),
    P.sepBy(T.text(','))(T.kind('name')),
    T.text(')'),
  )
  const after = (text) => complete(call, (lex(text) as any).right)
  expect(after('print  (')).toEqual([
    { kind: 'literal', text: ')', start: 2, end: 2 },
    { kind: 'label', text: 'name', start: 2, end: 2 },
  ])
  expect([after('f ) a'), after('f()')]).toEqual([[], []])
})

test('after bytes it offers what the end cuts short, and not what is wrong already', () => {
  const magics = P.choice(B.literal('GIF87a'), B.literal('GIF89a'), B.literal('PNG'))
  const file = P.tuple(magics, B.uint16('little'))
  const after = (text) => complete(file, Buffer.from(text))
  expect(after('GIF89')).toEqual([{ kind: 'literal', text: 'GIF89a', start: 0, end: 5 }])
  expect(after('PNG\0')).toMatchObject([{ kind: 'label', start: 3, end: 4 }])
  expect(after('GIX')).toEqual([])
})

describe.each<[string, (p: any) => any]>([
  ['plain', (p) => p],
  ['compiled', P.compile],
])('%s', (_name, made) => {
  const lex = makeLexer()
  const tokensOf = (text) =>
    (T.tokenize({ space: { ignore: / +/ }, number: /\d+/, word: /[^ \d]+/ })(text) as any).right
  const three = P.filter((all: Array<unknown>) => all.length === 3, 'three are wanted')

  describe.each<[string, any, any, any]>([
    ['text', lex.keyword, lex.token(P.label('number')(P.regex(/\d+/))), (text) => text],
    ['tokens', T.text, T.kind('number'), tokensOf],
  ])('over %s', (_kind, word, number, inputOf) => {
    const after = (p, text) => offered(made(p), inputOf(text))
    const colours: any = P.many1(P.choice(word('red'), number))

    test('a check of the unfinished whole hides nothing', () => {
      const unfinished = [
        three(colours),
        P.attempt(three(colours)),
        P.chain(() => P.fail('no'))(colours),
        P.within(P.zero())(colours),
      ]
      for (const p of unfinished) expect(after(p, 'red ')).toEqual(['red', '<number>'])
      expect(after(three(P.many(word('red'))), '')).toEqual(['red'])
      expect(after(P.tuple(three(colours), word('end')), 'red ')).not.toContain('end')
    })

    test('an empty label hides only how its parser starts', () => {
      const range = P.label('')(P.tuple(word('up'), P.choice(word('to'), number)))
      expect([after(range, ''), after(range, 'up ')]).toEqual([[], ['to', '<number>']])
    })

    test('a label is offered with the literals that it covers', () =>
      expect(after(P.label('colour')(colours), '')).toEqual(['red', '<colour>']))

    test('what a recovery would skip is offered', () => {
      const pair = P.recover({ skip: P.of(0), fallback: () => 0 })(
        P.tuple(word('up'), number) as any,
      )
      expect(after(pair, 'up ')).toEqual(['<number>'])
    })
  })

  test('a begun word is completed under a filter or an empty label', () => {
    expect(offered(made(three(P.many1(lex.keyword('green')))), 'green gr')).toEqual(['green'])
    const hidden = P.label('')(P.tuple(s('up '), P.stringCaseless('to the top')))
    expect(offered(made(hidden), 'up TO th')).toEqual(['to the top'])
  })

  test('a word that is refused for good is not offered', () => {
    const p = P.filter((it) => it !== 'a', 'no')(P.choice(lex.keyword('a'), lex.keyword('b')))
    expect(offered(made(p), '')).toEqual(['b'])
  })

  test('a back-reference is offered', () => {
    const p = C.withCaptures(P.tuple(C.capture('it')(P.regex(/\w+/)), s('='), C.sameText('it')))
    expect([offered(made(p), 'abc='), offered(made(p), 'abc=a')]).toEqual([['abc'], ['abc']])
  })

  test('bytes are completed under a filter', () =>
    expect(offered(made(three(P.many(B.literal('ab')))), Buffer.from('aba'))).toEqual(['ab']))
})
