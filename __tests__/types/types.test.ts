import fs from 'node:fs'
import path from 'node:path'
import ts from 'typescript'

const ROOT = path.resolve(__dirname, '../..')
const FIXTURES = path.join(__dirname, 'fixtures')

const times = (count: number, line: (index: number) => string, joint = ', '): string =>
  Array.from({ length: count }, (_, index) => line(index)).join(joint)

const HEADER = `
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as L from 'threadle/layout'
import { boundary, number, parserType, type Part } from './exact.js'
`

/** The source of a member of the long tuple, and the type of its value. */
const member = (index: number): readonly [string, string] =>
  index === 7
    ? ['L.token(number)', 'number']
    : index % 10 === 3
      ? [`P.gets((state: { f${index}: boolean }) => state.f${index})`, 'boolean']
      : [`P.string('t${index}')`, `'t${index}'`]

const WIDE = `${HEADER}
parserType(P.choice(${times(30, (n) => `P.string('w${n}')`)})).is<${times(30, (n) => `'w${n}'`, ' | ')}>()
parserType(
  P.tuple(${times(25, (n) => member(n)[0])}),
).is<[${times(25, (n) => member(n)[1])}], L.Layout & { f3: boolean; f13: boolean; f23: boolean }>()`

/** Each rule is inferred from the two before it, and every fifth goes back to the start. */
const ruleBody = (n: number): string => {
  const [last, earlier] = [`r${n - 1}`, `r${n - 2}`]
  const keyword = `L.token(P.string('k${n}'))`
  return [
    `P.struct({ key: ${keyword}, left: ${last}, right: P.optional(${earlier}) })`,
    `P.choice(${last}, pipe(${keyword}, P.as({ kind: 'k${n}' })), P.lazy(() => start))`,
    `pipe(${last}, P.sepBy1(${keyword}), P.between(boundary, ${earlier}))`,
    `pipe(P.Do, P.apS('head', ${last}), P.bind('body', () => L.indentedBlock(${earlier})))`,
    `pipe(P.tuple(${last}, ${earlier}, number), P.map(([, , size]) => ({ rule: ${n}, size })))`,
  ][n % 5] as string
}

const LARGE = `${HEADER}
const [r0, r1] = [number, P.letter]
${times(298, (n) => `const r${n + 2} = pipe(${ruleBody(n + 2)}, P.rule('r${n + 2}'))`, '\n')}
const start: P.Parser<{ rule: number; size: number }, L.Layout & Part> = P.lazy(() => r299)
parserType(pipe(r299, L.withLayout(), P.withState({ boundary: '' }))).is<{ rule: number; size: number }>()`

const GENERATED = new Map([
  [path.join(FIXTURES, 'wide.ts'), WIDE],
  [path.join(FIXTURES, 'large.ts'), LARGE],
])

const program = (() => {
  const { config } = ts.readConfigFile(path.join(ROOT, 'tsconfig.json'), ts.sys.readFile)
  const { options } = ts.convertCompilerOptionsFromJson(
    { ...config.compilerOptions, types: [], noEmit: false, declaration: true },
    ROOT,
  )
  const host = ts.createCompilerHost(options)
  host.getCurrentDirectory = () => ROOT
  host.readFile = (name) => GENERATED.get(path.resolve(name)) ?? ts.sys.readFile(name)
  const written = fs.readdirSync(FIXTURES).map((name) => path.join(FIXTURES, name))
  return ts.createProgram([...written, ...GENERATED.keys()], options, host)
})()

test.each([
  ['the assertions refuse a type that is not exact', 'exact.ts'],
  ['needs and inputs intersect, and a runner demands exactly them', 'needs.ts'],
  ['values are inferred with no annotation', 'values.ts'],
  ['reads and writes are checked against the state', 'state.ts'],
  ['partly applied combinators and generic helpers need no annotation', 'exported.ts'],
  ['a helper over any state supplies and writes its own fields with no cast', 'generic.ts'],
  ['programs written against the first release still compile', 'released.ts'],
  ['a schema fits the Standard Schema interface', 'schema.ts'],
  ['a choice of 30 and a tuple of 25 have their exact types', 'wide.ts'],
  ['a grammar of 300 rules type-checks', 'large.ts'],
])('%s', (_rule, name) => {
  const file = program.getSourceFile(path.join(FIXTURES, name))
  expect(file).toBeDefined()
  const diagnostics = [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ]
  const host = {
    getCanonicalFileName: String,
    getCurrentDirectory: () => ROOT,
    getNewLine: () => '\n',
  }
  expect(ts.formatDiagnostics(diagnostics, host)).toBe('')
})

test("a user's declarations name inferred types through the entry points alone", () => {
  let declarations = ''
  const file = program.getSourceFile(path.join(FIXTURES, 'exported.ts'))
  const { diagnostics } = program.emit(
    file,
    (_name, text) => (declarations = text),
    undefined,
    true,
  )
  expect(diagnostics).toEqual([])
  expect(declarations).toContain('L.LayoutState')
  expect(declarations).not.toContain('/src/')
})
