/** The leaves of a grammar, made to note how far they look and to leave their nodes. */
import { Tree } from '@lezer/common'
import { mapped, refine } from '../combinators/monad.js'
import { pick } from '../combinators/sequence.js'
import { known, scanner } from '../core/define.js'
import type { FindComments, Known, Leaf, Refiner, Scan } from '../core/description.js'
import { NO_LONGER_OPERATOR } from '../core/names.js'
import type { Run } from '../core/scope.js'
import { reason } from '../core/trail.js'
import type { Watch } from '../core/watch.js'
import { NONE, type Types } from './nodes.js'
import type { Workshop } from './session.js'
import { aheadOf, behindOf } from './sight.js'

export const part = (parser: unknown): Known => known(parser, 'syntaxParser')

/** `parser`, and then `f`, which even generated code runs although nobody reads its value. */
export const followed = (parser: Known, f: Refiner): Known => part(refine(parser, f, true))

/** `f`, and then `parser`. */
export const preceded = (f: (text: string, pos: number) => void, parser: Known): Known => {
  const note = scanner({
    name: 'note',
    empty: 'always',
    scan: (text, pos) => (f(text, pos), pos),
    explain: (_text, pos) => reason('expected', pos, ''),
    sees: (_text, pos) => pos,
  })
  return part(pick('syntaxParser', 1, note, parser))
}

const nothing = (): undefined => undefined

/** The word that a regex stands for, as that of `stringCaseless` does. */
const wordOf = (expected: string): string | undefined =>
  /^"[^"\\]+"$/.test(expected) ? expected.slice(1, -1) : undefined

export interface Leaves {
  /** With `signs`, a literal makes a node. Unless `needed`, its value is not built. */
  readonly leaf: (parser: Known, node: Leaf, needed: boolean, signs: boolean) => Known
  /** A parser that reads comments and no tokens. */
  readonly comments: (parser: Known, find: FindComments) => Known
  /** A parser that may look anywhere. The nodes of its rewritten parts stay. */
  readonly blind: (parser: Known) => Known
}

export const leavesOf = (shop: Workshop, types: Types): Leaves => {
  const read: Refiner = (value, start, end) => {
    const { session } = shop
    if (end > start) session.pile.rewind(start)
    session.stand(end)
    return value
  }

  const sign = (name: string, written: string | undefined): Refiner => {
    const node = new Tree(types.named(name), NONE, NONE, name.length)
    return (value, start, end, text: string) => {
      const { session } = shop
      session.stand(end)
      // A repair may have skipped something before it, or have gone on without it.
      const from = end - name.length
      if (end > start) session.pile.rewind(start)
      if (from === start && session.amending === undefined) session.pile.add(node, from)
      else if (from >= start && (written === undefined || text.startsWith(written, from)))
        session.pile.add(node, from)
      return value
    }
  }

  const addComments = (
    find: FindComments,
    text: string,
    from: number,
    to: number,
    state: unknown,
  ): void => {
    for (const { kind, start, end } of find(text, from, to, state as never)) {
      const type = types.comment(kind === 'line' ? 'LineComment' : 'BlockComment')
      shop.session.pile.add(new Tree(type, NONE, NONE, end - start), start)
    }
  }

  const blind: Leaves['blind'] = (parser) =>
    preceded((_text, pos) => shop.session.roam(pos), parser)

  /** The check of an operator table runs parsers of its own, which are not rewritten. */
  const aheads = new WeakMap<RegExp, ReturnType<typeof aheadOf>>()
  const watch: Watch = {
    starved: false,
    leaf: (leaf, text, pos, state, end) => {
      const { session } = shop
      if (leaf.kind === 'literal') session.reach(pos + leaf.text.length)
      else if (leaf.kind === 'pattern') session.reach(sightOf(leaf.regex)(text as string, pos))
      else if (!('name' in leaf)) session.reach(end)
      else if (leaf.sees) session.reach(leaf.sees(text as never, pos, state as never, end))
      else session.blind++
    },
  }
  const sightOf = (regex: RegExp): ReturnType<typeof aheadOf> => {
    let ahead = aheads.get(regex)
    if (ahead === undefined) {
      const behind = behindOf(regex)
      shop.behind = Math.max(shop.behind, behind)
      aheads.set(regex, (ahead = aheadOf(regex, behind)))
    }
    return ahead
  }

  const scanning = (node: Scan): Known => {
    const { name, empty, trivia, explain, sees, comments } = node
    const own: Scan['scan'] =
      name === NO_LONGER_OPERATOR
        ? (text, pos, state, run) => node.scan(text, pos, state, { ...run, watch } satisfies Run)
        : node.scan
    shop.byLines ||= name.startsWith('layout: ')
    const scan: Scan['scan'] = (text, pos, state, run) => {
      const { session } = shop
      const end = own(text, pos, state, run)
      if (sees) session.reach(sees(text as never, pos, state, Math.max(pos, end)))
      else session.blind++
      if (end <= pos) return end
      session.stand(end)
      session.pile.rewind(pos)
      if (comments && (end > pos + 1 || text.charCodeAt(pos) > 0x20))
        addComments(comments, text, pos, end, state)
      return end
    }
    return part(scanner({ name, empty, trivia, explain, sees, scan }))
  }

  const leaf: Leaves['leaf'] = (parser, node, needed, signs) => {
    const bare = needed ? parser : part(mapped(parser, nothing, true))
    switch (node.kind) {
      case 'literal':
        shop.ahead = Math.max(shop.ahead, node.text.length + 1)
        return followed(parser, signs && /\S/.test(node.text) ? sign(node.text, node.text) : read)
      case 'pattern': {
        const ahead = sightOf(node.regex)
        const word = signs ? wordOf(node.expected) : undefined
        const looking = preceded((text, pos) => shop.session.reach(ahead(text, pos)), bare)
        const found = followed(looking, word === undefined ? read : sign(word, undefined))
        return node.comments ? commenting(found, node.comments) : found
      }
      case 'chars':
        return followed(bare, read)
      case 'end':
        return parser
      case 'scan':
        return scanning(node)
      case 'native': {
        const { sees } = node
        if (node.opaque || !sees) return followed(blind(parser), read)
        // Where such a leaf fails, nothing says how far it looked.
        const looking = preceded((text, pos) => {
          shop.session.reach(sees(text as never, pos, undefined as never, pos))
        }, parser)
        return followed(looking, read)
      }
    }
  }

  const commenting: Leaves['comments'] = (parser, find) =>
    followed(parser, (value, start, end, text) => {
      shop.session.pile.rewind(start)
      if (end > start) addComments(find, text, start, end, undefined)
      return value
    })

  return { leaf, comments: commenting, blind }
}
