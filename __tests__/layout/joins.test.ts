import * as P from 'threadle'
import * as L from 'threadle/layout'
import * as Lex from 'threadle/lexer'
import { parseStream } from 'threadle/stream'
import { errorOf, parseBoth, placeOf, valueOf } from '../support/index.js'

const { pipe } = P
const options = { lineComment: '#', lineJoin: '\\', tabWidths: [1, 8] }
const name = L.token(P.regex(/[a-z]|"#"/))
const item = P.lazy(() =>
  pipe(
    P.tuple(name, P.optional(pipe(L.token(P.string(':')), P.apSecond(L.indentedBlock(item))))),
    P.map(([head, body]: any) => (body.value ? `${head}[${body.value.join(' ')}]` : head)),
  ),
)
const outline = pipe(
  L.block(item),
  P.map((items) => items.join(' ')),
  L.withLayout(options),
)

describe('lineJoin', () => {
  test.each([
    ['joins two lines', 'a \\\n:\\\r\n\n b', 'a[b]'],
    ['onto a blank line leaves it blank', 'a\n\\\n\nb\n  \\\n # c\nd', 'a b d'],
    ['at the margin leaves the depth to the next line', 'a:\n    b\n\\\n    c', 'a[b c]'],
    ['when indented sets the depth', 'a:\n  b\n\\\n  \\\n     \\\nc', 'a[b c]'],
    ['counts the tabs before it at their widest', 'a:\n        b\n\t\\\nc', 'a[b c]'],
    ['in a comment joins nothing', 'a: # \\\n  \\\n b # "\\\n  c', 'a[b c]'],
  ])('%s', (_, input, expected) => expect(valueOf(outline, input)).toBe(expected))

  test.each([
    ['no line break follows', 'a \\ \nb', '1:3'],
    ['it ends the input', 'a \\', '1:3'],
    ['its line break ends the input', 'a \\\n', '1:3'],
    ['the joined line is taken for an item', 'a \\\nb', '2:1'],
    ['the same, after a string like a comment', '"#" \\\nb', '2:1'],
    ['the joined line is taken for a block', 'a: \\\n  b', '2:3'],
  ])('it is an error if %s', (_, input, place) =>
    expect(placeOf(errorOf(outline, input))).toBe(place),
  )

  test('a commented mark does not hide the start of a line inside brackets', () => {
    const p = pipe(L.ignoreLayout(item), L.withLayout(options))
    expect(valueOf(p, 'a: # "b" \\\n  c')).toBe('a[c]')
  })

  test('a lexer skips it, even straight after an operator, and leaves it out of a span', () => {
    const lex = Lex.makeLexer({ lineJoin: '\\' })
    const plus = P.located((_, _start, end) => end)(lex.operator('+'))
    expect(valueOf(P.tuple(plus, lex.identifier), '+\\\n a')).toEqual([1, 'a'])
  })

  test('a stream waits to see what follows a mark', async () => {
    const lex = Lex.makeLexer({ lineJoin: '...' })
    const chunks = async function* () {
      yield* 'a ...\r\nb...\nc'
    }
    const items: unknown[] = []
    for await (const it of parseStream(lex.identifier, chunks())) items.push(it)
    expect(items).toEqual(['a', 'b', 'c'].map((it) => P.parse(lex.identifier, it)))
  })

  test.each(['', ' _', '\\\n'])('the mark %p is refused', (lineJoin) =>
    expect(() => L.withLayout({ lineJoin })).toThrow('withLayout: lineJoin'),
  )
})

describe('several tab widths', () => {
  test('accept what nests alike at those widths, though not at all others', () => {
    const input = 'a:\n\t  b:\n         \tc'
    expect(valueOf(outline, 'a:\n\tb:\n         c')).toBe('a[b[c]]')
    expect(valueOf(outline, input)).toBe('a[b[c]]')
    expect(parseBoth(pipe(L.block(item), L.withLayout()), input)._tag).toBe('Left')
  })

  test('refuse what does not', () =>
    expect(errorOf(outline, 'a:\n\tb\n        c').message).toMatch(/mixed tabs and spaces/))

  test.each([[[]], [[8, 0]]])('the list %p is refused', (tabWidths) =>
    expect(() => L.withLayout({ tabWidths })).toThrow('withLayout: tabWidth'),
  )
})

test('a form feed restarts a margin, but starts no line', () => {
  expect(valueOf(outline, 'a:\n b\n  \fc')).toBe('a[b] c')
  expect(errorOf(outline, 'a\fb').message).toMatch(/end of line/)
})
