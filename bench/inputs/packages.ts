import { readFileSync } from 'node:fs'

const installed = (path: string): string => readFileSync(`node_modules/${path}`, 'utf8')

/** Real JSON of three shapes, from npm packages. */
export const json = {
  keys: (): string => installed('mime-db/db.json'),
  numbers: (): string => installed('world-atlas/countries-110m.json'),
  strings: (): string => installed('js-yaml/dist/js-yaml.mjs.map'),
}

type MimeDb = Record<string, Record<string, unknown>>

const mimeDb = (): MimeDb => JSON.parse(json.keys()) as MimeDb

/** The first entries of mime-db: about 10 kB, for a peer that takes quadratic time. */
export const smallJson = (): string =>
  JSON.stringify(Object.fromEntries(Object.entries(mimeDb()).slice(0, 150)), null, 2)

/** The media types of mime-db as an indented outline, three levels deep. */
export const outline = (): string =>
  Object.entries(mimeDb())
    .flatMap(([type, facts]) => [
      Object.keys(facts).length > 0 ? `${type}:` : type,
      ...Object.entries(facts).flatMap(([key, value]) => [
        `  ${key}:`,
        ...[value].flat().map((item) => `    ${String(item)}`),
      ]),
    ])
    .join('\n')

/** A log of 10 MB about mime-db's types, in which one line in a thousand reports an error. */
export const log = (): string => {
  const types = Object.keys(mimeDb())
  const line = (index: number): string =>
    `${index} ${index % 1000 === 0 ? 'ERROR 500' : 'INFO 200'} GET /Files/${types[index % types.length]}\n`
  return Array.from({ length: 250_000 }, (_, index) => line(index))
    .join('')
    .slice(0, 10_000_000)
}
