import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as L from 'threadle/layout'
import * as Lex from 'threadle/lexer'
import { errorOf, placeOf, valueOf } from '../support'

const options = {
  lineComment: ['//', '#'],
  blockComment: ['/*', '*/'],
  nestedComments: true,
  keywords: ['if', 'in'],
} as const
const lex = Lex.makeLexer(options)
const names = lex.whole(P.many(lex.identifier))

describe('whitespace', () => {
  test('a token skips blanks, line breaks and every kind of comment after it', () => {
    expect(valueOf(names, ' # 1\na // 2\r\n\t/* /* 3 */ */b/**/c #')).toEqual(['a', 'b', 'c'])
  })

  test('only whole skips what comes before the first token', () => {
    expect(errorOf(lex.identifier, ' a').offset).toBe(0)
  })

  test('errors do not expect whitespace or comments', () => {
    expect(errorOf(names, 'a ?').expected).toEqual(['end of input', 'identifier'])
  })

  test('an unclosed comment says where it starts, even as the first thing', () => {
    expect(errorOf(names, 'a /* /* */').message).toBe('expected "*/" to close the comment at 1:3')
    expect(errorOf(names, '/* a').message).toBe('expected "*/" to close the comment at 1:1')
  })

  test('comments nest to any depth', () => {
    expect(valueOf(names, `${'/*'.repeat(50_000)} ${'*/'.repeat(50_000)}a`)).toEqual(['a'])
  })

  test('whitespace of your own replaces the default', () => {
    const own = Lex.makeLexer({ whitespace: P.skipMany(P.choice(P.blank, Lex.cComment)) })
    const line = P.many(own.identifier)
    expect(valueOf(line, 'a /**/ b')).toEqual(['a', 'b'])
    expect(errorOf(line, 'a \nb').expected).toEqual(['end of input', 'identifier'])
  })

  test('options that contradict each other are refused', () => {
    expect(() => Lex.makeLexer({ whitespace: P.blanks, lineComment: '#' })).toThrow(
      /one or the other/,
    )
    expect(() => Lex.makeLexer({ lineComment: '' })).toThrow(/must not be empty/)
  })
})

describe('words', () => {
  test.each(['iffy', 'if_', 'if1', 'ifé', 'if\u0301', 'if𝑥'])('%s is no keyword', (word) => {
    expect(valueOf(P.choice(lex.keyword('if'), lex.identifier), word)).toBe(word)
    expect(errorOf(lex.keyword('if'), word)).toMatchObject({ offset: 0, expected: ['"if"'] })
  })

  test('keywordsMayTouch lets a keyword follow a number, but not start a longer word', () => {
    const { keyword } = Lex.makeLexer({ keywordsMayTouch: true })
    expect(valueOf(P.tuple(Lex.integer, keyword('if')), '1if')).toEqual([1, 'if'])
    expect(errorOf(P.tuple(Lex.integer, keyword('if')), '1iffy').offset).toBe(1)
    expect(errorOf(P.tuple(Lex.integer, lex.keyword('if')), '1if').offset).toBe(1)
  })

  test('a keyword may touch a sign, but does not start inside a word', () => {
    expect(valueOf(P.tuple(lex.keyword('if'), lex.parens(Lex.integer)), 'if(1)')).toEqual(['if', 1])
    expect(errorOf(P.tuple(P.string('el'), lex.keyword('if')), 'elif').offset).toBe(2)
  })

  test('identifiers are Unicode, and do not start with a digit', () => {
    expect(valueOf(names, 'été 変数 _x1 𝑥 __proto__')).toEqual(
      'été 変数 _x1 𝑥 __proto__'.split(' '),
    )
    expect(errorOf(lex.identifier, '1a').expected).toEqual(['identifier'])
  })

  test('a reserved word is refused by name, and softly', () => {
    expect(errorOf(lex.identifier, 'if').message).toBe('"if" is a reserved word')
    expect(valueOf(P.tuple(names, lex.keyword('in')), 'a b in')).toEqual([['a', 'b'], 'in'])
  })

  test('case counts, unless the lexer is caseless', () => {
    const sql = Lex.makeLexer({ keywords: ['select', 'über'], caseless: true })
    expect(valueOf(lex.identifier, 'IF')).toBe('IF')
    expect(valueOf(sql.keyword('select'), 'SeLeCt ')).toBe('select')
    expect(valueOf(P.choice(sql.keyword('select'), sql.identifier), 'SELECTs')).toBe('SELECTs')
    expect(errorOf(sql.identifier, 'ÜBER').message).toBe('"ÜBER" is a reserved word')
  })

  test('the characters of identifiers also bound keywords', () => {
    const lisp = Lex.makeLexer({ identifierStart: /[a-z]/i, identifierPart: /[a-z?-]/i })
    const word = P.choice(pipe(lisp.keyword('let'), P.as('keyword')), lisp.identifier)
    expect(valueOf(P.many(word), 'let let-in letX')).toEqual(['keyword', 'let-in', 'letX'])
  })

  test('an operator does not match the start of a longer one, and a symbol does', () => {
    expect(errorOf(lex.operator('='), '==')).toMatchObject({ offset: 0, expected: ['"="'] })
    expect(valueOf(P.many(lex.symbol('=')), '== =')).toHaveLength(3)
  })

  test('an operator may touch a comment', () => {
    expect(valueOf(P.many(lex.operator('=')), '=/* a */ =// b')).toEqual(['=', '='])
  })

  test('a bare word skips nothing, so its span ends with it', () => {
    expect(valueOf(lex.token(P.spanned(lex.bare.identifier)), 'ab  # c').end.offset).toBe(2)
  })

  test('each kind of bracket expects its own closer', () => {
    const nest = lex.braces(lex.brackets(lex.parens(lex.identifier)))
    expect(valueOf(nest, '{ [ ( a ) ] } ')).toBe('a')
    expect(errorOf(nest, '{[(a)}').expected).toEqual(['"]"'])
  })
})

describe('with layout', () => {
  const laid = Lex.makeLexer({ ...options, layout: true, tabWidth: 4 })
  const line = P.many1(P.choice(laid.identifier, laid.parens(P.many(laid.identifier))))
  const lines = laid.whole(L.block(line))

  test('tokens stay on their line, and comments are stated once', () => {
    expect(valueOf(lines, '# 1\na b // 2\n  /* 3 */\nc')).toEqual([['a', 'b'], ['c']])
  })

  test('line breaks mean nothing inside brackets, and count again after them', () => {
    expect(valueOf(lines, 'a (\nb\n   c)\nd')).toEqual([['a', ['b', 'c']], ['d']])
    expect(placeOf(errorOf(lines, '(a)\n  b'))).toBe('2:3')
  })

  test('the tab width reaches layout', () => {
    expect(valueOf(lines, '\ta\n    b')).toEqual([['a'], ['b']])
  })
})
