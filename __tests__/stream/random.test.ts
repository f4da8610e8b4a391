import fc from 'fast-check'
import * as E from 'fp-ts/Either'
import * as P from 'threadle'
import { parseStream } from 'threadle/stream'
import { seeded } from '../support'
import { build, texts, trees } from '../support/grammars'
import { collect, cutAt, inPieces } from './support'

const state = Object.freeze({ n: 0, m: 0 })

/** So that a stream goes on past what the grammar refuses, and past its empty matches. */
const tolerant = (p) => P.choice(P.attempt(P.notEmpty(p)), P.anyChar)

/** A stream never tries an item at its end. */
const untilEnd = (p) => P.many(P.apSecond(p)(P.label('')(P.regex(/(?!$)/))))

/** A stream names itself, and not `many`, when an item matches nothing. */
const gist = ({ kind, offset, line, column, message }: P.ParseError) =>
  kind === 'grammar' ? { kind, offset } : { kind, offset, line, column, message }

test('on random grammars, any chunking equals the whole parse, plain and compiled', () =>
  fc.assert(
    fc.asyncProperty(
      trees,
      fc.boolean(),
      fc.array(fc.tuple(texts, texts, fc.array(fc.nat(20))), { minLength: 3, maxLength: 3 }),
      async (tree, goesOn, samples) => {
        const item = goesOn ? tolerant(build(tree)) : build(tree)
        const compiled = P.compile(item)
        for (const [head, tail, cuts] of samples) {
          const input = head + tail
          const results = await collect(parseStream(item, [input], { state }))
          for (const parser of [item, compiled])
            for (const chunks of [inPieces(input, 1), cutAt(Buffer.from(input), cuts)])
              expect(await collect(parseStream(parser, chunks, { state }))).toEqual(results)
          const whole: any = P.parseRecovering(untilEnd(item), input, { state })
          const errors = results.filter(E.isLeft).map((it: any) => gist(it.left))
          // A whole parse that is cut short drops what it had recovered. A stream has given that out.
          expect(errors.at(-1)?.kind === 'grammar' ? errors.slice(-1) : errors).toEqual(
            (whole.left ?? []).map(gist),
          )
          if (whole.right) expect(results.filter(E.isRight)).toEqual(whole.right.map(E.right))
        }
      },
    ),
    seeded(100),
  ))
