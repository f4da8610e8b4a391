import { loadAll } from 'js-yaml'
import { parse } from 'yaml'

export const jsYaml = (text: string): unknown => loadAll(text)

export const yaml = (text: string): unknown => [parse(text) as unknown]
