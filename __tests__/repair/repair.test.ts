import * as P from 'threadle'
import * as L from 'threadle/layout'
import { makeLexer } from 'threadle/lexer'
import { grammar as json } from '../../examples/json/index.js'
import { readAll } from '../../examples/python-ast/index.js'
import { grammar as yaml } from '../../examples/yaml/index.js'
import { dice } from '../editor/support.js'
import { placeOf } from '../support/index.js'
import { precompiledFrom } from '../support/precompiled.js'
import * as G from './languages.js'

const { pipe } = P

/** Repairs with each form of a grammar, and requires that they agree. */
const repairer = (make: () => any) => {
  const plain = make()
  let others: any[] | undefined
  return (input): any => {
    others ??= [P.compile(make()), precompiledFrom(make)]
    const result = P.parseRecovering(plain, input, { repair: true })
    for (const other of others)
      expect(P.parseRecovering(other, input, { repair: true })).toEqual(result)
    return result
  }
}

/** The offsets of the errors, and the value. */
const summary = ({ left = [], right }: any) => [left.map(({ offset }) => offset), right]

const inJson = repairer(() => json)

describe('JSON', () => {
  test.each([
    ['a missing comma', '{"a": 1 "b": 2}', [8], { a: 1, b: 2 }],
    ['two of them side by side', '[1 2 3]', [3, 5], [1, 2, 3]],
    ['a missing colon', '{"a" 1, "b": 2}', [5], { a: 1, b: 2 }],
    ['a missing closer', '{"a": [1, 2}', [11], { a: [1, 2] }],
    ['a closer whose lack shows later', '{"a": [1, 2, "b": 3}', [16], { a: [1, 2], b: 3 }],
    ['all the closers', '[{"a": [1', [9], [{ a: [1] }]],
    ['the wrong closer', '{"a": 1]', [7], { a: 1 }],
    ['a missing opener', '"a": 1}', [3], { a: 1 }],
    ['a missing quote', '["a\n, "b"]', [3], ['a', 'b']],
    ['a stray character', '[1, @2, 3]', [4], [1, 2, 3]],
    ['a trailing comma', '[1, 2,]', [6], [1, 2]],
    ['the wrong separator', '[1;2]', [2], [1, 2]],
    ['a misspelt word', '{"a": tru, "b": 2}', [6], { a: true, b: 2 }],
    ['a missing value', '{"a": , "b": 2}', [6], { b: 2 }],
  ])('%s', (_, text, offsets, value) => expect(summary(inJson(text))).toEqual([offsets, value]))

  test('valid input gives what parse gives', () =>
    expect(inJson('[1, {"a": null}]')).toEqual(P.parse(json, '[1, {"a": null}]')))

  test('where no value can be made, the errors are a Left', () =>
    expect(inJson('')).toEqual({ _tag: 'Left', left: [(P.parse(json, '') as any).left] }))
})

describe('a language like C', () => {
  const [inText, inTokens] = [repairer(G.c), repairer(G.overTokens)]

  test.each([
    ['let a = 1 let b = 2;', '(let a 1) (let b 2)'],
    ['let a = ; let b = 2;', '(let b 2)'],
    ['f(1, 2; g();', '(f 1 2) (g)'],
    ['if (a < 1 { x; } y;', '(if (< a 1) {x} -) y'],
    ['if a < 1) { x; } y;', '(if (< a 1) {x} -) y'],
    ['if (a) b; c; } else { d; }', '(if a {b c} {d})'],
    ['{ a; b; ', '{a b}'],
    ['a; } b;', 'a b'],
    ['[ a = f(1); b; c;', '(f 1) b c'],
  ])('%j has one error, in text and in tokens', (text, kept) => {
    for (const { left, right } of [inText(text), inTokens(G.ourTokens(text))])
      expect([left.length, right.join(' ')]).toEqual([1, kept])
  })

  test('the tokens may be those of another lexer', () =>
    expect(inTokens(G.theirTokens('f(1 2, 3); b;')).right).toEqual(['(f 1 2 3)', 'b']))

  test('a misspelt keyword is read as the keyword', () =>
    expect(summary(inText('lett a = 1; b;'))).toEqual([[5], ['(let a 1)', 'b']]))

  test('a drop hides no mistake at the start of the next line, and no name holds that', () =>
    expect(summary(inText('let a = ;\n) b;\nc;'))).toEqual([
      [8, 10],
      ['(let a b)', 'c'],
    ]))

  test('a name holds nothing that was skipped', () => {
    const lex = makeLexer()
    const names = repairer(() => lex.whole(P.many(lex.identifier)))
    expect(summary(names('ab? cd'))).toEqual([[2], ['ab', 'cd']])
  })
})

