/**
 * Type-checks and runs every snippet, and looks for exports that lack a comment or an example. It
 * prints an `Audit` as its last line. The tests start it as a process of its own, so that snippets
 * run as real ES modules and not in Jest's sandbox.
 */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import ts from 'typescript'
import { exportsOf } from '../exports.js'
import { COMPILER_OPTIONS, ENTRIES } from '../project.js'
import { allSnippets, type Snippet } from './snippets.js'

export interface Audit {
  /** For each snippet's id, its type errors and what it threw. */
  readonly problems: Readonly<Record<string, ReadonlyArray<string>>>
  readonly withoutComment: ReadonlyArray<string>
  readonly withoutExample: ReadonlyArray<string>
}

const snippets = new Map(
  allSnippets().map((snippet, index) => [resolve(`${snippet.path}.${index}.ts`), snippet]),
)

const host = ts.createCompilerHost(COMPILER_OPTIONS)
host.readFile = (path) => snippets.get(resolve(path))?.code ?? ts.sys.readFile(path)

const program = ts.createProgram(
  [...ENTRIES.map(({ source }) => source), ...snippets.keys()],
  COMPILER_OPTIONS,
  host,
)

const typeErrorsOf = (name: string, { path }: Snippet): Array<string> => {
  const file = program.getSourceFile(name)
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({ start = 0, messageText }) => {
      const line = (file?.getLineAndCharacterOfPosition(start).line ?? 0) + 1
      return `${path}:${line}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`
    },
  )
}

/** The snippet as JavaScript whose imports are absolute, so that it runs from any folder. */
const runnable = ({ code, path }: Snippet): string => {
  const js = ts.transpile(code, { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ES2022 })
  return ts.preProcessFile(js).importedFiles.reduceRight((text, { fileName, pos }) => {
    const url = fileName.startsWith('.')
      ? pathToFileURL(resolve(dirname(path), fileName)).href
      : import.meta.resolve(fileName)
    return text.slice(0, pos) + JSON.stringify(url) + text.slice(pos + fileName.length + 2)
  }, js)
}

const thrownBy = async (snippet: Snippet, file: string): Promise<Array<string>> => {
  try {
    writeFileSync(file, runnable(snippet))
    await import(pathToFileURL(file).href)
    return []
  } catch (error) {
    return [`${snippet.id} threw ${String(error)}`]
  }
}

const folder = mkdtempSync(join(tmpdir(), 'threadle-docs-'))
const problems: Record<string, Array<string>> = {}
for (const [index, [name, snippet]] of [...snippets].entries()) {
  const thrown = await thrownBy(snippet, join(folder, `${index}.mjs`))
  problems[snippet.id] = [...typeErrorsOf(name, snippet), ...thrown]
}
rmSync(folder, { recursive: true })

const exported = ENTRIES.flatMap(({ specifier, source }) =>
  exportsOf(program, source).map((it) => ({ ...it, name: `${specifier}: ${it.name}` })),
)

const audit: Audit = {
  problems,
  withoutComment: exported.filter(({ comment }) => comment === '').map(({ name }) => name),
  withoutExample: exported
    .filter(({ isFunction, examples }) => isFunction && examples.length === 0)
    .map(({ name }) => name),
}

console.log(`\n${JSON.stringify(audit)}`)
