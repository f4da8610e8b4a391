/** Turns measurements into Markdown tables, and holds them against the targets. */
import type { Suite } from './suites.js'
import type { Measured } from './worker.js'

/** One suite on one Node, by parser. */
export type Rows = Readonly<Record<string, Measured>>

export interface Column {
  /** Node's major version. */
  readonly major: number
  readonly rows: Rows
}

const geometricMean = (values: ReadonlyArray<number>): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length)

export const meanMs = ({ timings }: Measured): number =>
  geometricMean(Object.values(timings).map(({ ms }) => ms))

const figure = (value: number): string => (value >= 99.95 ? value.toFixed(0) : value.toPrecision(3))

const size = (bytes: number): string =>
  bytes >= 1e6
    ? `${Math.round(bytes / 1e6)} MB`
    : bytes >= 1e3
      ? `${Math.round(bytes / 1e3)} kB`
      : `${bytes} B`

const table = (header: ReadonlyArray<string>, rows: ReadonlyArray<ReadonlyArray<string>>): string =>
  [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')

/**
 * One suite: milliseconds for each input, time relative to the first parser, and peak memory. A cell
 * has a figure for each Node.
 */
export const suiteTable = ({ unlike }: Suite, columns: ReadonlyArray<Column>): string => {
  const { rows: first } = columns[0] as Column
  const baseOf = (rows: Rows): Measured => Object.values(rows)[0] as Measured
  const inputs = Object.entries(baseOf(first).timings)
  const body = Object.entries(first).map(([name, { timings }]) => {
    const each = (show: (measured: Measured, rows: Rows) => string): Array<string> =>
      columns.map(({ rows }) => show(rows[name] as Measured, rows))
    const note = unlike
      ? size(Object.values(timings)[0]?.bytes ?? 0)
      : [...new Set(each(({ build }) => build ?? ''))].join(' / ')
    const times = inputs.map(([input]) => each((it) => figure(it.timings[input]?.ms ?? NaN)))
    const summary = [
      each((it, rows) => figure(meanMs(it) / meanMs(baseOf(rows)))),
      each((it) => it.peakMegabytes.toFixed(0)),
    ]
    const cells = [...times, ...(unlike ? [] : summary)].map((figures) => figures.join(' / '))
    return [note ? `${name} (${note})` : name, ...cells]
  })
  const header = [
    `Node ${columns.map(({ major }) => major).join(' / ')}`,
    ...inputs.map(
      ([name, { bytes, unit = 'ms' }]) => `${unlike ? name : `${name} (${size(bytes)})`}, ${unit}`,
    ),
    ...(unlike ? [] : ['Relative time', 'Peak MB']),
  ]
  return table(header, body)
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

const msIn =
  (rows: Rows): Ms =>
  (parser, input) => {
    const measured = rows[parser] as Measured
    return input ? (measured.timings[input]?.ms ?? NaN) : meanMs(measured)
  }

/** Every target whose suite was run, and whether it is met on each Node that ran it. */
export const targetTable = (
  targets: ReadonlyArray<Target>,
  results: ReadonlyMap<string, ReadonlyArray<Column>>,
  majors: ReadonlyArray<number>,
): string => {
  const body = targets.flatMap(({ suite, what, measure, must, aim, atMost }) => {
    const found = results
      .get(suite)
      ?.map(({ major, rows }) => ({ major, value: measure(msIn(rows)) }))
    if (!found) return []
    const verdict = (bound: number | undefined): string => {
      if (bound === undefined) return ''
      const missed = found.filter(({ value }) => !(atMost ? value <= bound : value >= bound))
      const where = missed.length < found.length ? ` on ${missed[0]?.major}` : ''
      return `${atMost ? '≤ ' : ''}${bound}: ${missed.length === 0 ? 'met' : `**missed${where}**`}`
    }
    const figures = majors.map((_, index) => (found[index] ? figure(found[index].value) : ''))
    return [[what, ...figures, verdict(must), verdict(aim)]]
  })
  return table(['Target', ...majors.map((major) => `Node ${major}`), 'Must reach', 'Aim'], body)
}
