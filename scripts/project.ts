/** What the scripts know of the project: its entry points and its compiler settings. */
import { readFileSync } from 'node:fs'
import ts from 'typescript'

export interface Entry {
  /** What users import: `threadle/layout`. */
  readonly specifier: string
  /** What files about it are called: `layout`, or `threadle` for the main entry. */
  readonly name: string
  readonly source: string
}

const { exports }: { exports: object } = JSON.parse(readFileSync('package.json', 'utf8'))

export const ENTRIES: ReadonlyArray<Entry> = Object.keys(exports)
  .filter((key) => key !== './package.json')
  .map((key) => ({
    specifier: `threadle${key.slice(1)}`,
    name: key.slice(2) || 'threadle',
    source: `src${key.slice(1)}/index.ts`,
  }))

/** Where an entry's built types are. */
export const typesOf = ({ source }: Entry): string =>
  source.replace(/^src(.*)\.ts$/, 'dist/esm$1.d.ts')

export const COMPILER_OPTIONS: ts.CompilerOptions = ts.parseJsonConfigFileContent(
  ts.readConfigFile('tsconfig.json', ts.sys.readFile).config,
  ts.sys,
  process.cwd(),
).options
