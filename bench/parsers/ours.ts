import * as P from 'threadle'
import { grammar as json } from '../../examples/json/index.js'
import * as inputs from '../inputs/packages.js'
import { besideWorker } from '../measure.js'
import type { Generated } from '../programs.js'
import { styles } from './outline.js'

/** Runs other grammars first, so that the closures that all grammars share are not specialised. */
export const warmUp = (): void => {
  const outline = inputs
    .outline()
    .slice(0, 20_000)
    .replace(/:?\s+\S*$/, '')
  const others: Array<readonly [P.Parser<unknown>, string]> = [
    [json, inputs.smallJson()],
    ...Object.values(styles).map((grammar) => [grammar, outline] as const),
  ]
  for (const [grammar, text] of others)
    for (const parser of [grammar, P.compile(grammar)])
      for (let round = 0; round < 10; round++) P.parse(parser, text)
}

/** A grammar as a function that gives its value, or else its error. */
export const plain = (grammar: P.Parser<unknown>): ((text: string) => unknown) => {
  warmUp()
  return (text) => {
    const result = P.parse(grammar, text)
    return result._tag === 'Right' ? result.right : result.left
  }
}

export const compiled = (grammar: P.Parser<unknown>): ((text: string) => unknown) =>
  plain(P.compile(grammar))

export const precompiled = async (
  grammar: P.Parser<unknown>,
  name: Generated,
): Promise<(text: string) => unknown> => {
  if (P.compile(grammar) !== grammar) throw new Error('this row must run where eval is forbidden')
  const code = (await import(besideWorker(`${name}.generated.mjs`))) as { default: unknown }
  return plain(P.precompiled(grammar, code.default))
}
