import { grammar, read } from '../../examples/mime/index.js'
import { errorOf, placeOf, valueOf } from '../support/index.js'

const bodiesOf = (entity) => entity.parts?.map(bodiesOf) ?? entity.body

const multipart = (boundary) => `Content-Type: multipart/mixed; boundary="${boundary}"\n\n`

test('headers keep their order, case and repeats, and are unfolded', () => {
  expect(valueOf(grammar, 'To: a\nTO : b,\n\tc \nX:\n\nhi\n')).toEqual({
    type: 'text/plain',
    headers: [
      { name: 'To', value: 'a' },
      { name: 'TO', value: 'b,\tc' },
      { name: 'X', value: '' },
    ],
    body: 'hi\n',
  })
})

describe.each(['\n', '\r\n'])('with %j ending the lines', (ending) => {
  test.each([
    ['preamble and epilogue are left out', 'pre\n--b\n\none\n--b--\npost\n--b\n', ['one']],
    ['a boundary may have blanks after it', '--b \t\n\none\n--b-- ', ['one']],
    ['only a whole line is a boundary', '--b\n\n--bb --b\n--b--', ['--bb --b']],
    ['a part may be empty', '--b\n\n--b\nX: y\n--b--', ['', '']],
    ['a doubled boundary adds no part', '--b\n--b\n\none\n--b--', ['one']],
    ['a body may start without a blank line', '--b\nX: y\nnot a header\n--b--', ['not a header']],
    [
      'the outer boundary is back after an inner multipart',
      `--b\n${multipart('b2')}--b2\n\none\n--b2--\n--b\n\n--b2\n--b--`,
      [['one'], '--b2'],
    ],
    [
      'an enclosed message ends with its part',
      '--b\nContent-Type: message/rfc822\n\nTo: a\n\none\n--b--',
      [['one']],
    ],
  ])('%s', (_rule, body, bodies) => {
    const message = (multipart('b') + body).replaceAll('\n', ending)
    expect(bodiesOf(valueOf(grammar, message))).toEqual(bodies)
  })
})

test.each([
  ['MULTIPART/Mixed;\n BOUNDARY = B', 'B'],
  ['multipart/mixed; x="; boundary=no"; boundary="a\\"; b";', 'a"; b'],
  ['multipart/mixed; boundary=----=_Part_1', '----=_Part_1'],
  ['(a (b)) multipart/mixed (c); boundary=b (d)', 'b'],
  ['multipart/mixed; x=1 (was; boundary=old); boundary=b', 'b'],
  ['multipart/mixed; x="1" (a (b\\); boundary=old) c; boundary=old); boundary=b', 'b'],
  ['multipart/mixed; junk "; boundary=old" (; boundary=old); boundary=b', 'b'],
  ['multipart/mixed; boundary=b(the edge)', 'b'],
  ['multipart/mixed; boundary(a)=(b)"(c)"(d)', '(c)'],
  ['(a) multipart/mixed; name=:-(; boundary=b(c', 'b(c'],
  ['multipart/mixed; boundary=b\xa0', 'b\xa0'],
  [`multipart/mixed; boundary*0*=''a; boundary*1*=b'c'%64; boundary*1=x`, "ab'c'd"],
  ['multipart/mixed;; junk; boundary="a:b"', 'a:b'],
  ['multipart/mixed; boundary*1="b"; boundary*0=a', 'ab'],
  ["multipart/mixed; boundary*=us-ascii'en'a%20b", 'a b'],
])('the boundary in %j is %j', (value, boundary) => {
  const message = `content-TYPE: ${value}\n\n--${boundary}\nX: y\n--${boundary}--\n`
  expect(valueOf(grammar, message)).toMatchObject({
    type: 'multipart/mixed',
    parts: [{ body: '' }],
  })
})

test('the parts of a digest are messages, whose own default is plain text', () => {
  const digest = 'Content-Type: multipart/digest; boundary=b\n\n--b\n\nTo: a\n\none\n--b--'
  expect(valueOf(grammar, digest).parts).toMatchObject([
    { type: 'message/rfc822', parts: [{ type: 'text/plain', body: 'one' }] },
  ])
})

test('a content type that makes no sense means plain text', () => {
  expect(valueOf(grammar, 'Content-Type: html\n\n').type).toBe('text/plain')
})

test('the envelope line of an mbox file is passed over', () => {
  const { headers } = valueOf(grammar, 'From a@example.com Mon Jan  1 00:00:00 2001\nTo: b\n\n')
  expect(headers).toEqual([{ name: 'To', value: 'b' }])
})

test.each([
  [`${multipart('b')}--b\n\none\n`, '6:1', '"--b--"'],
  [`${multipart('b')}no parts`, '3:9', '"--b--"'],
  [`${multipart('b')}--b\n${multipart('c')}--c\n\none\n--b--\n`, '9:1', '"--c--"'],
])('a missing closing boundary is named: %j', (message, place, boundary) => {
  const error = errorOf(grammar, message)
  expect([placeOf(error), error.message]).toEqual([
    place,
    `expected the closing boundary ${boundary}`,
  ])
})

test('a preamble is not taken for an open bracket', () => {
  expect(errorOf(grammar, `${multipart('b')}no parts`).unclosed).toBeUndefined()
})

test('a multipart that names no boundary keeps its body whole', () => {
  const part = 'Content-Type: multipart/related\n\n--\nx'
  expect(valueOf(grammar, `${multipart('b')}--b\n${part}\n--b--`).parts).toMatchObject([
    { type: 'multipart/related', body: '--\nx' },
  ])
})

test.each([' stray', ':stray', '>From a'])('the headers go on after the line %j', (line) => {
  const html = 'Content-Type: text/html\n\nx'
  expect(valueOf(grammar, `${line}\n${html}`)).toMatchObject({
    type: 'text/html',
    headers: [{ name: '', value: line.trim() }, { name: 'Content-Type' }],
  })
  expect(valueOf(grammar, `${line}\n\n${html}`).body).toBe(`${line}\n\n${html}`)
})

test('messages nested without end are a limit error', () => {
  const message = 'Content-Type: message/rfc822\n\n'.repeat(2000)
  expect(read(message)).toMatchObject({ left: { kind: 'limit' } })
})

test('comments nest to any depth', () => {
  const typeOf = (value) => valueOf(grammar, `Content-Type: ${value}\n\n`).type
  expect(typeOf(`${'('.repeat(5000)}${')'.repeat(5000)} text/html`)).toBe('text/html')
  expect(typeOf(`text/html; ${'(;'.repeat(20_000)}`)).toBe('text/html')
})

test('only spaces and tabs are padding', () => {
  expect(valueOf(grammar, 'A: \xa0b\f \t\n\n').headers[0].value).toBe('\xa0b\f')
  const message = `${multipart('b')}--b\n\n--b\xa0\n--b--`
  expect(bodiesOf(valueOf(grammar, message))).toEqual(['--b\xa0'])
})

test('an encoded message/global is not opened', () => {
  const message = 'Content-Type: message/global\nContent-Transfer-Encoding: BASE64\n\nQTogYg=='
  expect(valueOf(grammar, message)).toMatchObject({ type: 'message/global', body: 'QTogYg==' })
})
