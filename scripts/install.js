/**
 * Installs the locked packages unless they are there, so that any npm script can be the first
 * command in a fresh clone. It needs only Node, and leaves standard input and output alone.
 */
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'

const jsonAt = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined)

const { packages } = jsonAt('package-lock.json')
const { dependencies, devDependencies } = packages['']

const isInstalled = (name) =>
  jsonAt(`node_modules/${name}/package.json`)?.version === packages[`node_modules/${name}`].version

// npm writes this file last, so an install that was cut short lacks it.
const finished = existsSync('node_modules/.package-lock.json')

if (!finished || !Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  console.error('Installing the packages in package-lock.json…')
  const command = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error'
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] })
  process.exitCode = status ?? 1
}
