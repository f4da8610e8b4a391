/** The types that are shipped: the public exports, what their signatures mention, and no more. */
import { resolve } from 'node:path'
import ts from 'typescript'
import { exportsOf, mentionedBy, statementsOf } from './exports.js'
import { COMPILER_OPTIONS, ENTRIES } from './project.js'

const options = { ...COMPILER_OPTIONS, paths: undefined }

const sources = ENTRIES.map(({ source }) => source)

const asDeclarations = (source: string): string => source.replace(/\.ts$/, '.d.ts')

/** A program of every module's declarations, which stand in for the source. */
const declared = (): ts.Program => {
  const texts = new Map<string, string>()
  const emitting = { noEmit: false, declaration: true, emitDeclarationOnly: true }
  const { diagnostics } = ts
    .createProgram(sources, { ...options, ...emitting, stripInternal: true })
    .emit(undefined, (path, text) => void texts.set(resolve(path), text))
  const host = ts.createCompilerHost(options)
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, host))
  host.readFile = (path) => texts.get(resolve(path)) ?? ts.sys.readFile(path)
  host.fileExists = (path) =>
    texts.has(resolve(path)) ||
    (!texts.has(resolve(asDeclarations(path))) && ts.sys.fileExists(path))
  return ts.createProgram(sources.map(asDeclarations), options, host)
}

const namesIn = (node: ts.Node): Array<string> =>
  ts.isIdentifier(node) ? [node.text] : node.getChildren().flatMap(namesIn)

const narrowed = (node: ts.ImportDeclaration, used: ReadonlySet<string>): Array<string> => {
  const bindings = node.importClause?.namedBindings
  if (!bindings || !ts.isNamedImports(bindings)) return [node.getText()]
  const names = bindings.elements
    .filter(({ name }) => used.has(name.text))
    .map((it) => it.getText())
  return names.length > 0
    ? [node.getText().replace(/\{.*\}/s, () => `{ ${names.join(', ')} }`)]
    : []
}

/** Gives the text of the declaration file of a module, such as `src/index`. */
export const publicDeclarations = (): ((module: string) => string) => {
  const program = declared()
  const exported = sources
    .flatMap((source) => exportsOf(program, asDeclarations(source)))
    .map(({ symbol }) => symbol)
  const needed = new Set(mentionedBy(program, exported, new Set()).flatMap(statementsOf))
  return (module) => {
    const all = [...(program.getSourceFile(`${module}.d.ts`)?.statements ?? [])]
    const kept = all.filter(
      (node) => needed.has(node) || ts.isExportDeclaration(node) || ts.isModuleDeclaration(node),
    )
    const used = new Set(kept.flatMap(namesIn))
    const imports = all.filter(ts.isImportDeclaration).flatMap((node) => narrowed(node, used))
    return [...imports, ...kept.map((node) => node.getFullText().trim()), ''].join('\n')
  }
}
