/** The suites and targets for tables in the state. */
import { timeRepeatedly } from './measure.js'
import type { Target } from './report.js'
import type { Suite } from './suites.js'

const WAYS = {
  names: ['', {}],
  'names-memo': [', with memo', { memo: true }],
  'names-twice': [', each declaration read twice', { twice: true }],
  'names-memo-twice': [', each declaration read twice, with memo', { memo: true, twice: true }],
} as const

const MODES = ['compiled', 'plain'] as const

/** Each name is declared, and then looked up in a block, beside an older and a short-lived one. */
const programOf = (count: number) => (): string =>
  Array.from({ length: count }, (_, index) => {
    const [name, older] = [index, ((index * 7919) % 104_729) % (index + 1)].map((n) => `name${n}`)
    return `let ${name};\n{ let tmp; use tmp; use ${name}; use ${older}; }\n`
  }).join('')

const INPUTS = { '10,000': programOf(10_000), '100,000': programOf(100_000) }

export const nameSuites: Readonly<Record<string, Suite>> = Object.fromEntries(
  Object.entries(WAYS).map(([suite, [title, way]]): [string, Suite] => {
    const rows = MODES.flatMap((mode) =>
      (['withTable', 'withMap'] as const).map((store) => {
        const measure: Suite['parsers'][string] = async () => {
          const grammar = (await import('./parsers/names.js'))[store](way)
          return timeRepeatedly((await import('./parsers/ours.js'))[mode](grammar), INPUTS)
        }
        return [store === 'withMap' ? `${mode}, mutable Map` : mode, measure] as const
      }),
    )
    return [
      suite,
      {
        title: `Declaring and looking up names${title}, in a heap of 256 MB`,
        nodeOptions: ['--max-old-space-size=256'],
        long: true,
        oneNode: true,
        parsers: Object.fromEntries(rows),
      },
    ]
  }),
)

export const nameTargets: ReadonlyArray<Target> = Object.keys(WAYS).flatMap((suite) =>
  MODES.flatMap((mode): Array<Target> => [
    {
      suite,
      what: `${suite}: time from 10,000 to 100,000 names, ${mode}`,
      measure: (ms) => ms(mode, '100,000') / ms(mode, '10,000'),
      must: 20,
      aim: 12,
      atMost: true,
    },
    {
      suite,
      what: `${suite}: time against a mutable Map at 100,000, ${mode}`,
      measure: (ms) => ms(mode, '100,000') / ms(`${mode}, mutable Map`, '100,000'),
      must: 2,
      aim: 1,
      atMost: true,
    },
  ]),
)
