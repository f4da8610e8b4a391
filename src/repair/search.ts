/** Chooses the repair of one error, by trying each on the text that follows. */
import type { Input } from '../core/input.js'
import { newRun } from '../core/scope.js'
import { nesting } from '../layout/pieces.js'
import { itemRepairs, refusedRepairs, restRepairs, statementRepairs } from './items.js'
import { layoutOf, lineRepairs } from './lines.js'
import { isDrop, isSequel, patched, type Patch } from './patches.js'
import { past } from './pieces.js'
import type { Scene } from './scene.js'
import type { Survey } from './survey.js'
import { JOINT, tokenRepairs, type Guess } from './tokens.js'
import { trialOf, type Trial } from './trial.js'

/** How many repairs are tried for one error, before the best so far is taken. */
export const MOST_TRIALS = 400

/** How many more are tried once one has got through the damaged item, and stopped at another mistake. */
const PATIENCE = 48

/** How many different signs may be assumed at one place. */
const MOST_SIGNS = 6

export interface Choice {
  /** There are none if no repair lets the grammar go on. */
  readonly patches: ReadonlyArray<Patch> | undefined
  /** Whether they give up the rest of the input, for want of anything better. */
  readonly isLastResort: boolean
  /** Whether `MOST_TRIALS` left some repairs untried. */
  readonly isCutShort: boolean
}

/** The patches that mend the error of `survey` best. With `final`, they give up the rest of the input. */
export const search = (scene: Scene, survey: Survey, final: boolean): Choice => {
  const { input, kept } = scene
  const layout = typeof input === 'string' ? layoutOf(survey) : undefined
  const lines =
    layout &&
    lineRepairs(input as string, survey, layout, newRun({ amended: patched(kept) }), newRun())
  const tokens = tokenRepairs(scene, survey)
  let [trials, isCutShort] = [0, false]

  /** Tries patches. While they get no farther and end in a missing sign, a further sign is added. */
  const tried = (patches: ReadonlyArray<Patch>): Trial => {
    trials++
    const trial = trialOf(scene, survey, layout !== undefined, patches)
    const signs = patches.filter((it) => it.kind === 'assume')
    const atEnd = trial.front >= input.length
    if (
      trial.tokens !== 0 ||
      signs.length >= MOST_SIGNS ||
      // Before more text, only what closes something can leave another sign to be missed.
      (!atEnd && (signs.length !== patches.length || isSeparator(textOf(signs.at(-1))))) ||
      // Empty brackets would be a value that nobody wrote.
      signs.some((it) => nesting(textOf(it)) > 0) ||
      // A quote that swallows the rest of the input has mended nothing.
      signs.some(({ to }) => past(input, to, /\s/) < trial.front)
    )
      return trial
    const fresh = trial
      .lacks()
      .filter((it) => !signs.some(({ at, key }) => at === it.at && key === it.key))
    let longest = trial
    const afterQuote = !atEnd && signs.length === 1 && !JOINT.test(textOf(signs[0]))
    for (const sign of fresh.slice(0, afterQuote ? 2 : 1)) {
      const longer = tried([...patches, sign])
      if (longer.tokens > longest.tokens) longest = longer
    }
    return longest
  }

  let best: Trial | undefined
  let settledAt = 0
  /** The first of `repairs` that reaches the horizon. The others may become the `best`. */
  const first = (repairs: Iterable<ReadonlyArray<Patch>> = []): Trial | undefined => {
    for (const patches of repairs) {
      if ((isCutShort = trials >= MOST_TRIALS)) return undefined
      // What is assumed already has left this error, and would be chosen again and again.
      if (patches.every((it) => kept.some((old) => isSameGuess(it, old)))) continue
      if (best?.settled && trials > settledAt + PATIENCE) return undefined
      // A repair must not hide the next mistake, once another has got as far as that.
      if (best?.settled && reaches(patches, best.front)) continue
      // Nor may it do so by dropping what was read well, such as a name's first declaration.
      const from = Math.min(...(layout && best?.settled ? best.patches.map(({ at }) => at) : [0]))
      if (patches.some((it) => isDrop(it) && it.at < from)) continue
      const trial = tried(patches)
      if (trial.tokens === Infinity || (trial.settled && isSequel(patches, input, trial.front)))
        return trial
      if (!best?.settled) settledAt = trials
      const gains = trial.tokens > 0 || (trial.tokens === 0 && dropsLine(input, trial))
      if (gains && isBetter(trial, best)) best = trial
    }
    return undefined
  }

  if (!final) {
    // A value that is refused was read well, and another reading may only put off the refusal.
    const isRefusal = survey.refused !== undefined
    const items = itemRepairs(input, survey)
    const found =
      first(isSequel(kept, input, survey.front) ? lines?.drops() : []) ??
      first(lines?.margins()) ??
      first(isRefusal ? refusedRepairs(input, survey) : tokens.modest()) ??
      first(lines && statementRepairs(input as string, survey)) ??
      first(lines && tokens.beforeDrops()) ??
      first(lines?.drops()) ??
      first(items.tidy()) ??
      first(isRefusal ? tokens.modest() : []) ??
      first(tokens.remote()) ??
      first(items.rough()) ??
      (best?.settled ? best : first(tokens.bold())) ??
      best
    if (found) return { patches: found.patches, isLastResort: false, isCutShort }
  }
  const rests = [...(lines?.rest() ?? []), ...restRepairs(input, survey)]
  const last = rests.map(tried).find((it) => it.tokens === Infinity)
  return { patches: last?.patches, isLastResort: true, isCutShort }
}

const textOf = (sign: Patch | undefined): string => (sign as Guess | undefined)?.text ?? ''

const isSeparator = (text: string): boolean => JOINT.test(text) && nesting(text) === 0

/** Whether a trial drops a statement with its terminator and line break, so that the next may have a mistake of its own. */
const dropsLine = (input: Input, { patches: [patch], front }: Trial): boolean =>
  typeof input === 'string' &&
  patch?.kind === 'drop' &&
  front >= patch.to &&
  /;[ \t]*[\r\n]\s*$/.test(input.slice(Math.max(patch.at, patch.to - 80), patch.to))

const reaches = (patches: ReadonlyArray<Patch>, offset: number): boolean =>
  patches.some(({ kind, to }) => kind !== 'margin' && to >= offset)

const isSameGuess = (a: Patch, b: Patch): boolean =>
  a.kind === 'assume' && b.kind === 'assume' && a.at === b.at && a.key === b.key

const isBetter = (trial: Trial, best: Trial | undefined): boolean =>
  best === undefined ||
  (trial.settled === best.settled ? trial.tokens > best.tokens : trial.settled)
