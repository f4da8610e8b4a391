import * as P from 'threadle'
import * as L from 'threadle/layout'
import * as Lex from 'threadle/lexer'
import * as Tools from 'threadle/tools'
import { recoveredOf } from '../core/helpers.js'
import { errorOf, placeOf, valueOf } from '../support/index.js'

const { pipe } = P
const lex = Lex.makeLexer({ layout: true, lineComment: '--', keywords: ['let', 'in', 'do'] })
const name = lex.identifier

describe('separator', () => {
  const separator = ';'
  const item = P.lazy(() =>
    P.choice(name, pipe(lex.symbol(':'), P.apSecond(L.indentedBlock(item, { separator })))),
  )
  const program = lex.whole(L.block(item, { separator }))

  test('stands between the items of a line, and may end it', () =>
    expect(valueOf(program, 'a; b ; -- x\nc;:\n  d; e;\n  f\ng;')).toEqual([
      ...'abc',
      [...'def'],
      'g',
    ]))

  test.each([
    ['a;; b', '1:3'],
    ['a\n; b', '2:1'],
    ['a;\n  b', '2:3'],
    ['a;\n?', '2:1'],
  ])('%j is an error', (input, place) => expect(placeOf(errorOf(program, input))).toBe(place))

  test('is expected after an item', () =>
    expect(errorOf(program, 'a b').message).toBe('expected ";" or end of line, found "b"'))

  test('ends an item for recoverItem', () => {
    const lines = lex.whole(L.block(L.recoverItem(() => '?')(name), { separator }))
    const { value, errors } = recoveredOf(lines, 'a; b;\nc; 1; d\ne f\ng')
    expect([value.join(''), errors.map(placeOf)]).toEqual(['abc??g', ['2:4', '3:3']])
  })

  test('must be a text', () =>
    expect(() => L.block(name, { separator: '' })).toThrow('block: separator'))
})

describe('closer', () => {
  const grammarOf = (wrap = (p) => p) => {
    const expression = P.lazy(() =>
      P.choice(
        name,
        P.tuple(
          pipe(lex.keyword('let'), P.apSecond(bindings)),
          pipe(L.indented(lex.keyword('in')), P.apSecond(expression)),
        ),
        lex.parens(L.block(expression, { closer: lex.symbol(')') })),
      ),
    )
    const binding = pipe(name, P.apFirst(lex.symbol('=')), P.apFirst(expression))
    const bindings = L.block(wrap(binding), { closer: lex.keyword('in'), separator: ';' })
    return lex.whole(L.block(expression))
  }
  const program = grammarOf()

  test.each([
    'let a = b\n    c = d\n    in a',
    'let a = b\n    c = d -- x\n\n  in a',
    'let a = b; c = d in a',
    'let a = b; c = d; in a',
    'let a = b;\n    c = let e = f\n            in e;\n    in a',
  ])('ends the block of %j, with recoverItem too', (input) => {
    for (const p of [program, grammarOf(L.recoverItem(() => '?'))])
      expect(valueOf(p, `${input}\nz`)).toEqual([[['a', 'c'], 'a'], 'z'])
  })

  test('may be a bracket', () =>
    expect(valueOf(program, '(a\n b\n )\nc')).toEqual([['a', 'b'], 'c']))

  test('is reached without indented', () => {
    const closer = lex.keyword('in')
    expect(
      valueOf(lex.whole(P.tuple(L.block(name, { closer }), closer)), ' a\n inner\n in'),
    ).toEqual([['a', 'inner'], 'in'])
  })

  test('leaves any other line to be an item, with the same error as without it', () => {
    const [plain, closed] = [{}, { closer: lex.keyword('in') }].map((options) =>
      errorOf(lex.whole(L.block(name, options)), 'a\n?'),
    )
    expect(closed).toEqual(plain)
  })

  test('is known to the tools', () => {
    expect(Tools.lint(program)).toEqual([])
    const samples = Array.from(
      { length: 30 },
      (_, seed) => (Tools.generate(program, { seed }) as any).right,
    )
    for (const sample of samples) valueOf(program, sample)
    expect(samples.join('\n')).toContain(';')
  })
})

test('block can be mapped over parsers', () =>
  expect([name, name].map(L.block).map((p) => valueOf(lex.whole(p), 'a\nb'))).toEqual([
    ['a', 'b'],
    ['a', 'b'],
  ]))
