import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as L from 'threadle/layout'
import * as Lex from 'threadle/lexer'
import * as Op from 'threadle/operators'
import * as T from 'threadle/tokens'
import * as Tools from 'threadle/tools'
import { errorOf, placeOf, valueOf } from '../support'

const keywords = 'is not in and or if else between lambda'.split(' ')
const lex = Lex.makeLexer({ lineComment: '#', keywords })
const caseless = Lex.makeLexer({ lineComment: '#', keywords, caseless: true })
const left = (symbol, name?) => Op.infixLeft(symbol, (a, b, it) => `(${a} ${name ?? it} ${b})`)
const pre = (symbol, options?) => Op.prefix(symbol, (a, it) => `(${it} ${a})`, options)
const post = (symbol, name) => Op.postfix(symbol, (a) => `(${a} ${name})`)
const tern = (first, second, options?) =>
  Op.ternary(first, second, (a, b, c, it) => `(${a} ${it} ${b} : ${c})`, options)
const chain = (symbol) => Op.infixChain(symbol, (a, rest) => `[${a} ${rest.flat().join(' ')}]`)
const words = ({ keyword }, text) => P.attempt(P.tuple(...text.split(' ').map(keyword)))

const table = (...levels) => {
  const term = P.choice(lex.identifier, lex.parens(P.lazy(() => whole)))
  const whole = Op.expression(term, levels, { after: lex.whitespace })
  return whole
}

describe('spans', () => {
  const spansIn = (input, term: P.Parser<any>, after) => {
    const node = (start, end, ...operands) => [...operands.flat(), input.slice(start, end)]
    const whole = Op.expression(
      P.choice(pipe(term, P.as([])), lex.parens(P.lazy(() => whole))),
      [
        [Op.postfix('!', (a, _, start, end) => node(start, end, a))],
        [Op.prefix('-', (a, _, start, end) => node(start, end, a))],
        [Op.infixLeft('+', (a, b, _, start, end) => node(start, end, a, b))],
        [Op.ternary('?', ':', (a, b, c, _, start, end) => node(start, end, a, b, c))],
      ],
      { after },
    )
    return valueOf(whole, input)
  }

  test('a span takes in its operands’ parentheses and leaves out the trivia after it', () => {
    expect(spansIn('( a ) + - b ! # c\n', lex.identifier, lex.whitespace)).toEqual([
      'b !',
      '- b !',
      '( a ) + - b !',
    ])
  })

  test('after counts as trivia though it is not marked', () => {
    expect(spansIn('a!  ', P.letter, P.spaces)).toEqual(['a!'])
  })

  test('after an empty term, a span ends with the symbol', () => {
    const term = lex.token(P.regex(/[a-z]/))
    const optional = P.choice(term, P.notFollowedBy(P.string('(')))
    expect(spansIn('a +  ', optional, P.spaces)).toEqual(['a +'])
    expect(spansIn('a ? b :  ', optional, P.spaces)).toEqual(['a ? b :'])
  })

  test('only a callback that declares start and end gets them', () => {
    const mixed = Op.expression<any, unknown, string, any>(P.letter, [
      [Op.infixLeft('*', Array.of)],
      [Op.infixLeft('/', (a, b, _, scale?: string) => [a, b, scale])],
      [Op.infixLeft('+', (a, b, _, start, end) => [a, b, start, end])],
    ])
    expect(valueOf(mixed, 'a*b+c/d')).toEqual([['a', 'b', '*'], ['c', 'd', undefined], 0, 7])
  })
})

describe('symbols of several words', () => {
  const forms = {
    string: (text) => text,
    parser: (text) => words(lex, text),
    caseless: (text) => words(caseless, text),
  }
  const pairs = Object.keys(forms).flatMap((a) => Object.keys(forms).map((b) => [a, b]))

  test.each(pairs)('the longest wins in any order, as %s and %s', (one, other) => {
    const operators = [
      left(forms[one]('is'), '1'),
      left(forms[other]('is not'), '2'),
      left(forms[one]('is not in'), '3'),
    ]
    for (const level of [operators, [...operators].reverse()])
      expect(valueOf(table(level, [pre('not')]), 'a is  not b is not # c\n in c is note')).toBe(
        '(((a 2 b) 3 c) 1 note)',
      )
  })

  test('words do not run together, and a first word alone is given back', () => {
    const signs = table([left('not in'), left('< >')])
    expect(errorOf(signs, 'a notin b').offset).toBe(2)
    expect(errorOf(signs, 'a <> b').offset).toBe(3)
    expect(valueOf(P.tuple(signs, lex.keyword('not')), 'a not')).toEqual(['a', 'not'])
    expect(errorOf(signs, 'a b').expected).toContain('"not in"')
  })

  test('a symbol matches as written, whatever after skips', () => {
    for (const after of [undefined, P.regex(/_*/)]) {
      const spaced = Op.expression(P.digit, [[left(' is not ')]], { after })
      expect(valueOf(spaced, '1 is not 2')).toBe('(1  is not  2)')
    }
  })

  test('under layout, words stay on their line outside brackets', () => {
    const laid = Lex.makeLexer({ layout: true, keywords })
    const tests = Op.expression(
      P.choice(laid.identifier, laid.parens(P.lazy(() => tests))),
      [[left('is'), left('is not'), left('is not in')]],
      { after: laid.whitespace },
    )
    const lines = laid.whole(L.block(tests))
    expect(valueOf(lines, '(a is\nnot b)')).toEqual(['(a is not b)'])
    expect(errorOf(lines, 'a is\nnot b').line).toBe(1)
  })

  test('a symbol that holds nesting keeps its turn among those that give back', () => {
    const field = P.tuple(lex.symbol('.'), lex.identifier)
    const method = P.tuple(field, lex.parens(P.lazy(() => access)))
    const access = table([left('.'), post(P.attempt(method), 'm'), post(P.attempt(field), 'f')])
    expect(valueOf(access, 'a.b(c).d.(e)')).toBe('(((a m) f) . e)')
  })
})

