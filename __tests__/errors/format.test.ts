import fc from 'fast-check'
import * as P from 'threadle'
import { nested, plan, spelt } from '../core/helpers.js'
import { errorOf, placeOf, seeded } from '../support/index.js'

const { pipe, string } = P

/** The error at the first question mark, or at the end. */
const errorAt = (input: string, options?) =>
  errorOf(P.tuple(P.regex(/[^?]*/), P.digit), input, options)
const excerptAt = (input: string, options?) =>
  P.formatError(errorAt(input), options).split('\n').slice(1)

describe('a ParseError', () => {
  test('holds all that is known', () => {
    expect(errorAt('ab\ncd?', { name: 'in.txt' })).toEqual({
      kind: 'syntax',
      name: 'in.txt',
      offset: 5,
      endOffset: 6,
      line: 2,
      column: 3,
      expected: ['digit'],
      found: '?',
      message: 'expected digit, found "?"',
      contexts: [],
      rules: [],
      excerpt: {
        lines: [
          { gutter: '1', text: 'ab' },
          { gutter: '2', text: 'cd?' },
        ],
        caret: 2,
      },
    })
  })

  test('survives JSON, and is formatted the same afterwards', () => {
    const rich = pipe(
      P.choice(P.attempt(P.many1(spelt(' a'))), P.digit),
      P.context('c'),
      P.rule('r'),
    )
    for (const error of [
      errorOf(rich, ' a \ud800'),
      errorOf(P.many(P.spaces), ''),
      errorOf(plan, 'a:\nb'),
      errorOf(P.eof, Uint8Array.of(1)),
    ]) {
      const copy = JSON.parse(JSON.stringify(error))
      expect(copy).toEqual(error)
      expect(P.formatError(copy, { explain: true })).toBe(P.formatError(error, { explain: true }))
    }
  })

  test.each([
    ['naïve_2 rest', 'naïve_2'],
    ['😀😀', '😀'],
    ['+-', '+'],
    ['\r\n', '\r\n'],
    ['', 'end of input'],
  ])('finds in %j the word %j', (input, found) => {
    expect(errorOf(P.digit, input).found).toBe(found)
  })

  test('stays small however long the line or the word', () => {
    expect(JSON.stringify(errorOf(P.digit, 'x'.repeat(1e6))).length).toBeLessThan(1000)
  })

  test.each(['\n', '\r\n', '\r'])('counts %j as one line break, and does not show it', (eol) => {
    const input = ['a', '', 'b', 'c?', 'd'].join(eol)
    expect(placeOf(errorAt(input))).toBe('4:2')
    expect(excerptAt(input)).toEqual(['3 | b', '4 | c?', '  |  ^'])
  })

  test('counts a byte-order mark in the offset alone', () => {
    expect(errorAt('\uFEFFa?')).toMatchObject({ offset: 2, line: 1, column: 2 })
    expect(excerptAt('\uFEFFa?')).toEqual(['1 | a?', '  |  ^'])
  })
})

describe('formatError', () => {
  test('shows the place, the message, the line before and a caret', () => {
    expect(
      P.formatError(errorOf(plan, 'ship:\n    build\n  test', { name: 'plan.txt' })).split('\n'),
    ).toEqual([
      'plan.txt:3:3: wrong indentation: column 3 matches no open block (columns 1 and 5)',
      '2 |     build',
      '3 |   test',
      '  |   ^',
    ])
  })

  test('aligns line numbers of different widths', () => {
    expect(excerptAt('a\n'.repeat(9) + '?')).toEqual([' 9 | a', '10 | ?', '   | ^'])
  })

  test('shows the end of an empty input, and the end after a line break', () => {
    expect(excerptAt('')).toEqual(['1 |', '  | ^'])
    expect(excerptAt('a\n')).toEqual(['1 | a', '2 |', '  | ^'])
  })

  test.each([
    ['😀', 2],
    ['👩‍👩‍👧', 2],
    ['🇳🇱', 2],
    ['Ａｱ', 3],
    ['a\u200eb', 8],
    ['漢\tx', 5],
    ['\x1b', 6],
  ])('gives %j a width of %i', (text, width) => {
    expect(excerptAt(text + '?').at(-1)).toBe(`  | ${' '.repeat(width)}^`)
  })

  test('sets tab stops by tabWidth', () => {
    expect(excerptAt('a\t?', { tabWidth: 8 })).toEqual(['1 | a       ?', '  |         ^'])
  })

  test('shows a line of up to 120 units whole, wherever the caret is', () => {
    const line = 'x'.repeat(119) + '?'
    expect(excerptAt(line + '\r\n')[0]).toBe(`1 | ${line}`)
  })

  test('cuts a longer line around the caret', () => {
    const side = 'x'.repeat(60)
    expect(excerptAt('x'.repeat(5000) + '?' + 'x'.repeat(5000))).toEqual([
      `1 | …${side}?${side.slice(1)}…`,
      `  |  ${' '.repeat(60)}^`,
    ])
  })

  test('keeps the caret under its character, and code points whole, wherever it cuts', () => {
    const side = fc
      .array(fc.constantFrom('a', ' ', '\t', '\x07', '𝒜'), { maxLength: 200, size: 'max' })
      .map((it) => it.join(''))
    fc.assert(
      fc.property(side, side, (before, after) => {
        const [line, caret] = excerptAt(`${before}?${after}`)
        expect([...line!].indexOf('?')).toBe(caret!.indexOf('^'))
        expect(line).not.toMatch(/\\ud/)
      }),
      seeded(40),
    )
  })

  test('escapes control characters in the line, the message and the name', () => {
    const evil = '\x1b[2J\x00\x7f\x9b\u202e\u2028'
    const p = pipe(
      P.take(evil.length),
      P.filter(
        () => false,
        (text) => text,
      ),
      P.context(evil),
    )
    const text = P.formatError(errorOf(p, evil, { name: evil }))
    expect(text).toMatch(/^[ -~\n]*$/)
    expect(text).toContain('1 | \\u001b[2J\\u0000\\u007f\\u009b\\u202e\\u2028')
  })

  test('leaves out the middle of a long list of contexts', () => {
    const group = pipe(
      P.lazy(() => group),
      P.between(string('('), string(')')),
      P.context('a group'),
    )
    const notes = P.formatError(errorOf(group, nested(19, 'x')))
      .split('\n')
      .slice(3)
    expect(notes.slice(3)).toEqual([
      'in a group, which starts at 1:17',
      '… and 15 more',
      'in a group, which starts at 1:1',
    ])
  })

  test('places an error in bytes by its offset', () => {
    expect(
      P.formatError(errorOf(P.eof, Uint8Array.of(0xff, 1), { name: 'a.bin' })).split('\n'),
    ).toEqual([
      'a.bin: offset 0: expected end of input, found 0xff',
      '00000000 | ff 01',
      '         | ^',
    ])
  })
})
