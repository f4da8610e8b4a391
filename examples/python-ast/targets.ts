/** What may be assigned to or deleted. A target is read as an expression, and then converted. */
import * as P from 'threadle'
import type { Expression } from './tree.js'

type Use = 'Store' | 'Del'

const NAMES: Partial<Record<Expression['_tag'], string>> = {
  Call: 'a call',
  Compare: 'a comparison',
  Constant: 'a literal',
  JoinedStr: 'a literal',
  TemplateStr: 'a literal',
  Starred: 'a starred expression',
}

export const isSingleTarget = ({ _tag }: Expression): boolean =>
  _tag === 'Name' || _tag === 'Attribute' || _tag === 'Subscript'

/** The refusal of the first part of these expressions that is no target. */
export const faultOfTargets = (
  nodes: ReadonlyArray<Expression>,
  use: Use,
): P.Refusal | undefined => {
  for (const node of nodes) {
    if (isSingleTarget(node)) continue
    const what = NAMES[node._tag] ?? 'this expression'
    const fault =
      node._tag === 'Tuple' || node._tag === 'List'
        ? faultOfTargets(node.elts, use)
        : node._tag === 'Starred' && use === 'Store'
          ? faultOfTargets([node.value], use)
          : P.refuse(`cannot ${use === 'Del' ? 'delete' : 'assign to'} ${what}`, node.start)
    if (fault) return fault
  }
  return undefined
}

/** A target, in the context of its use. */
export const usedTo = (ctx: Use, node: Expression): Expression => {
  const { start, end } = node
  switch (node._tag) {
    case 'Name':
      return { _tag: 'Name', id: node.id, ctx, start, end }
    case 'Attribute':
      return { _tag: 'Attribute', value: node.value, attr: node.attr, ctx, start, end }
    case 'Subscript':
      return { _tag: 'Subscript', value: node.value, slice: node.slice, ctx, start, end }
    case 'Starred':
      return { _tag: 'Starred', value: usedTo(ctx, node.value), ctx, start, end }
    case 'Tuple':
    case 'List':
      return { _tag: node._tag, elts: node.elts.map((elt) => usedTo(ctx, elt)), ctx, start, end }
    default:
      return node
  }
}

export const asTarget =
  (use: Use) =>
  (node: Expression): Expression | P.Refusal =>
    faultOfTargets([node], use) ?? usedTo(use, node)

/** CPython annotates no primary that begins with a target in parentheses, such as `(a).b`. */
export const beginsWithEnclosedTarget = (node: Expression): boolean => {
  let inner = node
  while (inner.start === node.start) {
    if (inner._tag === 'Call') inner = inner.func
    else if (inner._tag === 'Attribute' || inner._tag === 'Subscript') inner = inner.value
    else return false
  }
  return isSingleTarget(inner)
}
