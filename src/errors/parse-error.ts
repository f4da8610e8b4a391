import type { Reading } from '../core/evidence.js'
import type { Excerpt, Input, Position, View } from '../core/input.js'
import { textsOf } from '../core/reading.js'
import type { Failure, Recovered } from '../core/reply.js'
import { quote, type Frame, type Reason, type Trail } from '../core/trail.js'
import { escapeOf, visible } from '../core/visible.js'

/** Why a parse failed, and where. It is plain data, and survives `JSON.stringify`. */
export interface ParseError extends Position {
  /** `syntax`: the input is wrong. `limit`: it is too deep or large. `grammar`: the parser is wrong. */
  readonly kind: 'syntax' | 'limit' | 'grammar'
  /** The `name` that the runner was given. */
  readonly name?: string
  /**
   * Where the offending word, or the refused value, ends. At the end of the input it is `offset`.
   * Every error that the library makes has it; one that a program builds may leave it out.
   */
  readonly endOffset?: number
  /** Sorted and distinct: literals in double quotes, labels bare, and `end of input`. */
  readonly expected: ReadonlyArray<string>
  /** The whole word, byte or token at the error, or `end of input`. */
  readonly found: string
  readonly message: string
  /** The `context`s around the error, innermost first, and where each starts. */
  readonly contexts: ReadonlyArray<Position & { readonly name: string }>
  /** The names of the `rule`s around the error, innermost first, each once. */
  readonly rules: ReadonlyArray<string>
  /** Where `attempt` went back to, and what else could have stood there. */
  readonly backtracked?: Position & { readonly expected: ReadonlyArray<string> }
  /** A separator, item or branch that committed by consuming whitespace alone, and its start. */
  readonly committed?: Position & { readonly by: string }
  /** The innermost open bracket, if its closer was expected here or the input ended inside it. */
  readonly unclosed?: Position & { readonly opener: string }
  readonly excerpt: Excerpt
  /** Set where the input is bytes, whose errors are placed by offset and not by line. */
  readonly binary?: true
}

/** The reasons at `offset`, first made first, with labels applied. */
const reasonsAt = (trail: Trail, offset: number): Array<Reason> => {
  const reasons: Array<Reason> = []
  // A memoised trail is shared, so the tree may be far larger than its nodes are many.
  const seen = new Map<string | undefined, Set<Trail>>()
  const pending: Array<readonly [Trail, string?]> = [[trail]]
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, label] = next
    const visited = seen.get(label) ?? new Set<Trail>()
    if (node.offset < offset || visited.has(node)) continue
    seen.set(label, visited.add(node))
    if ('left' in node) pending.push([node.right, label], [node.left, label])
    else if ('inner' in node) {
      const labels = node.kind === 'label' && node.start === offset
      pending.push([node.inner, label ?? (labels ? node.name : undefined)])
    } else if (node.offset === offset) {
      const renamed = label !== undefined && (node.kind === 'expected' || node.kind === 'wanted')
      reasons.push(renamed ? { ...node, kind: 'expected', text: label } : node)
    }
  }
  return reasons
}

/**
 * The frames around the farthest failure, innermost first, and its reason if it had no rival. Of
 * rivals it follows the last, and keeps the frames that this one had got into. What `aborted` the
 * run came last, and has no rival.
 */
const spineOf = (trail: Trail, aborted: boolean): readonly [Array<Frame>, Reason?] => {
  const frames: Array<Frame> = []
  for (let node = trail, rival = false; ;) {
    if ('inner' in node) {
      if (!rival || node.start < node.offset) frames.push(node)
      node = node.inner
    } else if (!('left' in node)) return [frames.reverse(), rival ? undefined : node]
    else if (node.right.offset < node.offset) node = node.left
    else {
      rival ||= !aborted && node.kind === 'or' && node.left.offset === node.offset
      node = node.right
    }
  }
}

