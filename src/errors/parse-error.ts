import type { Excerpt, Input, Position, View } from '../core/input.js'
import type { Failure, Recovered } from '../core/reply.js'
import { frame, quote, type Frame, type Reason, type Trail } from '../core/trail.js'

/** Why a parse failed, and where. It is plain data, and survives `JSON.stringify`. */
export interface ParseError extends Position {
  /** `syntax`: the input is wrong. `limit`: it is too deep or large. `grammar`: the parser is wrong. */
  readonly kind: 'syntax' | 'limit' | 'grammar'
  /** The `name` that the runner was given. */
  readonly name?: string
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
      reasons.push(renamed ? { kind: 'expected', offset, text: label } : node)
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

const textsOf = (reasons: ReadonlyArray<Reason>, kind: Reason['kind']): Array<string> => [
  ...new Set(reasons.flatMap((it) => (it.kind === kind && it.text ? [it.text] : []))),
]

/** @internal "a, b or c". */
export const listed = (items: ReadonlyArray<string>, last = 'or'): string =>
  items.length > 1 ? `${items.slice(0, -1).join(', ')} ${last} ${items.at(-1)}` : items.join()

/** @internal The error that a failure stands for. */
export const toParseError = (
  { trail, pos, severity }: Failure,
  input: Input,
  view: View,
  name: string | undefined,
): ParseError => {
  const reasons = reasonsAt(trail, trail.offset)
  const [frames, last] = spineOf(trail, severity === 'abort')
  const own = last && reasons.includes(last) ? last : undefined
  const kind = own?.kind === 'limit' || own?.kind === 'grammar' ? own.kind : 'syntax'
  // Of several blocks that object to one line, the first to do so knows most.
  const decides =
    own &&
    (severity === 'ordinary'
      ? own.kind === 'message'
      : own.kind !== 'expected' && own.kind !== 'wanted')
  const verdict = decides ? own : reasons.find((it) => it.kind === 'verdict')
  const messages = textsOf(reasons, 'message')
  const ordinary = textsOf(reasons, 'expected').sort()
  const wanted =
    own?.kind === 'wanted'
      ? own
      : ordinary.length + messages.length > 0
        ? undefined
        : reasons.find((it) => it.kind === 'wanted')
  const offset = (verdict ?? wanted)?.shown ?? trail.offset
  const expected = verdict ? [] : wanted ? [wanted.text] : ordinary
  const word = view.found(offset)
  const binary = ArrayBuffer.isView(input)
  const found = word === undefined ? 'end of input' : binary ? word : quote(word)
  const framesOf = (role: Frame['kind']): Array<Frame> => frames.filter((it) => it.kind === role)
  const rules = [...new Set(framesOf('rule').map((it) => it.name))]
  // The end of the input is the end of a line too.
  const said = expected.filter((it) => it !== 'end of input' || !expected.includes('end of line'))
  const sentences = verdict
    ? [verdict.text + (kind === 'grammar' && rules[0] ? ` (in rule ${quote(rules[0])})` : '')]
    : [...messages, ...(said.length ? [`expected ${listed(said)}, found ${found}`] : [])]
  const others = pos < trail.offset ? textsOf(reasonsAt(trail, pos), 'expected').sort() : []
  const trap = framesOf('branch').find(
    ({ start }) =>
      typeof input === 'string' &&
      /^\s+$/.test(input.slice(start, pos > start ? Math.min(pos, trail.offset) : trail.offset)),
  )
  return {
    kind,
    ...(name !== undefined && { name }),
    ...view.locate(offset),
    expected,
    found: word ?? found,
    message: sentences.join('; ') || `unexpected ${found}`,
    contexts: framesOf('context').map((it) => ({ name: it.name, ...view.locate(it.start) })),
    rules,
    ...(others.length > 0 &&
      !verdict && { backtracked: { ...view.locate(pos), expected: others } }),
    ...(trap && { committed: { ...view.locate(trap.start), by: trap.name } }),
    excerpt: view.excerpt(offset),
    ...(binary && { binary }),
  }
}

type Enclosing = {
  readonly frame: Extract<Recovered, { inner: unknown }>
  readonly outer?: Enclosing
}

/** @internal The failures that were recovered from, in order, each inside its frames. */
export const caughtIn = (recovered: Recovered | undefined): Array<Failure> => {
  const failures: Array<Failure> = []
  const pending: Array<readonly [Recovered, Enclosing?]> = recovered ? [[recovered]] : []
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, outer] = next
    if (node.kind === 'both') pending.push([node.second, outer], [node.first, outer])
    else if (node.kind !== 'caught') pending.push([node.inner, { frame: node, outer }])
    else {
      let { trail } = node.failure
      for (let around = outer; around; around = around.outer)
        trail = frame(around.frame.kind, around.frame.name, around.frame.start, trail)
      failures.push({ ...node.failure, trail })
    }
  }
  return failures
}
