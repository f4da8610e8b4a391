import { unlessThrown } from '../../analysis/first.js'
import type { Description, Known, Pattern } from '../../core/description.js'
import { isClosed, type Survey } from '../grammar/survey.js'
import { closure, exactText, inside, question, skipsSpace } from './question.js'

/** A parser that reads first and cannot be split, after which the one around it can still fail. */
export interface Lead {
  readonly parser: Known
  /** Whether the parser around it goes on without it, too. */
  readonly optional: boolean
}

/** What can be said for sure about how the parsers of a grammar begin. */
export interface Edges {
  /** Whether `parser` succeeds, or at least commits, on every input that starts with `text`. */
  readonly takes: (parser: Known, text: string) => boolean
  /** Whether `parser` goes on, whatever the input. */
  readonly isTotal: (parser: Known) => boolean
  /** The leads that commit `parser`, where no condition stands before them. */
  readonly commitsAfter: (parser: Known) => ReadonlyArray<Lead>
  /** The parsers that `parser` tries first, on no condition. It does not enter those `barred`. */
  readonly opensWith: (parser: Known, barred?: ReadonlySet<Known>) => ReadonlySet<Known>
}

/** Whether more input after a match could undo it. This errs on the side of yes. */
const looksAround = ({ regex }: Pattern): boolean =>
  /\(\?<?[=!]|\\[bBk1-9]|\$|(?<!\[)\^/.test(
    regex.source.replace(/\\[^bBk1-9]|\[(?:\\.|[^\]\\])*\]/g, '.'),
  )

const isAtom = (node: Description): boolean =>
  ['literal', 'pattern', 'chars', 'attempt', 'tentative'].includes(node.kind) ||
  ((node.kind === 'scan' || node.kind === 'native') && node.empty !== 'always')

/** A question that takes more steps than this, as one about left recursion would, is answered no. */
const MOST_STEPS = 500

export const edgesIn = (grammar: Survey): Edges => {
  /**
   * What is known to be left of `text` once `parser` has surely succeeded. Unless `strict`, it
   * may also have failed after consuming, which is as final for a choice.
   */
  const after = (
    parser: Known,
    text: string,
    strict: boolean,
    fuel: { left: number },
  ): string | undefined => {
    const node = parser.description
    if (fuel.left-- < 0 || isClosed(grammar, parser)) return undefined
    const go = (part: Known, rest = text): string | undefined => after(part, rest, strict, fuel)
    const clean = (part: Known): boolean => !strict || isAtomic(part)
    const inner = inside(node)
    if (inner) return go(inner)
    const exact = exactText(node)
    if (exact !== undefined) return text.startsWith(exact) ? text.slice(exact.length) : undefined
    switch (node.kind) {
      case 'pattern':
      case 'chars': {
        if (node.kind === 'pattern' && looksAround(node)) return undefined
        const reply = unlessThrown(() => parser(text, 0, undefined))
        if (!reply?.ok) return undefined
        return node.kind === 'chars' ? text.slice(reply.pos) : ''
      }
      case 'scan':
        return skipsSpace(node) ? '' : undefined
      case 'succeed':
      case 'read':
        return text
      case 'attempt':
        return after(node.parser, text, true, fuel)
      case 'commit':
        return go(node.parser) ?? (strict ? undefined : '')
      case 'sequence':
        return node.parts.reduce<string | undefined>(
          (rest, part) => (rest === undefined ? rest : go(part, rest)),
          text,
        )
      case 'choice':
        for (const [index, part] of node.parts.entries()) {
          const rest = go(part)
          if (rest !== undefined) return index === 0 ? rest : ''
          if (!clean(part)) break
        }
        return undefined
      case 'repeat': {
        const simple = !node.count && !node.end && node.min <= 1 && clean(node.item)
        if (!simple || (strict && node.separator)) return undefined
        return node.min === 0 || go(node.item) !== undefined ? '' : undefined
      }
      default:
        return undefined
    }
  }

  /** Whether a parser matches wholly or consumes nothing. */
  const isAtomic = question<boolean>(grammar, false, (node, ask) => {
    const inner = inside(node)
    return inner ? ask(inner) : isAtom(node) && node.kind !== 'tentative'
  })

  const takes = (parser: Known, text: string): boolean =>
    after(parser, text, false, { left: MOST_STEPS }) !== undefined

  const isTotal = question(grammar, false, (_node, _ask, parser) => takes(parser, ''))

  /** The parts of a sequence that may be the first to read. */
  const front = (parts: ReadonlyArray<Known>): ReadonlyArray<Known> =>
    parts.slice(0, parts.findIndex((part) => !isTotal(part)) + 1 || parts.length)

  const firstParts = (parser: Known, intoAttempts: boolean): ReadonlyArray<Known> => {
    const node = parser.description
    const inner = isClosed(grammar, parser) ? undefined : inside(node)
    if (inner) return [inner]
    if (node.kind === 'sequence') return front(node.parts)
    if (node.kind === 'choice') return node.parts
    if (node.kind === 'repeat') return [node.count ?? node.end ?? node.item]
    if (node.kind === 'attempt') return intoAttempts ? [node.parser] : []
    return ['commit', 'refine', 'chain'].includes(node.kind) ? grammar.partsOf(parser) : []
  }

  const leadsOf = (parser: Known, optional: boolean): ReadonlyArray<Lead> =>
    [...closure(parser, (it) => firstParts(it, false))]
      .filter((it) => isAtom(it.description))
      .map((it) => ({ parser: it, optional }))

  const commitsAfter = question<ReadonlyArray<Lead>>(grammar, [], (node, ask, parser) => {
    const own = (): ReadonlyArray<Lead> => {
      if (node.kind === 'repeat' && (node.count || (node.min > 1 && !node.end)))
        return leadsOf(parser, false)
      if (node.kind !== 'sequence') return []
      const last = node.parts.map((part) => !isTotal(part)).lastIndexOf(true)
      return front(node.parts).flatMap((part, index) =>
        index < last ? leadsOf(part, isTotal(part)) : [],
      )
    }
    const leads = [...firstParts(parser, false).flatMap(ask), ...own()]
    const optionalLast = leads.sort((a, b) => Number(a.optional) - Number(b.optional))
    return [...new Map(optionalLast.map((lead) => [lead.parser, lead])).values()]
  })

  return {
    takes,
    isTotal,
    commitsAfter,
    opensWith: (parser, barred) =>
      closure(parser, (it) => (barred?.has(it) ? [] : firstParts(it, true))),
  }
}
