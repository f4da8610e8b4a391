/** What a user's build step would write: generated code, and whole programs that are timed as they load. */
import { build } from 'esbuild'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { precompile } from 'threadle/tools'
import { grammar as json } from '../examples/json/index.js'
import { grammar as python } from '../examples/python-ast/index.js'
import { grammar as yaml } from '../examples/yaml/index.js'

const GENERATED = { json, yaml, 'python-ast': python }

export type Generated = keyof typeof GENERATED

const ours = (parser: string): string => `
  import * as P from 'threadle'
  import { grammar } from './examples/yaml/index.js'
  const parser = ${parser}
  export const parse = (text) => P.parseOrThrow(parser, text)`

/** Each exports a `parse` for YAML. */
const programsOf = (folder: string) => ({
  precompiled: `import code from ${JSON.stringify(join(folder, 'yaml.generated.mjs'))}
    ${ours('P.precompiled(grammar, code)')}`,
  compiled: ours('P.compile(grammar)'),
  plain: ours('grammar'),
  'js-yaml': `export { loadAll as parse } from 'js-yaml'`,
})

export type Program = keyof ReturnType<typeof programsOf>

/** Writes `NAME.generated.mjs` for each grammar, and `NAME.program.mjs`, a minified bundle, for each program. */
export const writePrograms = async (folder: string): Promise<void> => {
  for (const [name, grammar] of Object.entries(GENERATED))
    writeFileSync(
      join(folder, `${name}.generated.mjs`),
      precompile<unknown, unknown, string>(grammar),
    )
  for (const [name, contents] of Object.entries(programsOf(folder)))
    await build({
      stdin: { contents, resolveDir: process.cwd() },
      outfile: join(folder, `${name}.program.mjs`),
      tsconfig: 'tsconfig.json',
      bundle: true,
      minify: true,
      format: 'esm',
    })
}
