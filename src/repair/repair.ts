import { unlessThrown } from '../analysis/thrown.js'
import { lossyOf, type Lossy } from '../combinators/lossy.js'
import type { Answer, Step } from '../core/description.js'
import { startOf, type Input } from '../core/input.js'
import { abort, failure, type Failure } from '../core/reply.js'
import { caughtIn } from '../errors/parse-error.js'
import { execute } from '../run/execute.js'
import type { Reading } from '../run/runners.js'
import { isDrop, isSequel, type Patch } from './patches.js'
import { piecesOf } from './pieces.js'
import { readerOf } from './reader.js'
import { MOST_TRIALS, search, type Choice } from './search.js'
import { standIns } from './stand-ins.js'
import { frontOf, surveyOf, type Survey } from './survey.js'

/** How many mistakes are repaired in one input. At the next, the rest of it is dropped. */
export const MOST_REPAIRS = 100

/** A damaged item at the end of the input may have this many tokens after its error. */
const LAST_ITEM = 40

const TOO_MANY = `more than ${MOST_REPAIRS} mistakes: the rest of the input was not read`
const CUT_SHORT = `only ${MOST_TRIALS} repairs were tried for the mistake before this`
const UNREAD = 'no repair was found for the mistake before this: the rest of the input was not read'

/** What must be said of the repair of the error at `front`, besides that error. */
const noticesOf = (input: Input, front: number, choice: Choice): Array<Failure> => {
  const { patches, isLastResort, isCutShort } = choice
  const isRest = patches?.some((it) => isDrop(it) && it.to >= input.length)
  const starts: Array<number> = []
  if (isRest || isCutShort)
    for (const { start } of piecesOf(input, front, input.length))
      if (starts.push(start) > LAST_ITEM) break
  const unread = isRest && starts.length > (isLastResort ? 1 : LAST_ITEM)
  return [...(isCutShort ? [CUT_SHORT] : []), ...(unread ? [UNREAD] : [])].map((message) =>
    abort('limit', starts[1] ?? input.length, message),
  )
}

/** The last reply, every failure on the way to it, and the repairs under which it was given. */
export interface Mended {
  readonly reply: Answer
  readonly failures: ReadonlyArray<Failure>
  readonly patches: ReadonlyArray<Patch>
}

/** A quicker way to the reply under some patches, which answers only if they leave no mistake. */
export type Shortcut = (patches: ReadonlyArray<Patch>) => Answer | undefined

/** Reads a whole input, and repairs each mistake that stops the grammar. */
export const mended = (
  ...[whole, input, state, settings, grammar, shortcut]: [...Parameters<Reading>, Shortcut?]
): Mended => {
  let lossy: Lossy | undefined
  const noting: Step = (text, pos, given, run) => {
    const reply = whole(text, pos, given, run)
    lossy ??= lossyOf(run)?.void ? undefined : lossyOf(run)
    return reply
  }
  let reply = execute(noting, input, startOf(input), state, settings, () => false)
  const failures: Array<Failure> = []
  if (reply.ok) return { reply, failures: caughtIn(reply.recovered), patches: [] }

  const reader = readerOf(whole, input, state, settings, lossy)
  // The survey explains what generated code could not, and most often has looked in the right place.
  let survey: Survey | undefined
  if (lossy && !reply.recovered && reply.severity !== 'abort') {
    const { pos } = reply
    survey = surveyOf(input, reader, failure(pos, ''))
    reply = survey.reply
    if (reply.ok || reply.pos !== pos || reply.trail.offset !== pos) survey = undefined
  }
  const standIn = standIns(grammar, input)
  let kept: ReadonlyArray<Patch> = []
  for (let repairs = 0; !reply.ok && reply.severity !== 'abort'; repairs++) {
    const front = frontOf(reply)
    const final = repairs >= MOST_REPAIRS
    if (final) failures.push(abort('limit', front, TOO_MANY))
    else if (!isSequel(kept, input, front)) failures.push(reply)
    const choice: Choice | undefined =
      repairs > MOST_REPAIRS
        ? undefined
        : search(
            { grammar, input, reader, kept, standIn },
            survey ?? surveyOf(input, reader, reply),
            final,
          )
    survey = undefined
    if (choice && !final) failures.push(...noticesOf(input, front, choice))
    const patches = choice?.patches
    const all = [...kept, ...(patches ?? [])]
    // A callback that reads consumed text may meet what the grammar never lets through.
    const next: Answer | undefined =
      patches && unlessThrown(() => shortcut?.(all) ?? reader.accept(patches))
    if (!next)
      return { reply, failures: [...caughtIn(reply.recovered), ...failures], patches: kept }
    ;[kept, reply] = [all, next]
  }
  const last = reply.ok ? caughtIn(reply.recovered) : [reply]
  return { reply, failures: [...failures, ...last], patches: kept }
}

export const repaired: Reading = (...args) => {
  const { reply, failures } = mended(...args)
  return [reply, failures]
}
