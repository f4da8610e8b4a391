import { lossyOf, type Lossy } from '../combinators/lossy.js'
import type { Answer, Step } from '../core/description.js'
import { startOf } from '../core/input.js'
import { abort, type Failure } from '../core/reply.js'
import { caughtIn } from '../errors/parse-error.js'
import { execute } from '../run/execute.js'
import type { Reading } from '../run/runners.js'
import { isSequel, type Patch } from './patches.js'
import { readerOf } from './reader.js'
import { search } from './search.js'
import { standIns } from './stand-ins.js'
import { frontOf, surveyOf } from './survey.js'

/** How many mistakes are repaired in one input. At the next, the rest of it is dropped. */
export const MOST_REPAIRS = 100

const TOO_MANY = `more than ${MOST_REPAIRS} mistakes: the rest of the input was not read`

/** The last reply, every failure on the way to it, and the repairs under which it was given. */
export interface Mended {
  readonly reply: Answer
  readonly failures: ReadonlyArray<Failure>
  readonly patches: ReadonlyArray<Patch>
}

/** Reads a whole input, and repairs each mistake that stops the grammar. */
export const mended = (
  ...[whole, input, state, settings, grammar]: Parameters<Reading>
): Mended => {
  let lossy: Lossy | undefined
  const noting: Step = (text, pos, given, run) => {
    const reply = whole(text, pos, given, run)
    lossy ??= lossyOf(run)?.void ? undefined : lossyOf(run)
    return reply
  }
  let reply = execute(noting, input, startOf(input), state, settings)
  const failures: Array<Failure> = []
  if (reply.ok) return { reply, failures: caughtIn(reply.recovered), patches: [] }

  const reader = readerOf(whole, input, state, settings, lossy)
  const standIn = standIns(grammar, input)
  let kept: ReadonlyArray<Patch> = []
  for (let repairs = 0; !reply.ok && reply.severity !== 'abort'; repairs++) {
    const front = frontOf(reply)
    const final = repairs >= MOST_REPAIRS
    if (final) failures.push(abort('limit', front, TOO_MANY))
    else if (!isSequel(kept, input, front)) failures.push(reply)
    const patches: ReadonlyArray<Patch> | undefined =
      repairs > MOST_REPAIRS
        ? undefined
        : search({ input, reader, kept, standIn }, surveyOf(reader, reply), final)
    if (patches === undefined)
      return { reply, failures: [...caughtIn(reply.recovered), ...failures], patches: kept }
    kept = [...kept, ...patches]
    reply = reader.accept(patches)
  }
  const last = reply.ok ? caughtIn(reply.recovered) : [reply]
  return { reply, failures: [...failures, ...last], patches: kept }
}

export const repaired: Reading = (...args) => {
  const { reply, failures } = mended(...args)
  return [reply, failures]
}
