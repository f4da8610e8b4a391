/** `npm run bench -- [SUITE...]` measures each parser in a process of its own, and prints Markdown. */
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { bundleInto, type Build } from './bundle.js'
import { meanMs, suiteTable, targetTable, type Results } from './report.js'
import { suites, type Suite } from './suites.js'
import type { Measured } from './worker.js'

/** The parsers take turns this many times, and each time is the best of its rounds. */
const ROUNDS = 3

const bestOf = (rounds: ReadonlyArray<Measured>): Measured =>
  rounds.reduce((best, round) => ({
    ...best,
    peakMegabytes: Math.max(best.peakMegabytes, round.peakMegabytes),
    timings: Object.fromEntries(
      Object.entries(best.timings).map(([input, timing]) => [
        input,
        { ...timing, ms: Math.min(timing.ms, round.timings[input]?.ms ?? Infinity) },
      ]),
    ),
  }))

/** Of a peer with two builds, the one that was quicker. */
const quickerBuild = (rounds: ReadonlyArray<Measured>): Measured =>
  [...new Set(rounds.map(({ build }) => build))]
    .map((build) => bestOf(rounds.filter((round) => round.build === build)))
    .reduce((best, next) => (meanMs(next) < meanMs(best) ? next : best))

const runSuite = (workers: Record<Build, string>, name: string, suite: Suite): Results[string] => {
  const rounds = new Map(
    Object.keys(suite.parsers).map((parser) => [parser, new Array<Measured>()]),
  )
  let agreed: string | undefined
  const measure = (worker: string, parser: string): Measured => {
    const args = [...(suite.nodeOptions ?? []), worker, name, parser]
    const measured = JSON.parse(
      execFileSync(process.execPath, args, { encoding: 'utf8' }),
    ) as Measured
    const digests = Object.values(measured.timings)
      .map(({ digest }) => digest)
      .join()
    if (digests !== (agreed ??= digests))
      throw new Error(`${name}: ${parser} gives another value than the rest`)
    return measured
  }
  for (let round = 0; round < (suite.long ? 1 : ROUNDS); round++)
    for (const [parser, results] of rounds) {
      const first = measure(workers.ESM, parser)
      results.push(first, ...(first.build ? [measure(workers.CommonJS, parser)] : []))
    }
  return Object.fromEntries(
    Array.from(rounds, ([parser, results]) => [parser, quickerBuild(results)]),
  )
}

const asked = process.argv.slice(2)
const unknown = asked.filter((name) => !Object.hasOwn(suites, name))
if (unknown.length > 0) {
  console.error(
    `There is no suite "${unknown.join('", "')}". The suites are: ${Object.keys(suites).join(', ')}`,
  )
  process.exit(2)
}

const folder = mkdtempSync(join(tmpdir(), 'threadle-bench-'))
try {
  const workers = {
    ESM: await bundleInto(folder, 'ESM'),
    CommonJS: await bundleInto(folder, 'CommonJS'),
  }
  const results: Record<string, Results[string]> = {}
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}\n`)
  for (const [name, suite] of Object.entries(suites)) {
    if (asked.length > 0 && !asked.includes(name)) continue
    results[name] = runSuite(workers, name, suite)
    console.log(`### ${suite.title}\n\n${suiteTable(results[name])}\n`)
  }
  console.log(`### Targets\n\n${targetTable(results)}`)
} finally {
  rmSync(folder, { recursive: true })
}
