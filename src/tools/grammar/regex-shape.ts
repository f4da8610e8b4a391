import type { AST } from '@eslint-community/regexpp'
import { treeOf } from '../../analysis/regex-tree.js'
import { anyOf, inOrder, repeated, type Shape } from './shape.js'

/** A code point in W3C's notation. */
export const hexOf = (codePoint: number): string => `#x${codePoint.toString(16).toUpperCase()}`

const SETS = { digit: '0-9', word: 'a-zA-Z0-9_' }

const member = (codePoint: number): string => {
  const char = String.fromCodePoint(codePoint)
  return /[!-~]/.test(char) && !'[]^-#'.includes(char) ? char : hexOf(codePoint)
}

const members = (node: AST.Node): string | undefined => {
  if (node.type === 'Character') return member(node.value)
  if (node.type === 'CharacterClassRange')
    return `${member(node.min.value)}-${member(node.max.value)}`
  const named = node.type === 'CharacterSet' && (node.kind === 'digit' || node.kind === 'word')
  return named && !node.negate ? SETS[node.kind as keyof typeof SETS] : undefined
}

/** After `#x9`, an `a` would be read as one more digit. */
const joined = (items: ReadonlyArray<string>): string =>
  items.reduce(
    (text, item) =>
      /#x[0-9A-F]+$/.test(text) && /^[0-9a-f]/i.test(item)
        ? text + hexOf(item.charCodeAt(0)) + item.slice(1)
        : text + item,
    '',
  )

const all = <A>(items: ReadonlyArray<A | undefined>): ReadonlyArray<A> | undefined =>
  items.includes(undefined) ? undefined : (items as ReadonlyArray<A>)

const setOf = (node: AST.CharacterClass | AST.CharacterSet, flags: string): Shape => {
  const items = all((node.type === 'CharacterClass' ? node.elements : [node]).map(members))
  const negate = 'negate' in node && node.negate
  const ebnf = items?.length
    ? `[${negate ? '^' : ''}${joined(items)}]`
    : `/${node.raw}/${flags.replace(/[^suv]/g, '')}`
  return { kind: 'set', source: node.raw, ebnf }
}

/** Runs of single characters become one literal. */
const merged = (shapes: ReadonlyArray<Shape>): ReadonlyArray<Shape> => {
  const runs: Array<Shape> = []
  for (const shape of shapes) {
    const last = runs.at(-1)
    if (last?.kind === 'literal' && shape.kind === 'literal')
      runs[runs.length - 1] = { kind: 'literal', text: last.text + shape.text }
    else runs.push(shape)
  }
  return runs
}

const spelled = (node: AST.Node, flags: string): Shape | undefined => {
  if (node.type === 'Character') return { kind: 'literal', text: String.fromCodePoint(node.value) }
  if (node.type === 'CharacterClass' || node.type === 'CharacterSet') return setOf(node, flags)
  if (node.type === 'Quantifier') {
    const body = node.greedy ? spelled(node.element, flags) : undefined
    return body && repeated(body, node.min, node.max)
  }
  if (node.type === 'Alternative') {
    const parts = all(node.elements.map((element) => spelled(element, flags)))
    return parts && inOrder(merged(parts))
  }
  if (node.type === 'Assertion' || !('alternatives' in node)) return undefined
  if (node.type === 'Group' && node.modifiers) return undefined
  const branches = all(node.alternatives.map((branch) => spelled(branch, flags)))
  return branches && anyOf(branches)
}

/** A regex spelled out as a grammar, or left as it is written if a grammar cannot say the same. */
export const regexShape = (regex: RegExp): Shape => {
  const flags = regex.flags.replace(/[dy]/g, '')
  const source = `/${regex.source}/${flags}`
  const tree = flags.includes('i') ? undefined : treeOf(regex)
  const body = tree && spelled(tree, flags)
  if (body === undefined) return { kind: 'set', source, ebnf: source }
  return body.kind === 'literal' ? body : { kind: 'regex', source: regex.source, body }
}
