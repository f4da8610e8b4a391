import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as L from 'threadle/layout'
import * as Lex from 'threadle/lexer'
import * as Op from 'threadle/operators'
import * as T from 'threadle/tokens'
import { errorOf, placeOf, valueOf } from '../support'

const lex = Lex.makeLexer()
const infix = (a, b, symbol) => `(${a} ${symbol} ${b})`
const [left, right, none] = [Op.infixLeft, Op.infixRight, Op.infixNone].map(
  (make) => (symbol) => make(symbol, infix),
)
const pre = (symbol) => Op.prefix(symbol, (a, it) => `(${it} ${a})`)
const post = (symbol) => Op.postfix(symbol, (a, it) => `(${a} ${it})`)
const tern = (first, second) =>
  Op.ternary(first, second, (a, b, c, it) => `(${a} ${it} ${b} : ${c})`)

/** A parser that writes out the grouping that a table gives. */
const table = (...levels) => {
  const term = P.choice(lex.identifier, lex.parens(P.lazy(() => whole)))
  const whole = Op.expression(term, levels, { after: lex.whitespace })
  return whole
}

describe('precedence', () => {
  const arithmetic = Op.expression(
    lex.token(pipe(P.regex(/\d+/), P.map(Number))),
    [
      [Op.infixRight('**', (a, b) => a ** b)],
      [Op.prefix('-', (a) => -a)],
      [Op.infixNone('<', (a, b) => Number(a < b))],
    ],
    { after: P.spaces },
  )

  test.each([
    ['-5**2', -25],
    ['5**-1', 0.2],
    ['- -5', 5],
    ['2**3**2', 512],
  ])('%s is %d', (input, value) => {
    expect(valueOf(arithmetic, input)).toBe(value)
  })

  test('1<2<3 is an error at the second operator, which names both', () => {
    const error = errorOf(arithmetic, '1<2<3')
    expect([placeOf(error), error.message]).toEqual([
      '1:4',
      '"<" cannot follow "<" (at 1:2) without parentheses: "<" is not associative',
    ])
  })

  const full = table(
    [post('!')],
    [left('*')],
    [left('+'), pre('~'), post('%')],
    [pre('not')],
    [post('done')],
    [tern('?', ':'), right('=')],
  )

  test.each([
    ['a + b * c + d', '((a + (b * c)) + d)'],
    ['(a + b) * c!!', '((a + b) * ((c !) !))'],
    ['not a + b', '(not (a + b))'],
    ['a * not b + c = d', '((a * (not (b + c))) = d)'],
    ['a + b done * c', '(((a + b) done) * c)'],
    ['~a + b%', '((~ a) + (b %))'],
    ['~a%', '((~ a) %)'],
    ['a ? b : c ? d : e', '(a ? b : (c ? d : e))'],
    ['a ? b ? c : d = e : f', '(a ? (b ? c : (d = e)) : f)'],
  ])('%s groups as %s', (input, grouped) => {
    expect(valueOf(full, input)).toBe(grouped)
  })

  test('a table with no operators is its term', () => {
    expect(valueOf(table(), '(a)')).toBe('a')
    expect(errorOf(table([]), 'a+').expected).toEqual(['end of input'])
  })

  test('any value can be an operand', () => {
    const nothing = Op.expression(pipe(P.digit, P.as(undefined)), [
      [Op.infixLeft('+', (a, b) => [a, b])],
    ])
    expect(valueOf(nothing, '1+2')).toEqual([undefined, undefined])
  })
})

describe('conflicts', () => {
  const mixed = table([left('*')], [left('+'), right(':'), none(lex.token(P.regex(/[<>]=?/)))])

  test.each([
    [
      'a + b : c',
      '1:7',
      /^":" cannot follow "\+" \(at 1:3\).*to the right and the other to the left/,
    ],
    ['a <= b * c\n  > d', '2:3', /^">" cannot follow "<=" \(at 1:3\)/],
    ['(a < b + c)', '1:8', /^"\+" cannot follow "<".*"<" is not associative/],
  ])('%j names both operators', (input, place, message) => {
    const error = errorOf(mixed, input)
    expect(placeOf(error)).toBe(place)
    expect(error.message).toMatch(message)
  })

  test('parentheses settle a conflict', () => {
    expect(valueOf(mixed, '(a < b) < (c : d)')).toBe('((a < b) < (c : d))')
  })

  test('a conflict is found even where the value is unused', () => {
    expect(errorOf(P.consumed(mixed), 'a<b<c').offset).toBe(3)
  })
})

