/** Each quick closure behaves as its naive definition from `chain`, `of` and `alt` does. */
import fc from 'fast-check'
import * as P from 'threadle'
import { consuming, law, parser } from './arbitraries.js'

const { map, of, chain } = P.Monad as any
const { alt, zero } = P.Alternative as any

const then = (p, q) => chain(p, () => q)
const cons = (p, rest: () => unknown) => chain(p, (head) => map(rest(), (tail) => [head, ...tail]))
const orNone = (p) => alt(p, () => of([]))
const tuple = (...parts) =>
  parts.length === 0 ? of([]) : cons(parts[0], () => tuple(...parts.slice(1)))

/** `first` and then `next` again and again, from `min` to `max` items in all. */
const repeat = (first, next, min: number, max: number) => {
  if (max === 0) return of([])
  const some = cons(first, () => repeat(next, next, min - 1, max - 1))
  return min > 0 ? some : orNone(some)
}
const many = (p) => repeat(p, p, 0, Infinity)

const bounds = fc
  .tuple(fc.nat(2), fc.constantFrom(0, 1, 2, Infinity))
  .map(([min, more]) => ({ min, max: min + more }))
const parsers = fc.array(parser, { maxLength: 4 })

describe('sequences', () => {
  law('tuple', [parsers], (parts) => [P.tuple(...parts), tuple(...parts)])
  law('struct', [parser, parser], (a, b) => [
    P.struct({ a, b }),
    map(tuple(a, b), ([a, b]) => ({ a, b })),
  ])
  law('apS', [parser, parser], (a, b) => [
    P.apS('b', b)(P.bindTo('a')(a)),
    P.bind('b', () => b)(map(a, (a) => ({ a }))),
  ])
  law('between, apFirst and apSecond', [parser, parser, parser], (a, b, c) => [
    P.between(a, c)(P.apFirst(a)(P.apSecond(b)(c))),
    map(tuple(a, c, b, a, c), (values) => values[2]),
  ])
  law('gen', [parser, parser], (a, b) => [
    P.gen(function* ($) {
      return [yield* $(a), yield* $(b)]
    }),
    tuple(a, b),
  ])
  law('choice', [parsers], (parts) => [
    P.choice(...parts),
    parts.reduceRight((rest, p) => alt(p, () => rest), zero()),
  ])
})

describe('loops', () => {
  law('many', [consuming], (p) => [P.many(p), many(p)])
  law('many1', [consuming], (p) => [P.many1(p), cons(p, () => many(p))])
  law('skipMany', [consuming], (p) => [P.skipMany(p), map(many(p), () => undefined)])
  law('foldMany', [consuming], (p) => [
    P.foldMany<unknown, unknown>(0, (sum, it) => [sum, it])(p),
    map(many(p), (all) => all.reduce((sum, it) => [sum, it], 0)),
  ])
  law('repeat', [consuming, bounds], (p, { min, max }) => [
    P.repeat({ min, max })(p),
    repeat(p, p, min, max),
  ])
  law('counted', [consuming, parser, fc.nat(3)], (p, head, n) => [
    P.counted(map(head, () => n))(p),
    then(head, repeat(p, p, n, n)),
  ])
  law('sepBy', [consuming, parser, bounds], (p, sep, { min, max }) => [
    P.sepBy(sep, { min, max })(p),
    repeat(p, then(sep, p), min, max),
  ])
  law('sepBy of items that may be empty', [parser, consuming], (p, sep) => [
    P.sepBy(sep)(p),
    repeat(p, then(sep, p), 0, Infinity),
  ])
  law('sepBy that gives back', [consuming, fc.constantFrom(...'abc')], (p, text) => [
    P.sepBy(P.string(text), { trailing: 'giveBack' })(p),
    repeat(p, P.tentatively(P.string(text))(p), 0, Infinity),
  ])
  law('sepEndBy', [consuming, parser], (p, sep) => {
    const items = () => orNone(cons(p, () => orNone(chain(sep, items))))
    return [P.sepEndBy(sep)(p), items()]
  })
  law('manyTill', [consuming, parser], (p, end) => {
    const items = () =>
      alt(
        map(end, () => []),
        () => cons(p, items),
      )
    return [P.manyTill(end)(p), items()]
  })
  law('chainLeft', [parser, consuming], (p, symbol) => {
    const operator = map(symbol, (it) => (a, b) => [a, it, b])
    const rest = (a) =>
      alt(
        chain(operator, (f) => chain(p, (b) => rest(f(a, b)))),
        () => of(a),
      )
    return [P.chainLeft(operator)(p), chain(p, rest)]
  })
  law('chainRight', [parser, consuming], (p, symbol) => {
    const operator = map(symbol, (it) => (a, b) => [a, it, b])
    const all = () =>
      chain(p, (a) =>
        alt(
          chain(operator, (f) => map(all(), (b) => f(a, b))),
          () => of(a),
        ),
      )
    return [P.chainRight(operator)(p), all()]
  })
})
