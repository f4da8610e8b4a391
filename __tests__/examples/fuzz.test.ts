import { readdirSync, readFileSync } from 'node:fs'
import fc from 'fast-check'
import * as P from 'threadle'
import { findAll } from 'threadle/search'
import { FORMATS } from '../../examples/formats.js'
import { seeded } from '../support/index.js'

const AWKWARD = [
  '\n',
  '\r',
  '\t',
  '  ',
  '"',
  "'",
  '\\',
  '(',
  ']',
  '{',
  ':',
  '-',
  '#',
  '/*',
  '\0',
  '\ufeff',
  '😀',
  '9'.repeat(20),
]

/** At some place, drops a few bytes, and puts in a copy of a few others, an awkward piece, or the end. */
const edit = fc.record({
  at: fc.noBias(fc.nat(9999)),
  drop: fc.nat(4),
  put: fc.oneof(
    { weight: 4, arbitrary: fc.constantFrom('', ...AWKWARD) },
    { weight: 4, arbitrary: fc.tuple(fc.noBias(fc.nat(9999)), fc.nat(30)) },
    fc.constant(null),
  ),
})

const mutated = (bytes: Buffer, { at, drop, put }): Buffer => {
  const place = (index: number) => index % (bytes.length + 1)
  const head = bytes.subarray(0, place(at))
  if (put === null) return head
  const piece =
    typeof put === 'string'
      ? Buffer.from(put)
      : bytes.subarray(place(put[0]), place(put[0]) + put[1])
  return Buffer.concat([head, piece, bytes.subarray(place(at) + drop)])
}

const SEARCHES = ['c-functions', 'records']

test.each(Object.keys(FORMATS))(
  '%s: a damaged sample gives a value or a placed error, the same plain and compiled',
  async (format) => {
    const { grammar, read, tokenize, ignore } = await import(`../../examples/${format}/index.js`)
    const compiled = P.compile(grammar)
    const folder = `examples/${format}/samples`
    const samples = readdirSync(folder).map((name) => readFileSync(`${folder}/${name}`))
    const outcome = (parser, input) =>
      SEARCHES.includes(format)
        ? findAll(parser, input, { ignore })
        : P.parseRecovering(parser, tokenize ? (tokenize(input).right ?? []) : input)

    fc.assert(
      fc.property(
        fc.constantFrom(...samples),
        fc.array(edit, { minLength: 1, maxLength: 3 }),
        (sample, edits) => {
          const bytes = edits.reduce(mutated, sample)
          const input = format === 'ply' ? bytes : bytes.toString()
          expect(outcome(compiled, input)).toEqual(outcome(grammar, input))
          const { left: error } = read(input)
          if (error === undefined) return
          expect(error.kind).not.toBe('grammar')
          expect(error.offset).toBeLessThanOrEqual(input.length)
          expect(P.formatError(error)).toMatch(/^(\d+:\d+|offset \d+): \S/)
        },
      ),
      seeded(200),
    )
  },
)

test.each(Object.keys(FORMATS).filter((it) => !SEARCHES.includes(it)))(
  '%s: a damaged sample is repaired alike plain and compiled, and keeps the error of parse',
  async (format) => {
    const { grammar, tokenize } = await import(`../../examples/${format}/index.js`)
    const compiled = P.compile(grammar)
    const folder = `examples/${format}/samples`
    const samples = readdirSync(folder).map((name) => readFileSync(`${folder}/${name}`))
    fc.assert(
      fc.property(
        fc.constantFrom(...samples),
        fc.array(edit, { minLength: 1, maxLength: 2 }),
        (sample, edits) => {
          const bytes = edits.reduce(mutated, sample)
          const text = format === 'ply' ? bytes : bytes.toString()
          const input = tokenize ? (tokenize(text).right ?? []) : text
          const result: any = P.parseRecovering(compiled, input, { repair: true })
          expect(result).toEqual(P.parseRecovering(grammar, input, { repair: true }))
          const once: any = P.parse(compiled, input)
          if (once._tag === 'Right') return void expect(result).toEqual(once)
          expect(result.left).toContainEqual(once.left)
          const offsets = result.left.map(({ offset }) => offset)
          expect(offsets).toEqual(offsets.toSorted((a, b) => a - b))
        },
      ),
      seeded(Number(process.env.TIMES ?? 1) * 20),
    )
  },
)
