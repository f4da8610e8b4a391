/** The suites and targets for what is not a warm parse of valid input. */
import { execFileSync } from 'node:child_process'
import { json } from './inputs/packages.js'
import { miniMl, pythonModule } from './inputs/programs.js'
import { smallYaml, yaml } from './inputs/yaml.js'
import {
  besideWorker,
  rowsOf,
  timeOnce,
  timeRepeatedly,
  WARM_UP_MS,
  type Timing,
  type Timings,
} from './measure.js'
import type { Program } from './programs.js'
import type { Target } from './report.js'
import type { Suite } from './suites.js'
import type { Measured } from './worker.js'

type Read = (text: string) => { readonly _tag: string; readonly left?: unknown }

interface Case {
  readonly load: () => Promise<Read>
  readonly text: () => string
}

const EXAMPLES = {
  json: {
    load: async () => (await import('../examples/json/index.js')).read,
    text: json.keys,
  },
  yaml: {
    load: async () => (await import('../examples/yaml/index.js')).read,
    text: yaml['mime-db'],
  },
  'python-ast': {
    load: async () => (await import('../examples/python-ast/index.js')).read,
    text: () => pythonModule('argparse'),
  },
  'mini-ml': {
    load: async () => (await import('../examples/mini-ml/index.js')).readAll,
    text: miniMl,
  },
} satisfies Record<string, Case>

/** These values are compared with no others, so they need no digest. */
const tagOf =
  (read: Read) =>
  (text: string): string =>
    read(text)._tag

const lastSpoilt = (text: string): string => text.trimEnd().replace(/.$/, '?')

/** Changes the first match of `pattern` in the second half of a text. */
const inMiddle =
  (pattern: RegExp, replacement: string) =>
  (text: string): string =>
    text.slice(0, text.length >> 1) + text.slice(text.length >> 1).replace(pattern, replacement)

interface Mistake extends Case, Pick<Target, 'must' | 'aim'> {
  readonly spoil: (text: string) => string
  /** `Left` is a failure, and `Both` a value with its errors. */
  readonly gives: 'Left' | 'Both'
}

const AT_END = { spoil: lastSpoilt, gives: 'Left', must: 2.5, aim: 1.3 } as const

const MISTAKES: Readonly<Record<string, Mistake>> = {
  'json, failing at its last character': { ...EXAMPLES.json, ...AT_END },
  'python-ast, failing at its last character': { ...EXAMPLES['python-ast'], ...AT_END },
  'mini-ml, one recovered error': {
    ...EXAMPLES['mini-ml'],
    spoil: inMiddle(/width \* height/, 'width * * height'),
    gives: 'Both',
    must: 2.5,
    aim: 1.2,
  },
  'python-ast, one missing colon repaired': {
    ...EXAMPLES['python-ast'],
    load: async () => (await import('../examples/python-ast/index.js')).readAll,
    spoil: inMiddle(/(\n +def \w+\(.*\)):/, '$1'),
    gives: 'Both',
    must: 3,
  },
}

const timeMistake = async ({ load, text, spoil, gives }: Mistake): Promise<Timings> => {
  const [read, good] = [await load(), text()]
  ;(await import('./parsers/ours.js')).warmUp()
  const { _tag, left } = read(spoil(good))
  if (read(good)._tag !== 'Right' || _tag !== gives || [left].flat().length !== 1)
    throw new Error('the good text must have no error, and the wrong one exactly one')
  return timeRepeatedly(tagOf(read), { good: () => good, wrong: () => spoil(good) })
}

const timeStart = async (program: Program): Promise<Timings> => {
  const text = smallYaml()
  return timeOnce(text.length, async () => {
    const { parse } = (await import(besideWorker(`${program}.program.mjs`))) as { parse: Read }
    return parse(text)
  })
}

const FRESH_PROCESSES = 4

/** Runs this worker again, several times. Each of those loads one grammar, and meets its large input first. */
const timeFresh = async ({ load, text }: Case): Promise<Timings> => {
  const time = async (): Promise<Timings> =>
    timeRepeatedly(tagOf(await load()), { text }, 2 * WARM_UP_MS)
  if (process.env.BENCH_FRESH) return time()
  const fresh = Array.from({ length: FRESH_PROCESSES }, () => {
    const printed = execFileSync(process.execPath, process.argv.slice(1), {
      encoding: 'utf8',
      env: { ...process.env, BENCH_FRESH: '1' },
    })
    return (JSON.parse(printed) as Measured).timings.text as Timing
  }).sort((a, b) => a.ms - b.ms)
  ;(await import('./parsers/ours.js')).warmUp()
  return {
    warm: (await time()).text as Timing,
    'quickest fresh': fresh[0] as Timing,
    'slowest fresh': fresh.at(-1) as Timing,
  }
}

export const cliffSuites: Readonly<Record<string, Suite>> = {
  mistakes: { title: 'One mistake', unlike: true, parsers: rowsOf(MISTAKES, timeMistake) },
  starting: {
    title: 'From the start of loading to the first result, for YAML',
    rounds: 7,
    parsers: rowsOf<Program>(
      { precompiled: 'precompiled', compiled: 'compiled', plain: 'plain', 'js-yaml': 'js-yaml' },
      timeStart,
    ),
  },
  fresh: {
    title: `${FRESH_PROCESSES} fresh processes`,
    unlike: true,
    long: true,
    parsers: rowsOf<Case>(EXAMPLES, timeFresh),
  },
}

const start = (peer: string, bounds: Pick<Target, 'must' | 'aim'>): Target => ({
  suite: 'starting',
  what: `yaml: time to the first result, precompiled against ${peer}`,
  measure: (ms) => ms('precompiled') / ms(peer),
  atMost: true,
  ...bounds,
})

export const cliffTargets: ReadonlyArray<Target> = [
  ...Object.entries(MISTAKES).map(([name, { must, aim }]): Target => ({
    suite: 'mistakes',
    what: `${name}: time in good parses`,
    measure: (ms) => ms(name, 'wrong') / ms(name, 'good'),
    must,
    aim,
    atMost: true,
  })),
  start('compiled', { must: 0.5 }),
  start('js-yaml', { aim: 1 }),
  {
    suite: 'fresh',
    what: 'time of the slowest fresh process against a warm one, in the worst example',
    measure: (ms) =>
      Math.max(...Object.keys(EXAMPLES).map((it) => ms(it, 'slowest fresh') / ms(it, 'warm'))),
    must: 1.5,
    atMost: true,
  },
]
