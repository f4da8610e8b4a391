import * as P from 'threadle'
import * as Lex from 'threadle/lexer'
import { errorOf, valueOf } from '../support'

const split = (p, input) => valueOf(P.tuple(p, P.regex(/.*/s)), input)
const nested = Lex.blockComment('{-', '-}', { nested: true })

describe('comments', () => {
  test('a line comment leaves the line break unread', () => {
    expect(split(Lex.shellComment, '# a\r\nb')).toEqual(['# a', '\r\nb'])
    expect(split(Lex.lineComment('*>'), '*>')).toEqual(['*>', ''])
  })

  test('a C comment ends at the first closer, which shares no star with the opener', () => {
    expect(split(Lex.cComment, '/*/ /* \n **/ */')).toEqual(['/*/ /* \n **/', ' */'])
  })

  test('a C++ comment is of either kind, and a lone slash is neither', () => {
    expect(valueOf(P.many(Lex.cppComment), '/**/// a')).toEqual(['/**/', '// a'])
    expect(errorOf(Lex.cppComment, '/ 2')).toMatchObject({ offset: 0, expected: ['comment'] })
  })

  test('a nested comment needs a closer for each opener', () => {
    expect(split(nested, '{- { {-}-} - -}-}')).toEqual(['{- { {-}-} - -}', '-}'])
  })

  test('an unclosed comment says where it starts', () => {
    expect(errorOf(P.tuple(P.blanks, nested), ' {- {- -}\n')).toMatchObject({
      offset: 10,
      expected: ['"-}"'],
      contexts: [{ name: 'a comment', column: 2 }],
    })
  })

  test('nesting is limited, and length is not', () => {
    expect(errorOf(nested, '{-'.repeat(100_000)).kind).toBe('limit')
    expect(valueOf(Lex.cComment, `/*${'* '.repeat(100_000)}*/`)).toHaveLength(200_004)
  })

  test('marks that cannot work are refused', () => {
    expect(() => Lex.lineComment('')).toThrow(/must not be empty/)
    expect(() => Lex.blockComment('#', '#', { nested: true })).toThrow(/must differ/)
  })
})
