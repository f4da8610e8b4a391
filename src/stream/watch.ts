import type { Leaf, Pattern } from '../core/description.js'
import type { Input } from '../core/input.js'
import type { Watch } from '../core/watch.js'
import { probeOf, SENTINEL } from './probe.js'

/**
 * The watch of one stream. It starves when more input could change the answer of a leaf. A leaf
 * that does not say how far it looks is taken to look `lookAhead` units past where it stopped.
 */
export const newWatch = (lookAhead: number): Watch => {
  const probes = new WeakMap<RegExp, RegExp>()
  // A regex that a callback builds is a new object each time, but it has few spellings.
  const spellings = new Map<string, RegExp>()
  let text = ''
  let guarded = SENTINEL

  const probeFor = (regex: RegExp): RegExp => {
    let probe = probes.get(regex)
    if (probe === undefined) {
      if (spellings.size >= 256) spellings.clear()
      probe = spellings.get(String(regex)) ?? probeOf(regex)
      spellings.set(String(regex), probe)
      probes.set(regex, probe)
    }
    return probe
  }

  const reachesEnd = ({ regex }: Pattern, input: string, pos: number, end: number): boolean => {
    if (input !== text) guarded = input + SENTINEL
    text = input
    const probe = probeFor(regex)
    probe.lastIndex = pos
    try {
      return probe.test(guarded) && probe.lastIndex > input.length
    } catch {
      // After millions of rounds of a group, the probe outgrows the engine before the regex does.
      return end === pos || end + lookAhead > input.length
    }
  }

  const starves = (leaf: Leaf, input: Input, pos: number, state: unknown, end: number): boolean => {
    const { length } = input
    switch (leaf.kind) {
      case 'literal':
        return pos + leaf.text.length > length && leaf.text.startsWith(input.slice(pos) as string)
      case 'chars':
        return (leaf.single ? pos : end) >= length
      case 'end':
        return pos >= length
      case 'pattern':
        return reachesEnd(leaf, input as string, pos, end)
      default:
        return (leaf.sees?.(input as never, pos, state as never, end) ?? end + lookAhead) > length
    }
  }

  const watch: Watch = {
    starved: false,
    leaf: (leaf, input, pos, state, end) => {
      watch.starved ||= starves(leaf, input, pos, state, end)
    },
  }
  return watch
}