/** @internal "a, b or c". */
export const listed = (items: ReadonlyArray<string>, last = 'or'): string =>
  items.length > 1 ? `${items.slice(0, -1).join(', ')} ${last} ${items.at(-1)}` : items.join()

/**
 * The blocks of Unicode that hold what passes for ASCII: quotes, dashes, signs, accents, Greek,
 * Cyrillic, and full-width and mathematical forms. `formatError` knows them one by one.
 */
const SUSPECT = /[\xb4\xd7\u0251-\u052f\u2010-\u2240\uff00-\uff65\u{1d400}-\u{1d7ff}]/gu
const GREEK_OR_CYRILLIC_WORD = /^[\u0370-\u052f]{2,}$/

/** A word in quotes, and again with escapes if it may not be what it seems. */
const spelt = (word: string): string => {
  const shown = visible(word)
  const plain = shown.replace(SUSPECT, escapeOf)
  return quote(word) + (plain === shown || GREEK_OR_CYRILLIC_WORD.test(word) ? '' : ` (${plain})`)
}

/** A callback may have put the whole input in its message. */
const LONGEST_MESSAGE = 1e5

/** @internal The error that a failure stands for. */
export const toParseError = (
  { trail, pos, severity }: Failure,
  input: Input,
  view: View,
  name: string | undefined,
): ParseError => {
  const reasons = reasonsAt(trail, trail.offset)
  const [frames, last] = spineOf(trail, severity === 'abort')
  const ended = severity === 'abort' ? last : undefined
  const plain: Reading = {
    offset: trail.offset,
    expected: ended ? [] : textsOf(reasons, 'expected').sort(),
    verdict: ended?.text,
  }
  const read = [...reasons, ...frames].find((it) => it.read)?.read
  const {
    offset,
    expected,
    verdict,
    messages = [],
    also = [],
    word = view.found(offset),
    end = offset + (word === undefined ? 0 : typeof input === 'string' ? word.length : 1),
    ...around
  } = read?.(plain, { reasons, frames, last, severity, view }) ?? plain
  const binary = ArrayBuffer.isView(input)
  const found = word === undefined ? 'end of input' : binary ? word : spelt(word)
  // The end of the input is the end of a line too.
  const said = [...expected, ...also].filter(
    (it) => it !== 'end of input' || !expected.includes('end of line'),
  )
  const message =
    verdict ??
    [...messages, ...(said[0] ? [`expected ${listed(said)}, found ${found}`] : [])].join('; ')
  const others =
    pos < trail.offset && !verdict ? textsOf(reasonsAt(trail, pos), 'expected').sort() : []
  const trap = frames.find(
    ({ kind, start }) =>
      kind === 'branch' &&
      typeof input === 'string' &&
      /^\s+$/.test(input.slice(start, pos > start ? Math.min(pos, trail.offset) : trail.offset)),
  )
  const error: ParseError = {
    kind: (ended?.kind ?? 'syntax') as ParseError['kind'],
    name,
    ...view.locate(offset),
    endOffset: view.endOf?.(offset, end) ?? view.locate(end).offset,
    expected,
    found: word ?? found,
    message: visible(message.slice(0, LONGEST_MESSAGE) || `unexpected ${found}`),
    contexts: [],
    rules: [],
    ...around,
    backtracked: others[0] ? { ...view.locate(pos), expected: others } : undefined,
    committed: trap && { ...view.locate(trap.start), by: trap.name },
    excerpt: view.excerpt(offset),
    binary: binary || undefined,
  }
  // A slice of a string keeps the whole of it alive, and this copy holds none. It also leaves out
  // the fields that are undefined.
  return JSON.parse(JSON.stringify(error)) as ParseError
}

/** @internal The failures that were recovered from, in order, each inside its frames. */
export const caughtIn = (recovered: Recovered | undefined): Array<Failure> =>
  recovered?.list(recovered) ?? []
