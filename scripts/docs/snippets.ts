/** The code in doc comments and in the manual, each piece as a module of its own. */
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

export interface Snippet {
  /** The page, or the file and line of the `@example`. */
  readonly id: string
  readonly path: string
  /** Every line stands where it does in the file at `path`, so that messages point there. */
  readonly code: string
}

const NAMESPACES = {
  P: 'threadle',
  Editor: 'threadle/editor',
  L: 'threadle/layout',
  Lex: 'threadle/lexer',
  Op: 'threadle/operators',
  Search: 'threadle/search',
  C: 'threadle/common',
  M: 'threadle/markup',
  B: 'threadle/bytes',
  T: 'threadle/tokens',
  Stream: 'threadle/stream',
  Node: 'threadle/node',
  Tools: 'threadle/tools',
  E: 'fp-ts/Either',
  O: 'fp-ts/Option',
  Apply: 'fp-ts/Apply',
}

/** What an `@example` may use without importing it: each name, and its import. */
const PRELUDE: ReadonlyArray<readonly [string, string]> = [
  ['assert', "import assert from 'node:assert'"],
  ['pipe', "import { pipe } from 'fp-ts/function'"],
  ...Object.entries(NAMESPACES).map(
    ([name, specifier]) => [name, `import * as ${name} from '${specifier}'`] as const,
  ),
]

/** The imports that `code` relies on. */
export const preludeOf = (code: string): Array<string> =>
  PRELUDE.filter(
    ([name]) =>
      new RegExp(`\\b${name}[.(]`).test(code) &&
      !new RegExp(`^import .*\\b${name}\\b.* from `, 'm').test(code),
  ).map(([, statement]) => statement)

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split('\n').length

/** An example runs to the next tag, or to the end of its comment. */
const EXAMPLE = /(?<=\* )@example\b([^]*?)(?=^ *\* @\w|\*\/)/gm

export const examplesIn = (path: string, text: string): Array<Snippet> =>
  Array.from(text.matchAll(EXAMPLE), ({ 1: body = '', index }) => {
    const code = body.replace(/^ *\* ?/gm, '')
    const line = lineAt(text, index)
    const prelude = [...preludeOf(code), 'export {};'].join('; ')
    return { id: `${path}:${line}`, path, code: prelude + '\n'.repeat(line - 1) + code }
  })

const FENCE = /^ *(`{3,})(\w*).*\n([^]*?)^ *\1 *$/gm

/** All the TypeScript blocks of a page, in order, are one module. */
export const blocksIn = (path: string, text: string): Array<Snippet> => {
  const code = Array.from(text.matchAll(FENCE))
    .filter(([, , language]) => language === 'ts' || language === 'typescript')
    .reduce((before, { 3: block, index }) => {
      const gap = lineAt(text, index) + 1 - lineAt(before, before.length)
      return before + '\n'.repeat(gap) + block
    }, '')
  return code === '' ? [] : [{ id: path, path, code: `export {};${code}` }]
}

const filesIn = (folder: string, ending: string, recursive: boolean): Array<string> =>
  (existsSync(folder) ? readdirSync(folder, { recursive, encoding: 'utf8' }) : [])
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name))
    .sort()

export const allSnippets = (): Array<Snippet> => [
  ...filesIn('src', '.ts', true).flatMap((path) => examplesIn(path, readFileSync(path, 'utf8'))),
  ...[...filesIn('.', 'README.md', false), ...filesIn('docs', '.md', false)].flatMap((path) =>
    blocksIn(path, readFileSync(path, 'utf8')),
  ),
]
