/**
 * Builds dist/esm and dist/cjs, each with its types. Every source module stays a file of its own,
 * so that a bundler can drop the ones that a program does not use.
 */
import { createHash } from 'node:crypto'
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join, posix, relative } from 'node:path'
import { build, transform, type Plugin } from 'esbuild'
import ts from 'typescript'
import { publicDeclarations } from './declarations.js'
import { ENTRIES } from './project.js'

/** This package is ESM only, which would break `require` and users' Jest, so it is copied in. */
const INLINED = 'get-east-asian-width'

const write = (format: 'esm' | 'cjs', path: string, text: string): void => {
  const target = join('dist', format, relative('src', path))
  mkdirSync(dirname(target), { recursive: true })
  writeFileSync(target, text)
}

const importsOf = (text: string): Array<string> =>
  ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName)

const keepOtherImports: Plugin = {
  name: 'keep other imports',
  setup: ({ onResolve }) =>
    onResolve({ filter: /./ }, ({ path, importer, kind }) =>
      kind === 'entry-point' || path === INLINED || !importer.endsWith('.ts')
        ? undefined
        : { external: true },
    ),
}

/** The package's version and a digest of its source, for `precompiled` to know its own code by. */
const version = (): string => {
  const digest = createHash('sha256')
  const files = readdirSync('src', { recursive: true, encoding: 'utf8' })
  for (const file of files.filter((it) => it.endsWith('.ts')).sort())
    digest.update(readFileSync(join('src', file)))
  const manifest = JSON.parse(readFileSync('package.json', 'utf8')) as { version: string }
  return `${manifest.version}+${digest.digest('hex').slice(0, 12)}`
}

const sourceOf = (path: string): string =>
  path === 'src/compile/version.ts'
    ? `export const VERSION = ${JSON.stringify(version())}`
    : readFileSync(path, 'utf8')

const toEsm = async (path: string): Promise<string> => {
  const source = sourceOf(path)
  const settings = { format: 'esm', target: 'es2022' } as const
  if (!importsOf(source).includes(INLINED))
    return (await transform(source, { ...settings, loader: 'ts', sourcefile: path })).code
  const licence = readFileSync(`node_modules/${INLINED}/license`, 'utf8')
  const { outputFiles } = await build({
    ...settings,
    entryPoints: [path],
    bundle: true,
    write: false,
    plugins: [keepOtherImports],
    banner: { js: `/*! Includes ${INLINED}.\n\n${licence}*/` },
  })
  return outputFiles.map(({ text }) => text).join('')
}

/** esbuild's own CommonJS output is not valid for an export that is named `let`. */
const toCommonJs = (esm: string, path: string): string =>
  ts.transpile(esm, { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 }, path)

/** Writes each module that the entries reach. `emit` gives the text whose imports are followed. */
const eachReached = async (emit: (module: string) => Promise<string> | string): Promise<void> => {
  const modules = new Set(ENTRIES.map(({ source }) => source.replace(/\.ts$/, '')))
  for (const module of modules)
    for (const path of importsOf(await emit(module)).filter((it) => it.startsWith('.')))
      modules.add(posix.join(posix.dirname(module), path.replace(/\.js$/, '')))
}

rmSync('dist', { recursive: true, force: true })
write('cjs', 'src/package.json', '{ "type": "commonjs", "sideEffects": false }\n')

await eachReached(async (module) => {
  const esm = await toEsm(`${module}.ts`)
  write('esm', `${module}.js`, esm)
  write('cjs', `${module}.js`, toCommonJs(esm, `${module}.ts`))
  return esm
})

const declarationsOf = publicDeclarations()

await eachReached((module) => {
  const types = declarationsOf(module)
  write('esm', `${module}.d.ts`, types)
  write('cjs', `${module}.d.ts`, types)
  return types
})
