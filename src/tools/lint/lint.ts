import { known } from '../../core/define.js'
import type { AnyParser } from '../../core/parser.js'
import { survey } from '../grammar/survey.js'
import { hiddenBranches } from './branches.js'
import { edgesIn } from './edges.js'
import type { Context, Finding } from './finding.js'
import { idlenessIn } from './idle.js'
import { emptyLoops, spacedSeparators } from './loops.js'
import { leftRecursions, twoSidedRecursions } from './recursion.js'

/**
 * Finds the usual mistakes in a grammar, each with its rule and a remedy. It reports only what
 * the structure shows, so an opaque part or a condition on the state is never a finding.
 *
 * @example
 * const comparison = pipe(P.choice(P.string('<'), P.string('<=')), P.rule('comparison'))
 * const [finding] = Tools.lint(comparison)
 * assert.deepStrictEqual([finding?.kind, finding?.rule], ['unreachable-branch', 'comparison'])
 */
export const lint = (p: AnyParser): Array<Finding> => {
  const grammar = survey(known(p, 'lint'))
  const context: Context = { ...grammar, ...edgesIn(grammar), ...idlenessIn(grammar) }
  const checks = [emptyLoops, leftRecursions, twoSidedRecursions, hiddenBranches, spacedSeparators]
  const findings = checks.flatMap((check) => check(context))
  return [...new Map(findings.map((finding) => [JSON.stringify(finding), finding])).values()]
}
