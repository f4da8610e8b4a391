/** The versions of Node that the benchmark runs on: the one that started it, and a newer one. */
import { spawnSync } from 'node:child_process'
import { join, resolve } from 'node:path'

export interface Node {
  readonly path: string
  readonly version: string
}

const NEWER = 26

/** Not on the path, so that its `node` never stands in for the user's in an npm script. */
const CACHE = resolve(`node_modules/.cache/bench-node-${NEWER}`)

const CACHED = join(CACHE, process.platform === 'win32' ? 'node.exe' : 'bin/node')

export const majorOf = ({ version }: Node): number => parseInt(version)

const nodeAt = (path: string): Node | undefined => {
  const { status, stdout } = spawnSync(path, ['-p', 'process.versions.node'], { encoding: 'utf8' })
  return status === 0 ? { path, version: stdout.trim() } : undefined
}

const installed = (): Node | undefined => {
  console.error(`Installing conda-forge's Node ${NEWER} into ${CACHE}, with micromamba…`)
  const channel = ['--override-channels', '-c', 'conda-forge']
  spawnSync('micromamba', ['create', '-q', '-y', '-p', CACHE, ...channel, `nodejs=${NEWER}`], {
    stdio: ['ignore', 2, 2],
    timeout: 300_000,
  })
  return nodeAt(CACHED)
}

/** The running Node, and then the one that `BENCH_NODE` names, or else a newer one if it can be had. */
export const findNodes = (): ReadonlyArray<Node> => {
  const own = { path: process.execPath, version: process.versions.node }
  const named = process.env.BENCH_NODE
  if (!named && majorOf(own) >= NEWER) return [own]
  const other = named ? nodeAt(named) : (nodeAt(CACHED) ?? installed())
  if (other) return [own, other]
  console.error(
    `${named || `Node ${NEWER}`} could not be run, so the figures are for Node ${own.version} alone. ` +
      'Set BENCH_NODE to the path of a second Node.',
  )
  return [own]
}
