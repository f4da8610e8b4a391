/** The versions of Node that the benchmark runs on: the one that started it, and a newer one. */
import { spawnSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'

export interface Node {
  readonly path: string
  readonly version: string
}

const NEWER = 26

/** A project of its own, so that its `node` never stands in for the user's in an npm script. */
const CACHE = resolve(`node_modules/.cache/bench-node-${NEWER}`)

export const majorOf = ({ version }: Node): number => parseInt(version)

const cached = (): Node | undefined => {
  const file = process.platform === 'win32' ? 'node.exe' : 'node'
  const path = join(CACHE, 'node_modules/node/bin', file)
  const { status, stdout } = spawnSync(path, ['-p', 'process.versions.node'], { encoding: 'utf8' })
  return status === 0 ? { path, version: stdout.trim() } : undefined
}

const fetched = (): Node | undefined => {
  console.error(`Fetching the npm package node@${NEWER} into ${CACHE}…`)
  try {
    mkdirSync(CACHE, { recursive: true })
    writeFileSync(join(CACHE, 'package.json'), '{ "private": true }\n')
  } catch (error) {
    console.error(String(error))
    return undefined
  }
  const flags = '--prefix . --no-save --no-audit --no-fund --loglevel=error'
  spawnSync(`npm install node@${NEWER} ${flags}`, {
    cwd: CACHE,
    shell: true,
    stdio: ['ignore', 2, 2],
    timeout: 300_000,
  })
  return cached()
}

/** The running Node, and then the newer one if it is another and can be had. */
export const findNodes = (): ReadonlyArray<Node> => {
  const own = { path: process.execPath, version: process.versions.node }
  if (majorOf(own) >= NEWER) return [own]
  const newer = cached() ?? fetched()
  if (newer) return [own, newer]
  console.error(`Node ${NEWER} could not be had, so the figures are for Node ${own.version} alone.`)
  return [own]
}
