import type { Known } from '../../core/description.js'
import { atMost } from '../ebnf.js'
import { describe } from '../grammar/describe.js'
import type { Shape } from '../grammar/shape.js'
import { isClosed, ruleName, type Survey } from '../grammar/survey.js'
import type { Edges } from './edges.js'
import type { Idleness } from './idle.js'

/** A mistake that `lint` found. */
export interface Finding {
  readonly kind:
    | 'empty-loop'
    | 'left-recursion'
    | 'unreachable-branch'
    | 'common-prefix'
    | 'separator-whitespace'
    | 'two-sided-recursion'
  /** The nearest `rule` around the mistake, if there is one. */
  readonly rule: string | undefined
  /** What is wrong. */
  readonly message: string
  /** What to change. */
  readonly remedy: string
}

/** What the checks share. */
export type Context = Survey & Edges & Idleness

/** How a parser is written in a finding: as the beginning of its EBNF. */
export const sketch = (grammar: Survey, root: Known): string => {
  let room = 60
  const shapeOf = (parser: Known): Shape => {
    const node = parser.description
    const name = ruleName(parser)
    if (name !== undefined) return { kind: 'reference', name }
    return isClosed(grammar, parser) || room-- < 0
      ? { kind: 'reference', name: '…' }
      : describe(node, shapeOf)
  }
  return atMost(60, shapeOf(root))
}
