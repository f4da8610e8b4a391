import { readFileSync } from 'node:fs'
import * as P from 'threadle'
import * as Tools from 'threadle/tools'
import { grammar, read } from '../../examples/python-ast/index.js'
import { toJson } from '../../examples/to-json.js'
import { placeOf } from '../support/index.js'
import { drawn } from '../support/python-ast.js'

const cases = JSON.parse(readFileSync(`${__dirname}/python-ast.cases.json`, 'utf8'))

const plain = (source) => P.parse(grammar, source)

const bodyOf = (source, parse = read): any => {
  const result = parse(source)
  if (result._tag === 'Left') throw new Error(P.formatError(result.left))
  return result.right.body
}

const errorOf = (source): P.ParseError => {
  const result = read(source)
  if (result._tag === 'Right') throw new Error('accepted')
  return result.left
}

describe.each([
  ['plain', plain],
  ['compiled', read],
])('%s', (_mode, parse) => {
  test("each corner of the language gives CPython's tree", () => {
    const trees = Object.keys(cases.accepted).map((source) => [
      source,
      drawn(bodyOf(source, parse)),
    ])
    expect(Object.fromEntries(trees)).toEqual(cases.accepted)
  })

  test('what CPython refuses is refused', () => {
    expect(cases.refused.length).toBeGreaterThan(300)
    expect(cases.refused.filter((source) => parse(source)._tag === 'Right')).toEqual([])
  })

  test.each([
    ['(', ')'],
    ['[', ']'],
    ['{', '}'],
    ['{1: ', '}'],
    ['f(', ')'],
    ['1 + f(a=', ')'],
    ['a[', ']'],
    ['a[1:', ']'],
    ['(1 + ', ')'],
    ['[x for x in ', ']'],
    ['(lambda: ', ')'],
    ['(a := ', ')'],
    ['[*', ']'],
  ])('200 of %s may be open', (open, close) => {
    expect(bodyOf(`${open.repeat(200)}x${close.repeat(200)}`, parse)).toHaveLength(1)
  })

  test.each([
    ['[', ']'],
    ['(a, ', ')'],
    ['{1: ', '}'],
    ['C(a=', ')'],
  ])('200 of %s may be open in a pattern', (open, close) => {
    const source = `match x:\n case ${open.repeat(200)}x${close.repeat(200)}: pass`
    expect(bodyOf(source, parse)).toHaveLength(1)
  })

  test('149 f-strings and 100 blocks may be open', () => {
    expect(bodyOf(`${'f"{'.repeat(149)}x${'}"'.repeat(149)}`, parse)).toHaveLength(1)
    const headers = Array.from({ length: 100 }, (_, depth) => `${' '.repeat(depth)}if a:\n`)
    expect(bodyOf(`${headers.join('')}${' '.repeat(100)}pass`, parse)).toHaveLength(1)
  })

  test.each([
    ['a + ', 'a'],
    ['a if b else ', 'c'],
    ['lambda: ', 'a'],
    ['not ', 'a'],
    ['a.', 'b'],
    ['a = ', 'b'],
    ['a; ', 'b'],
  ])('a chain of "%s" takes no stack', (link, last) => {
    const source = link.repeat(5000) + last
    expect(bodyOf(source, parse).at(-1).end).toBe(source.length)
  })
})

test('a node has its class, its fields and its offsets in UTF-16 units', () => {
  expect(read('é = "😀"  # c\n')).toEqual({
    _tag: 'Right',
    right: {
      _tag: 'Module',
      body: [
        {
          _tag: 'Assign',
          targets: [{ _tag: 'Name', id: 'é', ctx: 'Store', start: 0, end: 1 }],
          value: { _tag: 'Constant', value: '😀', kind: null, start: 4, end: 8 },
          start: 0,
          end: 8,
        },
      ],
    },
  })
})

test('the command prints bytes and integers of any size', () => {
  const printed = [...toJson(bodyOf('b"ab", 0xffffffffffffffff'))].join('').replace(/\s/g, '')
  expect(printed).toContain('"value":[97,98]')
  expect(printed).toContain('"value":18446744073709551615')
})

test('a named character stays as it is written, and opens no field', () => {
  expect(bodyOf('f"\\N{DIGIT ONE}"')[0].value.values).toMatchObject([{ value: '\\N{DIGIT ONE}' }])
})

test('a decimal integer has at most 4,300 digits', () => {
  expect(bodyOf('9'.repeat(4300))[0].value.value).toBe(10n ** 4300n - 1n)
  expect(errorOf('9'.repeat(4301)).message).toMatch(/at most 4300 digits/)
})

test.each([
  ['x = 1\nf() = 2', '2:1', 'cannot assign to a call'],
  ['f(a=1,\n  b)', '2:3', 'a positional argument cannot follow a keyword argument'],
  [
    'def f(a=1, b): pass',
    '1:12',
    'a parameter with no default cannot follow one that has a default',
  ],
  ['if a:\npass', '2:1', 'expected an indented block, found "pass"'],
  ['x = 1 +', '1:8', 'expected expression, found end of input'],
  ['"a" b"b"', '1:5', 'a bytes literal cannot follow a string literal'],
  ['# \0', '1:3', 'this character may not stand in source code'],
  ['"\ud800"', '1:2', 'this character may not stand in source code'],
])('the error of %j is at %s', (source, place, message) => {
  const error = errorOf(source)
  expect([placeOf(error), error.message]).toEqual([place, message])
})

test('an error names the bracket that it stands in', () => {
  expect(errorOf('x = f(a,\n  [b\ny = 2').contexts.map(placeOf)).toEqual(['2:3', '1:6'])
})

test.each(['with # as a: pass', 'match #.a', '# = a', '#: int', 'f(a=#)', '(# ?'])(
  'in "%s", nested brackets are read at most twice',
  (line) => {
    const source = line.replace('#', `${'('.repeat(30)}x${')'.repeat(30)}`)
    const { rules } = Tools.profile(grammar, source)
    const { calls, failures } = rules.find(({ rule }) => rule === 'ParenthesizedForm')!
    expect(calls - failures).toBeLessThanOrEqual(60)
  },
)

test('the grammar has no findings', () => {
  expect(Tools.lint(grammar)).toEqual([])
})
