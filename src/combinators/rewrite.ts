/** Makes one grammar of another. The result is of the same kinds of node, so it compiles and draws. */
import { cachedIn } from '../core/cache.js'
import { hosted } from '../core/define.js'
import type { Description, Hosted, Known } from '../core/description.js'
import type { Parser } from '../core/parser.js'
import { consumed, located, trivia } from '../text/locations.js'
import { attempt, commit, firstOf, tentatively } from './choice.js'
import { label } from './failing.js'
import { look } from './looking.js'
import { loop } from './loop.js'
import { chained, mapped, refine, returned } from './monad.js'
import { context, rule } from './naming.js'
import { deferred } from './recursion.js'
import { countedStep } from './repetition.js'
import { sequence } from './sequence.js'
import { matchState, scoped, written } from './state.js'

/** Gives the stand-in for a parser. */
export type Adapt = (part: Known) => Known

type Untyped = Parser<unknown, unknown, unknown>

const NAMERS = { rule, label, context, trivia: () => trivia }

/** The new node keeps its tables under its own `parts`, so it never answers for the old one. */
const rehosted = (node: Hosted, adapt: Adapt): Hosted => {
  if (node.kind === 'dynamic')
    return {
      ...node,
      steps: undefined,
      rebuild: (outer) => node.rebuild((part) => outer(adapt(part))),
    }
  const parts = node.parts.map((part) => adapt(part))
  const standIns = new Map(node.parts.map((part, index) => [part, parts[index]]))
  return {
    ...node,
    parts,
    rebuild: (outer, key = parts) => node.rebuild((part) => outer(standIns.get(part) ?? part), key),
  }
}

/** A parser like that of `node`, or nothing if that has no parts. */
const around = (node: Description, adapt: Adapt): unknown => {
  const untyped = (part: Known): Untyped => adapt(part) as unknown as Untyped
  const all = (parts: ReadonlyArray<Known>): Array<Known> => parts.map((part) => adapt(part))
  switch (node.kind) {
    case 'literal':
    case 'pattern':
    case 'chars':
    case 'end':
    case 'scan':
    case 'native':
    case 'succeed':
    case 'fail':
    case 'read':
    case 'guard':
      return undefined
    case 'attempt':
      return attempt(untyped(node.parser))
    case 'commit':
      return commit(untyped(node.parser))
    case 'consumed': {
      const made = consumed(untyped(node.parser)) as unknown as Known
      if (node.comments) Object.assign(made.description, { comments: node.comments })
      return made
    }
    case 'compiled':
      return node.compile?.(untyped(node.parser)) ?? adapt(node.parser)
    case 'look':
      return look(adapt(node.parser), node.negative)
    case 'named':
      return NAMERS[node.role](node.name)(untyped(node.parser))
    case 'map':
      return node.located
        ? located(node.f as (value: unknown) => unknown)(untyped(node.parser))
        : mapped(adapt(node.parser), node.f as (value: never) => unknown, node.constant)
    case 'refine':
      return refine(adapt(node.parser), node.f, node.mayReject)
    case 'chain': {
      const next = (value: never): Known => adapt(returned(node.next(value), 'chain'))
      return chained(adapt(node.parser), next, node.key)
    }
    case 'write':
      return written(...node.args, adapt(node.parser), node.update)
    case 'scoped':
      return scoped(node.name, node.fields, adapt(node.parser), node.key)
    case 'sequence':
      return sequence(all(node.parts), node.shape, node.brackets)
    case 'choice':
      return firstOf(all(node.parts))
    case 'tentative':
      return tentatively(untyped(node.prefix))(untyped(node.parser))
    case 'match': {
      const cases = node.keys.map((key, at) => [key, untyped(node.parts[at] as Known)] as const)
      return matchState(node.select as (state: unknown) => string, Object.fromEntries(cases))
    }
    case 'repeat': {
      const [count, item, separator, end] = [node.count, node.item, node.separator, node.end].map(
        (part) => part && adapt(part),
      )
      const settings = { ...node, count, item: item as Known, separator, end }
      return loop(settings, count && countedStep(count))
    }
    case 'lazy':
      return deferred(() => adapt(node.force()), node.shares ? 'alt' : 'lazy')
    case 'composite':
    case 'dynamic':
      return hosted(rehosted(node, adapt))
  }
}

/**
 * The same parser around stand-ins for its parts. `adapt` is asked for what is behind a `lazy` when
 * that is first needed, and for what a `chain`, `gen` or `chainRec` returns whenever one does. A
 * leaf, which a hand-written parser is, comes back as it is. A compiled parser is compiled anew.
 */
export const rebuilt = (parser: Known, adapt: Adapt): Known =>
  (around(parser.description, adapt) as Known | undefined) ?? parser

/**
 * A grammar with each parser replaced by what `replace` makes of it, which is asked once for each,
 * so sharing and cycles are kept. It is given the rewriting itself: `rebuilt(parser, adapt)` goes on
 * inside and changes nothing here, and `adapt(node.parser)` drops a wrapper such as `compiled`.
 */
export const rewrite = (root: Known, replace: (parser: Known, adapt: Adapt) => Known): Known => {
  const adapt: Adapt = cachedIn(new WeakMap<Known, Known>(), (parser) => replace(parser, adapt))
  return adapt(root)
}
