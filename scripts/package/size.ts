/** What a small grammar costs in a user's bundle. */
import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'

const MOST_BYTES = 5000

const PROGRAM = `
  import * as P from 'threadle'
  export const read = (text) => P.parse(P.sepBy(P.regex(/,/))(P.regex(/\\w+/)), text)`

/** Bundles against the package that `folder` sees, and prints what takes the room. */
export const checkSize = (folder: string): void => {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents: PROGRAM, resolveDir: folder },
    absWorkingDir: folder,
    external: ['fp-ts'],
    format: 'esm',
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
  })
  const code = outputFiles.map(({ text }) => text).join('')
  const size = gzipSync(code, { level: 9 }).length
  console.log(`${size} bytes gzipped, of at most ${MOST_BYTES}; ${code.length} minified:`)
  const shares = Object.values(metafile.outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .sort(([, a], [, b]) => b.bytesInOutput - a.bytesInOutput)
  for (const [path, { bytesInOutput }] of shares)
    console.log(`${String(bytesInOutput).padStart(7)} ${path.replace(/.*dist\/esm\//, '')}`)
  if (size > MOST_BYTES) throw new Error(`the bundle is ${size - MOST_BYTES} bytes too large`)
}
