import { known } from '../core/define.js'
import type { Description, Known, Leaf, Step } from '../core/description.js'
import type { Input } from '../core/input.js'
import type { Parser } from '../core/parser.js'
import { failAfter, failure } from '../core/reply.js'
import type { Watch } from '../core/scope.js'
import { itemView } from '../errors/view.js'
import { outcomeOf, type OptionsFor, type RunOptions } from '../run/runners.js'
import { wordOf } from './grammar/describe.js'
import { survey } from './grammar/survey.js'
import { closure } from './lint/question.js'

/** Something that may come next. It replaces the input from `start` to `end`, which is the cursor. */
export interface Completion {
  /** A `literal` is text to insert; a `label` describes what the user must write. */
  readonly kind: 'literal' | 'label'
  readonly text: string
  readonly start: number
  readonly end: number
}

/** Stands for whatever will be typed, so that a parser does not stop because the input does. */
const MORE = '\uffff'

/** The leaves that errors never name: those only under an empty `label` or a `notFollowedBy`. */
const hiddenIn = (root: Known): ReadonlySet<Description> => {
  const { parsers, partsOf } = survey(root)
  const hides = ({ description: node }: Known): boolean =>
    node.kind === 'named'
      ? node.role === 'label' && !node.name
      : 'negative' in node && node.negative
  const visible = closure(root, (parser) => (hides(parser) ? [] : partsOf(parser)))
  return new Set([...parsers.keys()].filter((it) => !visible.has(it)).map((it) => it.description))
}

const literalOf = (leaf: Leaf): string | undefined =>
  leaf.kind === 'literal' ? leaf.text : 'expected' in leaf ? wordOf(leaf) : undefined

/** Fails where `parser` stops, so that the error holds all that could have gone on there. */
const thenNothing =
  (parser: Known): Step =>
  (input, pos, state, run) => {
    const reply = parser(input, pos, state, run)
    return reply.ok ? failAfter(reply.trail, reply.recovered, failure(reply.pos, '')) : reply
  }

const byText = (a: Completion, b: Completion): number =>
  a.text < b.text ? -1 : a.text > b.text ? 1 : a.start - b.start

/** Of bytes or tokens: what the parser expects where the input runs out under it. */
const completeUnits = (root: Known, input: Input, options: RunOptions): Array<Completion> => {
  const end = input.length
  const cutShort = new Map<string, number>()
  const leaf: Watch['leaf'] = (node, seen, start, state, stop) => {
    // A region is an input of its own, and its end is not the cursor.
    if (node.kind !== 'native' || seen !== input || stop > start) return
    if ((node.sees?.(input as never, start, state as never, stop) ?? 0) > end)
      cutShort.set(node.name, start)
  }
  const settings = { watch: { starved: false, leaf }, fast: false, view: () => itemView(input, 0) }
  const error = outcomeOf(thenNothing(root), input, options, false, settings).errors.at(-1)
  if (error === undefined) return []
  const start = error.offset
  const found = error.expected
    .filter((it) => it !== 'end of input' && (start === end || cutShort.get(it) === start))
    .map((expected): Completion => {
      const word = wordOf({ expected })
      return { kind: word === undefined ? 'label' : 'literal', text: word ?? expected, start, end }
    })
  return found.sort((a, b) => (a.kind === b.kind ? byText(a, b) : a.kind === 'literal' ? -1 : 1))
}

const completeText = (root: Known, text: string, options: RunOptions): Array<Completion> => {
  const [hidden, end, parser] = [hiddenIn(root), text.length, thenNothing(root)]
  const literals = new Map<string, Completion>()
  const labels = new Set<string>()

  const probe = (input: string, limit: number): void => {
    const leaf: Watch['leaf'] = (node, _input, start) => {
      const literal = start <= limit ? literalOf(node) : undefined
      if (literal === undefined || start + literal.length <= end || hidden.has(node)) return
      const typed = text.slice(start)
      const caseless = node.kind === 'pattern' && node.regex.ignoreCase
      if (
        caseless ? literal.toLowerCase().startsWith(typed.toLowerCase()) : literal.startsWith(typed)
      )
        literals.set(`${start} ${literal}`, { kind: 'literal', text: literal, start, end })
    }
    const watch = { starved: false, leaf }
    const error = outcomeOf(parser, input, options, false, { watch, fast: false }).errors.at(-1)
    if (limit === end && error?.offset === end) for (const it of error.expected) labels.add(it)
  }
  probe(text, end)
  probe(text + MORE, end)
  // A word that is begun may have been taken for a name before any keyword was tried.
  const begun = /(?:[\p{L}\p{N}_]+|[^\s\p{L}\p{N}_])$/u.exec(text.slice(-100))?.[0].length ?? 0
  if (begun > 0) probe(text.slice(0, -begun) + MORE, end - begun)

  /** Whether the parser, given the literal, reads it as such and refuses nothing up to its end. */
  const fits = ({ start, text: literal }: Completion): boolean => {
    const input = text.slice(0, start) + literal
    let read = false
    const leaf: Watch['leaf'] = (node, _input, from, _state, to) => {
      read ||= from === start && to === input.length && literalOf(node) === literal
    }
    const watch = { starved: false, leaf }
    const error = outcomeOf(parser, input, options, false, { watch, fast: false }).errors.at(-1)
    return read && error !== undefined && error.offset >= input.length
  }

  const described = [...labels].filter(
    (expected) => wordOf({ expected }) === undefined && expected !== 'end of input',
  )
  return [
    ...[...literals.values()].filter(fits).sort(byText),
    ...described
      .sort()
      .map((label): Completion => ({ kind: 'label', text: label, start: end, end })),
  ]
}

/**
 * What may come next after `input`, which is all that stands before the cursor. A literal that is
 * partly typed is completed. Literals come first, and each kind is sorted. For bytes or tokens,
 * `start` and `end` count those.
 *
 * @example
 * const value = P.choice(P.string('true'), P.string('false'))
 * assert.deepStrictEqual(Tools.complete(P.tuple(P.string('='), value), '=tr'), [
 *   { kind: 'literal', text: 'true', start: 1, end: 3 },
 * ])
 */
export const complete = <A, S, I>(
  p: Parser<A, S, I>,
  input: NoInfer<I> & Input,
  ...[options]: OptionsFor<NoInfer<S>>
): Array<Completion> =>
  typeof input === 'string'
    ? completeText(known(p, 'complete'), input, options ?? {})
    : completeUnits(known(p, 'complete'), input, options ?? {})
