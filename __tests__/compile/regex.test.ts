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
    fc.tuple(fc.constantFrom('(?<=', '(?<!'), atoms).map(([open, it]) => `${open}${it})`),
    {
      weight: 8,
      arbitrary: fc.tuple(fc.oneof(atoms, atoms, group), quantifiers).map((it) => it.join('')),
    },
    fc
      .tuple(fc.constantFrom('(?=', '(?!', '(?!', '(?<=', '(?<!'), inner)
      .map(([open, it]) => `${open}${it})`),
    fc.constantFrom('$', '$', '^', '\\b', ''),
  )
  const branch = fc.array(term, { minLength: 1, maxLength: 3 }).map((it) => it.join(''))
  return fc.array(branch, { minLength: 1, maxLength: 2 }).map((it) => it.join('|'))
}

const textsOf = (...extra: string[]) =>
  fc
    .array(
      fc.constantFrom('a', 'a', 'b', 'b', 'c', 'A', '1', ' ', '\n', 'é', '😀', '\u212a', ...extra),
      { maxLength: 6 },
    )
    .map((it) => it.join(''))

const agrees = (sources: fc.Arbitrary<string>, texts: fc.Arbitrary<string>, runs: number) =>
  fc.assert(
    fc.property(
      sources,
      fc.constantFrom('', '', 'u', 'i', 'iu', 's', 'm'),
      fc.array(texts, { minLength: 20, maxLength: 20 }),
      (source, flags, inputs) => {
        // With a default there is no failure, so no plain run can put a wrong answer right.
        const parser = P.compile(P.withDefault(null)(P.regex(new RegExp(source, flags))))
        const engine = (input) => new RegExp(source, `${flags}y`).exec(input)?.[0] ?? null
        expect(inputs.map((input) => (P.run(parser, input) as any).right.value)).toEqual(
          inputs.map(engine),
        )
      },
    ),
    seeded(runs),
  )

test('a compiled regex matches what the engine matches', () =>
  agrees(fc.oneof(sourceOf(0), sourceOf(1)), textsOf(), 1500))

test('a run before a look-ahead gives back what the engine gives back', () => {
  const ahead = fc.tuple(atoms, quantifiers, fc.constantFrom('(?=', '(?!'), sourceOf(0))
  agrees(
    ahead.map((it) => `${it.join('')})`),
    textsOf(),
    400,
  )
})

test('a long run of one class ends where the engine ends it', () => {
  const runs = fc.tuple(atoms, fc.constantFrom('*', '+'), fc.oneof(atoms, fc.constant('')))
  agrees(
    runs.map((it) => it.join('')),
    textsOf('a'.repeat(15), 'ab'.repeat(9), '😀'.repeat(8)),
    300,
  )
})
