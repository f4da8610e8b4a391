/** What is compared with what. Each parser is loaded only in the process that measures it. */
import type * as P from 'threadle'
import { cliffSuites } from './cliffs.js'
import { editorSuites } from './editor.js'
import { csvStream } from './inputs/csv.js'
import { expressionDocument } from './inputs/expression.js'
import * as inputs from './inputs/packages.js'
import { pythonModule } from './inputs/programs.js'
import { yaml } from './inputs/yaml.js'
import {
  flat,
  rowsOf,
  timeOnce,
  timeRepeatedly,
  WITHOUT_EVAL,
  type Parse,
  type Timings,
} from './measure.js'
import { nameSuites } from './names.js'
import type { Generated } from './programs.js'
import { pythonAstSuite } from './python-ast.js'

export interface Suite {
  readonly title: string
  /** All must give the same values. The first is the one that the others are compared with. */
  readonly parsers: Readonly<Record<string, () => Promise<Timings>>>
  readonly nodeOptions?: ReadonlyArray<string>
  /** More options for Node, by parser. */
  readonly rowOptions?: Readonly<Record<string, ReadonlyArray<string>>>
  /** Whether each row is a job of its own, which is not compared with the others. */
  readonly unlike?: boolean
  /** Whether the suite is left out on the newer Node, to save time. */
  readonly oneNode?: boolean
  /** How many processes each parser gets, if a process times only one call. */
  readonly rounds?: number
  /** Whether one round is long enough to need no others. */
  readonly long?: boolean
}

type Parsers = Readonly<Record<string, () => Promise<Parse>>>
type Load = () => Promise<{ readonly grammar: P.Parser<unknown> }>

const repeated = (title: string, texts: Record<string, () => string>, parsers: Parsers): Suite => ({
  title,
  rowOptions: WITHOUT_EVAL,
  parsers: rowsOf(parsers, async (load) => timeRepeatedly(await load(), texts)),
})

const ours = (mode: 'plain' | 'compiled', load: Load) => async (): Promise<Parse> =>
  (await import('./parsers/ours.js'))[mode]((await load()).grammar)

const bothWays = (load: Load): Parsers => ({
  compiled: ours('compiled', load),
  plain: ours('plain', load),
})

const threeWays = (name: Generated, load: Load): Parsers => ({
  compiled: ours('compiled', load),
  precompiled: async () =>
    (await import('./parsers/ours.js')).precompiled((await load()).grammar, name),
  plain: ours('plain', load),
})

const combinators =
  (name: 'parsimmon' | 'parsimmonByRegex' | 'parseThat' | 'parjs' | 'parserTs') =>
  async (): Promise<Parse> =>
    (await import('./parsers/json-combinators.js'))[name]()

const style =
  (name: 'struct' | 'apS' | 'bind' | 'chain' | 'gen'): Load =>
  async () => ({
    grammar: (await import('./parsers/outline.js')).styles[name],
  })

const json = bothWays(() => import('../examples/json/index.js'))
const native: Parsers = { 'JSON.parse': () => Promise.resolve(JSON.parse) }

const listOf = (copies: number) => (): string =>
  `[${Array(copies).fill(inputs.json.keys()).join()}]`

/** Twice the heap that it is read in. */
const CSV_BYTES = 2 ** 28

export const suites: Readonly<Record<string, Suite>> = {
  json: repeated('JSON', inputs.json, {
    ...threeWays('json', () => import('../examples/json/index.js')),
    ...native,
    'hand-written': async () => (await import('./parsers/json-by-hand.js')).parse,
    Chevrotain: async () => (await import('./parsers/json-chevrotain.js')).parse,
    'parse-that': combinators('parseThat'),
    Peggy: async () => (await import('./parsers/peggy.js')).json(),
    Parsimmon: combinators('parsimmon'),
    'Parsimmon, strings by regex': combinators('parsimmonByRegex'),
    parjs: combinators('parjs'),
  }),
  small: repeated(
    'Small JSON',
    { keys: inputs.smallJson },
    { ...json, 'parser-ts': combinators('parserTs') },
  ),
  scaling: repeated(
    'Ten times the JSON',
    { small: listOf(1), medium: listOf(10), large: listOf(100) },
    { ...json, ...native },
  ),
  memory: {
    title: 'One parse of a hundred times the JSON, for its peak memory',
    long: true,
    parsers: rowsOf({ ...json, ...native }, async (load) => {
      const [parse, text] = [await load(), flat(listOf(100)())]
      return timeOnce(text.length, () => (parse(text) as Array<unknown>).at(-1))
    }),
  },
  compiling: {
    title: 'Compiling the JSON grammar, and parsing `[]` with it',
    rounds: 5,
    parsers: rowsOf(
      { 'among other grammars': true, 'first in the process': false },
      async (warm) => {
        const { warmUp } = await import('./parsers/ours.js')
        const { compile, parse } = await import('threadle')
        const { grammar } = await import('../examples/json/index.js')
        if (warm) warmUp()
        return timeOnce(2, () => parse(compile(grammar), '[]'))
      },
    ),
  },
  outline: repeated(
    'An indented outline',
    { outline: inputs.outline },
    {
      ...bothWays(style('struct')),
      'compiled, apS': ours('compiled', style('apS')),
      'compiled, bind': ours('compiled', style('bind')),
      'compiled, chain': ours('compiled', style('chain')),
      'compiled, gen': ours('compiled', style('gen')),
      Peggy: async () => (await import('./parsers/peggy.js')).outline(),
    },
  ),
  python: repeated(
    'Python',
    { argparse: () => pythonModule('argparse') },
    bothWays(() => import('../examples/python/index.js')),
  ),
  expression: repeated(
    'Expressions',
    { expressions: expressionDocument },
    {
      ...bothWays(() => import('./parsers/expression-threadle.js')),
      Chevrotain: async () => (await import('./parsers/expression-chevrotain.js')).parse,
    },
  ),
  yaml: repeated('YAML', yaml, {
    ...threeWays('yaml', () => import('../examples/yaml/index.js')),
    'js-yaml': async () => (await import('./parsers/yaml.js')).jsYaml,
    yaml: async () => (await import('./parsers/yaml.js')).yaml,
  }),
  search: repeated(
    'Searching a log for a sparse pattern',
    { log: inputs.log },
    {
      findAll: async () => (await import('./parsers/search.js')).byParser,
      matchAll: async () => (await import('./parsers/search.js')).byRegex,
    },
  ),
  ...nameSuites,
  'python-ast': pythonAstSuite,
  ...cliffSuites,
  ...editorSuites,
  csv: {
    title: 'Streaming CSV in a heap of 128 MB',
    nodeOptions: ['--max-old-space-size=128'],
    long: true,
    parsers: rowsOf(
      { threadle: 'threadle', 'csv-parse': 'csv-parse', 'Papa Parse': 'Papa Parse' },
      async (name) => {
        const { csvStreamParsers } = await import('./parsers/csv-stream.js')
        return timeOnce(CSV_BYTES, () => csvStreamParsers[name]?.(csvStream(CSV_BYTES)))
      },
    ),
  },
}
