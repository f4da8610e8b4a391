/** A project outside the checkout that uses the package as its users do. */
import { execFileSync } from 'node:child_process'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ENTRIES } from '../project.js'

const {
  devDependencies,
  peerDependencies,
}: Record<'devDependencies' | 'peerDependencies', Record<string, string>> = JSON.parse(
  readFileSync('package.json', 'utf8'),
)

/** Runs a command, and throws if it fails. */
export const run = (cwd: string, command: string, ...args: ReadonlyArray<string>): void =>
  void execFileSync(command, args, { cwd, stdio: ['ignore', 'inherit', 'inherit'] })

/** Packages in the versions that this project uses. */
export const asHere = (...names: ReadonlyArray<string>): Array<string> =>
  names.map((name) => `${name}@${devDependencies[name]}`)

/** The first version of a peer that the package allows. */
export const oldestPeer = (name: string): string => `${peerDependencies[name]}`.replace('^', '')

const SELF_SUFFICIENT = ENTRIES.filter(({ name }) => name !== 'editor')

/** The user's program, which also imports every entry point but the editor, and lists what each exports. */
const PROGRAM = [
  readFileSync('scripts/package/plan.ts', 'utf8'),
  ...SELF_SUFFICIENT.map(({ specifier }, index) => `import * as entry${index} from '${specifier}'`),
  `export const entries: Array<object> = [${SELF_SUFFICIENT.map((_, index) => `entry${index}`).join()}]`,
].join('\n')

const EDITING = readFileSync('scripts/package/editing.ts', 'utf8')

const FILES = {
  'package.json': '{ "private": true }',
  'tsconfig.json': JSON.stringify({ compilerOptions: { module: 'commonjs', target: 'es2022' } }),
  'program.ts': PROGRAM,
  'program.mts': PROGRAM,
  'program.cts': PROGRAM,
  'editing.mts': EDITING,
  'editing.cts': EDITING,
  'no-lezer.mjs': `
    import assert from 'node:assert'
    await assert.rejects(import('threadle/editor'), /Cannot find package '@lezer.common'/)`,
  'main.mjs': `
    import assert from 'node:assert'
    import { createRequire } from 'node:module'
    const program = './out/' + process.argv[2]
    const esm = await import(program + '.mjs')
    const cjs = createRequire(import.meta.url)(program + '.cjs')
    const names = ({ entries }) => entries.map((entry) => Object.keys(entry).sort())
    assert.deepStrictEqual(esm.actual, esm.expected)
    assert.deepStrictEqual(cjs.actual, cjs.expected)
    assert.deepStrictEqual(names(cjs), names(esm))
    assert.ok(names(esm).every((list) => list.length > 0))`,
  'program.test.ts': `
    import { expect, test } from '@jest/globals'
    import { actual, expected } from './program'
    test('threadle works under Jest', () => expect(actual).toEqual(expected))`,
}

export const add = (folder: string, packages: ReadonlyArray<string>): void => {
  const quietly = ['--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error']
  run(folder, 'npm', 'install', ...quietly, ...packages)
}

export const install = (folder: string, packages: ReadonlyArray<string>): void => {
  mkdirSync(folder)
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text)
  add(folder, packages)
}

/** Compiles strictly, the package's own declarations too. `compiler` names a TypeScript. */
export const tsc = (
  folder: string,
  compiler: string,
  files: ReadonlyArray<string>,
  options: object,
): void => {
  const compilerOptions = { strict: true, target: 'es2022', outDir: 'out', types: [], ...options }
  writeFileSync(join(folder, 'check.json'), JSON.stringify({ compilerOptions, files }))
  run(folder, 'node', `node_modules/${compiler}/bin/tsc`, '-p', 'check.json')
}
