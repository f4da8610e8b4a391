import { readFileSync } from 'node:fs'
import { stringify } from 'yaml'

const asYaml = (path: string): string => stringify(JSON.parse(readFileSync(path, 'utf8')))

/**
 * The media types of mime-db, about 160 kB. The data is real, but it is published as JSON: the
 * `yaml` package writes it here in its default style, with block collections and plain scalars.
 */
export const yaml = (): string => asYaml('node_modules/mime-db/db.json')

/** This project's lock file, written in the same way. It is deeper, and its scalars are longer. */
export const yamlLockFile = (): string => asYaml('package-lock.json')
