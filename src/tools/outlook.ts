/** What a parser was ready for where its input ran out, read from the trails of one run. */
import type { Known, Step } from '../core/description.js'
import type { Input, View } from '../core/input.js'
import { failAfter, failure } from '../core/reply.js'
import type { Trail } from '../core/trail.js'
import type { Watch } from '../core/watch.js'
import { caughtIn, type ParseError } from '../errors/parse-error.js'
import { itemView, textView } from '../errors/view.js'
import { outcomeOf, type RunOptions } from '../run/runners.js'

/** What a leaf expected, and the `label` that an error would call it by. */
export interface Expectation {
  readonly text: string
  readonly label: string | undefined
}

export interface Outlook {
  /** The error of failing wherever the parser stopped. Its offset indexes the input. */
  readonly error: Pick<ParseError, 'expected' | 'offset'> | undefined
  /** All that could have stood at an offset, but for what an empty label hides. */
  readonly at: (offset: number) => Array<Expectation>
}

const expectedAt = (trails: ReadonlyArray<Trail>, offset: number): Array<Expectation> => {
  const found: Array<Expectation> = []
  // A memoised trail is shared, so the tree may be far larger than its nodes are many.
  const seen = new Map<string | undefined, Set<Trail>>()
  const pending = trails.map((it): readonly [Trail, string?] => [it])
  for (const [node, label] of pending) {
    const visited = seen.get(label) ?? new Set<Trail>()
    if (node.offset < offset || visited.has(node)) continue
    seen.set(label, visited.add(node))
    if ('left' in node) pending.push([node.left, label], [node.right, label])
    else if ('inner' in node) {
      const own = node.kind === 'label' && node.start === offset ? node.name : undefined
      if (own !== '') pending.push([node.inner, label ?? own])
    } else if (node.kind === 'expected' && node.offset === offset && (label ?? node.text))
      found.push({ text: node.text, label })
  }
  return found.filter(({ text, label }) => (label ?? text) !== 'end of input')
}

/**
 * Runs `root` and fails where it stops. A value that was refused or recovered from counts too, since
 * it may only be unfinished.
 */
export const outlookOf = (
  root: Known,
  input: Input,
  options: RunOptions,
  leaf: Watch['leaf'] = () => undefined,
): Outlook => {
  const trails: Array<Trail> = []
  const thenNothing: Step = (given, pos, state, run) => {
    const reply = root(given, pos, state, run)
    const end = reply.ok ? failAfter(reply.trail, reply.recovered, failure(reply.pos, '')) : reply
    for (const { trail } of [end, ...caughtIn(end.recovered)]) trails.push(trail)
    return end
  }
  const watch: Watch = { starved: false, leaf, refused: (trail) => trail && trails.push(trail) }
  const start = typeof input === 'string' ? options.start : undefined
  const view = (): View => (typeof input === 'string' ? textView(input, start) : itemView(input))
  const error = outcomeOf(thenNothing, input, options, false, {
    watch,
    fast: false,
    view,
  }).errors.at(-1)
  return {
    error: error && { expected: error.expected, offset: error.offset - (start?.offset ?? 0) },
    at: (offset) => expectedAt(trails, offset),
  }
}
