import * as P from 'threadle'
import * as B from 'threadle/bytes'
import * as C from 'threadle/common'
import * as Lex from 'threadle/lexer'
import * as T from 'threadle/tokens'
import { errorOf, placeOf } from '../support/index.js'

const { pipe, string } = P
const openerOf = (p, input) => {
  const { unclosed } = errorOf(p, input)
  return unclosed && `${unclosed.opener} ${placeOf(unclosed)}`
}
const round = P.between(string('('), string(')'))
const list = pipe(
  P.lazy(() => P.choice(P.digit, list)),
  P.sepBy(string(',')),
  round,
)

test.each([
  ['(1,2', '( 1:1'],
  ['(1,(2', '( 1:4'],
  ['(1,(2)', '( 1:1'],
  ['(1,(2,', '( 1:4'],
  ['(1,(2]', '( 1:4'],
  ['(', '( 1:1'],
  ['(1,x)', undefined],
  ['(1))', undefined],
  ['', undefined],
])('between names the innermost open bracket of %j', (input, opener) =>
  expect(openerOf(list, input)).toBe(opener),
)

test('the note is added to the report, and the message and contexts stay as they are', () => {
  const error = errorOf(list, '(1')
  expect(error).toMatchObject({ message: 'expected ")" or ",", found end of input', contexts: [] })
  expect(P.formatError(error).split('\n').at(-1)).toBe('note: the "(" at 1:1 is still open')
})

test('a context that starts at the opener is not said twice', () =>
  expect(P.formatError(errorOf(C.nested(), '(a (b')).match(/1:4/g)).toHaveLength(1))

test('brackets stay known when they are spliced into a longer sequence', () => {
  const one = round(P.digit)
  const p = pipe(P.letter, P.apSecond(one), P.apFirst(one), P.apFirst(string(';')))
  const inputs = ['a', 'a(1', 'a(1)', 'a(1)(2', 'a(1)(2)']
  expect(inputs.map((it) => openerOf(p, it))).toEqual([
    undefined,
    '( 1:2',
    undefined,
    '( 1:5',
    undefined,
  ])
  expect(['((1', '((1)'].map((it) => openerOf(round(one), it))).toEqual(['( 1:2', '( 1:1'])
})

test('whitespace is no opener, and no part of one', () => {
  expect(openerOf(pipe(P.digit, P.between(P.spaces, P.eof)), ' 1x')).toBeUndefined()
  const open = P.tuple(P.spaces, string('<<'), P.spaces)
  expect(openerOf(pipe(P.digit, P.between(open, string('>>'))), '\n << 1')).toBe('<< 2:2')
})

test('a bracket in an abandoned branch is named if that got farthest', () =>
  expect(openerOf(P.choice(P.attempt(list), string('x')), '(1')).toBe('( 1:1'))

test.each([false, true])("the lexer's brackets are named, with layout %p", (layout) => {
  const lex: any = Lex.makeLexer({ layout, lineComment: '#' } as never)
  for (const [name, open] of [
    ['parens', '('],
    ['brackets', '['],
    ['braces', '{'],
  ]) {
    const p = lex.whole(
      P.tuple(lex.identifier, lex[name!](P.sepBy(lex.symbol(','))(lex.identifier))),
    )
    for (const rest of ['', '# c\na\n', 'a,\n', 'a b'])
      expect(openerOf(p, `f ${open}${rest}`)).toBe(`${open} 1:3`)
    expect(openerOf(p, 'f ')).toBeUndefined()
  }
})

test('an open comment after the closer does not reopen the bracket', () => {
  const lex = Lex.makeLexer({ blockComment: ['/*', '*/'] })
  expect(openerOf(lex.parens(lex.identifier), '(a) /* b')).toBeUndefined()
})

test('skipBrackets names the bracket that nothing closes', () =>
  expect(openerOf(P.skipBrackets(string('{'), string('}')), '{a\n{b {c}')).toBe('{ 2:1'))

test('tokens and bytes name their opener', () => {
  const tokens: any = T.tokenize({ sign: ['(', ')'], word: /\w+/, gap: { ignore: /\s+/ } })(
    '\n ( a',
  )
  expect(openerOf(pipe(T.kind('word'), P.between(T.text('('), T.text(')'))), tokens.right)).toBe(
    '( 2:2',
  )
  const framed = pipe(B.uint8, P.between(B.uint8, B.uint8))
  expect(P.formatError(errorOf(framed, Uint8Array.of(2, 7)))).toMatch(
    /the 0x02 at offset 0 is still/,
  )
  const text = pipe(B.take(3), B.parseText(list))
  expect(errorOf(text, Buffer.from('((1')).unclosed).toMatchObject({ offset: 1 })
})
