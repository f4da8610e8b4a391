/** Rewrites a grammar so that it builds a syntax tree, and only those values that the parse reads. */
import { loop } from '../combinators/loop.js'
import { chained, returned } from '../combinators/monad.js'
import { rebuilt, type Adapt } from '../combinators/rewrite.js'
import { countedStep } from '../combinators/repetition.js'
import { sequence } from '../combinators/sequence.js'
import { cachedIn } from '../core/cache.js'
import {
  partsOf,
  type Description,
  type Hosted,
  type Known,
  type Repeat,
} from '../core/description.js'
import { detached } from './detached.js'
import { leavesOf, part, preceded } from './leaves.js'
import type { Types } from './nodes.js'
import { making, packing, reusing, unpacking } from './rules.js'
import type { Workshop } from './session.js'

/** How a parser is used: whether its value is `needed`, and whether its literals are `signs`. */
interface Use {
  readonly needed: boolean
  readonly signs: boolean
}

/** Whether any part of `parser` passes `test`, or may once it is known. */
const mayHold = (parser: Known, test: (node: Description) => boolean): boolean => {
  const parsers = new Set([parser])
  for (const { description: node } of parsers) {
    if (node.kind === 'lazy' || node.kind === 'chain' || node.kind === 'dynamic') return true
    if (test(node)) return true
    for (const inner of partsOf(node)) parsers.add(inner)
  }
  return false
}

/** A rule that holds others is worth looking for in an old tree. */
const isRule = (node: Description): boolean => node.kind === 'named' && node.role === 'rule'

const takesOffsets = (node: Description): boolean =>
  node.kind === 'map' ? node.located === true : node.kind === 'refine' && node.f.length > 1

/** The scopes of the state that do not look at the text. */
const UNPLACED = ['withState', 'localState']

/** The function of a `refine` that declares this many parameters is a user's, and reads the text. */
const READS_TEXT = 4

export const editable = (grammar: Known, shop: Workshop, types: Types): Known => {
  const { leaf, comments, blind } = leavesOf(shop, types)
  const adapters = [0, 1, 2, 3].map((index): Adapt =>
    cachedIn(new WeakMap<Known, Known>(), (parser) =>
      replace(parser, { needed: index >= 2, signs: index % 2 === 1 }),
    ),
  )
  const as = (needed: boolean, signs: boolean): Adapt =>
    adapters[(needed ? 2 : 0) + (signs ? 1 : 0)] as Adapt

  const repeat = (node: Repeat, { needed, signs }: Use): Known => {
    const count = node.count && as(true, signs)(node.count)
    const [separator, end] = [node.separator, node.end].map((it) => it && as(false, signs)(it))
    const item = as(needed && (!node.fold || !!node.fold.step), signs)(node.item)
    const fold = needed ? node.fold : { initial: undefined }
    return part(loop({ ...node, count, item, separator, end, fold }, count && countedStep(count)))
  }

  /** A reply that is given again runs nothing again, so what may have been in it is counted anew. */
  const recalling = (parser: Known): Known =>
    preceded(() => {
      const { session } = shop
      if (session.blind > 0) session.blind++
      if (session.placed > 0) session.placed++
    }, parser)

  const hosting = (parser: Known, node: Hosted, { needed, signs }: Use): Known => {
    if (node.kind === 'dynamic') return rebuilt(parser, as(true, signs))
    const packed = (): Known =>
      unpacking(rebuilt(parser, (it) => packing(shop, as(needed, signs)(it))))
    switch (node.form) {
      case 'longest':
        return packed()
      case 'memo':
        return recalling(packed())
      case 'leftRecursive':
        // It must meet itself wherever it is used, so it has one form.
        return needed && signs ? recalling(packed()) : as(true, true)(parser)
      case 'recover':
        shop.recovers = true
        return rebuilt(parser, (it) =>
          (it === node.parts[0] ? as(needed, signs) : as(false, false))(it),
        )
      case 'permutation':
        return rebuilt(parser, as(needed, signs))
      case 'within':
        return blind(rebuilt(parser, (it) => (it === node.parts[0] ? as(needed, signs)(it) : it)))
      default:
        return blind(parser)
    }
  }

  /** Offsets reach the state only if a value has them, and one that may have them is written or chained. */
  let [isMade, isKept] = [false, false]
  const noteOffsets = (node: Description, needed: boolean): void => {
    isMade ||= needed && takesOffsets(node)
    isKept ||=
      node.kind === 'dynamic' ||
      ((node.kind === 'write' || node.kind === 'chain') && mayHold(node.parser, takesOffsets))
    shop.offsets = isMade && isKept
  }

  const replace = (parser: Known, use: Use): Known => {
    const node = parser.description
    const { needed, signs } = use
    const same = as(needed, signs)
    noteOffsets(node, needed)
    switch (node.kind) {
      case 'literal':
      case 'end':
      case 'scan':
        return leaf(parser, node, needed, signs)
      case 'pattern':
      case 'chars':
      case 'native': {
        const inner = leaf(parser, node, needed, signs)
        return needed ? detached(inner, node.kind === 'pattern' && node.groups) : inner
      }
      case 'compiled':
        return same(node.parser)
      case 'consumed': {
        const inner = needed
          ? detached(rebuilt(parser, as(false, false)))
          : as(false, false)(node.parser)
        return node.comments ? comments(inner, node.comments) : inner
      }
      case 'map':
        return needed ? rebuilt(parser, as(!node.constant, signs)) : same(node.parser)
      case 'refine': {
        if (!needed && !node.mayReject) return same(node.parser)
        const inner = rebuilt(parser, as(true, signs))
        return node.f.length === READS_TEXT ? blind(inner) : inner
      }
      case 'write':
        return rebuilt(parser, as(true, signs))
      case 'chain': {
        const next = (value: never): Known => same(returned(node.next(value), 'chain'))
        return part(chained(as(true, signs)(node.parser), next, needed ? node.key : undefined))
      }
      case 'scoped':
        shop.byLines ||= !UNPLACED.includes(node.name)
        return rebuilt(parser, same)
      case 'look':
        return rebuilt(parser, as(needed && !node.negative, false))
      case 'named': {
        const inner = rebuilt(parser, as(needed, signs && node.role !== 'trivia'))
        if (node.role !== 'rule') return inner
        const made = !needed && mayHold(node.parser, isRule) ? reusing : making
        return made(shop, types.named(node.name), inner)
      }
      case 'sequence': {
        const { parts, shape, brackets } = node
        const reads = (index: number): boolean =>
          needed && (typeof shape !== 'number' || shape === index)
        const inner = parts.map((it, index) => as(reads(index), signs)(it))
        return part(sequence(inner, needed || parts.length === 0 ? shape : 0, brackets))
      }
      case 'tentative':
        return rebuilt(parser, (it) => (it === node.parser ? same : as(false, signs))(it))
      case 'repeat':
        return repeat(node, use)
      case 'composite':
      case 'dynamic':
        return hosting(parser, node, use)
      default:
        return rebuilt(parser, same)
    }
  }

  return as(false, true)(grammar)
}
