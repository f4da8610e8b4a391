import fc from 'fast-check'
import { probeOf, SENTINEL } from '../../src/stream/probe'
import { hasModifiers } from './support'
import { seeded } from '../support'

const sticky = (regex) => new RegExp(regex.source, regex.flags + 'y')

const waits = (regex, text) => {
  const probe = probeOf(sticky(regex))
  return probe.test(text + SENTINEL) && probe.lastIndex > text.length
}

test.each([
  [/\d+/, '12', '12;'],
  [/[^\n]*\n/, 'ab', 'ab\n'],
  [/a{2}/, 'a', 'aa'],
  [/\n|\r\n?/, '\r', '\n'],
  [/\d+(?:\.\d+)?/, '1.', '1.x'],
  [/\/\*[^]*?\*\//, '/* a *', '/* a */'],
  [/a|ab/, '', 'a'],
  [/if\b/, 'if', 'if '],
  [/a$/m, 'a', 'a\n'],
  [/a(?=bc)/, 'ab', 'abc'],
  [/a(?!bc)/, 'ab', 'abd'],
  [/a(?<=a)/, '', 'a'],
  [/(["']).*?\1/, '"a\'', '"a\'"'],
  [/<<(?<end>\w+)\n[^]*?\n\k<end>/, '<<EOF\nx\nEO', '<<EOF\nx\nEOF'],
  [/\p{L}{2}/u, '𝒳', '𝒳𝒳'],
  [/select/i, 'SEL', 'SEx'],
  [new RegExp('\\p{Emoji}', 'v'), '', '😀'],
  [new RegExp('[\\q{abc|a}]', 'v'), 'ab', 'abc' + '.'.repeat(20)],
])('%s waits at %j, and is certain at %j', (regex, open, settled) => {
  expect([waits(regex, open), waits(regex, settled)]).toEqual([true, false])
})

// Engines before Node 23 have no modifiers.
;(hasModifiers ? test : test.skip).each([
  ['(?s:a.b)', 'a\n', 'a\nb'],
  ['(?s:(..))-\\1', '\n\n-\n', '\n\n-\n\n'],
  ['(?i:(ab))-\\1', 'AB-A', 'AB-AB'],
  ['(ab)-(?i:\\1)', 'ab-A', 'ab-AB'],
  ['(?i:[ab]c)', 'A', 'AC'],
  ['(?m:a$)', 'a', 'a\n'],
])('/%s/ keeps its modifiers: it waits at %j, and is certain at %j', (source, open, settled) => {
  const regex = new RegExp(source)
  expect([waits(regex, open), waits(regex, settled)]).toEqual([true, false])
})

const modifiers = hasModifiers ? ['?s:', '?-s:', '?i:', '?-i:', '?m:'] : []

const { source } = fc.letrec((tie) => ({
  source: fc.oneof(
    { maxDepth: 4, depthSize: 'large' },
    fc.constantFrom(
      'a',
      'b',
      '[ab]',
      '[^a]',
      '.',
      ' ',
      '\\b',
      '\\B',
      '$',
      '^',
      '\\1',
      '(?<=a)',
      '(?<!b$)',
    ),
    fc.array(tie('source'), { minLength: 2, maxLength: 3 }).map((parts) => parts.join('')),
    fc.tuple(tie('source'), tie('source')).map(([a, b]) => `(${a}|${b})`),
    fc
      .tuple(fc.constantFrom('?=', '?!', '?<=', '', ...modifiers), tie('source'))
      .map(([how, it]) => `(${how}${it})`),
    fc
      .tuple(
        fc.oneof(
          fc.constantFrom('a', '[ab]', '.'),
          tie('source').map((it) => `(?:${it})`),
        ),
        fc.constantFrom('*', '+', '?', '*?', '+?', '??', '{2}', '{1,2}', '{0}'),
      )
      .map((parts) => parts.join('')),
  ),
}))

test('where a regex does not wait, no further text changes its match', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'a', 'A', 'b', ' ', '\n'), maxLength: 7 })
  const texts = fc.array(text, { minLength: 8 })
  fc.assert(
    fc.property(source, fc.constantFrom('', 'm', 'is'), texts, (it, flags, wholes) => {
      const regex = new RegExp(it as string, flags)
      const probe = probeOf(sticky(regex))
      const match = (input) => JSON.stringify(sticky(regex).exec(input))
      return wholes.every((whole) =>
        Array.from(whole, (_, end) => whole.slice(0, end)).every((part) => {
          probe.lastIndex = 0
          const waiting = probe.test(part + SENTINEL) && probe.lastIndex > part.length
          return waiting || match(part) === match(whole)
        }),
      )
    }),
    seeded(1500),
  )
})
