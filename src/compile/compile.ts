import { newAnalysis } from '../analysis/first.js'
import { unlessThrown } from '../analysis/thrown.js'
import { known } from '../core/define.js'
import type { Known } from '../core/description.js'
import type { Parser } from '../core/parser.js'
import { newLinker, runningAs, type Linker, type Module, type Variant } from './link.js'
import { sourceOf } from './module.js'
import { surveyOf } from './survey.js'

/** Of the parsers that callbacks return, about one in this many is watched to see if it returns. */
const SAMPLED = 32

/** A watched parser gets code of its own once it has come this often. */
const HOT = 32

/** A linker that generates the code it is asked for, and that of any parser which callbacks keep returning. */
const compiling = (variant: Variant): Linker => {
  const analysis = newAnalysis()
  const visits = new WeakMap<Known, number>()
  // A fixed stride could fall in step with the input, and miss one parser every time.
  let dice = 1

  const isHot = (parser: Known): boolean => {
    const count = visits.get(parser)
    dice = (dice * 75) % 65537
    if (count !== undefined || dice % SAMPLED === 0) visits.set(parser, (count ?? 0) + 1)
    return count === HOT
  }

  const add = (parser: Known): void => {
    const isLinked = (node: Known['description']): boolean => linker.linked.has(node)
    const survey = surveyOf(parser, isLinked)
    const source = sourceOf(survey, { variant, analysis, isLinked })
    if (source !== undefined)
      linker.load(new Function(`"use strict"; return (${source})`)() as Module, survey.parsers)
  }

  const linker = newLinker({ add, isHot })
  return linker
}

/**
 * Gives a parser with the same results and errors that runs as generated code. The code is
 * generated on first use, so compile a grammar once and keep it. Where generating code is
 * forbidden, as under a Content-Security-Policy, this returns `p` itself: see `precompiled`.
 *
 * @example
 * const numbers = P.compile(pipe(P.regex(/\d+/), P.map(Number), P.sepBy(P.string(','))))
 * assert.deepStrictEqual(P.parse(numbers, '1,22'), E.right([1, 22]))
 */
export const compile = <A, S, I>(p: Parser<A, S, I>): Parser<A, S, I> => {
  const parser = known(p, 'compile')
  if (parser.description.kind === 'compiled' || !unlessThrown(() => new Function(''))) return p
  return runningAs({ kind: 'compiled', parser, compile }, compiling)
}
