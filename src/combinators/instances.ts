import type { Alt3 } from 'fp-ts/lib/Alt.js'
import type { Alternative3 } from 'fp-ts/lib/Alternative.js'
import type { Applicative3 } from 'fp-ts/lib/Applicative.js'
import type { Apply3 } from 'fp-ts/lib/Apply.js'
import type { Chain3 } from 'fp-ts/lib/Chain.js'
import type { ChainRec3 } from 'fp-ts/lib/ChainRec.js'
import type { Functor3 } from 'fp-ts/lib/Functor.js'
import type {} from 'fp-ts/HKT.js'
import type { Monad3 } from 'fp-ts/lib/Monad.js'
import type { Monoid } from 'fp-ts/lib/Monoid.js'
import { known } from '../core/define.js'
import type { Parser } from '../core/parser.js'
import { alt } from './choice.js'
import { chainRec } from './do.js'
import { zero } from './failing.js'
import { chain, map, of } from './monad.js'
import { ap, sequence } from './sequence.js'

/** The name under which fp-ts knows `Parser`. */
export const URI = 'threadle/Parser'

declare module 'fp-ts/HKT.js' {
  interface URItoKind3<R, E, A> {
    readonly 'threadle/Parser': Parser<A, E, R>
  }
}

type Uri = typeof URI

const _map: Functor3<Uri>['map'] = (p, f) => map(f)(p)
const _ap: Apply3<Uri>['ap'] = (f, p) => ap(p)(f)
const _chain: Chain3<Uri>['chain'] = (p, f) => chain(f)(p)
const _alt: Alt3<Uri>['alt'] = (p, other) => alt(other)(p)
const _of: Applicative3<Uri>['of'] = (value) => of(value)
const _zero: Alternative3<Uri>['zero'] = () => zero()

/** The fp-ts `Functor` instance. */
export const Functor: Functor3<Uri> = { URI, map: _map }

/**
 * The fp-ts `Apply` instance.
 *
 * @example
 * const cell = Apply.sequenceS(P.Apply)({ column: P.letter, row: P.digit })
 * assert.deepStrictEqual(P.parse(cell, 'a1'), E.right({ column: 'a', row: '1' }))
 */
export const Apply: Apply3<Uri> = { URI, map: _map, ap: _ap }

/** The fp-ts `Applicative` instance. */
export const Applicative: Applicative3<Uri> = { URI, map: _map, ap: _ap, of: _of }

/** The fp-ts `Chain` instance. */
export const Chain: Chain3<Uri> = { URI, map: _map, ap: _ap, chain: _chain }

/** The fp-ts `Monad` instance. */
export const Monad: Monad3<Uri> = { URI, map: _map, ap: _ap, of: _of, chain: _chain }

/** The fp-ts `Alt` instance. */
export const Alt: Alt3<Uri> = { URI, map: _map, alt: _alt }

/** The fp-ts `Alternative` instance. */
export const Alternative: Alternative3<Uri> = {
  URI,
  map: _map,
  ap: _ap,
  of: _of,
  alt: _alt,
  zero: _zero,
}

/** The fp-ts `ChainRec` instance. */
export const ChainRec: ChainRec3<Uri> = { URI, map: _map, ap: _ap, chain: _chain, chainRec }

/**
 * The monoid that runs two parsers in turn and joins their values.
 *
 * @example
 * const { concat } = P.getMonoid({ empty: '', concat: (a: string, b: string) => a + b })
 * assert.deepStrictEqual(P.parse(concat(P.letter, P.digit), 'a1'), E.right('a1'))
 */
export const getMonoid = <A, S = unknown, I = string>(
  monoid: Monoid<A>,
): Monoid<Parser<A, S, I>> => ({
  empty: of(monoid.empty),
  concat: (first, second) =>
    map(([a, b]: [A, A]) => monoid.concat(a, b))<S, I>(
      sequence([known(first, 'concat'), known(second, 'concat')], 'tuple'),
    ),
})
