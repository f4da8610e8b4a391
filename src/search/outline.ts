import { mustTry, newAnalysis, unlessThrown } from '../analysis/first.js'
import { ASCII, toRegexClass } from '../analysis/units.js'
import type { Chars, Known, Pattern, Repeat } from '../core/description.js'
import { lineStart, wordBoundary } from '../text/lines.js'
import { escapeRegex } from '../text/strings.js'
import { classesOf, possessive, usesGroups } from './pieces.js'

/**
 * The source for what follows a parser. `room` is how many more tokens it may spell out. With
 * none, it may look at only a fixed stretch, because the parser might have stopped sooner.
 */
type Rest = (room: number) => string

const anything: Rest = () => ''

const ROOM = 32
const MOST_NODES = 2000
const MOST_NESTING = 200

/**
 * A regex for how a parser begins. Where it does not match, the parser surely fails, and not
 * fatally. It reads no more than the parser would, since no token in it gives back what it took.
 * Unless `thorough`, which costs milliseconds, character classes let all beyond Latin-1 through.
 */
export const outlineOf = (parser: Known, thorough: boolean): RegExp => {
  const analysis = newAnalysis()
  const classes = new Map<Chars, readonly [string, string] | undefined>()
  const entered = new Set<object>()
  // One regex has one set of flags: the first token that cares decides them.
  let flags: string | undefined
  let [visited, nesting, patterns, closed] = [0, 0, 0, false]

  const firstUnit = (part: Known): string => {
    const first = analysis.first(part)
    if (mustTry(first)) return ''
    const units = toRegexClass(first.units)
    const astral = /[uv]/.test((flags ??= '')) && first.units > ASCII
    return astral ? `${units.slice(0, -1)}\\u{10000}-\\u{10ffff}]` : units
  }

  const ofPattern = (part: Known, { regex }: Pattern, room: number, rest: Rest): string => {
    const { source } = regex
    const own = regex.flags.replace(/[dy]/g, '')
    if (room === 0 || closed || own !== (flags ?? own) || (usesGroups(source) && patterns > 0))
      return firstUnit(part)
    // V8 applies a modifier such as `(?i:...)` differently once it stands among alternatives.
    if (/\(\?[-ims]/.test(source)) return firstUnit(part)
    const name = `t${patterns++}`
    flags = own
    closed = usesGroups(source)
    const after = closed ? '' : rest(room - 1)
    return after === '' ? `(?:${source})` : possessive(regex, name) + after
  }

  const ofChars = (
    part: Known,
    node: Chars,
    times: '' | '*' | '+',
    room: number,
    rest: Rest,
  ): string => {
    if (!classes.has(node))
      classes.set(
        node,
        unlessThrown(() => classesOf(node, thorough)),
      )
    const [sure, unsure] = classes.get(node) ?? []
    if (!sure || (flags ??= '').includes('i') || (room === 0 && times === '*'))
      return firstUnit(part)
    const after = room === 0 ? '' : rest(room - 1)
    if (after === '') return times === '*' ? '' : `(?:${sure}|${unsure})`
    if (times === '') return `(?:${sure}${after}|${unsure})`
    const run = `${sure}${times}(?!${sure})(?:${after}|${unsure})`
    return times === '*' ? run : `(?:${run}|${unsure})`
  }

  const ofLoop = (part: Known, node: Repeat, room: number, rest: Rest): string => {
    const { item, min, max, separator, end, count } = node
    if (end || count || max === 0) return firstUnit(part)
    const inner = item.description
    if (inner.kind === 'chars' && inner.single && !separator && min <= 1 && max === Infinity)
      return ofChars(part, inner, min === 0 ? '*' : '+', room, rest)
    const first = spell(item, room, anything)
    return min > 0 || first === '' ? first : `(?:${first}|${rest(Math.min(room, 1))})`
  }

  const anyOf = (parts: ReadonlyArray<Known>, room: number, rest: Rest): string => {
    const branches = parts.map((it) => spell(it, Math.ceil(room / parts.length), rest))
    return branches.includes('') ? '' : `(?:${branches.join('|')})`
  }

  const inTurn = (parts: ReadonlyArray<Known>, room: number, rest: Rest, index = 0): string => {
    const part = parts[index]
    return part ? spell(part, room, (left) => inTurn(parts, left, rest, index + 1)) : rest(room)
  }

  const ofNode = (part: Known, room: number, rest: Rest): string => {
    const node = part.description
    switch (node.kind) {
      case 'literal':
        if (/\p{Surrogate}/u.test(node.text)) return ''
        return escapeRegex(node.text) + (room > 0 || !node.text ? rest(Math.max(0, room - 1)) : '')
      case 'pattern':
        return ofPattern(part, node, room, rest)
      case 'chars':
        return ofChars(part, node, node.single ? '' : node.min === 0 ? '*' : '+', room, rest)
      case 'scan':
        if (Object.is(part, lineStart)) return `(?<![^\\r\\n\\ufeff])${rest(room)}`
        if (Object.is(part, wordBoundary)) return `(?:\\b|(?!\\w))${rest(room)}`
        return node.empty === 'always' ? rest(0) : ''
      case 'succeed':
      case 'read':
        return rest(room)
      case 'guard':
        return rest(0)
      case 'sequence':
        return inTurn(node.parts, room, rest)
      case 'tentative':
        return inTurn([node.prefix, node.parser], room, rest)
      case 'choice':
        return anyOf(node.parts, room, rest)
      case 'repeat':
        return ofLoop(part, node, room, rest)
      case 'refine':
      case 'write':
        return spell(node.parser, room, node.mayReject ? () => rest(0) : rest)
      case 'chain':
        return spell(node.parser, room, anything)
      case 'look':
        return node.negative ? '' : spell(node.parser, room, anything)
      case 'lazy': {
        const made = entered.has(node) ? undefined : unlessThrown(node.force)
        entered.add(node)
        return made ? spell(made, room, rest) : firstUnit(part)
      }
      case 'composite':
        return node.form === 'memo' || node.form === 'longest' ? anyOf(node.parts, room, rest) : ''
      case 'attempt':
      case 'consumed':
      case 'compiled':
      case 'named':
      case 'map':
      case 'scoped':
        return spell(node.parser, room, rest)
      default:
        return firstUnit(part)
    }
  }

  const spell = (part: Known, room: number, rest: Rest): string => {
    if (++visited > MOST_NODES || nesting > MOST_NESTING) return ''
    nesting++
    const source = ofNode(part, room, rest)
    nesting--
    return source
  }

  const source = spell(parser, ROOM, anything)
  const regex = new RegExp(source, `${flags ?? ''}g`)
  if (!regex.test('')) return regex
  // Some branch could not be spelt out, but its first unit may still be known.
  const first = firstUnit(parser)
  return first ? new RegExp(`(?=${first})${source}`, `${flags ?? ''}g`) : regex
}
