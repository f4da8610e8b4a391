import { readFileSync } from 'node:fs'
import { stringify } from 'yaml'
import { json } from './packages.js'

export const yaml = {
  /** uap-core's table of user agents, which is published as YAML. */
  'uap-core': (): string => readFileSync('node_modules/uap-core/regexes.yaml', 'utf8'),
  /** The media types of mime-db, written out by the `yaml` package in its default style. */
  'mime-db': (): string => stringify(JSON.parse(json.keys())),
}

/** About 1 kB: a sample of the `yaml` example, and the first of uap-core's entries. */
export const smallYaml = (): string =>
  readFileSync('examples/yaml/samples/pipeline.yaml', 'utf8') +
  yaml['uap-core']()
    .slice(0, 700)
    .replace(/\n\n(?:.+\n)*.*$/, '\n')
