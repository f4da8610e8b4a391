import type { Seed } from '../../combinators/seeds.js'
import type { Description, Known } from '../../core/description.js'
import { slice, type Input } from '../../core/input.js'
import { failure, success } from '../../core/reply.js'
import { newRun } from '../../core/scope.js'
import { NOT_BYTES, NOT_TOKENS } from '../../core/names.js'
import { survey } from '../grammar/survey.js'
import { confirmed, firstFrom, joined, put, type Desk, type Draft } from './draft.js'
import { extended, writeAll, type Series } from './series.js'

type Node<K> = Extract<Description, { kind: K }>

/** What a grammar reads. A leaf of bytes or tokens says so when it is given text. */
export const mediumOf = (root: Known): 'text' | 'bytes' | 'tokens' =>
  firstFrom(survey(root).parsers.keys(), (parser) => {
    const node = parser.description
    if (node.kind === 'composite' && node.form === 'region') return 'bytes'
    if (node.kind !== 'native' || node.opaque || typeof node.sample === 'string') return undefined
    if (node.sample) return ArrayBuffer.isView(node.sample) ? 'bytes' : 'tokens'
    const { trail } = parser('', 0, undefined)
    const complaint = trail?.kind === 'grammar' ? trail.text : ''
    return complaint === NOT_BYTES ? 'bytes' : complaint === NOT_TOKENS ? 'tokens' : undefined
  }) ?? 'text'

/** The ways in which a length of up to 64 kB is usually written, and no length at all. */
const prefixesFor = (length: number): ReadonlyArray<Input> => {
  const little = [1, 2, 3, 4, 8].map((size) =>
    Uint8Array.from({ length: size }, (_, index) => (index < 2 ? length >> (8 * index) : 0)),
  )
  const varint = Uint8Array.of((length & 0x7f) | 0x80, length >> 7)
  return ['', ...little, ...little.map((bytes) => bytes.slice().reverse()), varint]
}

/** Writes what is inside first, and then looks for a way to mark it out. */
const writeRegion = (
  parser: Known,
  [marker, reader]: ReadonlyArray<Known>,
  at: Draft,
  desk: Desk,
): Draft | undefined => {
  if (!marker || !reader) return undefined
  const none = new Uint8Array(0)
  const input = mediumOf(reader) === 'text' ? '' : none
  const inner = desk.write(reader, { ...at, input, pos: 0, seeds: [] })
  const marked = desk.write(marker, at)
  if (!inner) return marked
  const body = joined(none, slice(inner.input, 0, inner.pos))
  const ahead = marked ? slice(marked.input, marked.pos, marked.input.length) : none
  const written = firstFrom(prefixesFor(body.length), (prefix) => {
    const proposal = put({ ...at, budget: inner.budget }, joined(joined(none, prefix), body), ahead)
    return confirmed(parser, at, proposal)
  })
  return written ?? marked
}

/** Writes a first match, and then longer ones around it, as the parser grows them. */
const writeKnot = (
  parser: Known,
  owner: ReadonlyArray<Known>,
  at: Draft,
  desk: Desk,
): Draft | undefined => {
  const growing = at.seeds.find((seed) => seed.owner === owner && seed.start === at.pos)?.reply
  if (growing) return growing.ok ? { ...at, pos: growing.pos, placeholder: true } : undefined
  const around = (best: Draft | undefined): Draft | undefined => {
    const reply = best ? success(best.value, best.pos, best.state) : failure(at.pos, '')
    const seed: Seed = { owner, start: at.pos, state: at.state, reply }
    const known = best && { input: best.input, placeholder: true, budget: best.budget - 1 }
    const from = { ...at, ...known, seeds: [...at.seeds, seed] }
    return confirmed(parser, at, desk.write(owner[0] as Known, from))
  }
  let best = around(undefined)
  for (let left = desk.random.times(0, 8); best && best.budget > 0 && left > 0; left--) {
    const next = around(best) ?? best
    if (next.pos > best.pos) best = next
  }
  return best
}

const TIMES = { once: [1, 1], optional: [0, 1], many: [0, 3], many1: [1, 3] } as const

export const writeComposite = (
  parser: Known,
  node: Node<'composite'>,
  at: Draft,
  desk: Desk,
): Draft | undefined => {
  const { random, write } = desk
  const { form, parts, occurs } = node
  switch (form) {
    case 'precededBy':
      return at
    case 'within':
      return write(random.pick(parts), at)
    case 'region':
      return writeRegion(parser, parts, at, desk)
    case 'leftRecursive':
      return writeKnot(parser, parts, at, desk)
    case 'permutation': {
      const members = parts.flatMap((part, index) => {
        const [min, max] = TIMES[occurs?.[index] ?? 'once']
        return Array<Known>(at.budget > 0 ? random.times(min, max) : min).fill(part)
      })
      return writeAll(random.shuffled(members), at, desk)
    }
    default:
      return parts[0] && write(parts[0], at)
  }
}

/** Runs the body of a `gen` or a `chainRec`, and writes each parser that it asks for. */
export const writeDynamic = (node: Node<'dynamic'>, at: Draft, desk: Desk): Draft | undefined => {
  let series: Series = { at }
  const step = node.rebuild(
    (part) =>
      (() => {
        const next = extended(series, part, desk)
        if (!next) return failure(series.at.pos, '')
        series = next
        return success(next.at.value, next.at.pos, next.at.state)
      }) as unknown as Known,
  )
  return step(at.input, at.pos, at.state, newRun()).ok ? series.at : undefined
}
