/** Bundles the worker, so that no loader's wrappers are measured with the library. */
import { build, type Plugin } from 'esbuild'
import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'

/** A peer's two builds can differ threefold in speed, so there is a worker with each. */
export type Build = 'ESM' | 'CommonJS'

/** The ESM builds that a package ships, but does not offer to Node. */
const esmPathOf = (path: string): string =>
  path === 'yaml'
    ? resolve('node_modules/yaml/browser/index.js')
    : path.replace('parser-ts/lib/', 'parser-ts/es6/')

/** Gives `bench/parsers` one build of each peer. One that has two says so when it is loaded. */
const peersAs = (wanted: Build): Plugin => ({
  name: 'peers',
  setup: (bundler) => {
    const chosen = new Set<string>()
    bundler.onResolve({ filter: /^[@\w]/ }, async (args) => {
      const { path, importer, resolveDir } = args
      const ours = /^(?:threadle|fp-ts)\b/.test(path)
      if (ours || !importer.startsWith(resolve('bench/parsers'))) return undefined
      const esm = await bundler.resolve(esmPathOf(path), { kind: 'import-statement', resolveDir })
      const cjs = await bundler.resolve(path, { kind: 'require-call', resolveDir })
      if (esm.external || !esm.path || !cjs.path || esm.path === cjs.path) return undefined
      const file = wanted === 'ESM' ? esm.path : cjs.path
      chosen.add(file)
      return { path: file }
    })
    bundler.onLoad({ filter: /node_modules/ }, ({ path }) =>
      chosen.has(path)
        ? { contents: `${readFileSync(path, 'utf8')}\n;process.env.PEER_BUILD = '${wanted}'` }
        : undefined,
    )
  },
})

const REQUIRE =
  "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url)"

/** Writes the worker that has the peers' `wanted` build, and gives its path. */
export const bundleInto = async (folder: string, wanted: Build): Promise<string> => {
  const outdir = join(folder, wanted)
  await build({
    entryPoints: ['bench/worker.ts'],
    outdir,
    outExtension: { '.js': '.mjs' },
    banner: { js: REQUIRE },
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    plugins: [peersAs(wanted)],
  })
  return join(outdir, 'worker.mjs')
}
