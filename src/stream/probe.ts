import { visitRegExpAST, type AST } from '@eslint-community/regexpp'
import { unlessThrown } from '../analysis/first.js'
import { treeOf } from '../analysis/regex-tree.js'

/** What a probe's text has after its end. Which unit it is makes no difference. */
export const SENTINEL = '\0'

const ANY = '[\\s\\S]'
/** Holds once the sentinel has been taken. */
const PAST = `(?!${ANY})`
/** Takes the sentinel if it is next, or holds if it has been taken. */
const TOUCH = `${ANY}?${PAST}`
/** For what cannot be followed exactly: it may look anywhere. */
const EVERYTHING = `${ANY}*${PAST}`

/** No string in a class such as `\p{RGI_Emoji}` is longer than this. */
const LONGEST_EMOJI = 16

/**
 * `watch` follows the regex and notes the end. `exact` is the regex itself, for look-behinds.
 * `loose` is for what a group may have captured, wherever it stood.
 */
type Mode = 'watch' | 'exact' | 'loose'

type Atom = AST.Character | AST.CharacterClass | AST.CharacterSet | AST.ExpressionCharacterClass

const isAtom = (node: AST.Element): node is Atom => node.type.includes('Character')

const looksOnward = (lookbehind: AST.Node): boolean => {
  let found = false
  visitRegExpAST(lookbehind, {
    onAssertionEnter: ({ kind }) => void (found ||= kind === 'lookahead'),
    onBackreferenceEnter: () => void (found = true),
  })
  return found
}

const translate = (pattern: AST.Pattern, unicode: boolean, sets: boolean): string => {
  // A part may be written more than once, so each copy of a group gets a name of its own.
  const names = new Map<AST.CapturingGroup, string>()
  let groups = 0

  const branches = ({ alternatives }: { alternatives: Array<AST.Alternative> }, mode: Mode) =>
    alternatives.map(({ elements }) => elements.map((it) => element(it, mode)).join('')).join('|')

  const exactly = (atom: Atom): string => {
    if (atom.type !== 'Character') return atom.raw
    const code = atom.value.toString(16)
    return unicode ? `\\u{${code}}` : `\\u${code.padStart(4, '0')}`
  }

  const holdsStrings = ({ raw }: Atom): boolean => sets && /\\q\{|Emoji/.test(raw)

  const quantifier = ({ element: body, min, max, greedy }: AST.Quantifier, mode: Mode): string => {
    const bounds = (from: number, to: number): string => `{${from},${to === Infinity ? '' : to}}`
    if (mode === 'exact' || !greedy || max === 0 || !isAtom(body) || holdsStrings(body))
      return `(?:${element(body, mode)})${bounds(min, max)}${greedy ? '' : '?'}`
    // A loop over a bare class needs no backtracking stack, however long the run is.
    return `(?:${exactly(body)}${bounds(0, max - 1)}${TOUCH}|${exactly(body)}${bounds(min, max)})`
  }

  const assertion = (node: AST.Assertion, mode: Mode): string => {
    if (mode === 'loose') return ''
    if (node.kind === 'lookahead') {
      const name = `g${groups++}`
      const reachesEnd = `(?=(?<${name}>${branches(node, mode)}))\\k<${name}>${PAST}`
      return `(?:${reachesEnd}|(?${node.negate ? '!' : '='}${branches(node, mode)}))`
    }
    if (node.kind === 'lookbehind' && looksOnward(node)) return EVERYTHING
    const own =
      node.kind === 'lookbehind'
        ? `(?<${node.negate ? '!' : '='}${branches(node, 'exact')})`
        : node.raw
    return mode === 'exact' ? own : `(?:${/\$|\\b/i.test(node.raw) ? TOUCH : PAST}|${own})`
  }

  const backreference = ({ resolved }: AST.Backreference, mode: Mode): string => {
    if (mode === 'loose') return `${ANY}*`
    const each = [resolved].flat().map((group) => {
      const name = names.get(group)
      if (name === undefined) return ''
      return `(?:\\k<${name}>|(?!\\k<${name}>)(?:${branches(group, 'loose')})${PAST})`
    })
    return each.join('')
  }

  const element = (node: AST.Element, mode: Mode): string => {
    if (isAtom(node)) {
      if (mode === 'exact') return exactly(node)
      const near = `${ANY}{0,${Math.max(LONGEST_EMOJI, node.raw.length)}}${PAST}`
      return `(?:${holdsStrings(node) ? near : TOUCH}|${exactly(node)})`
    }
    switch (node.type) {
      case 'Quantifier':
        return quantifier(node, mode)
      case 'Assertion':
        return assertion(node, mode)
      case 'Backreference':
        return backreference(node, mode)
      case 'Group':
        return `(?${node.modifiers?.raw ?? ''}:${branches(node, mode)})`
      case 'CapturingGroup': {
        const inside = branches(node, mode)
        if (mode === 'loose') return `(?:${inside})`
        names.set(node, `g${groups++}`)
        return `(?<${names.get(node)}>${inside})`
      }
    }
  }

  return branches(pattern, 'watch')
}

/**
 * A regex for a text with `SENTINEL` after it. It backtracks just as `regex` does on the text
 * alone, until that would look at the end; then it takes the sentinel and succeeds. So unless its
 * match includes the sentinel, no further text can change what `regex` answers.
 */
export const probeOf = (regex: RegExp): RegExp => {
  const { flags, unicode } = regex
  const [tree, sets] = [treeOf(regex), flags.includes('v')]
  const probe =
    tree && unlessThrown(() => new RegExp(translate(tree, unicode || sets, sets), flags))
  return probe ?? new RegExp(EVERYTHING, 'y')
}