describe('the middle of a ternary operator', () => {
  test.each([
    ['strings', 'and', 'and'],
    ['a string and a keyword', 'and', lex.keyword('and')],
    ['caseless keywords', caseless.keyword('and'), caseless.keyword('and')],
    ['a choice', 'and', P.choice(lex.keyword('and'), lex.symbol('&&'))],
  ])('ends at the second symbol though that is infix too, as %s', (_name, second, and) => {
    const sql = table([left('+')], [tern('between', second)], [left(and)], [left('or')])
    expect(valueOf(sql, 'x between a + b and c and d')).toBe('((x between (a + b) : c) and d)')
    expect(valueOf(sql, 'x between (a and b) or c and d')).toBe('(x between ((a and b) or c) : d)')
    expect(valueOf(sql, 'x between a between b and c and d')).toBe(
      '(x between (a between b : c) : d)',
    )
  })

  test('ends there in tokens too', () => {
    const sql = Op.expression<any, unknown, any, any>(T.satisfy(Number.isInteger, 'number'), [
      [tern(T.text('between'), T.text('and'))],
      [left(T.text('and'))],
    ])
    expect(valueOf(sql, [1, 'between', 2, 'and', 3, 'and', 4])).toBe('((1 between 2 : 3) and 4)')
  })

  test('keeps longer operators, and is not cut short by shorter ones', () => {
    expect(valueOf(table([left('::')], [tern('?', ':')]), 'a ? b :: c : d')).toBe(
      '(a ? (b :: c) : d)',
    )
    expect(valueOf(table([left('-')], [tern('?', '->')]), 'a ? b - c -> d')).toBe(
      '(a ? (b - c) : d)',
    )
  })
})

describe('chains and strict operators', () => {
  const strict = { strict: true }
  const python = table(
    [Op.infixRight('**', (a, b) => `(${a} ** ${b})`)],
    [pre('-')],
    ['<', '<=', '==', 'is', 'is not', 'not in'].map(chain),
    [pre('not', strict)],
    [chain('and')],
    [tern('if', 'else', strict)],
    [pre('lambda', strict)],
  )

  test.each([
    ['a < b <= -c not in d', '[a < b <= (- c) not in d]'],
    ['(a < b) < (c < d)', '[[a < b] < [c < d]]'],
    ['a and b < c and not not d', '[a and [b < c] and (not (not d))]'],
    ['a ** -b', '(a ** (- b))'],
    ['a == (not b)', '[a == (not b)]'],
    ['a if not b else c if d else e', '(a if (not b) : (c if d : e))'],
    ['lambda a if b else lambda c if d else e', '(lambda (a if b : (lambda (c if d : e))))'],
  ])('%s groups as %s', (input, grouped) => {
    expect(valueOf(python, input)).toBe(grouped)
  })

  test.each([
    ['a < b == not c', '1:10', /^"not" cannot follow "==" \(at 1:7\).*"not" binds more loosely/],
    ['- not a', '1:3', /^"not" cannot follow "-" \(at 1:1\)/],
    ['a is not not b', '1:10', /^"not" cannot follow "is not"/],
    ['a and lambda b', '1:7', /^"lambda" cannot follow "and"/],
    ['a if b if c else d else e', '1:8', /"else"/],
    ['a if lambda b else c', '1:6', /lambda/],
  ])('%s is refused at %s', (input, place, message) => {
    const error = errorOf(python, input)
    expect(placeOf(error)).toBe(place)
    expect(error.message).toMatch(message)
  })

  test('a chain needs parentheses next to another kind of its level', () => {
    expect(errorOf(table([chain('<'), left('+')]), 'a < b + c').message).toMatch(
      /"\+" cannot follow "<".*only "<" forms a chain/,
    )
  })

  test('a long chain is one node', () => {
    const count = Op.expression(Lex.integer, [[Op.infixChain('<', (_, rest) => rest.length)]])
    expect(valueOf(count, '1<'.repeat(50_000) + '1')).toBe(50_000)
  })

  test('the tools read such a table', () => {
    expect(Tools.lint(python)).toEqual([])
    expect(Tools.toEbnf(python)).toContain('"is" <space between words> "not"')
  })
})
