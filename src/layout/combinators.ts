import type { NonEmptyArray } from 'fp-ts/lib/NonEmptyArray.js'
import { tentatively, withDefault } from '../combinators/choice.js'
import { label } from '../combinators/failing.js'
import { followedBy, notFollowedBy } from '../combinators/looking.js'
import { loop } from '../combinators/loop.js'
import { map } from '../combinators/monad.js'
import { pick } from '../combinators/sequence.js'
import { gets, scoped, supplying, type Without } from '../combinators/state.js'
import { known, misuse } from '../core/define.js'
import type { Repeat } from '../core/description.js'
import type { Parser } from '../core/parser.js'
import type { Run } from '../core/scope.js'
import { string } from '../text/strings.js'
import { alignedLine, blankLines, deeperLine, deeperPlace, gap, nextItem } from './lines.js'
import { columnOf } from './margins.js'
import { commentsOf, tabsOf, type LayoutOptions } from './options.js'
import { marginOf, opensLine } from './starts.js'
import type { Layout, LayoutState, Level } from './state.js'

/** Every state of a layout is made here, so that all have one shape. */
const layoutAt = (
  { comments, tabWidth, tabWidths }: Omit<LayoutState, 'mode' | 'level'>,
  mode: LayoutState['mode'],
  level: Level,
): Layout => ({ layout: { comments, tabWidth, tabWidths, mode, level } })

/**
 * Supplies `Layout` to a parser, and skips blank lines and comments before and after it.
 *
 * @example
 * const names = pipe(L.block(L.token(P.regex(/\w+/))), L.withLayout({ lineComment: '#' }))
 * assert.deepStrictEqual(P.parse(names, '\nann # first\nbob\n'), E.right(['ann', 'bob']))
 */
export const withLayout = (
  options: LayoutOptions = {},
): (<A, S>(p: Parser<A, S & Layout>) => Parser<A, Without<S, 'layout'>>) => {
  const comments = commentsOf('withLayout', options)
  const level = { margin: 0, outer: undefined, implicit: true, loose: false, separator: undefined }
  const fields = layoutAt({ comments, ...tabsOf(options) }, 'line', level)
  return (p) => supplying('withLayout', fields, pick('withLayout', 1, blankLines, p, blankLines))
}

/**
 * Runs a parser, and skips the blanks and comments after it. It crosses a line break only inside
 * `lineFold` or `ignoreLayout`.
 *
 * @example
 * const words = pipe(P.many(L.token(P.letter)), L.withLayout())
 * assert.deepStrictEqual(P.parse(words, 'a b  c'), E.right(['a', 'b', 'c']))
 */
export const token = <A, S>(p: Parser<A, S>): Parser<A, S & Layout> => pick('token', 0, p, gap)

const openBlock =
  (indented: boolean, separator?: string, closed = false) =>
  ({ layout }: Layout, input: string, pos: number, run: Run): Layout => {
    const { mode, level: outer } = layout
    const outermost = !indented && outer.implicit && opensLine(input, pos, layout)
    const level = {
      margin: marginOf(input, pos, layout, run),
      outer: outermost ? undefined : outer,
      implicit: false,
      loose: closed || mode !== 'line',
      separator,
    }
    return layoutAt(layout, 'line', level)
  }

const [openHere, openIndented] = [/* @__PURE__ */ openBlock(false), /* @__PURE__ */ openBlock(true)]

/** The options of `block` and `indentedBlock`. */
export interface BlockOptions<S = unknown> {
  /** A mark, such as `;`, that separates items on one line. It may also end the line. */
  readonly separator?: string
  /** What ends the block even in the block's own column, as `in` may. The block stops just before it. */
  readonly closer?: Parser<unknown, S>
}

const flat = (lines: ReadonlyArray<unknown>): unknown => lines.flat()

const items = (
  name: 'block' | 'indentedBlock',
  p: unknown,
  options: BlockOptions<never> | number,
): Parser<unknown, Layout> => {
  const { separator, closer } = typeof options === 'object' ? options : ({} as BlockOptions)
  if (separator !== undefined && !(typeof separator === 'string' && separator))
    misuse(name, "separator must be a text that is not empty, such as ';'")
  const list = (
    item: unknown,
    between: unknown,
    trailing: Repeat['trailing'],
  ): Parser<Array<unknown>> =>
    loop({ name, item: known(item, name), min: 1, separator: known(between, name), trailing })
  const open = closer && notFollowedBy(closer)
  const next = open ? tentatively(nextItem)(open) : nextItem
  const line =
    separator && list(open ? pick(name, 1, open, p) : p, token(string(separator)), 'consume')
  const all = line ? map(flat)(list(line, next, 'error')) : list(p, next, 'error')
  const toCloser =
    closer && withDefault(undefined)(label('')(tentatively(nextItem)(followedBy(closer))))
  const indented = name === 'indentedBlock'
  const usual = indented ? openIndented : openHere
  const fields = separator || closer ? openBlock(indented, separator, !!closer) : usual
  return scoped(name, fields, toCloser ? pick(name, 0, all, toCloser) : all, 'layout')
}

