/** `npm run conformance -- DIR`: runs every corpus in DIR, plain and compiled. */
import { existsSync, readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import * as csv from '../../examples/csv/index.js'
import * as json from '../../examples/json/index.js'
import * as mime from '../../examples/mime/index.js'
import * as ply from '../../examples/ply/index.js'
import * as yaml from '../../examples/yaml/index.js'
import type { Case } from './case.js'
import { bytesOf, corpus, firstAndLastRows, textOf, withoutHeaders } from './formats.js'
import { semantics } from './semantics.js'

const CORPORA: Readonly<Record<string, (text: string) => Array<Case>>> = {
  'semantics.jsonl': semantics,
  'json.json': corpus(json, textOf),
  'mime.json': corpus(mime, textOf, withoutHeaders),
  'yaml.json': corpus(yaml, textOf),
  'csv.json': corpus(csv, textOf),
  'ply.json': corpus(ply, bytesOf, firstAndLastRows),
}

/** How many of a corpus's misses are named. */
const MOST_MISSES = 20

const missesOf = (cases: ReadonlyArray<Case>, form: 'plain' | 'compiled'): Array<string> =>
  cases.flatMap((it) => {
    try {
      return it[form]() ? [] : [`${it.id} (${form})`]
    } catch (error) {
      return [`${it.id} (${form}) threw ${String(error)}`]
    }
  })

/** Prints a corpus's counts, and tells whether it has cases and all of them pass. */
const report = (name: string, cases: ReadonlyArray<Case>): boolean => {
  const [plain, compiled] = [missesOf(cases, 'plain'), missesOf(cases, 'compiled')]
  const count = (misses: Array<string>): string => `${cases.length - misses.length}/${cases.length}`
  console.log(`${name.padEnd(16)} plain ${count(plain).padEnd(10)} compiled ${count(compiled)}`)
  const misses = [...plain, ...compiled]
  for (const miss of misses.slice(0, MOST_MISSES)) console.log(`  missed ${miss}`)
  return cases.length > 0 && misses.length === 0
}

const [directory] = process.argv.slice(2)
if (directory === undefined) {
  console.error(`usage: npm run conformance -- DIR\nDIR holds ${Object.keys(CORPORA).join(', ')}`)
  process.exit(2)
}

for (const [name, casesOf] of Object.entries(CORPORA)) {
  const path = resolve(process.env.INIT_CWD ?? '', directory, name)
  if (!existsSync(path)) console.log(`${name.padEnd(16)} is missing from ${directory}`)
  if (!existsSync(path) || !report(name, casesOf(readFileSync(path, 'utf8')))) process.exitCode = 1
}