describe('layout', () => {
  const repair = repairer(G.laidOut)

  test.each([
    ['a = 1\nf\n  b = 2\nc = 3', 'a,1,f,b,2,c,3'],
    ['a = (1, 2\nb = 2', 'a,1,2,b,2'],
    [' a = 1\nb = 2', 'a,1,b,2'],
    ['f:\n    a = 1\n  b = 2\nc = 3', 'f,a,1,b,2,c,3'],
    ['a = 1; b = ; c = 3\nd = 1', 'a,1,c,3,d,1'],
    ['a = 1\n/* x\nb = 2', 'a,1'],
  ])('%j has one error', (text, kept) => {
    const { left, right } = repair(text)
    expect([left.length, String(right)]).toEqual([1, kept])
  })

  test.each([
    'def f():\n    return [x,\n)     y]\nz\n',
    'def g():\n    try:\n        z = 1\n(   except E as e:\n        raise\nprint(1)\n',
  ])('in Python, one wrong guess is not made until the limit: %j', (text) => {
    const { left } = readAll(text) as any
    expect(left.map(({ kind }) => kind)).not.toContain('limit')
  })

  test('in Python, a bad header keeps its body, and its else draws no error', () => {
    const { left, right } = readAll('? 1 2 a:\n  x = 1\nelse:\n  y = 2\nretrun z\n') as any
    expect(left.map(placeOf)).toEqual(['1:1', '5:8'])
    expect(right.body.map(({ _tag }) => _tag)).toEqual(['Assign', 'Assign', 'Return'])
  })

  test.each([
    ['def f(a:\n  x = 1\n  y = 2\n', 'FunctionDef'],
    ['x = 1\n= y\n', 'Assign Expr'],
    ['try:\n  a\n? E:\n  b\n', 'Try'],
    ['try:\n  a\n:\n  b\nc\n', 'Try Expr'],
    ['if a:\n  b\nelif c is ,:\n  d\nelse:\n  e\n', 'If'],
  ])('in Python, %j has one error and keeps its statements', (text, tags) => {
    const { left, right } = readAll(text) as any
    expect([left.length, right.body.map(({ _tag }) => _tag).join(' ')]).toEqual([1, tags])
  })

  test.each([
    ['a: [1, 2\nb: 3', { a: [1, 2], b: 3 }],
    ['a:\n  - 1\n - 2\nb: 3', { a: [1], b: 3 }],
    ['a: 1\nb\nc: 3', { a: 1, c: 3 }],
    ['a: 1\nb\n  - c: 1\n    d: 2\ne: 3', { a: 1, e: 3 }],
    ['a: 1\na: 2\nb: 3', { a: 1, b: 3 }],
    ['a: *x\nb: 2', { b: 2 }],
  ])('YAML, which counts its own margins: %j', (text, kept) => {
    const { left, right } = P.parseRecovering(yaml, text, { repair: true }) as any
    expect([left.length, right]).toEqual([1, [kept]])
  })
})

test('what is dropped writes nothing to the state', () => {
  const result = repairer(G.declarations)('let a = 1; let a = 2; let b = ; use a; let c = 1;')
  expect([result.left.map(({ offset }) => offset), result.right[1]]).toEqual([
    [15, 30],
    ['a', 'c'],
  ])
})

test.each(['leftRecursive', 'generated', 'handWritten'])('sums that are %s', (name) => {
  const repair = repairer(G[name])
  expect(summary(repair('(1 + 2; 4;'))).toEqual([[6], [3, 4]])
  expect(summary(repair('1 + ? 2; 4'))).toEqual([
    [4, 10],
    [3, 4],
  ])
})

test('stray bytes are passed over', () =>
  expect(summary(repairer(G.records)(Uint8Array.of(0xaa, 1, 7, 9, 0xaa, 1, 8)))).toEqual([
    [3],
    [[7], [8]],
  ]))

test('an explicit recover goes first, and its errors are merged in order', () => {
  const item = pipe(P.digit, P.recover({ skip: P.regex(/[a-z]/), fallback: () => '?' }))
  const repair = repairer(() => pipe(item, P.sepBy(P.string(','))))
  expect(summary(repair('x,1;2,y'))).toEqual([
    [0, 3, 6],
    ['?', '1', '2', '?'],
  ])
})

test('a callback that throws on damaged text leaves the errors', () => {
  const checked = pipe(P.consumed(json), P.map(JSON.parse))
  const result = repairer(() => checked)(`[1 ${'2,'.repeat(60)}3]`)
  expect(summary(result)).toEqual([[3], undefined])
})