describe('symbols', () => {
  test.each([
    ['strings', (text) => text],
    ['parsers', lex.symbol],
    ['regexes', (text) => lex.token(P.regex(new RegExp(text.replace(/./g, '[$&]'))))],
  ])('the longest wins across levels and roles, as %s', (_name, it) => {
    const signs = table(
      [post(it('!')), post(it('--'))],
      [pre(it('-')), pre(it('--'))],
      [left(it('<')), left(it('-'))],
      [left(it('<<')), left(it('!='))],
      [left(it('<<='))],
    )
    expect(valueOf(signs, 'a<b<<c<<=d')).toBe('(((a < b) << c) <<= d)')
    expect(valueOf(signs, 'a!!=---b---c')).toBe('((a !) != ((-- (- (b --))) - c))')
  })

  test('a parser of several symbols gives way only to a longer one', () => {
    const signs = table([left(lex.token(P.oneOfStrings('<', '<<<')))], [left('<<')])
    expect(valueOf(signs, 'a<b<<c<<<d')).toBe('((a < b) << (c <<< d))')
  })

  test('a word operator is a whole word', () => {
    const words = table([pre('not')], [left('in'), left('is'), left('is not')])
    expect(valueOf(words, 'not note in(nothing)')).toBe('((not note) in nothing)')
    expect(valueOf(words, 'a is not b is nothing')).toBe('((a is not b) is nothing)')
    expect(errorOf(words, 'a index').offset).toBe(2)
  })

  test('caseless keywords keep their boundaries when one starts another', () => {
    const { keyword } = Lex.makeLexer({ caseless: true })
    const sql = table([left(keyword('is')), left(keyword('is not'))])
    expect(valueOf(sql, 'a IS NOT b IS nothing')).toBe('((a is not b) is nothing)')
  })

  test('calls, indexes and fields are postfix parsers', () => {
    const inner = P.lazy(() => calls)
    const calls = table(
      [
        post(lex.parens(pipe(inner, P.sepBy(lex.symbol(','))))),
        post(lex.brackets(inner)),
        post(pipe(lex.symbol('.'), P.apSecond(lex.identifier))),
      ],
      [pre('-')],
      [none('..')],
    )
    expect(valueOf(calls, '-f(a, b)[i].x..y')).toBe('((- (((f a,b) i) x)) .. y)')
  })

  test('an empty parser joins operands that stand side by side', () => {
    const applied = table([left(P.of('@'))], [pre('-')], [left('-')])
    expect(valueOf(applied, 'f x y - g z')).toBe('(((f @ x) @ y) - (g @ z))')
  })
})

describe('errors', () => {
  const levels = [[pre('-')], [left('+')], [tern('?', ':')]]

  test.each([
    ['a +', 3, ['"("', '"-"', 'identifier']],
    ['a b', 2, ['"+"', '"?"', 'end of input']],
    ['a ? b', 5, ['"+"', '":"', '"?"']],
  ])('%s lists what could come next', (input, offset, expected) => {
    expect(errorOf(table(...levels), input)).toMatchObject({ offset, expected })
  })

  test('labels stand for operands and operators', () => {
    const short = Op.expression(P.letter, levels, { operandLabel: 'value', operatorLabel: 'sign' })
    expect(errorOf(short, 'a+-').expected).toEqual(['value'])
    expect(errorOf(short, 'ab').expected).toEqual(['end of input', 'sign'])
  })

  test('a mistake in a table says what to change', () => {
    expect(() => table([left('+')], [post('+')])).toThrow(/"\+" is in the table twice after/)
    expect(() => table(left('+'))).toThrow(/array of arrays/)
    expect(() => left('')).toThrow(/of\(null\)/)
    expect(() => left(undefined)).toThrow(/lazy/)
    expect(errorOf(table([post(P.spaces)]), 'a')).toMatchObject({ kind: 'grammar' })
  })
})

describe('with state and other inputs', () => {
  const sign = pipe(
    P.tuple(P.oneOf('+*'), P.getState()),
    P.map(([text, state]) => state[text] && { ...state[text], text }),
  )
  const dynamic = table([Op.infixDynamic(sign, (a, b, { text }) => infix(a, b, text))], [left('=')])
  const fixities = (associativity, precedence) => ({
    state: { '+': { associativity, precedence }, '*': { associativity: 'left', precedence: 7 } },
  })

  test('a dynamic operator binds as the state says, within its level', () => {
    expect(valueOf(dynamic, 'a+b+c*d=e', fixities('left', -1))).toBe('(((a + b) + (c * d)) = e)')
    expect(valueOf(dynamic, 'a+b+c*d', fixities('right', 8))).toBe('((a + (b + c)) * d)')
    expect(errorOf(dynamic, 'a*b+c', fixities('right', 7)).message).toMatch(
      /"\+" cannot follow "\*"/,
    )
  })

  test('a dynamic operator without a fixity is an error', () => {
    expect(errorOf(dynamic, 'a+b', { state: {} }).message).toMatch(/has no fixity/)
  })

  test('terms and symbols write the state in reading order', () => {
    const log = P.storeState((text, { seen }) => ({ seen: seen + text }))
    const logged = Op.expression(log(P.letter), [
      [left(log(P.string('*')))],
      [right(log(P.string('+')))],
    ])
    expect(
      valueOf(pipe(logged, P.apSecond(P.getState())), 'a+b*c', { state: { seen: '' } }),
    ).toEqual({ seen: 'a+b*c' })
  })

  test('under layout an expression ends with its line, unless it is folded', () => {
    const laid = Lex.makeLexer({ layout: true })
    const sum = Op.expression(laid.identifier, [[pre('-')], [left('-')]], {
      after: laid.whitespace,
    })
    expect(valueOf(laid.whole(L.block(L.lineFold(sum))), 'a\n  - b\n- c')).toEqual([
      '(a - b)',
      '(- c)',
    ])
  })

  test('a table reads tokens as well as text', () => {
    const item = (test) => T.satisfy(test, 'token')
    const less = Op.expression(item(Number.isInteger), [[none(item((it) => it === '<'))]])
    expect(valueOf(less, [1, '<', 2])).toBe('(1 < 2)')
    expect(errorOf(less, [1, '<', 2, '<', 3])).toMatchObject({
      offset: 3,
      message: expect.stringMatching(/cannot follow/),
    })
  })
})
