/** The command behind `npm run playground`: it bundles the page, and serves it to this machine. */
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer, type Server } from 'node:http'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { buildSync } from 'esbuild'

const HOST = '127.0.0.1'
const USUAL_PORT = 4173

const USAGE = `Usage: npm run playground [-- --port NUMBER]

Serves an editor for python-ast and mini-ml at ${HOST}, on port ${USUAL_PORT} or else any that is free.`

/** The page loads nothing from elsewhere. `eval` is for the compiled grammars. */
const POLICY =
  "default-src 'none'; script-src 'self' 'unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src data:"

const pathOf = (name: string): string => fileURLToPath(new URL(name, import.meta.url))
const textOf = (name: string): string => readFileSync(pathOf(name), 'utf8')
const messageOf = (error: unknown): string => (error instanceof Error ? error.message : `${error}`)

const stop = (status: 1 | 2, message: string): never => {
  console.error(message)
  process.exit(status)
}

const portAskedFor = (): number | undefined => {
  try {
    const { values } = parseArgs({
      options: { port: { type: 'string' }, help: { type: 'boolean', short: 'h' } },
    })
    if (values.help) {
      console.log(USAGE)
      process.exit(0)
    }
    if (values.port === undefined) return undefined
    if (/^\d+$/.test(values.port) && Number(values.port) < 2 ** 16) return Number(values.port)
    return stop(2, `The port must be a number from 0 to 65535, not "${values.port}"\n${USAGE}`)
  } catch (error) {
    return stop(2, `${messageOf(error)}\n${USAGE}`)
  }
}

const bundled = (): string => {
  const samples = {
    'python-ast': textOf('../python-ast/samples/shapes.py'),
    'mini-ml': textOf('../mini-ml/samples/tour.ml'),
  }
  const { outputFiles } = buildSync({
    entryPoints: [pathOf('page.ts')],
    tsconfig: pathOf('tsconfig.json'),
    define: { SAMPLES: JSON.stringify(samples) },
    format: 'esm',
    bundle: true,
    write: false,
  })
  return outputFiles.map(({ text }) => text).join('')
}

const serverOf = (files: ReadonlyMap<string, readonly [type: string, text: string]>): Server =>
  createServer(({ url = '' }, response) => {
    const file = files.get(url.replace(/\?.*/, ''))
    const [type, text] = file ?? ['text/plain', 'Not found']
    response.writeHead(file ? 200 : 404, {
      'Content-Type': `${type}; charset=utf-8`,
      'Content-Security-Policy': POLICY,
      'Cache-Control': 'no-store',
    })
    response.end(text)
  })

const asked = portAskedFor()

const server = serverOf(
  new Map([
    ['/', ['text/html', textOf('index.html')]],
    ['/style.css', ['text/css', textOf('style.css')]],
    ['/page.js', ['text/javascript', bundled()]],
  ]),
)

const listenOn = (port: number): Promise<unknown> => once(server.listen(port, HOST), 'listening')

try {
  await (asked === undefined ? listenOn(USUAL_PORT).catch(() => listenOn(0)) : listenOn(asked))
} catch (error) {
  const isTaken = error instanceof Error && 'code' in error && error.code === 'EADDRINUSE'
  const why = isTaken ? 'it is in use' : messageOf(error)
  stop(1, `Cannot serve on port ${asked ?? USUAL_PORT}: ${why}. Choose another with --port.`)
}

const address = server.address()
if (address !== null && typeof address === 'object')
  console.log(`The playground is at http://${HOST}:${address.port}/ (Ctrl-C stops it)`)
