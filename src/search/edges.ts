/** Keeps a match from starting or ending with a token that is part of something longer. */
import { unlessThrown } from '../analysis/first.js'
import { refusal } from '../combinators/failing.js'
import { lossyOf } from '../combinators/lossy.js'
import { partsOf, type Answer, type Known, type Step } from '../core/description.js'
import type { Failure } from '../core/reply.js'
import { extentOf, type Extent, type Searching } from '../lexer/extent.js'
import { execute, type RunSettings } from '../run/execute.js'

const MOST_NODES = 5000

/** How often a match is tried again without its last token. Each try may read all of it. */
const MOST_RETRIES = 4

const INSIDE = 'this is part of a longer word or number'

/** Whether the characters on both sides of an offset could belong to one token of any kind. */
const mayJoin = (input: string, pos: number): boolean =>
  pos > 0 && /^(?!>[<\w]|\w<)[^\s()[\]{}";]{2}$/.test(input.slice(pos - 1, pos + 1))

/** Stands for the tokens that a grammar makes only as it runs. */
const UNSEEN: Extent = { startsInside: mayJoin, endsInside: mayJoin }

/** The extents that generated code, which checks none, may pass over. */
const uncheckedIn = (root: Known): Array<Extent> => {
  const parsers = new Set([root])
  const extents = new Set<Extent>()
  let compiled = false
  for (const parser of parsers) {
    const node = parser.description
    const extent = extentOf(parser)
    const parts = extent ? [] : unlessThrown(() => partsOf(node))
    const hides = node.kind === 'native' ? node.opaque : ['chain', 'dynamic'].includes(node.kind)
    if (extent) extents.add(extent)
    if (hides || !parts || parsers.size > MOST_NODES) extents.add(UNSEEN)
    if (parsers.size <= MOST_NODES) for (const part of parts ?? []) parsers.add(part)
    compiled ||= node.kind === 'compiled'
  }
  return compiled || extents.has(UNSEEN) ? [...extents] : []
}

/** Whether a parser says itself what stands before its start (0) or after its end (-1). */
const looksOut = ({ description: node }: Known, side: 0 | -1, room = 16): boolean => {
  if (node.kind === 'look') return side === -1 && !node.negative
  if (node.kind === 'composite' && node.form === 'precededBy') return side === 0
  if (room === 0 || node.kind === 'lazy' || node.kind === 'repeat') return false
  const parts = partsOf(node)
  const outer = node.kind === 'sequence' || node.kind === 'tentative' ? [parts.at(side)] : parts
  return outer.some((part) => part !== undefined && looksOut(part, side, room - 1))
}

/**
 * A function that runs `parser` at an offset. A token fails there if it is the tail of something
 * longer. If the match ends with the head of something longer, it is tried again with that failing.
 */
export const trier = (
  parser: Known,
  input: string,
  { maxDepth, view }: RunSettings,
  reports: (failure: Failure) => boolean,
): ((at: number, state: unknown) => Answer) => {
  let unchecked: Array<Extent> | undefined
  let start = 0
  /** Where a token has stopped inside something in this try, and where none may do so again. */
  let cuts: Array<number> = []
  let barred: Array<number> = []

  const search: Searching = (extent, token, text, pos, state, run) => {
    if (pos === start && extent.startsInside(text, pos) && !looksOut(parser, 0))
      return refusal(pos, INSIDE)
    const reply = token(text, pos, state, run)
    if (!reply.ok || !extent.endsInside(text, reply.pos)) return reply
    if (barred.includes(reply.pos)) return refusal(pos, INSIDE)
    cuts.push(reply.pos)
    return reply
  }
  const quick = { maxDepth, view, search }
  const exact = { maxDepth, view, search, fast: false }

  let generated = false
  const first: Step = (text, pos, state, run) => {
    const reply = parser(text, pos, state, run)
    generated = lossyOf(run)?.void === false
    return reply
  }

  const isDoubtful = (pos: number, side: keyof Extent): boolean =>
    input.charCodeAt(side === 'endsInside' ? pos : pos - 1) > 0x20 &&
    (unchecked ??= uncheckedIn(parser)).some((extent) => extent[side](input, pos))

  return (at, state) => {
    start = at
    if (cuts.length > 0) [cuts, barred] = [[], []]
    const plainly = isDoubtful(at, 'startsInside')
    let reply = execute(first, input, at, state, plainly ? exact : quick, reports)
    if (reply.ok && generated && isDoubtful(reply.pos, 'endsInside'))
      reply = execute(parser, input, at, state, exact)
    while (reply.ok && cuts.includes(reply.pos) && !barred.includes(reply.pos)) {
      if (looksOut(parser, -1)) break
      if (barred.push(reply.pos) > MOST_RETRIES) return refusal(at, INSIDE)
      reply = execute(parser, input, at, state, exact)
    }
    return reply
  }
}
