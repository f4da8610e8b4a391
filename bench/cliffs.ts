/** The suites and targets for what is not a warm parse of valid input. */
import { execFileSync } from 'node:child_process'
import { examples } from './inputs/examples.js'
import { json } from './inputs/packages.js'
import { miniMl, pythonModule } from './inputs/programs.js'
import { smallYaml, yaml } from './inputs/yaml.js'
import {
  besideWorker,
  flat,
  rowsOf,
  timeOnce,
  timeRepeatedly,
  timeSettled,
  type Timing,
  type Timings,
} from './measure.js'
import type { Program } from './programs.js'
import { awaitQuiet, quickestPace } from './quiet.js'
import type { Target } from './report.js'
import type { Suite } from './suites.js'
import type { Measured } from './worker.js'

type Read = (text: string) => { readonly _tag: string; readonly left?: unknown }

interface Case {
  readonly load: () => Promise<Read>
  readonly text: () => string
}

const argparse = (): string => pythonModule('argparse')

const reading = (load: () => Promise<{ readonly read: Read }>, text: () => string): Case => ({
  load: async () => (await load()).read,
  text,
})

const EXAMPLES = {
  json: reading(() => import('../examples/json/index.js'), json.keys),
  yaml: reading(() => import('../examples/yaml/index.js'), yaml['mime-db']),
  python: reading(() => import('../examples/python/index.js'), argparse),
  'python-ast': reading(() => import('../examples/python-ast/index.js'), argparse),
  'mini-ml': {
    load: async () => (await import('../examples/mini-ml/index.js')).readAll,
    text: miniMl,
  },
  braces: reading(() => import('../examples/braces/index.js'), examples.braces),
  'c-functions': reading(() => import('../examples/c-functions/index.js'), examples['c-functions']),
  comments: reading(() => import('../examples/comments/index.js'), examples.comments),
  'css-values': reading(() => import('../examples/css-values/index.js'), examples['css-values']),
  csv: reading(() => import('../examples/csv/index.js'), examples.csv),
  mime: reading(() => import('../examples/mime/index.js'), examples.mime),
  records: reading(() => import('../examples/records/index.js'), examples.records),
  'typed-rows': reading(() => import('../examples/typed-rows/index.js'), examples['typed-rows']),
  wiki: reading(() => import('../examples/wiki/index.js'), examples.wiki),
  ply: {
    load: async () => {
      const { read } = await import('../examples/ply/index.js')
      return (text) => read(Buffer.from(text))
    },
    text: examples.ply,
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

const FRESH_PROCESSES = 3

const NO_OSR = '--no-use-osr'

/**
 * Runs this worker again, several times. Each of those loads one grammar, and meets its large input
 * first. They are compared with one that cannot get stuck in code made for a single long call.
 */
const timeFresh = async ({ load, text }: Case): Promise<Timings> => {
  if (process.env.BENCH_FRESH) {
    const [read, input] = [await load(), flat(text())]
    return timeSettled(Buffer.byteLength(input), () => {
      if (read(input)._tag !== 'Right') throw new Error('the text must have no error')
    })
  }
  awaitQuiet()
  const inProcess = (...options: Array<string>): Timing => {
    const printed = execFileSync(process.execPath, [...options, ...process.argv.slice(1)], {
      encoding: 'utf8',
      env: { ...process.env, BENCH_FRESH: '1', BENCH_PACE: String(quickestPace()) },
    })
    return (JSON.parse(printed) as Measured).timings.settled as Timing
  }
  const fresh = Array.from({ length: FRESH_PROCESSES }, () => inProcess())
  fresh.sort((a, b) => a.ms - b.ms)
  return {
    [NO_OSR]: inProcess(NO_OSR),
    quickest: fresh[0] as Timing,
    slowest: fresh.at(-1) as Timing,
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
    oneNode: true,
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
    what: `time of the slowest fresh process against ${NO_OSR}, in the worst example`,
    measure: (ms) =>
      Math.max(...Object.keys(EXAMPLES).map((it) => ms(it, 'slowest') / ms(it, NO_OSR))),
    must: 1.5,
    atMost: true,
  },
]
