import type { Description, Known } from '../core/description.js'
import { uncompiled, type Survey } from './survey.js'

/** What the emitter must know about a grammar as a whole. */
export interface Plan {
  /** Whether the inside of a parser was looked at. If not, its closure is called. */
  readonly isOpen: (parser: Known) => boolean
  /** Whether a parser is used in more than one place. Every cycle has one that is. */
  readonly isShared: (parser: Known) => boolean
  /** Whether a parser is small enough to be written out wherever it is used. */
  readonly isSmall: (parser: Known) => boolean
  /** Whether a parser may succeed with another state than it was given. */
  readonly writes: (parser: Known) => boolean
  /** Whether a parser's last token may end before the parser does. */
  readonly skips: (parser: Known) => boolean
}

const SMALL = 12

/** Kinds that add no code of their own. */
const WEIGHTLESS = new Set<Description['kind']>(['named', 'succeed'])

const mayDoAnything = (node: Description): boolean =>
  node.kind === 'chain' || node.kind === 'dynamic' || (node.kind === 'native' && node.opaque)

const isTrivia = (node: Description): boolean =>
  node.kind === 'scan' ? node.trivia === true : node.kind === 'named' && node.role === 'trivia'

const nodeOf = (parser: Known): Description => uncompiled(parser).description

export const planOf = ({ parsers, insides }: Survey): Plan => {
  const users = new Map<Description, Array<Description | undefined>>(
    parsers.map(({ description }, index) => [description, index === 0 ? [undefined] : []]),
  )
  for (const [node, parts] of insides)
    for (const { description } of parts) users.get(description)?.push(node)

  /** Whether what passes `test` may be part of a parser's match. */
  const mayHold = (test: (node: Description) => boolean): ((parser: Known) => boolean) => {
    const found = new Set(
      [...users.keys()].filter((it) => !insides.has(it) || mayDoAnything(it) || test(it)),
    )
    for (const node of found)
      for (const user of users.get(node) ?? []) if (user && user.kind !== 'look') found.add(user)
    return (parser) => found.has(nodeOf(parser))
  }

  const isSmall = (parser: Known): boolean => {
    const pending = [nodeOf(parser)]
    let weight = 0
    for (let node = pending.pop(); node && weight <= SMALL; node = pending.pop()) {
      weight +=
        node.kind === 'pattern'
          ? 1 + (node.regex.source.length >> 4)
          : WEIGHTLESS.has(node.kind)
            ? 0
            : node.kind === 'repeat'
              ? 2
              : 1
      if (!('rebuild' in node) && node.kind !== 'repeat')
        for (const part of insides.get(node) ?? []) pending.push(part.description)
    }
    return weight <= SMALL
  }

  return {
    isOpen: (parser) => insides.has(nodeOf(parser)),
    isShared: (parser) => (users.get(nodeOf(parser))?.length ?? 0) > 1,
    isSmall,
    writes: mayHold((node) => node.kind === 'write'),
    skips: mayHold(isTrivia),
  }
}
