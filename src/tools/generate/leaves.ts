import type { Known, Leaf, Native, Scan } from '../../core/description.js'
import type { Input } from '../../core/input.js'
import type { LayoutLeaf } from '../../layout/lines.js'
import type { Layout } from '../../layout/state.js'
import { BYTES_UP_TO, TEXT_UP_TO } from '../../core/names.js'
import { isLayoutLeaf } from '../grammar/describe.js'
import { confirmed, firstFrom, held, put, tried, type Desk, type Draft } from './draft.js'
import type { Random } from './random.js'
import { guesses } from './text.js'

const layoutFor = (name: LayoutLeaf, at: Draft, random: Random): Draft => {
  const { level, mode } = (at.state as Layout).layout
  const margin = typeof level.margin === 'number' ? ' '.repeat(level.margin) : level.margin
  const deeper = `\n${margin}${random.pick([' ', '  ', '  ', '    '])}`
  switch (name) {
    case 'layout: gap':
      if (mode !== 'line' && random.chance(0.05)) return held(at, deeper)
      return random.chance(0.7) ? put(at, ' ') : at
    case 'layout: next item':
    case 'layout: aligned':
      return held(at, `${random.chance(0.05) ? '\n' : ''}\n${margin}`)
    case 'layout: indent':
      return held(at, deeper)
    case 'layout: indented':
      return held(at, random.chance(0.5) ? deeper : '')
    default:
      return at
  }
}

/** Mostly zeros and small numbers, since bytes often give a count or a length. */
const someBytes = (length: number, random: Random): Uint8Array =>
  Uint8Array.from({ length }, () => random.below(random.pick([1, 1, 1, 5, 5, 256])))

/** Drafts that a leaf which is a function may accept, the most varied first. */
function* candidates(node: Scan | Native, at: Draft, { random, tokens }: Desk): Generator<Draft> {
  const { name, sample, empty, args = [] } = node
  const text = typeof at.input === 'string'
  if (isLayoutLeaf(name)) {
    yield layoutFor(name, at, random)
    yield at
  } else if (empty === 'always') yield* text ? [at, held(at)] : [at]
  else if (name.startsWith(text ? TEXT_UP_TO : BYTES_UP_TO)) {
    const end: Input = text ? String(args[0]) : Uint8Array.from(args as ReadonlyArray<number>)
    yield put(at, random.pick(['a', 'some words', '42']), end)
    yield put(at, '', end)
  } else if (text) {
    if (typeof sample === 'string') yield put(at, sample)
    for (const guess of guesses(random)) yield put(at, guess)
  } else if (ArrayBuffer.isView(at.input)) {
    yield put(at, someBytes(sample?.length || random.times(0, 8), random))
    if (sample) yield put(at, sample)
    for (const byte of random.shuffled([...Array(256).keys()])) yield put(at, Uint8Array.of(byte))
  } else for (const token of random.shuffled(tokens)) yield put(at, [token])
}

/** Writes input for a leaf, and checks it. */
export const writeLeaf = (parser: Known, node: Leaf, at: Draft, desk: Desk): Draft | undefined => {
  const { random, penman } = desk
  const check = (proposal: Draft | undefined): Draft | undefined => confirmed(parser, at, proposal)
  if (node.kind === 'end') return check({ ...at, input: at.input.slice(0, at.pos) })
  if (node.kind === 'scan' || node.kind === 'native')
    return firstFrom(candidates(node, at, desk), check)
  if (typeof at.input !== 'string') return undefined
  if (node.kind === 'literal') return check(put(at, node.text))
  if (node.kind === 'pattern')
    return tried(20, (round) => {
      const written = penman.textFor(node.regex)
      const proposal = written && put(at, written.text, written.ahead)
      return check(proposal && round % 4 === 3 && !written.ahead ? held(proposal) : proposal)
    })
  const length = random.times(node.min, node.single ? 1 : Infinity)
  const test = (char: string): boolean => node.test(char.codePointAt(0) ?? 0)
  return check(put(at, Array.from({ length }, () => penman.charFor(node, test) ?? '').join('')))
}
