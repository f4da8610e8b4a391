import * as P from 'threadle'
import * as Node from 'threadle/node'
import * as Tools from 'threadle/tools'
import { errorOf } from '../support/index.js'

const { pipe } = P
const echo = pipe(
  P.regex(/.+/s),
  P.refine((text) => P.refuse(`bad: ${text}`)),
)
const escapeOf = (char) => {
  const digits = char.codePointAt(0).toString(16).padStart(4, '0')
  return digits.length > 4 ? `\\u{${digits}}` : `\\u${digits}`
}

test.each(
  [
    ...'\u00a0\u00ad\u2003\u202f\u3000\u200b\u200d\u2060\u202e\u2066\u034f\u3164\u2800\ufe0f\u0301\ue000\x85\u{e0041}',
  ].map((char) => [escapeOf(char), char]),
)('%s is written out wherever it is shown', (escape, char) => {
  const input = `:${char}`
  const errors = [errorOf(P.tuple(P.string(':'), P.digit), input), errorOf(echo, input)]
  const texts = [
    ...errors.map((it) => it.message),
    ...errors.map((it) => P.formatError(it).split('\n')[1]),
    errorOf(P.string(char), 'x').message,
    Node.formatFileError({
      kind: 'file',
      name: `:${char}`,
      code: 'ENOENT',
      message: input.repeat(2),
    }).replace('%C2%85', escape),
    Tools.formatTrace(Tools.trace(P.regex(/.+/s), input)),
    Tools.runTests(P.regex(/.+/s), [input]).report,
  ]
  for (const text of texts)
    expect([text!.includes(escape!), text!.includes(char!)]).toEqual([true, false])
  expect(errors[0]!.found).toBe(char)
  expect(() => P.parseOrThrow(echo, input)).toThrow(escape)
  expect(() => P.struct({ [input]: undefined as never })).toThrow(escape)
})

test.each([
  ['“', '"“" (\\u201c)'],
  ['−', '"−" (\\u2212)'],
  ['１２', '"１２" (\\uff11\\uff12)'],
  ['а', '"а" (\\u0430)'],
  ['pаss', '"pаss" (p\\u0430ss)'],
  ['e\u0301', '"e\u0301" (e\\u0301)'],
  ['𝐱', '"𝐱" (\\u{1d431})'],
])('the look-alike %s is spelt out', (input, found) =>
  expect(errorOf(P.eof, input).message).toBe(`expected end of input, found ${found}`),
)

test.each(['naïve', 'привет и мир, а не война', 'λόγος', '日本語', 'नमस्ते', '❤️', '👩‍👩‍👧'])(
  '%s is left as it is',
  (input) => {
    const report = P.formatError(errorOf(P.eof, input))
    expect(report).toContain(`1 | ${input}`)
    expect(report).not.toContain('\\u')
  },
)

test('a report names the deceptive characters of the line, nearest first', () => {
  const notes = (input) =>
    P.formatError(errorOf(P.regex(/[^?]*/), input))
      .split('\n')
      .slice(3)
  expect(notes('"a”\u00a0сор?')).toEqual([
    'note: "р" is \\u0440, not the ASCII "p"',
    'note: "о" is \\u043e, not the ASCII "o"',
    'note: "с" is \\u0441, not the ASCII "c"',
  ])
  expect(notes('"a”\u00a0?')).toEqual([
    'note: \\u00a0 is a no-break space',
    `note: "”" is \\u201d, not the ASCII '"'`,
  ])
})

test("a trace's page draws an escape for the unit that it stands for", () => {
  const page = Tools.traceToHtml(Tools.trace(P.regex(/.+/), 'a\u202eb'))
  expect(page).toContain(JSON.stringify(['a', '\\u202e', 'b']))
  expect(page).not.toContain('\u202e')
})

test('the caret allows for escapes', () =>
  expect(
    P.formatError(errorOf(P.regex(/[^?]*/), 'a\u200b?'))
      .split('\n')
      .slice(1, 3),
  ).toEqual(['1 | a\\u200b?', '  |        ^']))

test('the tools and file errors tell a look-alike from ASCII', () => {
  const { report } = Tools.runTests(P.anyChar, [{ input: 'а', value: 'a' }])
  expect(report).toContain('value is "\\u0430", but should be "a"')
  const error = { kind: 'file', name: 'a–b.csv', code: 'ENOENT', message: 'gone' } as const
  expect(Node.formatFileError(error)).toContain('"–" is \\u2013, not the ASCII "-"')
})
