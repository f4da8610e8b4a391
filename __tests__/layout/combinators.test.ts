import fc from 'fast-check'
import * as P from 'threadle'
import * as L from 'threadle/layout'
import { plan, planWith, recoveredOf } from '../core/helpers.js'
import { errorOf, placeOf, seeded, valueOf } from '../support/index.js'

const { pipe } = P
const symbol = (text: string) => L.token(P.string(text))
const name = L.token(P.letter)
const names = pipe(
  P.many1(name),
  P.map((all) => all.join('')),
)
const lines = (item, options?: L.LayoutOptions) => pipe(L.block(item), L.withLayout(options))

describe('withLayout and token', () => {
  test('blank lines and comments are skipped at both ends', () => {
    expect(valueOf(plan, '\n  \n# one\na\n\n  # two')).toBe('a')
  })

  test('token skips blanks and comments, but no line break', () => {
    const options = { lineComment: ['#', '//'], blockComment: ['/*', '*/'] } as const
    expect(valueOf(lines(names, options), 'a\t/* x */ b // y\nc # z')).toEqual(['ab', 'c'])
  })

  test('block comments nest only if asked to', () => {
    const blockComment = ['(*', '*)'] as const
    expect(valueOf(lines(names, { blockComment }), 'a (* (* *) b')).toEqual(['ab'])
    expect(
      valueOf(lines(names, { blockComment, nestedComments: true }), 'a (* (* *) b *) c'),
    ).toEqual(['ac'])
  })

  test('a comment that is never closed says where it began', () => {
    const error = errorOf(lines(names, { blockComment: ['/*', '*/'] }), 'a\nb /* c\nd')
    expect(error.message).toBe('expected "*/" to close the comment at 2:3')
  })

  test.each([{ lineComment: '' }, { tabWidth: 0 }, { tabWidth: 2.5 }])(
    'the options %p are refused',
    (options) => {
      expect(() => L.withLayout(options)).toThrow('withLayout:')
    },
  )
})

describe('block', () => {
  test('needs an item', () => {
    expect(errorOf(plan, '\n# nothing\n').expected).toEqual(['title'])
  })

  test('may be indented as a whole', () => {
    expect(valueOf(plan, '  a:\n   b\n  c')).toBe('a[b], c')
  })

  test('may start in the middle of a line', () => {
    const item = P.choice(pipe(symbol('-'), P.apSecond(L.block(P.lazy(() => item)))), name)
    expect(valueOf(lines(item), '- - a\n    b\n  c\nd')).toEqual([[['a', 'b'], 'c'], 'd'])
  })

  test('refuses a deeper line that nothing opened', () => {
    expect(errorOf(plan, 'a\n  b')).toMatchObject({
      line: 2,
      column: 3,
      message: expect.stringContaining('indentation'),
    })
  })

  test('blames the item, and not indentation, for what is wrong on a line', () => {
    expect(errorOf(plan, 'a:\n  b c').message).toMatch(/^expected ":".* or end of line, found "c"$/)
    expect(errorOf(plan, 'a:\n  b\n  ?').message).toBe('expected title, found "?"')
  })

  test('level is the column of the innermost block', () => {
    const item = P.tuple(
      pipe(name, P.apSecond(L.level)),
      L.indentedBlock(pipe(name, P.apSecond(L.level))),
      L.level,
    )
    expect(valueOf(lines(item), 'a\n   b')).toEqual([[1, [4], 1]])
  })
})

describe('indentedBlock', () => {
  test('needs a line break before it', () => {
    expect(errorOf(plan, 'a: b')).toMatchObject({ offset: 3, expected: ['an indented block'] })
  })

  test('is expected at the end of the input', () => {
    expect(errorOf(plan, 'a:').message).toBe('expected an indented block, found end of input')
  })

  test('can be optional', () => {
    const item = P.tuple(name, pipe(L.indentedBlock(name), P.withDefault([])))
    expect(valueOf(lines(item), 'a\nb\n c\nd')).toEqual([
      ['a', []],
      ['b', ['c']],
      ['d', []],
    ])
  })

  test('accepts tabs wherever their width does not matter', () => {
    expect(valueOf(plan, 'a:\n\tb:\n\t  c\n\td\ne:\n  f')).toBe('a[b[c], d], e[f]')
  })

  test('takes a tab to the next stop', () => {
    expect(valueOf(planWith({ tabWidth: 4 }), 'a:\n  \tb\n\tc\n    d')).toBe('a[b, c, d]')
  })

  test('reads back any tree, however it is indented and spaced', () => {
    const { tasks } = fc.letrec((tie) => ({
      tasks: fc.record({
        indent: fc.constantFrom(' ', '    ', '\t', ' \t'),
        items: fc.array(
          fc.record({
            after: fc.constantFrom('\n', '\r\n', '\r', ' # c\n', '\n\n', '\n\t  # c\n', '\n   \n'),
            steps: fc.option(tie('tasks'), { maxDepth: 3, freq: 2 }),
          }),
          { minLength: 1, maxLength: 3 },
        ),
      }),
    }))
    const source = ({ items }, margin: string): string =>
      items
        .map(({ after, steps }) =>
          steps
            ? `${margin}t:${after}${source(steps, margin + steps.indent)}`
            : `${margin}t${after}`,
        )
        .join('')
    const value = ({ items }): string =>
      items.map(({ steps }) => (steps ? `t[${value(steps)}]` : 't')).join(', ')
    fc.assert(
      fc.property(tasks, (tree) => valueOf(plan, source(tree, '')) === value(tree)),
      seeded(),
    )
  })
})

