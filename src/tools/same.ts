import type { Eq } from 'fp-ts/lib/Eq.js'
import { known } from '../core/define.js'
import { partsOf, type Chars, type Description, type Known } from '../core/description.js'
import { sameData } from '../core/equality.js'
import type { AnyParser } from '../core/parser.js'

/** Once two sets share a member, only every `stride`th code point beyond Latin-1 is compared. */
const sameSet = ({ test: a }: Chars, { test: b }: Chars, stride: number): boolean => {
  let step = 1
  for (let point = 0; a !== b && point <= 0x10ffff; point += point > 0xff ? step : 1) {
    const member = a(point)
    if (member !== b(point)) return false
    if (member) step = stride
  }
  return true
}

const isParser = (value: unknown): value is Known =>
  typeof value === 'function' && 'description' in value

const argsOf = (node: Description): ReadonlyArray<unknown> => ('args' in node && node.args) || []

/** Everything about a node but the parsers inside it, as data. Functions compare by identity. */
const factsOf = (node: Description): unknown => {
  switch (node.kind) {
    case 'pattern':
      return [String(node.regex), node.groups, node.expected]
    case 'chars':
      return [node.min, node.single, node.expected]
    case 'scan':
    case 'native': {
      const own = node.kind === 'scan' ? node.scan : node.step
      const args = node.args?.map((it) =>
        isParser(it) ? isParser : it instanceof RegExp ? String(it) : it,
      )
      return [node.name, args ?? own]
    }
    case 'map':
      return node.constant ? [(node.f as () => unknown)()] : [node.f, node.located]
    case 'write':
      return node.args
    case 'scoped':
      return node.name === 'withState' || node.name === 'withLayout'
        ? [node.name, (node.fields as () => object)()]
        : [node.name, node.fields]
    case 'repeat': {
      const { min, max, trailing, fold, separator, end, count } = node
      return [min, max, trailing, fold && [fold.initial, fold.step], !separator, !end, !count]
    }
    case 'composite':
      return [node.form, node.occurs]
    case 'dynamic':
      return [node.name, node.body]
    default:
      return { ...node, parser: 0, prefix: 0, parts: 0, brackets: 0 }
  }
}

/** Two endless grammars that are still alike after this many lazies count as different. */
const MOST_LAZIES = 10_000

/** `sameGrammar`, for parsers that are known to have descriptions. A `stride` makes it hasty. */
export const same = (first: Known, second: Known, stride = 1): boolean => {
  const assumed = new Map<Description, Set<Description>>()
  const pending: Array<readonly [Description, Description]> = [
    [first.description, second.description],
  ]
  const sets: Array<readonly [Chars, Chars]> = []
  let lazies = 0
  const opened = (node: Description): Description => {
    while ((node.kind === 'compiled' || node.kind === 'lazy') && lazies++ < MOST_LAZIES)
      node = (partsOf(node)[0] as Known).description
    return node
  }
  for (const pair of pending) {
    if (pair[0] === pair[1]) continue
    const [a, b] = [opened(pair[0]), opened(pair[1])]
    if (lazies > MOST_LAZIES) return false
    const partners = assumed.get(a) ?? new Set()
    if (a === b || partners.has(b)) continue
    assumed.set(a, partners.add(b))
    if (a.kind !== b.kind || !sameData(factsOf(a), factsOf(b))) return false
    const [these = [], those = []] = [a, b].map((node) =>
      'opaque' in node && node.opaque ? [] : [...partsOf(node), ...argsOf(node).filter(isParser)],
    )
    if (these.length !== those.length) return false
    these.forEach((part, index) =>
      pending.push([part.description, (those[index] as Known).description]),
    )
    if (a.kind === 'chars' && b.kind === 'chars') sets.push([a, b])
  }
  return sets.every(([a, b]) => sameSet(a, b, stride))
}

/**
 * Whether two parsers have the same structure, names and constants. It sees through `lazy` and
 * `compile`, and follows recursion. A callback or a hand-written parser is equal only to itself.
 *
 * @example
 * const list = (comma: string) => pipe(P.digit, P.sepBy(P.string(comma)))
 * assert.ok(Tools.sameGrammar.equals(list(','), list(',')))
 * assert.ok(!Tools.sameGrammar.equals(list(','), list(';')))
 */
export const sameGrammar: Eq<AnyParser> = {
  equals: (first, second) => same(known(first, 'sameGrammar'), known(second, 'sameGrammar')),
}
