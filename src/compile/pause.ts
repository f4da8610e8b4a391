/**
 * No call of a generated loop runs for long. After `STRIDE` units it pauses, and is called again.
 *
 * V8 gives a long-running loop code that is entered in mid-call. If the function is then
 * deoptimised, Node 20 may never optimise it again, and all but the later rounds of that loop stay
 * slow. Short calls get no such code, and the one long loop is here, where it does no work.
 */
import type { Repeat } from '../core/description.js'
import type { Input } from '../core/input.js'
import { STRIDE, type Book } from './journal.js'
import type { Generated, Machine, Pause } from './machine.js'

/** Given a pause, it goes on from there. If it pauses again it sets `machine.pause`. */
type Loop = (...args: [...Parameters<Generated>, from: Pause]) => unknown

const itemsOf = ({ count, sum, second }: Pause): unknown =>
  count > 2 ? sum : [sum, second].slice(0, count)

/**
 * Runs the rest of a loop that began at `start` with `state`, and returns as it would. If `node` is
 * given, it leaves marks in the journal.
 */
export const carryOn = (
  loop: Loop,
  node: Repeat | undefined,
  input: Input,
  start: number,
  state: unknown,
  depth: number,
  machine: Machine,
  first: Pause,
): unknown => {
  const { journal, run } = machine
  const book: Book | undefined = node && journal.open(node, input, start, state, run)
  let due = start + STRIDE
  let value: unknown
  for (let at: Pause | undefined = first; at !== undefined; machine.pause = undefined) {
    if (book && at.pos >= due)
      due = journal.mark(
        book,
        at.count,
        book.node.fold ? at.sum : itemsOf(at),
        at.pos,
        at.state,
        at.end,
      )
    value = loop(input, at.pos, at.state, depth, machine, at)
    at = machine.pause
  }
  // Whoever gets the list may reorder it.
  if (book && Array.isArray(book.items)) book.items = book.items.slice()
  return value
}