describe('aligned and indented', () => {
  test('aligned gives the line back if its parser fails softly', () => {
    const item = P.tuple(name, pipe(L.aligned(symbol('!')), P.withDefault('')))
    expect(valueOf(lines(item), 'a\nb\n!\nc')).toEqual([
      ['a', ''],
      ['b', '!'],
      ['c', ''],
    ])
  })

  test('aligned names the column that it wants', () => {
    const error = errorOf(lines(P.tuple(name, L.aligned(symbol('!')))), 'a\n  !')
    expect([placeOf(error), error.expected]).toEqual(['2:3', ['a line that starts at column 1']])
  })

  test('indented reads on this line or a deeper one, and no other', () => {
    const p = lines(P.tuple(name, P.many(L.indented(name))))
    expect(valueOf(p, 'a b\n   c\n d\ne')).toEqual([
      ['a', ['b', 'c', 'd']],
      ['e', []],
    ])
  })
})

describe('lineFold and ignoreLayout', () => {
  const group = (inside) =>
    pipe(L.ignoreLayout(pipe(symbol('('), P.apSecond(inside))), P.apFirst(symbol(')')))

  test('a fold goes on over deeper lines, and past comments', () => {
    expect(
      valueOf(lines(L.lineFold(names), { lineComment: '#' }), 'a\n    b\n# x\n  c\nd'),
    ).toEqual(['abc', 'd'])
  })

  test('brackets cross any line, and the line break after them counts again', () => {
    expect(valueOf(lines(group(names)), '  (\na\n     b\n)\n  (c)')).toEqual(['ab', 'c'])
  })

  test('a block inside brackets has layout again', () => {
    expect(valueOf(lines(group(L.block(names))), '(a b\n c\n)')).toEqual([['ab', 'c']])
  })
})

describe('recoverItem', () => {
  const recovering = L.recoverItem(() => '?')

  test('skips a bad item with its deeper lines, and keeps its neighbours', () => {
    const item = recovering(
      P.tuple(name, pipe(L.indentedBlock(recovering(name)), P.withDefault([]))),
    )
    const { value, errors } = recoveredOf(lines(item), 'a\n  1\n    x\n  b\n2\n  y\nc 3\nd')
    expect(value).toEqual([['a', ['?', 'b']], '?', '?', ['d', []]])
    expect(errors.map(placeOf)).toEqual(['2:3', '5:1', '7:3'])
  })
})

describe("a grammar's own arithmetic", () => {
  const margin = L.indent((state: { n: number }) => state.n)

  test('indent skips exactly so many spaces, and never a tab', () => {
    expect(valueOf(pipe(margin, P.apSecond(P.restOfLine)), '   x', { state: { n: 2 } })).toBe(' x')
    for (const input of [' x', ' \tx', ' '])
      expect(errorOf(margin, input, { state: { n: 2 } }).offset).toBe(0)
  })

  test('localIndent sets the width of what stands before, for one parser', () => {
    const width = P.gets((state: { n: number }) => state.n)
    const p = P.tuple(
      P.string('a\n> '),
      pipe(
        width,
        L.localIndent((n, _: { n: number }) => ({ n })),
      ),
      width,
    )
    expect(valueOf(p, 'a\n> ', { state: { n: 0 } }).slice(1)).toEqual([2, 0])
  })
})

describe('recoverItem', () => {
  const item = P.lazy(() =>
    pipe(
      P.tuple(L.token(P.letter), P.withDefault([])(L.indentedBlock(item))),
      L.recoverItem(() => '?'),
    ),
  )
  const items = pipe(L.block(item), L.withLayout({ blockComment: ['(*', '*)'] }))
  const messagesOf = (input) =>
    (P.parseRecovering(items, input) as any).left.map((it) => it.message)

  test('names every open column of a line that matches none', () => {
    expect(messagesOf('a\n    b\n  c')).toEqual([expect.stringContaining('columns 1 and 5')])
  })

  test('takes no opener in a string for a comment', () => {
    expect(messagesOf('1 "\\"(*"\na\n2')).toHaveLength(2)
  })

  test('reports an unclosed comment once, and skips a closed one whole', () => {
    expect(messagesOf('x (* a\n'.repeat(1000))).toHaveLength(1)
    expect(messagesOf('1 (* \n2 *)\na')).toHaveLength(1)
  })
})

test('a message that asks for the end of the line leaves out the end of the input', () => {
  const error = errorOf(pipe(L.block(name), L.withLayout()), 'a b')
  expect(error.message).toBe('expected end of line, found "b"')
  expect(error.expected).toEqual(['end of input', 'end of line'])
})

test('a blockComment that is not a pair is refused, with the form to use', () => {
  const blockComment = { open: '(*', close: '*)' } as any
  expect(() => L.withLayout({ blockComment })).toThrow('blockComment is [open, close]')
})
