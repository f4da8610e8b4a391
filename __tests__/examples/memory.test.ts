import { spawnSync } from 'node:child_process'
import { buildSync } from 'esbuild'

/** Each of these has a million tiny pieces. As ropes or arrays they would not fit in the heap. */
const PROGRAM = String.raw`
  import * as P from 'threadle'
  import * as Lex from 'threadle/lexer'
  import * as csv from './examples/csv/index.js'
  import * as json from './examples/json/index.js'
  import * as mime from './examples/mime/index.js'
  import * as wiki from './examples/wiki/index.js'
  import * as yaml from './examples/yaml/index.js'

  const many = (unit) => unit.repeat(2 ** 20)
  const cases = {
    quotedString: [Lex.quotedString(), '"', '\\n', '"'],
    json: [json.grammar, '"', '\\t', '"'],
    csv: [csv.grammar, '"', '""', '"'],
    folded: [yaml.grammar, '>\n a', '\n', ' b'],
    header: [mime.grammar, 'A: b', '\n c', '\n\n'],
    list: [json.grammar, '[', '1,', '1]'],
    wiki: [wiki.grammar, '', '<', ''],
  }
  const [grammar, head, unit, tail] = cases[process.argv[2]]
  if (process.argv[3] === 'unclosed')
    console.log(P.parse(P.compile(grammar), head + many(unit.repeat(4))).left.offset)
  else if (process.argv[3] === 'repaired')
    for (const parser of [grammar, P.compile(grammar)])
      console.log(P.parseRecovering(parser, head + many(unit) + tail + '?', { repair: true })._tag)
  else
    for (const parser of [grammar, P.compile(grammar)])
      console.log(JSON.stringify(P.parseOrThrow(parser, head + many(unit) + tail)).length >= 2 ** 21)
`

const [{ text: input }] = buildSync({
  stdin: { contents: PROGRAM, resolveDir: '.' },
  bundle: true,
  write: false,
  platform: 'node',
}).outputFiles

test.each(['quotedString', 'json', 'csv', 'folded', 'header', 'wiki'])(
  '%s reads a million escapes in a heap of 28 MB, plain and compiled',
  (name) => {
    const args = ['--max-old-space-size=28', '--max-semi-space-size=1', '-', name]
    expect(spawnSync(process.execPath, args, { input, encoding: 'utf8' }).stdout).toBe(
      'true\ntrue\n',
    )
  },
)

test.each(['quotedString', 'csv'])(
  'compiled, %s refuses four million escapes with no end in a heap of 64 MB',
  (name) => {
    const args = ['--max-old-space-size=64', '--max-semi-space-size=1', '-', name, 'unclosed']
    expect(spawnSync(process.execPath, args, { input, encoding: 'utf8' }).stdout).toBe(
      `${2 ** 23 + 1}\n`,
    )
  },
)

test.each(['json', 'list'])(
  '%s is repaired after a million rounds in a heap of 96 MB, plain and compiled',
  (name) => {
    const args = ['--max-old-space-size=96', '-', name, 'repaired']
    expect(spawnSync(process.execPath, args, { input, encoding: 'utf8' }).stdout).toBe(
      'Both\nBoth\n',
    )
  },
)
