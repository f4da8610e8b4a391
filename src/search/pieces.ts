/** Tokens, written as pieces of one larger regex. */
import type { AST } from '@eslint-community/regexpp'
import { treeOf } from '../analysis/regex-tree.js'
import type { Chars } from '../core/description.js'

/** Whether a regex names or refers to its groups, which would change meaning beside another's. */
export const usesGroups = (source: string): boolean => /\\[1-9k]|\(\?<[^=!]/.test(source)

const isOneCharacter = ({ type }: AST.Element): boolean => type.startsWith('Character')

/** Whether a part of a regex can match in only one way. */
const isRigid = (element: AST.Element): boolean =>
  element.type === 'Quantifier'
    ? element.min === element.max && isOneCharacter(element.element)
    : element.type === 'Assertion' || isOneCharacter(element)

/**
 * A regex that never gives back what it took, as a token does not. The general form, which needs a
 * group `name`, is several times slower to search for, so the usual shapes have their own.
 */
export const possessive = (regex: RegExp, name: string): string => {
  const { source, flags } = regex
  // Under `v`, a class may hold strings of several lengths.
  const tree = flags.includes('v') ? undefined : treeOf(regex)
  const [only, other] = tree?.alternatives ?? []
  const last = only?.elements.at(-1)
  if (only && last && !other && only.elements.slice(0, -1).every(isRigid)) {
    if (isRigid(last)) return `(?:${source})`
    if (last.type === 'Quantifier' && last.greedy && isOneCharacter(last.element)) {
      const { raw } = last.element
      const full = last.max === Infinity ? '' : `|(?<=(?:${raw}){${last.max}})`
      return `(?:${source})(?:(?!${raw})${full})`
    }
  }
  return `(?=(?<${name}>${source}))\\k<${name}>`
}

/**
 * Two regex classes: the units that pass a test, and those that were not put to it. It tests
 * Latin-1 or, if `thorough`, every character that is one unit long.
 */
export const classesOf = ({ test }: Chars, thorough: boolean): readonly [string, string] => {
  const most = thorough ? 0xffff : 0xff
  const escaped = (code: number): string => `\\u${code.toString(16).padStart(4, '0')}`
  const passes = (code: number): boolean =>
    code <= most && (code < 0xd800 || code > 0xdfff) && test(code)
  let ranges = ''
  for (let code = 0; code <= most; code++) {
    if (!passes(code)) continue
    const first = code
    while (passes(code + 1)) code++
    ranges += `${escaped(first)}-${escaped(code)}`
  }
  return [`[${ranges}]`, thorough ? '[^\\0-\\ud7ff\\ue000-\\uffff]' : '[^\\0-\\xff]']
}
