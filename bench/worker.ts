/** Measures one parser of one suite, and prints the result as JSON. */
import type { Build } from './bundle.js'
import type { Timings } from './measure.js'
import { quickestPace, wasDisturbed } from './quiet.js'
import { suites } from './suites.js'

export interface Measured {
  readonly timings: Timings
  readonly peakMegabytes: number
  /** `null` if nothing was timed. */
  readonly pace: number | null
  readonly disturbed: boolean
  /** Which build was loaded, if the parser is a peer that has two. */
  readonly build?: Build
}

const [suite = '', parser = ''] = process.argv.slice(2)
const timings = await suites[suite]?.parsers[parser]?.()
if (!timings) throw new Error(`no parser "${parser}" in suite "${suite}"`)
const measured: Measured = {
  timings,
  peakMegabytes: process.resourceUsage().maxRSS / 1024,
  pace: quickestPace(),
  disturbed: wasDisturbed(),
  build: process.env.PEER_BUILD as Build | undefined,
}
console.log(JSON.stringify(measured))
