/** Chooses the repair of one error, by trying each on the text that follows. */
import type { Answer, Leaf } from '../core/description.js'
import type { Input } from '../core/input.js'
import { abort } from '../core/reply.js'
import { newRun } from '../core/scope.js'
import { itemRepairs, restRepairs } from './items.js'
import { layoutOf, lineRepairs } from './lines.js'
import { isSequel, isTrivia, patched, type Patch } from './patches.js'
import type { Reader } from './reader.js'
import type { StandIn } from './stand-ins.js'
import { frontOf, isBlock, missesFrom, type Survey } from './survey.js'
import { guessesOf, JOINT, tokenRepairs, type Guess } from './tokens.js'

/** A repair after which this many tokens can be read is taken at once. */
const HORIZON = 40

/** How many repairs are tried for one error. */
export const MOST_TRIALS = 400

/** How many different signs may be assumed at one place. */
const MOST_SIGNS = 6

/** How far the grammar gets under some patches. */
interface Trial {
  readonly patches: ReadonlyArray<Patch>
  /** How many tokens it reads past the error: `Infinity` if it reaches the horizon or the end. */
  readonly tokens: number
  readonly front: number
  /** Whether it got through the damaged item, so that a further error is another mistake. */
  readonly settled: boolean
  /** The signs that it lacked where it stopped, the last that was looked for first. */
  readonly lacks: ReadonlyArray<Guess>
}

const REACHED: Answer = /* @__PURE__ */ abort('limit', 0, '')

export interface Scene {
  readonly input: Input
  readonly reader: Reader
  readonly kept: ReadonlyArray<Patch>
  readonly standIn: (leaf: Leaf) => StandIn | undefined
}

const trialOf = (
  { input, reader, standIn }: Scene,
  survey: Survey,
  byLines: boolean,
  patches: ReadonlyArray<Patch>,
): Trial => {
  const ends: Array<number> = []
  const [note, misses] = missesFrom(survey.front)
  const after = Math.max(survey.front, ...patches.map((it) => (it.kind === 'margin' ? 0 : it.to)))
  const rounds: Array<number> = []
  let reply: Answer
  try {
    reply = reader.look(patches, survey.front, {
      leaf: (leaf, pos, end, depth) => {
        if (pos < after || end <= (ends.at(-1) ?? pos) || end === pos || isTrivia(leaf))
          return note(leaf, pos, end, depth)
        if (typeof input === 'string' && input.charCodeAt(pos) <= 0x20) return undefined
        return ends.push(end) >= HORIZON ? REACHED : undefined
      },
      round: (node, start, { pos }) => {
        if (byLines && isBlock(node))
          return (text, item, state, run) => {
            if (item >= after && item > survey.front) rounds.push(item)
            return node.item(text, item, state, run)
          }
        if (
          !byLines &&
          pos > after &&
          survey.rounds.some((it) => it.node === node && it.start === start)
        )
          rounds.push(pos)
        return undefined
      },
    })
  } catch {
    // A callback that reads consumed text has met what the grammar never lets through.
    return { patches, tokens: -1, front: 0, settled: false, lacks: [] }
  }
  if (reply.ok || ends.length >= HORIZON)
    return { patches, tokens: Infinity, front: Infinity, settled: true, lacks: [] }
  const front = reply.severity === 'abort' ? 0 : frontOf(reply)
  const tokens = front < survey.front ? -1 : ends.filter((end) => end <= front).length
  const lacks = guessesOf(misses().get(front), front, standIn).filter(({ text }) =>
    JOINT.test(text),
  )
  const settled =
    rounds.some((pos) => (byLines ? pos < front : pos <= front)) ||
    (!byLines && tokens > 2 && patches.every(({ at }) => at >= survey.front))
  return {
    patches,
    tokens,
    front,
    settled,
    lacks,
  }
}

/** The patches that mend the error of `survey` best. With `final`, they give up the rest of the input. */
export const search = (
  scene: Scene,
  survey: Survey,
  final: boolean,
): ReadonlyArray<Patch> | undefined => {
  const { input, kept, standIn } = scene
  const layout = typeof input === 'string' ? layoutOf(survey) : undefined
  const guesses = (at: number): Array<Guess> => guessesOf(survey.misses.get(at), at, standIn)
  const lines =
    layout &&
    lineRepairs(
      input as string,
      survey,
      layout,
      guesses,
      newRun({ amended: patched(kept) }),
      newRun(),
    )
  const tokens = tokenRepairs(input, survey, standIn, layout !== undefined)
  let trials = 0

  /** Tries patches. While they get no farther and end in a missing sign, a further sign is added. */
  const tried = (patches: ReadonlyArray<Patch>): Trial => {
    trials++
    const trial = trialOf(scene, survey, layout !== undefined, patches)
    const signs = patches.filter((it) => it.kind === 'assume')
    const atEnd = trial.front >= input.length
    if (
      trial.tokens !== 0 ||
      signs.length >= MOST_SIGNS ||
      (!atEnd && signs.length !== patches.length)
    )
      return trial
    const fresh = trial.lacks.filter(
      (it) => !signs.some(({ at, key }) => at === it.at && key === it.key),
    )
    let longest = trial
    for (const sign of fresh.slice(
      0,
      !atEnd && signs.length === 1 && !JOINT.test(String(signs[0]?.key)) ? 2 : 1,
    )) {
      const longer = tried([...patches, sign])
      if (longer.tokens > longest.tokens) longest = longer
    }
    return longest
  }

  let best: Trial | undefined
  /** The first of `repairs` that reaches the horizon. The others may become the `best`. */
  const first = (repairs: Iterable<ReadonlyArray<Patch>> = []): Trial | undefined => {
    for (const patches of repairs) {
      if (trials >= MOST_TRIALS) return undefined
      // A repair must not hide the next mistake, once another has got as far as that.
      if (best?.settled && reaches(patches, best.front)) continue
      // Nor may it do so by dropping what was read well, such as a name's first declaration.
      const from = Math.min(...(layout && best?.settled ? best.patches.map(({ at }) => at) : [0]))
      if (patches.some((it) => isDrop(it) && it.at < from)) continue
      const trial = tried(patches)
      if (trial.tokens === Infinity || (trial.tokens > 0 && isSequel(patches, input, trial.front)))
        return trial
      if (trial.tokens > 0 && isBetter(trial, best)) best = trial
    }
    return undefined
  }

  if (!final) {
    const found =
      first(isSequel(kept, input, survey.front) ? lines?.drops() : []) ??
      first(lines?.margins()) ??
      first(tokens.modest()) ??
      first(lines?.drops()) ??
      first(itemRepairs(input, survey)) ??
      (best?.settled ? best : first(tokens.bold())) ??
      best
    if (found) return found.patches
  }
  const rests = [...(lines?.rest() ?? []), ...restRepairs(input, survey)]
  return rests.map(tried).find((it) => it.tokens === Infinity)?.patches
}

const isDrop = ({ kind }: Patch): boolean => kind === 'lines' || kind === 'drop' || kind === 'skip'

const reaches = (patches: ReadonlyArray<Patch>, offset: number): boolean =>
  patches.some(({ kind, to }) => kind !== 'margin' && to >= offset)

const isBetter = (trial: Trial, best: Trial | undefined): boolean =>
  best === undefined ||
  (trial.settled === best.settled ? trial.tokens > best.tokens : trial.settled)
