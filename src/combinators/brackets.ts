import type { Brackets } from '../core/description.js'
import type { Input } from '../core/input.js'
import { withTrail, type Failure } from '../core/reply.js'
import { join, reason } from '../core/trail.js'

/** How much of an opener is looked at for its name. */
const MOST_SHOWN = 200

/**
 * `failure` with a note of the opener that was read from `from` to `to`. An opener of whitespace
 * alone opens nothing. That of bytes or tokens has no text here: the error takes it from its view.
 */
export const withOpener = (failure: Failure, input: Input, from: number, to: number): Failure => {
  const written = typeof input === 'string' ? input.slice(from, to) : undefined
  const blank = written?.search(/\S/) ?? 0
  if (blank < 0 || to <= from || failure.severity === 'abort') return failure
  const text = written?.slice(blank, blank + MOST_SHOWN).split(/\s/, 1)[0] ?? ''
  // Letters are a bracket only as a word that something else follows, as `begin` is.
  if (
    typeof input === 'string' &&
    /^\p{L}+$/u.test(input.slice(from + blank, from + blank + text.length + 1))
  )
    return failure
  const { trail } = failure
  const opener = reason('opener', trail.offset, text, { shown: from + blank })
  return withTrail(failure, join('then', opener, trail))
}

/** `brackets`, in a sequence that has `count` more parts before them. */
export const shifted = (brackets: Brackets, count: number): Brackets => ({
  ...brackets,
  open: brackets.open + count,
  body: brackets.body + count,
  close: brackets.close + count,
  after: brackets.after + count,
})
