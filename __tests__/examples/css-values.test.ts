import { grammar, read } from '../../examples/css-values'
import { errorOf, valueOf } from '../support'

const show = (it): string =>
  it.arguments || it.values
    ? `${it.name ?? it.type}<${(it.arguments ?? it.values).map(show).join(' ')}>`
    : Object.values(it).join(':')

test('0 100px is a number and then a length', () => {
  expect(valueOf(grammar, '0 100px')).toEqual([
    { type: 'number', value: 0 },
    { type: 'length', value: 100, unit: 'px' },
  ])
})

test.each([
  [
    '1em 1e3 1E3PX -.5% 2s 1foo',
    'length:1:em number:1000 length:1000:px percentage:-0.5:% time:2:s dimension:1:foo',
  ],
  ['0 auto', 'number:0 keyword:auto'],
  [
    '12px/1.5 "a\\"\\41 b",serif',
    'length:12:px operator:/ number:1.5 string:a"Ab operator:, keyword:serif',
  ],
  ['#0f8 #00FF8800', 'color:0:255:136:1 color:0:255:136:0'],
  ['url( a/*b*/c\\).png ) URL("a b") url()', 'url:a/*b*/c).png url:a b url:'],
  [
    'calc((1px - -2px)*var(--a,))',
    'calc<parentheses<length:1:px operator:- length:-2:px> operator:* var<keyword:--a operator:,>>',
  ],
  [' -moz-box/**/a (b) ! IMPORTANT', 'keyword:-moz-box keyword:a parentheses<keyword:b> important'],
  ['[a b] 1fr U+4??', 'brackets<keyword:a keyword:b> flex:1:fr unicode-range:U+4??'],
])('%s keeps its parts', (text, parts) =>
  expect(valueOf(grammar, text).map(show).join(' ')).toBe(parts),
)

test.each([
  ['', 0],
  ['#12345', 1],
  ['url(a b)', 6],
  ['f(1', 3],
  ['"a\nb"', 2],
  ['1e999', 0],
  ['a /* b', 6],
  ['a)', 1],
])('%j is an error', (text, offset) => expect(errorOf(grammar, text).offset).toBe(offset))

test('deep functions meet the limit, and long values take linear time', () => {
  expect(read('f('.repeat(50_000))).toMatchObject({ left: { kind: 'limit' } })
  expect(read('/* '.repeat(50_000))._tag).toBe('Left')
  expect(read('- '.repeat(20_000))).toHaveProperty('right.length', 20_000)
})
