import { initTRPC } from '@trpc/server'
import * as P from 'threadle'

const { pipe, string } = P

const digit = pipe(P.digit, P.map(Number))
const digits = pipe(digit, P.sepBy1(P.newline))
const validate = (p, input, options?) => P.toStandardSchema(p, options)['~standard'].validate(input)
const issues = (...messages) => ({ issues: messages.map((message) => ({ message })) })

test('a schema names its version and its vendor', () => {
  expect(P.toStandardSchema(digits)['~standard']).toMatchObject({ version: 1, vendor: 'threadle' })
})

describe.each([
  ['plain', (p) => p],
  ['compiled', P.compile],
])('%s', (_name, made) => {
  test('the whole string gives the value, even undefined', () => {
    expect(validate(made(digits), '1\n2')).toStrictEqual({ value: [1, 2] })
    expect(validate(made(P.eof), '')).toStrictEqual({ value: undefined })
    expect(validate(made(digit), '12')).toEqual(issues('1:2: expected end of input, found "2"'))
  })

  test('an issue has its line and column', () => {
    expect(validate(made(digits), '1\nx')).toEqual(issues('2:1: expected digit, found "x"'))
  })

  test('each recovered error is an issue, and there is no value', () => {
    const item = pipe(digit, P.recover({ skip: P.letter, fallback: () => 0 }))
    expect(validate(made(pipe(item, P.sepBy1(string(',')))), 'a,1,b')).toStrictEqual(
      issues('1:1: expected digit, found "a"', '1:5: expected digit, found "b"'),
    )
  })

  test('the options are those of parse', () => {
    expect(validate(made(P.getState()), '', { state: 7 })).toEqual({ value: 7 })
    const start = { offset: 20, line: 3, column: 5 }
    expect(validate(made(digit), 'x', { name: 'a.txt', start })).toEqual(
      issues('a.txt:3:5: expected digit, found "x"'),
    )
  })
})

test.each([
  [undefined, 'undefined'],
  [null, 'null'],
  [1, 'number'],
  [['1'], 'array'],
  [Uint8Array.of(49), 'object'],
])('input that is no string is an issue: %p', (input, found) => {
  expect(validate(digit, input)).toEqual(issues(`expected a string, found ${found}`))
})

test('what is no parser is refused at once', () => {
  expect(() => P.toStandardSchema('a' as any)).toThrow(/^toStandardSchema: got a string/)
})

test('tRPC takes a schema as the input of a procedure', async () => {
  const { router, procedure } = initTRPC.create()
  const sum = procedure
    .input(P.toStandardSchema(digits))
    .query(({ input }) => input.reduce((a, b) => a + b))
  const caller = router({ sum }).createCaller({})
  await expect(caller.sum('1\n2')).resolves.toBe(3)
  await expect(caller.sum('1\nx')).rejects.toMatchObject({
    code: 'BAD_REQUEST',
    cause: issues('2:1: expected digit, found "x"'),
  })
})
