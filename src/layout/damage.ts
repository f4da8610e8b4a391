/** Which lines belong to an item that has failed, and what mistakes its body has. */
import { nestingOf } from '../combinators/nesting.js'
import { partsOf, type Answer, type Known } from '../core/description.js'
import { caught } from '../core/recovered.js'
import { append, isSoft, type Recovered } from '../core/reply.js'
import type { Run } from '../core/scope.js'
import { isStackOverflow } from '../core/stack.js'
import { depthAt, restOfItem, triedOn } from './lines.js'
import { closes, nesting, piecesOn } from './pieces.js'
import { lineAhead } from './starts.js'
import type { Layout } from './state.js'

/** An item's grammar is searched this far, since one made by a function may have no end. */
const MOST_NODES = 5000

/** The closer of a bracket is looked for on this many lines that are no deeper than the item. */
const MOST_LINES = 60

/** What an item's grammar says of the lines below its first. */
export interface Anatomy {
  readonly item: Known
  /** Its own indented blocks. */
  readonly bodies: ReadonlyArray<Known>
  /** What it reads with `aligned`, such as `else`. */
  readonly sequels: ReadonlyArray<Known>
}

export const anatomyOf = (item: Known): Anatomy => {
  const [bodies, sequels]: [Array<Known>, Array<Known>] = [[], []]
  const seen = new Set([item])
  for (const parser of seen) {
    const node = parser.description
    if (node.kind === 'scoped' && node.name === 'indentedBlock') bodies.push(parser)
    else if (seen.size < MOST_NODES && !(node.kind === 'scoped' && node.name === 'block')) {
      const lead = node.kind === 'tentative' ? node.prefix.description : undefined
      if (lead?.kind === 'scan' && lead.name === 'layout: aligned')
        sequels.push(partsOf(node)[1] as Known)
      for (const part of partsOf(node)) seen.add(part)
    }
  }
  return { item, bodies, sequels }
}

/** Where damage is being looked at. */
export interface Site {
  readonly anatomy: Anatomy
  readonly input: string
  readonly state: Layout
  readonly run: Run
}

/** The end of a line, and the start of the next one's content. A stream is told of both. */
export const lineAt = ({ input, state, run }: Site, pos: number): [end: number, next: number] => {
  const end = restOfItem(input, pos, state, run).pos
  return [end, lineAhead(input, end, state.layout, run)]
}

/** What `parser` makes of one line, taken alone. */
export const onLine = (site: Site, parser: Known, line: number): Answer => {
  lineAt(site, line)
  return triedOn(parser, site.input, line, site.state)
}

/** Whether a line goes on with the item above, and is none itself. */
export const isSequel = (site: Site, line: number): boolean => {
  const { item, sequels } = site.anatomy
  const reach = Math.max(line, ...sequels.map((it) => onLine(site, it, line).pos))
  if (reach === line) return false
  const own = onLine(site, item, line)
  return !own.ok && own.pos <= reach
}

/** How many brackets are open after a line, if `open` were before it. */
const openAfter = ({ input, state }: Site, from: number, to: number, open: number): number => {
  for (const { text } of piecesOn(input, from, to, state.layout.comments))
    open = Math.max(0, open + nesting(text))
  return open
}

/** The line that closes the `open` brackets, if it begins with the closer or the item got there. */
const closingLine = (site: Site, line: number, open: number, failedAt: number): number => {
  const entered = failedAt > line
  for (let lines = 0; line >= 0 && lines < MOST_LINES; lines++) {
    const [end, next] = lineAt(site, line)
    const closer = closes(site.input, line)
    if (open === 1 && closer) return line
    if ((open = openAfter(site, line, end, open)) === 0) return entered || closer ? line : -1
    line = next
  }
  return -1
}

/** Reads the lines under a bad header with whichever of the item's blocks suits the first best. */
const bodyAt = (site: Site, line: number): Answer | undefined => {
  const { anatomy, input, state, run } = site
  let [best, most] = [anatomy.bodies[0], -1]
  if (anatomy.bodies.length > 1)
    for (const body of anatomy.bodies) {
      const reply = onLine(site, body, line)
      const wrong = reply.recovered?.list(reply.recovered)[0]
      const reach = wrong ? wrong.trail.offset : reply.pos + (reply.ok ? 1 : 0)
      if (reach > most) [best, most] = [body, reach]
    }
  const { depth, open } = nestingOf(run)
  try {
    return best?.(input, line, state, run)
  } catch (error) {
    if (isStackOverflow(error)) throw error
    // A callback counted on what the header would have put in the state.
    Object.assign(nestingOf(run), { depth, open })
    return undefined
  }
}

/** The mistakes of a body. If it is one line that no item can begin, it was no body. */
const mistakesOf = (site: Site, line: number, body: Answer): Recovered | undefined => {
  if (!body.ok)
    return isSoft(body, line) || body.severity === 'abort'
      ? undefined
      : append(body.recovered, caught(body))
  const isAlien =
    (body.value as ReadonlyArray<unknown>).length === 1 &&
    onLine(site, site.anatomy.item, line).pos === line &&
    body.recovered?.list(body.recovered)[0]?.pos === line
  return isAlien ? undefined : body.recovered
}

/**
 * Skips the line at `pos` and what hangs on it: deeper lines, the rest of an open bracket, and
 * sequels. Each body that lies past `failedAt` is read for its mistakes.
 */
export const skipItem = (
  site: Site,
  pos: number,
  failedAt: number,
): { readonly end: number; readonly mistakes: Recovered | undefined } => {
  const { input, state, run } = site
  const { layout } = state
  let mistakes: Recovered | undefined
  let [open, bracketEnd, isHeader] = [0, -1, true]
  for (let line = pos; ;) {
    let [end, next] = lineAt(site, line)
    open = openAfter(site, line, end, open)
    if (next >= 0 && isHeader && open === 0 && depthAt(input, next, layout, run) > 0) {
      isHeader = false
      const body = next >= failedAt ? bodyAt(site, next) : undefined
      if (body) mistakes = append(mistakes, mistakesOf(site, next, body))
      if (body?.ok) [end, next] = lineAt(site, body.pos)
    }
    if (next < 0) return { end, mistakes }
    const depth = depthAt(input, next, layout, run)
    if (depth <= 0 && next > bracketEnd) {
      if (open > 0) bracketEnd = closingLine(site, next, open, failedAt)
      // The closer of a bracket whose opener is what was left out.
      const orphan = line > pos && !layout.level.loose && closes(input, next)
      if (next > bracketEnd) {
        if (depth < 0 || !(orphan || isSequel(site, next))) return { end, mistakes }
        open = 0
      }
      isHeader = true
    }
    line = next
  }
}
