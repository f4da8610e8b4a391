/** For formats whose rules of indentation are their own: the widths live in the grammar's state. */
import type { SomeFields } from '../combinators/inference.js'
import { scoped } from '../combinators/state.js'
import { scanner } from '../core/define.js'
import { INDENTATION } from '../core/names.js'
import type { Parser } from '../core/parser.js'
import { reason } from '../core/trail.js'
import { columnOf, marginAt } from './margins.js'

/**
 * Skips as many spaces as `width` makes of the state, or fails softly where there are fewer. Any
 * further spaces stay unread, and a tab is never one of them. It needs no `Layout`.
 *
 * @example
 * const line = pipe(L.indent((state: { n: number }) => state.n), P.apSecond(P.restOfLine))
 * assert.deepStrictEqual(P.parse(line, '   x', { state: { n: 2 } }), E.right(' x'))
 */
export const indent = <S>(width: (state: S) => number): Parser<void, S> =>
  scanner({
    name: INDENTATION,
    empty: 'sometimes',
    sample: '',
    args: [width],
    trivia: true,
    scan: (input, pos, state: S) => {
      const end = pos + width(state)
      if (end > input.length) return -1
      for (; pos < end; pos++) if (input.charCodeAt(pos) !== 0x20) return -1
      return pos
    },
    explain: (_input, pos, state: S) =>
      reason('expected', pos, `indentation to column ${width(state) + 1}`),
    sees: (input: string, pos, state: S) => {
      const end = pos + width(state)
      while (pos < end && input.charCodeAt(pos) === 0x20) pos++
      return pos < end ? pos + 1 : pos
    },
  })

/**
 * `localState` that is told how many characters stand before this place on its line, so that a
 * block can open wherever its first item does. It needs no `Layout`.
 *
 * @example
 * const next = pipe(P.newline, P.apSecond(L.indent((state: { n: number }) => state.n)))
 * const items = pipe(P.letter, P.sepBy1(next), L.localIndent((n, _: { n: number }) => ({ n })))
 * const list = pipe(P.string('> '), P.apSecond(items), P.withState({ n: 0 }))
 * assert.deepStrictEqual(P.parse(list, '> a\n  b'), E.right(['a', 'b']))
 */
export const localIndent =
  <S2 extends object>(f: (width: number, state: S2) => SomeFields<S2>) =>
  <A, S>(p: Parser<A, S>): Parser<A, S & S2> =>
    scoped(
      'localIndent',
      (state: S2, input: string, pos, run) => f(columnOf(marginAt(input, pos, 1, run)) - 1, state),
      p,
    )
