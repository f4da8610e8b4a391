import fc from 'fast-check'
import * as P from 'threadle'
import { seeded } from '../support/index.js'

const atoms = fc.constantFrom(
  ...[
    'a',
    'b',
    'c',
    'k',
    'é',
    '😀',
    '.',
    '\\d',
    '\\w',
    '\\s',
    '\\W',
    '[ab]',
    '[^a]',
    '[^bc]',
    '[a-é]',
    '[^]',
    '\\n',
  ],
)
const quantifiers = fc.constantFrom('', '', '', '*', '+', '?', '{2}', '{1,2}', '{2,}', '{0}', '*?')

const sourceOf = (depth: number): fc.Arbitrary<string> => {
  const inner = depth === 0 ? atoms : sourceOf(depth - 1)
  const group = inner.map((it) => `(?:${it})`)
  const term = fc.oneof(
    {
      weight: 8,
      arbitrary: fc.tuple(fc.oneof(atoms, atoms, group), quantifiers).map((it) => it.join('')),
    },
    fc
      .tuple(fc.constantFrom('(?=', '(?!', '(?!', '(?<='), inner)
      .map(([open, it]) => `${open}${it})`),
    fc.constantFrom('$', '$', '^', '\\b', ''),
  )
  const branch = fc.array(term, { minLength: 1, maxLength: 3 }).map((it) => it.join(''))
  return fc.array(branch, { minLength: 1, maxLength: 2 }).map((it) => it.join('|'))
}

const texts = fc
  .array(fc.constantFrom('a', 'a', 'b', 'b', 'c', 'A', '1', ' ', '\n', 'é', '😀', '\u212a'), {
    maxLength: 6,
  })
  .map((it) => it.join(''))

test('a compiled regex matches what the engine matches', () =>
  fc.assert(
    fc.property(
      fc.oneof(sourceOf(0), sourceOf(1)),
      fc.constantFrom('', '', 'u', 'i', 'iu', 's', 'm'),
      fc.array(texts, { minLength: 20, maxLength: 20 }),
      (source, flags, inputs) => {
        // The default hides a wrong failure from the plain run that would otherwise put it right.
        const parser = P.compile(P.withDefault(null)(P.regex(new RegExp(source, flags))))
        const matched = inputs.map((input) => (P.run(parser, input) as any).right.value)
        expect(matched).toEqual(
          inputs.map((input) => new RegExp(source, `${flags}y`).exec(input)?.[0] ?? null),
        )
      },
    ),
    seeded(2000),
  ))
