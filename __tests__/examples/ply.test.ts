import { readFileSync } from 'node:fs'
import { grammar, read } from '../../examples/ply'
import { errorOf, valueOf } from '../support'

const file = (format, header, body: string | Buffer = '') =>
  Buffer.concat([
    Buffer.from(`ply\nformat ${format} 1.0\n${header}\nend_header\n`),
    Buffer.from(body),
  ])

const sample = (name) => readFileSync(`examples/ply/samples/${name}`)

test('the text and binary samples hold the same mesh', () => {
  const mesh = valueOf(grammar, sample('pyramid.ply'))
  expect(mesh.vertex[4]).toEqual({ x: 0.5, y: 0.5, z: 1.25 })
  expect(mesh.face[0]).toEqual({ vertex_indices: [3, 2, 1, 0] })
  expect(valueOf(grammar, sample('pyramid-binary.ply'))).toEqual(mesh)
})

test('a byte-order mark before the header is passed over', () => {
  const marked = Buffer.concat([Buffer.from('\uFEFF'), sample('pyramid.ply')])
  expect(valueOf(grammar, marked)).toEqual(valueOf(grammar, sample('pyramid.ply')))
})

test('every truncation of a binary file is an error', () => {
  const whole = sample('pyramid-binary.ply')
  for (let length = 0; length < whole.length; length++)
    expect(read(whole.subarray(0, length))).toMatchObject({ left: { kind: 'syntax' } })
})

test('the header gives the byte order and the types', () => {
  const header = 'element a 1\nproperty int8 c\nproperty list ushort short s'
  const body = Buffer.of(0xff, 0, 0)
  expect(valueOf(grammar, file('binary_little_endian', header, body))).toEqual({
    a: [{ c: -1, s: [] }],
  })
  const big = file('binary_big_endian', header, Buffer.of(0x0a, 0, 1, 0xff, 0xfe))
  expect(valueOf(grammar, big)).toEqual({ a: [{ c: 10, s: [-2] }] })
})

test('comments, CRLF, stray blanks and any names are taken', () => {
  const text =
    'ply\r\ncomment caf\xe9 end_header\r\nformat ascii 1.0 \r\nelement __proto__ 2\r\nobj_info x\r\n' +
    'property double 1\r\nproperty  uchar 0\r\nelement none 0\r\nend_header\r\n -1e2\t3 \r\n\r\n-inf 4'
  expect(Object.entries(valueOf(grammar, Buffer.from(text, 'latin1')))).toEqual([
    [
      '__proto__',
      [
        { 1: -100, 0: 3 },
        { 1: -Infinity, 0: 4 },
      ],
    ],
    ['none', []],
  ])
})

const ONE = 'element a 1\nproperty uchar x'

test.each([
  ['another kind of file', Buffer.from('solid cube\n'), /expected "ply"/],
  ['an unknown type', file('ascii', 'element a 1\nproperty real x'), /type.*at 4:10/],
  ['a repeated name', file('ascii', `${ONE}\nproperty int x`), /same name/],
  [
    'a list with a fractional length',
    file('ascii', 'element a 0\nproperty list float int x'),
    /integer type/,
  ],
  ['rows of nothing', file('binary_big_endian', 'element a 4000000000'), /no properties/],
  ['a number out of range', file('ascii', ONE, '256\n'), /from 0 to 255.*at 6:1/],
  ['a row that is too long', file('ascii', ONE, '1 2\n'), /end of line.*at 6:3/],
  ['a missing row', file('ascii', 'element a 4000000000\nproperty int x', '1\n'), /end of input/],
  [
    'a count beyond the file',
    file('binary_big_endian', 'element a 4000000000\nproperty int x'),
    /is more than/,
  ],
  ['bytes after the last row', file('binary_big_endian', ONE, 'ab'), /end of input/],
])('%s is an error', (_name, input, message) =>
  expect(errorOf(grammar, input).message).toMatch(message),
)

test.each([
  ['a property', file('ascii', 'element v 0\nproperty int x y')],
  ['the format', Buffer.from('ply\nformat ascii 2.0\nend_header\n')],
])('a mistake in %s speaks of no open bracket', (_, input) => {
  expect(errorOf(grammar, input).unclosed).toBeUndefined()
})
