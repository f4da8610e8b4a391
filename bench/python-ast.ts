/** The suite and targets for the whole syntax tree of Python. */
import { execFileSync } from 'node:child_process'
import { pythonModule } from './inputs/programs.js'
import {
  digestOf,
  timeRepeatedly,
  WARM_UP_MS,
  WINDOW_MS,
  WINDOWS,
  WITHOUT_EVAL,
  type Parse,
  type Timings,
} from './measure.js'
import { quietly } from './quiet.js'
import type { Target } from './report.js'
import type { Suite } from './suites.js'

const python3 = (program: string, input: string): string =>
  execFileSync('python3', ['-c', program], {
    encoding: 'utf8',
    input,
    env: { ...process.env, PYTHONUTF8: '1' },
  })

/** Three large modules, from the standard library of the installed Python. */
const INPUTS = Object.fromEntries(
  ['argparse', 'inspect', 'tarfile'].map((name) => [name, (): string => pythonModule(name)]),
)

/** `timeRepeatedly`, inside Python. It is quickest with its cycle collector off. */
const TIME_AST_PARSE = `
import ast, gc, sys, time
text = sys.stdin.read()
gc.disable()
def mean_over(ms):
    start, calls = time.perf_counter(), 0
    while (elapsed := (time.perf_counter() - start) * 1000) < ms or calls == 0:
        ast.parse(text)
        calls += 1
    return elapsed / calls
mean_over(${WARM_UP_MS})
print(min(mean_over(${WINDOW_MS}) for _ in range(${WINDOWS})))
print(sum(isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef)) for node in ast.walk(ast.parse(text))))
`

const astParse = (): Timings =>
  Object.fromEntries(
    Object.entries(INPUTS).map(([name, make]) => {
      const text = make()
      let functions: number | undefined
      const ms = quietly(() => {
        const printed = python3(TIME_AST_PARSE, text).split('\n').map(Number)
        functions = printed[1]
        return printed[0] ?? NaN
      })
      return [name, { ms, bytes: Buffer.byteLength(text), digest: digestOf(functions) }]
    }),
  )

const timed = (load: () => Promise<Parse>) => async (): Promise<Timings> =>
  timeRepeatedly(await load(), INPUTS)

/** The trees differ in shape, so they are compared by how many functions they hold. */
export const pythonAstSuite: Suite = {
  title: 'The syntax tree of Python (the memory of `ast.parse` is not measured)',
  rowOptions: WITHOUT_EVAL,
  parsers: {
    compiled: timed(async () => (await import('./parsers/python-ast.js')).ours('compiled')),
    precompiled: timed(async () => (await import('./parsers/python-ast.js')).ours('precompiled')),
    plain: timed(async () => (await import('./parsers/python-ast.js')).ours('plain')),
    Lezer: timed(async () => (await import('./parsers/python-lezer.js')).parse),
    'tree-sitter': timed(async () => (await import('./parsers/python-tree-sitter.js')).load()),
    'ast.parse': () => Promise.resolve(astParse()),
  },
}

const against = (peer: string, must: number, aim: number): Target => ({
  suite: 'python-ast',
  what: `python-ast: speed of compiled against ${peer}`,
  measure: (ms) => ms(peer) / ms('compiled'),
  must,
  aim,
})

export const pythonAstTargets: ReadonlyArray<Target> = [
  against('Lezer', 2, 4),
  against('tree-sitter', 1, 3),
  against('ast.parse', 1, 3),
]