describe('bounds', () => {
  test('past 100 mistakes, a limit says that the rest was not read', () => {
    const { left, right } = inJson(`[${'1 2, '.repeat(150)}3]`)
    expect(left.map(({ kind }) => kind)).toEqual([...Array(100).fill('syntax'), 'limit'])
    expect(left[100].message).toMatch(/more than 100 mistakes/)
    expect(right.length).toBeGreaterThanOrEqual(200)
  })

  test('a limit says so where the rest is dropped for want of a repair', () => {
    const { left, right } = inJson('{"a": 1} {"b": 2}')
    expect([right, left.map(({ kind }) => kind)]).toEqual([{ a: 1 }, ['syntax', 'limit']])
    expect(left[1].message).toMatch(/the rest of the input was not read/)
  })

  test('a limit says so where the search is cut short', () => {
    const words = Array.from({ length: 500 }, (_, n) => P.string(`w${n}.`))
    const pair = P.tuple(P.string('go'), P.choice(...words), P.digit)
    const { left } = P.parseRecovering(pair, 'go', { repair: true }) as any
    expect(left.map(({ message }) => message)).toContainEqual(
      expect.stringMatching(/only 400 repairs/),
    )
  })

  test('a limit of the run is not repaired', () =>
    expect(P.parseRecovering(json, '[[[1 2]]]', { repair: true, maxDepth: 2 })).toMatchObject({
      _tag: 'Left',
      left: [{ kind: 'limit' }],
    }))

  test('ten times the input between the mistakes is read about once', () => {
    let reads = 0
    const item = pipe(
      P.digit,
      P.map((it) => (reads++, it)),
    )
    const list = pipe(item, P.sepBy(P.string(',')))
    const readsFor = (gap: number): number => {
      reads = 0
      const text = `${`${'1,'.repeat(gap)}2;`.repeat(20)}3`
      expect((P.parseRecovering(list, text, { repair: true }) as any).left).toHaveLength(20)
      return reads
    }
    expect(readsFor(2000) - readsFor(200)).toBeLessThan(20 * 1800 * 1.5)
  })
})

test.each([
  ['c', G.C_SAMPLE],
  ['overTokens', G.C_SAMPLE],
  ['laidOut', G.LAID_OUT_SAMPLE],
  ['declarations', 'let a = 1; use a; let b = 2; use b; use a;'],
  ['leftRecursive', G.SUMS_SAMPLE],
  ['generated', G.SUMS_SAMPLE],
  ['handWritten', G.SUMS_SAMPLE],
])(
  '%s: seeded damage is a Right only if parse gives one, and errors are sorted and distinct',
  (name, sample) => {
    const [repair, grammar, next] = [repairer(G[name]), G[name](), dice(1)]
    for (let round = 0; round < 15 * Number(process.env.TIMES ?? 1); round++) {
      let text = sample.repeat(3)
      for (let edits = next(3); edits >= 0; edits--) {
        const at = next(text.length)
        text = text.slice(0, at) + '(){};,:?x" \n'.charAt(next(15)) + text.slice(at + next(3))
      }
      const input = name === 'overTokens' ? G.ourTokens(text) : text
      const [result, once] = [repair(input), P.parse(grammar, input)]
      if (once._tag === 'Right') expect(result).toEqual(once)
      else {
        const keys = result.left.map(({ offset, message }) => [offset, message])
        expect(keys).toEqual(keys.toSorted((a, b) => a[0] - b[0]))
        expect(new Set(keys.map(String)).size).toBe(keys.length)
        expect(result.left).toContainEqual(once.left)
      }
    }
  },
)

describe('recoverItem', () => {
  const lex = makeLexer({
    layout: true,
    blockComment: ['/*', '*/'],
    keywords: ['if', 'else', 'do', 'end'],
  })
  const columns: number[] = []
  const body = pipe(lex.symbol(':'), P.apSecond(L.indentedBlock(P.lazy(() => line))))
  const otherwise = pipe(L.aligned(lex.keyword('else')), P.apSecond(body), P.withDefault([]))
  const inline = L.block(
    pipe(
      lex.identifier,
      L.recoverItem(() => '!', { midLine: true }),
    ),
  )
  const line: any = pipe(
    P.choice(
      P.tuple(lex.keyword('if'), lex.identifier, body, otherwise),
      pipe(inline, P.between(lex.keyword('do'), lex.keyword('end'))),
      lex.brackets(P.many(lex.identifier)),
      lex.identifier,
    ),
    L.recoverItem((_, error) => (columns.push(error.column), '?')),
  )
  const program = lex.whole(L.block(line))

  test.each([
    [
      'a bad header has the mistakes of its body reported',
      'if 1:\n  a\n  2\nb',
      ['1:4', '3:3'],
      '?,b',
    ],
    ['the else of a bad header draws no error', 'if 1:\n  a\nelse:\n  b\nc', ['1:4'], '?,c'],
    ['a closing bracket draws none', '[a\n  1\n]\nc', ['2:3'], '?,c'],
    [
      'a misindented line stays in its block',
      'if a:\n    b\n   c\n    d\ne',
      ['3:4'],
      'if,a,b,c,d,,e',
    ],
    ['a leading space keeps the lines', ' a\nb\nc', ['2:1'], 'a,b,c'],
    ['an unclosed comment keeps what is before it', 'a\n/* b\nc', ['3:2'], 'a'],
    ['with midLine, a block may end in mid-line', 'do a\n   b end', [], 'a,b'],
    ['with midLine, a bad line costs itself', 'do 1\n   b end', ['1:4'], '!,b'],
    ['with midLine, a bad last line costs the item round it', 'do a\n   1 end\nc', ['2:4'], '?,c'],
  ])('%s', (_, text, places, kept) => {
    for (const p of [program, P.compile(program)]) {
      const { left = [], right } = P.parseRecovering(p, text) as any
      expect([left.map(placeOf), String(right)]).toEqual([places, kept])
    }
  })

  test('a fallback is told the error', () => {
    P.parseRecovering(P.compile(program), 'if a b')
    expect(columns.at(-1)).toBe(6)
  })
})
