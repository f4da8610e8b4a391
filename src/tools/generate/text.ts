import type { AST } from '@eslint-community/regexpp'
import { treeOf } from '../../analysis/regex-tree.js'
import { cachedIn } from '../../core/cache.js'
import type { Random } from './random.js'

const PLAIN = 'abcdefghijklmnopqrstuvwxyz0123456789abcxyzABCDEFXYZ    '
const OTHER = '!"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~GHIJKLMNOPQRSTUVW\n\n\n\t\réßΩж中😀'

type Test = (char: string) => boolean

/** Text for one leaf, and what a look-ahead at its end wants to see after it. */
export interface Written {
  readonly text: string
  readonly ahead: string
}

/** Writes text for character sets and regexes. It keeps what it learns about each. */
export interface Penman {
  readonly charFor: (key: object, test: Test) => string | undefined
  readonly textFor: (regex: RegExp) => Written | undefined
}

type CharNode = AST.CharacterClass | AST.CharacterSet | AST.ExpressionCharacterClass

export const newPenman = (random: Random): Penman => {
  const others = [...OTHER]
  const members = new Map<object, ReadonlyArray<string>>()
  const tests = new Map<object, RegExp>()
  const treeFor = cachedIn(new Map<RegExp, AST.Pattern | undefined>(), treeOf)

  const search = (test: Test): ReadonlyArray<string> => {
    const found = [...PLAIN, ...others].filter(test)
    const wanted = found.length > 0 ? 0 : 32
    for (let point = 0; found.length < wanted && point <= 0x10ffff; point++) {
      if (found.length > 0 && point % 256 === 0) break
      const char = String.fromCodePoint(point)
      if (test(char)) found.push(char)
    }
    return found
  }

  const charFor: Penman['charFor'] = (key, test) => {
    for (let tries = 0; tries < 12; tries++) {
      const char = random.chance(0.85) ? random.pick(PLAIN) : random.pick(others)
      if (test(char)) return char
    }
    return random.pick(cachedIn(members, () => search(test))(key))
  }

  const memberOf = (node: CharNode, flags: string): string => {
    // Now and then a range is drawn from directly, as it may lie far from the usual characters.
    const own = node.type === 'CharacterClass' && !node.negate && random.chance(0.2)
    const element = own ? random.pick<AST.Node | undefined>(node.elements) : undefined
    if (element?.type === 'CharacterClassRange') {
      const point = element.min.value + random.below(element.max.value - element.min.value + 1)
      if (point < 0xd800 || point > 0xdfff) return String.fromCodePoint(point)
    }
    const one = cachedIn(
      tests,
      () => new RegExp(`^${node.raw}$`, flags.replace(/[^isuv]/g, '')),
    )(node)
    return charFor(node, (char) => one.test(char)) ?? ''
  }

  /** A branch that wants the input to end leaves no room for more, so it is seldom taken. */
  const branchOf = (branches: ReadonlyArray<AST.Node>): AST.Node => {
    const open = branches.filter(({ raw }) => !/(?<!\\)\$$/.test(raw))
    return random.pick(open.length > 0 && random.chance(0.9) ? open : branches)
  }

  const textFor: Penman['textFor'] = (regex) => {
    const tree = treeFor(regex)
    const captures = new Map<AST.Node, string>()
    let [text, ahead] = ['', '']
    const add = (more: string): void => {
      text += more
      ahead = ahead.slice(more.length)
    }
    const write = (node: AST.Node): void => {
      const start = text.length
      switch (node.type) {
        case 'Character':
          return add(String.fromCodePoint(node.value))
        case 'CharacterClass':
        case 'CharacterSet':
        case 'ExpressionCharacterClass':
          return add(ahead && random.chance(0.8) ? ahead.charAt(0) : memberOf(node, regex.flags))
        case 'Alternative':
          return node.elements.forEach(write)
        case 'Quantifier':
          for (let left = random.times(node.min, node.max); left > 0; left--) write(node.element)
          return
        case 'Backreference':
          return add(
            [node.resolved]
              .flat()
              .map((group) => captures.get(group) ?? '')
              .join(''),
          )
        case 'Assertion':
          if (node.kind !== 'lookahead' || node.negate) return
          write(branchOf(node.alternatives))
          ;[text, ahead] = [text.slice(0, start), text.slice(start) + ahead]
          return
        default:
          if ('alternatives' in node) write(branchOf(node.alternatives))
          captures.set(node, text.slice(start))
      }
    }
    if (tree) write(tree)
    return tree && { text, ahead }
  }

  return { charFor, textFor }
}

/** Short texts to try on a function of which nothing is known. */
export const guesses = (random: Random): ReadonlyArray<string> => [
  ...random.shuffled([...PLAIN.slice(0, 36), ...OTHER, ' ']),
  ...Array.from({ length: 41 }, (_, length) => ' '.repeat(length)),
  ...Array.from({ length: 8 }, (_, extra) => ['a', '1'].map((it) => it.repeat(extra + 2))).flat(),
]
