/**
 * `npm run test:package`: packs the package, and uses it from outside the checkout. The git URL
 * installs the last commit, and the tarball the files as they are now.
 */
import { mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { add, asHere, install, oldestPeer, run, tsc } from './consumer.js'
import { checkSize } from './size.js'

const step = (name: string, action: () => void): void => {
  console.log(`-- ${name}`)
  try {
    action()
  } catch (error) {
    console.error(`FAILED: ${name}: ${String(error)}`)
    process.exitCode = 1
  }
}

const useFromNode = (folder: string, compiler: string, module: string, name = 'program'): void => {
  tsc(folder, compiler, [`${name}.mts`, `${name}.cts`], { module })
  run(folder, 'node', 'main.mjs', name)
}

const scratch = mkdtempSync(join(tmpdir(), 'threadle-package-'))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))

run('.', 'npm', 'pack', '--loglevel=error', '--pack-destination', scratch)
const tarball = join(scratch, ...readdirSync(scratch))
const [packed, cloned] = [join(scratch, 'from-tarball'), join(scratch, 'from-git')]

step('publint', () => run('.', 'publint', 'run', tarball, '--strict'))

step('are the types wrong?', () =>
  run('.', 'attw', tarball, '--format', 'table-flipped', '--no-color'),
)

step('install the tarball', () =>
  install(packed, [
    tarball,
    'oldest@npm:typescript@~5.4',
    ...asHere('typescript', 'jest', 'ts-jest'),
  ]),
)

step('ESM and CommonJS, with types', () => useFromNode(packed, 'typescript', 'nodenext'))

step('the same under TypeScript 5.4', () => useFromNode(packed, 'oldest', 'node16'))

step('types for a bundler', () =>
  tsc(packed, 'typescript', ['program.ts'], { module: 'esnext', moduleResolution: 'bundler' }),
)

step('types under node10 resolution', () =>
  tsc(packed, 'oldest', ['program.ts'], { module: 'commonjs', moduleResolution: 'node10' }),
)

step("a user's Jest project", () =>
  run(packed, 'node', 'node_modules/jest/bin/jest.js', '--preset', 'ts-jest'),
)

step('the size of a small grammar', () => checkSize(packed))

step('all that was without @lezer/common, which the editor asks for', () =>
  run(packed, 'node', 'no-lezer.mjs'),
)

step('the editor, with the oldest @lezer/common that it allows', () => {
  add(packed, [`@lezer/common@${oldestPeer('@lezer/common')}`])
  useFromNode(packed, 'oldest', 'node16', 'editing')
})

step('the editor, with the @lezer/common of this project, and where eval is forbidden', () => {
  add(packed, asHere('@lezer/common'))
  useFromNode(packed, 'typescript', 'nodenext', 'editing')
  run(packed, 'node', '--disallow-code-generation-from-strings', 'main.mjs', 'editing')
})

step('install the git URL, and use it from ESM and CommonJS, with types', () => {
  install(cloned, [`git+${pathToFileURL('.').href.replace(/\/$/, '')}`, ...asHere('typescript')])
  useFromNode(cloned, 'typescript', 'nodenext')
})