/**
 * Reads one or more items, each aligned with the first, which may start in the middle of a line.
 * Every line at that column must be an item, or start with the `closer`. A number in place of the
 * options is ignored, so that `parsers.map(L.block)` works.
 *
 * @example
 * const list = pipe(L.token(P.string('do')), P.apSecond(L.block(L.token(P.letter))), L.withLayout())
 * assert.deepStrictEqual(P.parse(list, 'do a\n   b'), E.right(['a', 'b']))
 *
 * const lines = pipe(L.block(L.token(P.letter), { separator: ';' }), L.withLayout())
 * assert.deepStrictEqual(P.parse(lines, 'a; b;\nc'), E.right(['a', 'b', 'c']))
 */
export const block = <A, S, S2 = unknown>(
  p: Parser<A, S>,
  options: BlockOptions<S2> | number = {},
): Parser<NonEmptyArray<A>, S & S2 & Layout> => pick('block', 0, items('block', p, options), gap)

/**
 * Reads a line break, and then a `block` that is deeper than the current one. It fails softly if
 * the next line is not deeper.
 *
 * @example
 * const list = pipe(L.token(P.string('do')), P.apSecond(L.indentedBlock(L.token(P.letter))), L.withLayout())
 * assert.deepStrictEqual(P.parse(list, 'do\n  a\n  b'), E.right(['a', 'b']))
 */
export const indentedBlock = <A, S, S2 = unknown>(
  p: Parser<A, S>,
  options: BlockOptions<S2> | number = {},
): Parser<NonEmptyArray<A>, S & S2 & Layout> => {
  const list = known(items('indentedBlock', p, options), 'indentedBlock')
  return pick('indentedBlock', 1, deeperLine(list), list, gap)
}

/**
 * Runs a parser on the next line, which must stand at the current level, as for `else`. If the
 * parser fails softly, the line break is given back.
 *
 * @example
 * const branch = P.tuple(L.token(P.string('if')), L.aligned(L.token(P.string('else'))))
 * assert.deepStrictEqual(P.parse(pipe(branch, L.withLayout()), 'if\nelse'), E.right(['if', 'else']))
 */
export const aligned = <A, S>(p: Parser<A, S>): Parser<A, S & Layout> =>
  tentatively(alignedLine(known(p, 'aligned')))(p)

/**
 * Runs a parser later on this line, or on the next if that is deeper than the current level. If
 * the parser fails softly, the line break is given back.
 *
 * @example
 * const pair = pipe(P.tuple(L.token(P.letter), L.indented(L.token(P.digit))), L.withLayout())
 * assert.deepStrictEqual(P.parse(pair, 'a\n  1'), E.right(['a', '1']))
 */
export const indented = <A, S>(p: Parser<A, S>): Parser<A, S & Layout> =>
  tentatively(deeperPlace(known(p, 'indented')))(p)

const inMode =
  (mode: (outer: LayoutState['mode']) => LayoutState['mode']) =>
  ({ layout }: Layout): Layout =>
    layoutAt(layout, mode(layout.mode), layout.level)

const folding = /* @__PURE__ */ inMode((outer) => (outer === 'free' ? outer : 'fold'))
const ignoring = /* @__PURE__ */ inMode(() => 'free')

/**
 * Lets the tokens of a parser go on over lines that are deeper than the current block.
 *
 * @example
 * const lines = pipe(L.block(L.lineFold(P.many1(L.token(P.letter)))), L.withLayout())
 * assert.deepStrictEqual(P.parse(lines, 'a\n  b\nc'), E.right([['a', 'b'], ['c']]))
 */
export const lineFold = <A, S>(p: Parser<A, S>): Parser<A, S & Layout> =>
  scoped('lineFold', folding, p, 'layout')

/**
 * Lets the tokens of a parser cross any line break, as inside brackets. Keep the closing bracket
 * outside, so that the line break after it counts again.
 *
 * @example
 * const inside = L.ignoreLayout(pipe(L.token(P.string('(')), P.apSecond(P.many(L.token(P.letter)))))
 * const group = pipe(inside, P.apFirst(L.token(P.string(')'))), L.withLayout())
 * assert.deepStrictEqual(P.parse(group, '(a\nb\n)'), E.right(['a', 'b']))
 */
export const ignoreLayout = <A, S>(p: Parser<A, S>): Parser<A, S & Layout> =>
  scoped('ignoreLayout', ignoring, p, 'layout')

/**
 * The column of the current block, from 1. Without one `tabWidth`, a tab counts as one column.
 *
 * @example
 * const item = pipe(L.token(P.letter), P.apSecond(L.level))
 * assert.deepStrictEqual(P.parse(pipe(L.block(item), L.withLayout()), '  a'), E.right([3]))
 */
export const level: Parser<number, Layout> = /* @__PURE__ */ gets(({ layout }: Layout) =>
  columnOf(layout.level.margin),
)
