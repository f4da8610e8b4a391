import { grammar, read } from '../../examples/python/index.js'
import { errorOf, placeOf, valueOf } from '../support/index.js'

const drawn = (statements) =>
  statements.map(({ line, body }) => (body.length ? `${line}[${drawn(body)}]` : line)).join(' ')

const outlineOf = (source) => drawn(valueOf(grammar, source))

test('a statement has its line, its text without the final comment, and its block', () => {
  expect(valueOf(grammar, 'if a:  # why\n    f(1,\n  2)  \n')).toEqual([
    { line: 1, text: 'if a:', body: [{ line: 2, text: 'f(1,\n  2)', body: [] }] },
  ])
})

describe.each(['\n', '\r\n', '\r'])('with %j ending the lines', (ending) => {
  test.each([
    ['a file may hold no statement', '\n  # only this\n  ', ''],
    ['several blocks close at once', 'if a:\n if b:\n  c\nd', '1[2[3]] 4'],
    ['blank lines and comments close nothing', 'if a:\n  b\n\n# c\n      # d\n  e\n', '1[2 6]'],
    ['a body on the same line opens no block', 'if a: b; c\nd', '1 2'],
    ['brackets suspend the layout', 'if a:\n  b = {1:\n[2, # )\n]}\n  c', '1[2 5]'],
    ['a backslash joins lines', 'if a and \\\nb:\n  c \\\n\nd', '1[3] 5'],
    ['a backslash joined to an empty line is blank', 'a\n\\\n\nb', '1 4'],
    ['a backslash at the margin closes no block', 'if a:\n  b\n\\\n  c', '1[2 4]'],
    ['a backslash in a comment joins nothing', 'a # \\\nb', '1 2'],
    ['a form feed restarts the margin', 'if a:\n  b\n\f\n\fc\f= 1', '1[2] 4'],
    ['tabs indent', 'if a:\n\tif b:\n\t\tc\n\td', '1[2[3] 4]'],
    ['a byte-order mark is no indentation', '\uFEFFif é:\n  b', '1[2]'],
  ])('%s', (_rule, source, outline) => {
    expect(outlineOf(source.replaceAll('\n', ending))).toBe(outline)
  })
})

test.each([
  `'#(:'`,
  `''`,
  `"a\\"("`,
  `r'\\'('`,
  `Rb"\\\\"`,
  `'a\\\n  ('`,
  `'''\n  ' '' (\n'''`,
  `"""a\\""""`,
  `1 if"{"else 2`,
  `f'{{(' f'}}'`,
  `f'{a:#x} {b!r:>{width}} {c:(^9}'`,
  `rf'\\{a["("]}'`,
  `f'\\N{LEFT PARENTHESIS}'`,
  `f"{a["("]} {f"{b:{"#"}}"}"`,
  `f'{a # it's }\n}'`,
])('nothing inside %j is taken for code', (literal) => {
  const texts = valueOf(grammar, `x = ${literal}\ny`).map(({ text }) => text)
  expect(texts).toEqual([`x = ${literal}`, 'y'])
})

test.each([
  ['if a:\nb', '2:1', /an indented block/],
  ['a\n  b', '2:3', /wrong indentation/],
  ['  a', '1:3', /wrong indentation/],
  ['if a:\n    b\n  c', '3:3', /columns 1 and 5/],
  ['if a:\n\tb\n        c', '3:9', /mixed tabs and spaces/],
  ['a = (1]', '1:7', /expected "\)"/],
  ['a)', '1:2', /found "\)"/],
  ['if a:\n  b\n\xa0\xa0c', '3:1', /found/],
  ['a = “b”', '1:5', /found/],
  ['a \\ b', '1:4', /line break/],
  ['a = 1 + \\\n', '2:1', /the rest of the statement/],
  ['a = "b\nc"', '1:7', /expected "\\""/],
])('%j is refused at %s', (source, place, message) => {
  const error = errorOf(grammar, source)
  expect([placeOf(error), error.message]).toEqual([place, expect.stringMatching(message)])
})

test.each([
  ['a = [\n1,\n', 'a bracket'],
  ['a = """\nb\n', 'a string'],
])('what %j leaves open is named, with its start', (source, name) => {
  expect(errorOf(grammar, source).contexts).toMatchObject([{ name, line: 1, column: 5 }])
})

test.each(['(', 'f"{'])('%j nested without end is a limit error', (opener) => {
  expect(read(opener.repeat(50_000))).toMatchObject({ left: { kind: 'limit' } })
})
