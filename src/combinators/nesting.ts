import type { Answer } from '../core/description.js'
import { abort, type Failure } from '../core/reply.js'
import { tableOf, type Run } from '../core/scope.js'
import { hasHeadroom, SHALLOW, STACK_MESSAGE } from '../core/stack.js'

/** How deep a run is. */
export interface Nesting {
  /** How many recursive entries are open. */
  depth: number
  /** How many are known to fit under `maxDepth` and on the stack. */
  safeDepth: number
  /** Where the innermost of them began, if an `alt` may share its count. */
  openAt: number
  /** How many `chain`s and `gen`s are open, and how many are known to fit on the stack. */
  open: number
  safeOpen: number
  /** The latest place where the grammar may have recursed, for when the stack runs out. */
  entered: number
}

export const nestingOf = (run: Run): Nesting =>
  (run.nesting ??= {
    depth: 0,
    safeDepth: 0,
    openAt: -1,
    open: 0,
    safeOpen: SHALLOW,
    entered: 0,
  }) as Nesting

const LEFT_RECURSION =
  'left recursion: a parser calls itself before it consumes anything. ' +
  'Define it with leftRecursive, or use chainLeft or an operator table'

/** The parser that reached a limit, and where it began. */
const deepest = (run: Run): { entry?: object; pos?: number } => tableOf(run, deepest, () => ({}))

/** @internal The failure of the parser `entry`, which may not be opened at `pos`. */
export const tooDeep = (run: Run, entry: object, pos: number, message = STACK_MESSAGE): Failure => {
  Object.assign(deepest(run), { entry, pos })
  return abort('limit', pos, message)
}

/** @internal If the entry that reached a limit is also open further out, it made no progress. */
export const diagnose = (run: Run, entry: object, pos: number, reply: Failure): Failure => {
  const limit = deepest(run)
  if (limit.entry !== entry || limit.pos !== pos) return reply
  limit.entry = undefined
  return abort('grammar', pos, LEFT_RECURSION)
}

/**
 * @internal Opens a parser whose callback may recurse with no `lazy`, if the stack has room. Most
 * such parsers do not recurse, so they do not count towards `maxDepth`.
 */
export const enter = (run: Run): boolean => {
  const nesting = nestingOf(run)
  if (nesting.open >= nesting.safeOpen) {
    if (!hasHeadroom()) return false
    nesting.safeOpen++
  }
  nesting.open++
  return true
}

/** @internal Closes what `enter` opened for the parser `entry`, which began at `pos`. */
export const leave = (run: Run, entry: object, pos: number, reply: Answer): Answer => {
  nestingOf(run).open--
  return reply.ok || reply.severity !== 'abort' ? reply : diagnose(run, entry, pos, reply)
}
