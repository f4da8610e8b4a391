import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'

/** A module from the standard library of the installed Python. */
export const pythonModule = (name: string): string =>
  execFileSync('python3', ['-c', `import ${name}; print(open(${name}.__file__).read(), end='')`], {
    encoding: 'utf8',
    env: { ...process.env, PYTHONUTF8: '1' },
  })

/** The samples of the `mini-ml` example, 200 times over. */
export const miniMl = (): string =>
  ['tour', 'operators']
    .map((name) => readFileSync(`examples/mini-ml/samples/${name}.ml`, 'utf8'))
    .join('\n')
    .repeat(200)
