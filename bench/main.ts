/** `npm run bench -- [SUITE...]` measures each parser in a process of its own, and prints Markdown. */
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { bundleInto, type Build } from './bundle.js'
import { findNodes, majorOf, type Node } from './nodes.js'
import { writePrograms } from './programs.js'
import { meanMs, suiteTable, targetTable, type Column, type Rows } from './report.js'
import { suites, type Suite } from './suites.js'
import { targets } from './targets.js'
import type { Measured } from './worker.js'

/** The parsers take turns this many times, and each time is the best of its rounds. */
const ROUNDS = 2

/** The further turns for a parser that has not yet had the machine quiet. */
const SPARE_ROUNDS = 1

const bestOf = (rounds: ReadonlyArray<Measured>): Measured =>
  rounds.reduce((best, round) => ({
    ...best,
    disturbed: best.disturbed && round.disturbed,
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

/** By Node, how quick the machine is when it is quiet. */
const paces = new Map<Node, string>()

const runSuite = (node: Node, workers: Record<Build, string>, name: string, suite: Suite): Rows => {
  const rounds = new Map(
    Object.keys(suite.parsers).map((parser) => [parser, new Array<Measured>()]),
  )
  let agreed: string | undefined
  const measure = (build: Build, parser: string): Measured => {
    const options = [...(suite.nodeOptions ?? []), ...(suite.rowOptions?.[parser] ?? [])]
    const measured = JSON.parse(
      execFileSync(node.path, [...options, workers[build], name, parser], {
        encoding: 'utf8',
        env: { ...process.env, BENCH_PACE: paces.get(node) },
      }),
    ) as Measured
    if (measured.pace) paces.set(node, String(measured.pace))
    const digests = Object.values(measured.timings)
      .map(({ digest }) => digest)
      .join()
    if (!suite.unlike && digests !== (agreed ??= digests))
      throw new Error(`${name}: ${parser} gives another value than the rest`)
    return measured
  }
  for (const [parser, results] of rounds) {
    const first = measure('ESM', parser)
    results.push(first, ...(first.build ? [measure('CommonJS', parser)] : []))
  }
  const planned = suite.long ? 1 : (suite.rounds ?? ROUNDS)
  for (let round = 1; round < planned + SPARE_ROUNDS; round++)
    for (const [parser, results] of rounds)
      if (round < planned || quickerBuild(results).disturbed)
        results.push(measure(quickerBuild(results).build ?? 'ESM', parser))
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

const nodes = findNodes()
const folder = mkdtempSync(join(tmpdir(), 'threadle-bench-'))
try {
  const workers = {
    ESM: await bundleInto(folder, 'ESM'),
    CommonJS: await bundleInto(folder, 'CommonJS'),
  }
  await writePrograms(folder)
  const versions = nodes.map(({ version }) => `Node ${version}`).join(' / ')
  console.log(`${versions}, on ${cpus().length} cores of ${cpus()[0]?.model}\n`)
  const results = new Map<string, ReadonlyArray<Column>>()
  for (const [name, suite] of Object.entries(suites)) {
    if (asked.length > 0 && !asked.includes(name)) continue
    const began = performance.now()
    const columns = nodes
      .slice(0, suite.oneNode ? 1 : undefined)
      .map((node) => ({ major: majorOf(node), rows: runSuite(node, workers, name, suite) }))
    results.set(name, columns)
    console.log(`### ${suite.title}\n\n${suiteTable(suite, columns)}\n`)
    console.error(`(${name} took ${((performance.now() - began) / 1000).toFixed(0)} s)\n`)
  }
  console.log(`### Targets\n\n${targetTable(targets, results, nodes.map(majorOf))}`)
} finally {
  rmSync(folder, { recursive: true })
}
