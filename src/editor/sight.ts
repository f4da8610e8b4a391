/** How far a regex looks, on each side of where it is tried. */
import { visitRegExpAST, type AST } from '@eslint-community/regexpp'
import { treeOf } from '../analysis/regex-tree.js'
import { probeOf, SENTINEL } from '../stream/probe.js'

/** An assertion looks at one code point before it. */
export const GLANCE = 2

/** The most units that a part of a regex can match. */
const widthOf = (node: AST.Element | AST.Alternative): number => {
  switch (node.type) {
    case 'Alternative':
      return node.elements.reduce((sum, it) => sum + widthOf(it), 0)
    case 'Group':
    case 'CapturingGroup':
      return Math.max(...node.alternatives.map(widthOf))
    case 'Quantifier':
      return node.max === Infinity ? Infinity : node.max && node.max * widthOf(node.element)
    case 'Assertion':
      return 0
    case 'Backreference':
      return Infinity
    default:
      return /\\q\{|Emoji/.test(node.raw) ? Infinity : GLANCE
  }
}

/** How many units before its start a regex may look at. */
export const behindOf = (regex: RegExp): number => {
  const tree = treeOf(regex)
  if (tree === undefined) return Infinity
  let behind = GLANCE
  visitRegExpAST(tree, {
    onAssertionEnter: (node) => {
      if (node.kind === 'lookbehind') behind += Math.max(...node.alternatives.map(widthOf))
    },
  })
  return behind
}

/** The first window in which a regex is asked whether it looks past the end. Each next is larger. */
const WINDOW = 24

/** Gives an offset before which lies all that `regex` looks at, when it is tried at `pos`. */
export const aheadOf = (regex: RegExp, behind: number): ((text: string, pos: number) => number) => {
  let probe: RegExp | undefined
  return (text, pos) => {
    probe ??= probeOf(regex)
    const from = Math.max(0, pos - behind)
    for (let size = WINDOW; pos + size < text.length; size *= 2) {
      probe.lastIndex = pos - from
      try {
        const window = text.slice(from, pos + size) + SENTINEL
        if (!probe.test(window) || probe.lastIndex < window.length) return pos + size
      } catch {
        // After millions of rounds of a group, the probe outgrows the engine.
        break
      }
    }
    return Infinity
  }
}
