/** What `npm start` shows when it is given nothing: every example on its samples, and an error. */
import { readdirSync, readFileSync } from 'node:fs'
import * as P from 'threadle'
import { FORMATS, type Outcome } from './formats.js'
import * as python from './python/index.js'
import { toJson } from './to-json.js'

const WIDTH = 96

const MISALIGNED = 'if ready:\n    weave()\n  rest()\n'

const summary = (outcome: Outcome): string => {
  if (outcome._tag !== 'Right') return outcome.left.map((it) => P.formatError(it)).join('\n')
  const line = [...[...toJson(outcome.right)].join('').replace(/\n */g, ' ').trim()]
  return `  ${line.slice(0, WIDTH).join('')}${line.length > WIDTH ? '…' : ''}`
}

export async function* tour(): AsyncGenerator<string> {
  for (const [format, [description, load]] of Object.entries(FORMATS)) {
    const { read } = await load()
    const folder = new URL(`${format}/samples/`, import.meta.url)
    yield `${format}: ${description}\n`
    for (const name of readdirSync(folder)) {
      const outcome = read({ bytes: readFileSync(new URL(name, folder)) })
      yield `  examples/${format}/samples/${name}\n${summary(outcome)}\n`
    }
    yield '\n'
  }
  const result = P.parse(python.grammar, MISALIGNED, { name: 'loom.py' })
  if (result._tag === 'Left') yield `An error report:\n\n${P.formatError(result.left)}\n\n`
  yield 'To read a file of your own: npm start -- FORMAT FILE. For more: npm start -- --help\n'
}
