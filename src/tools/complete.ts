import { known } from '../core/define.js'
import type { Description, Known, Leaf } from '../core/description.js'
import type { Input } from '../core/input.js'
import type { Parser } from '../core/parser.js'
import type { OptionsFor, RunOptions } from '../run/runners.js'
import { wordOf } from './grammar/describe.js'
import { survey } from './grammar/survey.js'
import { closure } from './lint/question.js'
import { outlookOf, type Expectation } from './outlook.js'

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

/** The leaves that are offered only where an error names them: those under an empty `label` or a `notFollowedBy`. */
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

const byText = (a: Completion, b: Completion): number =>
  a.text < b.text ? -1 : a.text > b.text ? 1 : a.start - b.start

const keyOf = ({ kind, start, text }: Completion): string => `${kind} ${start} ${text}`

/** Each once, the literals first. */
const sorted = (all: ReadonlyArray<Completion>): Array<Completion> =>
  [...new Map(all.map((it) => [keyOf(it), it])).values()].sort((a, b) =>
    a.kind === b.kind ? byText(a, b) : a.kind === 'literal' ? -1 : 1,
  )

const completionOf = (expected: string, start: number, end: number): Completion => {
  const word = wordOf({ expected })
  return { kind: word === undefined ? 'label' : 'literal', text: word ?? expected, start, end }
}

/** A label stands for what it covers, but a literal under it is offered too. */
const offersOf = ({ text, label }: Expectation, start: number, end: number): Array<Completion> => {
  const own = completionOf(text, start, end)
  if (label === undefined) return [own]
  return [completionOf(label, start, end), ...(own.kind === 'literal' ? [own] : [])]
}

/** Of bytes or tokens: what the parser expects where the input runs out under it. */
const completeUnits = (root: Known, input: Input, options: RunOptions): Array<Completion> => {
  const end = input.length
  const cutShort = new Map([[end, new Set<string>()]])
  const { at } = outlookOf(root, input, options, (node, seen, start, state, stop) => {
    // A region is an input of its own, and its end is not the cursor.
    if (node.kind !== 'native' || seen !== input || stop > start) return
    if ((node.sees?.(input as never, start, state as never, stop) ?? 0) > end)
      cutShort.set(start, (cutShort.get(start) ?? new Set<string>()).add(node.name))
  })
  return [...cutShort].flatMap(([start, names]) =>
    at(start)
      .filter(({ text }) => start === end || names.has(text))
      .flatMap((it) => offersOf(it, start, end)),
  )
}

const completeText = (root: Known, text: string, options: RunOptions): Array<Completion> => {
  const [hidden, end] = [hiddenIn(root), text.length]
  /** The literals that a leaf tried, and that go on from what is typed. */
  const tried = new Map<string, Completion>()
  const offers = new Map<string, Completion>()
  const offer = (it: Completion): unknown => offers.set(keyOf(it), it)

  /** Offers what is tried on `input` up to `limit`, and what is expected there. */
  const probe = (input: string, limit: number): void => {
    const { error, at } = outlookOf(root, input, options, (node, _input, start) => {
      const literal = start <= limit ? literalOf(node) : undefined
      if (literal === undefined || start + literal.length <= end) return
      const caseless = node.kind === 'pattern' && node.regex.ignoreCase
      const fold = (it: string): string => (caseless ? it.toLowerCase() : it)
      if (!fold(literal).startsWith(fold(text.slice(start)))) return
      const found: Completion = { kind: 'literal', text: literal, start, end }
      tried.set(keyOf(found), found)
      if (!hidden.has(node)) offer(found)
    })
    // If the parser took what stands for more, it had no need of anything else.
    if (error && error.offset > limit) return
    const said = error?.offset === limit ? error.expected.filter((it) => it !== 'end of input') : []
    const typed = text.slice(limit)
    for (const it of [
      ...at(limit).flatMap((expectation) => offersOf(expectation, limit, end)),
      ...said.map((expected) => completionOf(expected, limit, end)),
    ]) {
      const goesOn = tried.has(keyOf(it)) || (it.text.startsWith(typed) && it.text !== typed)
      if (it.kind === 'literal' ? goesOn : limit === end) offer(it)
    }
  }
  probe(text, end)
  probe(text + MORE, end)
  // A word that is begun may have been taken for a name before any keyword was tried.
  const begun = /(?:[\p{L}\p{N}_]+|[^\s\p{L}\p{N}_])$/u.exec(text.slice(-100))?.[0].length ?? 0
  const unnamed = [...tried.values()].filter((it) => !offers.has(keyOf(it)))
  for (const start of new Set([end - begun, ...unnamed.map((it) => it.start)]))
    if (start < end) probe(text.slice(0, start) + MORE, start)

  /** Whether the parser, given the literal, reads it as such and gets to its end or would go on. */
  const fits = (completion: Completion): boolean => {
    const { start, text: literal } = completion
    const input = text.slice(0, start) + literal
    // What only an error names, such as a back-reference, is the literal of no leaf.
    const named = tried.has(keyOf(completion))
    let read = false
    const { error, at } = outlookOf(root, input, options, (node, _input, from, _state, to) => {
      read ||= from === start && to === input.length && (!named || literalOf(node) === literal)
    })
    return read && ((error?.offset ?? 0) >= input.length || at(input.length).length > 0)
  }

  return [...offers.values()].filter((it) => it.kind === 'label' || fits(it))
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
  sorted(
    typeof input === 'string'
      ? completeText(known(p, 'complete'), input, options ?? {})
      : completeUnits(known(p, 'complete'), input, options ?? {}),
  )
