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

/** Whether `flag` is on at `node`: by the nearest group such as `(?s:...)`, or else by `flags`. */
const isOn = (flag: string, node: AST.Node | null, flags: string): boolean => {
  if (node === null) return flags.includes(flag)
  const { add, remove } = (node.type === 'Group' && node.modifiers) || {}
  return !remove?.raw.includes(flag) && (add?.raw.includes(flag) || isOn(flag, node.parent, flags))
}

/** Whether a class of the `v` flag may match more than one character. */
const holdsStrings = (atom: Atom): boolean => {
  let found = false
  visitRegExpAST(atom, {
    onClassStringDisjunctionEnter: () => void (found = true),
    onCharacterSetEnter: (set) => void (found ||= set.kind === 'property' && set.strings),
  })
  return found
}

const translate = (pattern: AST.Pattern, flags: string): string => {
  const unicode = /[uv]/.test(flags)
  // A part may be written more than once, so each copy of a group gets a name of its own.
  const names = new Map<AST.CapturingGroup, string>()
  let groups = 0

  const branches = ({ alternatives }: { alternatives: Array<AST.Alternative> }, mode: Mode) =>
    alternatives.map(({ elements }) => elements.map((it) => element(it, mode)).join('')).join('|')

  // Each leaf states its own modifiers. It may be written away from its group, and V8 forgets the
  // modifiers of a group in the alternatives that are added here.
  const modified = (node: AST.Node, source: string): string => {
    const changed = [...'ims'].filter((flag) => isOn(flag, node, flags) !== flags.includes(flag))
    const on = changed.filter((flag) => !flags.includes(flag)).join('')
    const off = changed.filter((flag) => flags.includes(flag)).join('')
    return changed.length === 0 ? source : `(?${on}${off && '-'}${off}:${source})`
  }

  const exactly = (atom: Atom): string => {
    if (atom.type !== 'Character') return modified(atom, atom.raw)
    const code = atom.value.toString(16)
    return modified(atom, unicode ? `\\u{${code}}` : `\\u${code.padStart(4, '0')}`)
  }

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
        : modified(node, node.raw)
    return mode === 'exact' ? own : `(?:${/\$|\\b/i.test(node.raw) ? TOUCH : PAST}|${own})`
  }

  const backreference = (node: AST.Backreference, mode: Mode): string => {
    if (mode === 'loose') return `${ANY}*`
    const each = [node.resolved].flat().map((group) => {
      const name = names.get(group)
      if (name === undefined) return ''
      const same = modified(node, `\\k<${name}>`)
      // A reference that ignores case matches more than a group that heeds it.
      const wider =
        isOn('i', node, flags) && (!isOn('i', group, flags) || /\(\?[ms]*-[ms]*i/.test(group.raw))
      return `(?:${same}|(?!${same})(?:${wider ? `${ANY}*` : branches(group, 'loose')})${PAST})`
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
        return `(?:${branches(node, mode)})`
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
  const { flags } = regex
  const tree = treeOf(regex)
  const probe = tree && unlessThrown(() => new RegExp(translate(tree, flags), flags))
  return probe ?? new RegExp(EVERYTHING, 'y')
}
