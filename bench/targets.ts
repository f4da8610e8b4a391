/** What the measurements are held against. */
import { cliffTargets } from './cliffs.js'
import { editorTargets } from './editor.js'
import { nameTargets } from './names.js'
import { pythonAstTargets } from './python-ast.js'
import type { Target } from './report.js'

const speedUp = (
  suite: string,
  ours: string,
  peer: string,
  must?: number,
  aim?: number,
  input?: string,
): Target => ({
  suite,
  what: `${suite}: speed of ${ours} against ${peer}${input ? `, on ${input}` : ''}`,
  measure: (ms) => ms(peer, input) / ms(ours, input),
  must,
  aim,
})

const growth = (mode: string, what: string, from: string, to: string): Target => ({
  suite: 'scaling',
  what: `json: time from ${what}, ${mode}`,
  measure: (ms) => ms(mode, to) / ms(mode, from),
  must: 13,
  atMost: true,
})

export const targets: ReadonlyArray<Target> = [
  speedUp('json', 'compiled', 'Chevrotain', 2.5, 3),
  // The bound is what the first release reached, on Node 20.
  speedUp('json', 'compiled', 'JSON.parse', 0.55, 0.75),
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
  ...['uap-core', 'mime-db'].map((input) => speedUp('yaml', 'compiled', 'js-yaml', 1.5, 2, input)),
  ...pythonAstTargets,
  ...editorTargets,
  speedUp('search', 'findAll', 'matchAll', 0.5),
  speedUp('csv', 'threadle', 'csv-parse', 1),
  ...['json', 'yaml', 'python-ast'].map((suite) =>
    speedUp(suite, 'precompiled', 'compiled', 0.9, 1),
  ),
  {
    suite: 'outline',
    what: 'outline: time of gen against struct, compiled',
    measure: (ms) => ms('compiled, gen') / ms('compiled'),
    aim: 3,
    atMost: true,
  },
  ...cliffTargets,
  ...['compiled', 'plain'].flatMap((mode) => [
    growth(mode, '0.2 to 2 MB', 'small', 'medium'),
    growth(mode, '2 to 20 MB', 'medium', 'large'),
  ]),
  ...['among other grammars', 'first in the process'].map((when): Target => ({
    suite: 'compiling',
    what: `json: ms to compile, ${when}`,
    measure: (ms) => ms(when),
    must: 10,
    atMost: true,
  })),
  ...nameTargets,
]
