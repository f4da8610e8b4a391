/** Measures one parser of one suite, and prints the result as JSON. */
import type { Timings } from './measure.js'
import { suites } from './suites.js'

export interface Measured {
  readonly timings: Timings
  readonly peakMegabytes: number
}

const [suite = '', parser = ''] = process.argv.slice(2)
const timings = await suites[suite]?.parsers[parser]?.()
if (!timings) throw new Error(`no parser "${parser}" in suite "${suite}"`)
const measured: Measured = { timings, peakMegabytes: process.resourceUsage().maxRSS / 1024 }
console.log(JSON.stringify(measured))
