/** Turns measurements into Markdown tables, and holds them against the targets. */
import { nameTargets } from './names.js'
import { pythonAstTargets } from './python-ast.js'
import type { Measured } from './worker.js'

/** By suite, and then by parser. */
export type Results = Readonly<Record<string, Readonly<Record<string, Measured>>>>

const geometricMean = (values: ReadonlyArray<number>): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length)

export const meanMs = ({ timings }: Measured): number =>
  geometricMean(Object.values(timings).map(({ ms }) => ms))

const figure = (value: number): string => (value >= 100 ? value.toFixed(0) : value.toPrecision(3))

const size = (bytes: number): string =>
  bytes >= 1e6
    ? `${Math.round(bytes / 1e6)} MB`
    : bytes >= 1e3
      ? `${Math.round(bytes / 1e3)} kB`
      : `${bytes} B`

const table = (header: ReadonlyArray<string>, rows: ReadonlyArray<ReadonlyArray<string>>): string =>
  [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')

/** One suite: milliseconds for each input, time relative to the first parser, and peak memory. */
export const suiteTable = (parsers: Results[string]): string => {
  const [base] = Object.values(parsers) as [Measured]
  const inputs = Object.entries(base.timings).map(
    ([name, { bytes }]) => `${name} (${size(bytes)}), ms`,
  )
  const rows = Object.entries(parsers).map(([name, measured]) => [
    measured.build ? `${name} (${measured.build})` : name,
    ...Object.values(measured.timings).map(({ ms }) => figure(ms)),
    figure(meanMs(measured) / meanMs(base)),
    measured.peakMegabytes.toFixed(0),
  ])
  return table(['Parser', ...inputs, 'Relative time', 'Peak MB'], rows)
}

type Ms = (parser: string, input?: string) => number

export interface Target {
  readonly suite: string
  readonly what: string
  readonly measure: (ms: Ms) => number
  readonly must?: number
  readonly aim?: number
  /** Whether the figure is to stay under the bound, and not to reach it. */
  readonly atMost?: boolean
}

const speedUp = (
  suite: string,
  ours: string,
  peer: string,
  must?: number,
  aim?: number,
): Target => ({
  suite,
  what: `${suite}: speed of ${ours} against ${peer}`,
  measure: (ms) => ms(peer) / ms(ours),
  must,
  aim,
})

const ceiling = (
  suite: string,
  what: string,
  must: number,
  measure: Target['measure'],
): Target => ({
  suite,
  what,
  measure,
  must,
  atMost: true,
})

const TARGETS: ReadonlyArray<Target> = [
  speedUp('json', 'compiled', 'Chevrotain', 2.5, 3),
  speedUp('json', 'compiled', 'hand-written', undefined, 1),
  ...['parse-that', 'Peggy', 'Parsimmon, strings by regex', 'parjs'].map((peer) =>
    speedUp('json', 'compiled', peer, 1, 2),
  ),
  speedUp('small', 'compiled', 'parser-ts', 1, 2),
  speedUp('json', 'plain', 'Parsimmon', 3),
  speedUp('json', 'plain', 'Parsimmon, strings by regex', 3),
  speedUp('json', 'plain', 'Chevrotain', undefined, 1),
  speedUp('python', 'compiled', 'plain', 2, 3),
  speedUp('expression', 'compiled', 'Chevrotain', 2),
  speedUp('yaml', 'compiled', 'yaml', 5),
  speedUp('yaml', 'compiled', 'js-yaml', 0.5, 1),
  speedUp('search', 'findAll', 'matchAll', 0.5),
  speedUp('csv', 'threadle', 'csv-parse', 1),
  ceiling(
    'failing',
    'time that a failure adds, in plain parses',
    1.5,
    (ms) => (ms('compiled', 'broken') - ms('compiled', 'whole')) / ms('plain', 'whole'),
  ),
  ...['compiled', 'plain'].flatMap((mode) => [
    ceiling(
      'scaling',
      `time from 0.2 to 2 MB, ${mode}`,
      13,
      (ms) => ms(mode, 'medium') / ms(mode, 'small'),
    ),
    ceiling(
      'scaling',
      `time from 2 to 20 MB, ${mode}`,
      13,
      (ms) => ms(mode, 'large') / ms(mode, 'medium'),
    ),
  ]),
  ...['among other grammars', 'first in the process'].map((when) =>
    ceiling('compiling', `ms to compile JSON, ${when}`, 10, (ms) => ms(when)),
  ),
  ...nameTargets,
  ...pythonAstTargets,
]

/** Every target whose suite was run, and whether it is met. */
export const targetTable = (results: Results): string => {
  const rows = TARGETS.flatMap(({ suite, what, measure, must, aim, atMost }) => {
    const parsers = results[suite]
    if (!parsers) return []
    const value = measure((parser, input) => {
      const measured = parsers[parser] as Measured
      return input ? (measured.timings[input]?.ms ?? NaN) : meanMs(measured)
    })
    const verdict = (bound: number | undefined): string =>
      bound === undefined
        ? ''
        : `${atMost ? 'at most ' : ''}${bound}: ${(atMost ? value <= bound : value >= bound) ? 'met' : '**missed**'}`
    return [[what, figure(value), verdict(must), verdict(aim)]]
  })
  return table(['Target', 'Measured', 'Must reach', 'Aim'], rows)
}
