import {
  Parser as LezerParser,
  Tree,
  type Input,
  type NodePropSource,
  type PartialParse,
  type TreeFragment,
} from '@lezer/common'
import { compile } from '../compile/compile.js'
import { known } from '../core/define.js'
import type { Known } from '../core/description.js'
import type { Parser } from '../core/parser.js'
import type { ParseError } from '../errors/parse-error.js'
import type { RunOptions } from '../run/runners.js'
import { build, type Prepared } from './build.js'
import { editable } from './grammar.js'
import { typesWith, withNode, type Row, type Types } from './nodes.js'
import type { Stretch } from './reuse.js'
import { Session, type Workshop } from './session.js'
import { GLANCE } from './sight.js'

/** The options of `syntaxParser`. */
export interface SyntaxOptions<S = unknown> extends Omit<RunOptions<S>, 'start'> {
  /** Lezer's props for the types of the nodes, such as `styleTags` and `foldNodeProp.add` give. */
  readonly props?: ReadonlyArray<NodePropSource>
}

/** The key of a tree's errors. It is the same in every build. */
const ERRORS = /* @__PURE__ */ Symbol.for('threadle.errors')

/**
 * The errors of the text that a tree was made from, in order. For any tree but one that a
 * `syntaxParser` gave, there are none.
 *
 * @example
 * const parser = Editor.syntaxParser(pipe(P.digit, P.sepBy(P.string(','))))
 * assert.deepStrictEqual(Editor.errorsOf(parser.parse('1,2;3')).map((it) => it.offset), [3])
 */
export const errorsOf = (tree: Tree): ReadonlyArray<ParseError> =>
  (tree as { readonly [ERRORS]?: ReadonlyArray<ParseError> })[ERRORS] ?? []

type Range = { readonly from: number; readonly to: number }

/** The text of `ranges`, with a space for each unit between them. */
const textOf = (input: Input, ranges: ReadonlyArray<Range>): string =>
  ranges.reduce(
    (text, { from, to }) => text.padEnd(from - (ranges[0] as Range).from) + input.read(from, to),
    '',
  )

/** The key of the text that a tree was made from. */
const TEXT = /* @__PURE__ */ Symbol('text')

/** The text of one range, from the old texts where it can: joining a document's lines takes as long as the parse. */
const spliced = (input: Input, range: Range, stretches: ReadonlyArray<Stretch>): string => {
  let text = ''
  for (const { tree, offset, from, to } of stretches) {
    const old = (tree as { readonly [TEXT]?: string })[TEXT] ?? ''
    const start = Math.max(from, text.length, -offset)
    const end = Math.min(to, range.to - range.from, old.length - offset)
    if (start >= end) continue
    text += input.read(range.from + text.length, range.from + start)
    text += old.slice(start + offset, end + offset)
  }
  return text + input.read(range.from + text.length, range.to)
}

/** The stretches of a text of `length` units that starts at `base`. */
const stretchesOf = (
  fragments: ReadonlyArray<TreeFragment>,
  base: number,
  length: number,
): Array<Stretch> =>
  fragments.map(({ tree, from, to, offset, openStart, openEnd }) => ({
    tree,
    offset: offset + base,
    from: !openStart && from === base && offset + base === 0 ? -Infinity : Math.max(0, from - base),
    to:
      !openEnd && to === base + length && to + offset === tree.length
        ? Infinity
        : Math.min(length, to - base),
  }))

/** The name of the rule that is the whole of a grammar, if one is. */
const nameOf = ({ description: node }: Known): string | undefined =>
  node.kind === 'named' && node.role === 'rule'
    ? node.name
    : node.kind === 'compiled' ||
        node.kind === 'map' ||
        node.kind === 'named' ||
        node.kind === 'scoped'
      ? nameOf(node.parser)
      : node.kind === 'lazy'
        ? nameOf(node.force())
        : undefined

/** The top node, which is the whole text. It takes the place of the node of the grammar's own rule. */
const topOf = (
  types: Types,
  name: string | undefined,
  [nodes, positions]: Row,
  length: number,
): Tree => {
  const [first] = nodes
  const start = positions[0] ?? 0
  if (name === undefined || first?.type !== types.named(name))
    return new Tree(types.top(name ?? 'Document'), nodes, positions, length)
  return new Tree(
    types.top(name),
    [...first.children, ...nodes.slice(1)],
    [...first.positions.map((it) => it + start), ...positions.slice(1)],
    length,
  )
}

class SyntaxParser extends LezerParser {
  readonly #prepared: Prepared
  readonly #types: Types
  readonly #options: SyntaxOptions

  constructor(grammar: Known, options: SyntaxOptions) {
    super()
    const habits = {
      behind: GLANCE,
      ahead: GLANCE,
      byLines: false,
      offsets: false,
      recovers: false,
    }
    const shop: Workshop = { ...habits, session: new Session('', [], habits) }
    this.#options = options
    this.#types = typesWith(options.props ?? [])
    const rewritten = known(compile(editable(grammar, shop, this.#types) as never), 'syntaxParser')
    this.#prepared = { grammar, rewritten, shop }
  }

  #tree(text: string, stretches: Array<Stretch>): Tree {
    const { grammar, shop } = this.#prepared
    const outer = shop.session
    shop.session = new Session(text, stretches, shop)
    try {
      const { nodes, begun, errors, patches } = build(this.#prepared, text, this.#options)
      const lost = patches.filter(({ kind, at, to }) => kind !== 'margin' && to > at)
      const elsewhere = errors
        .filter(({ offset }) => !lost.some(({ at, to }) => at <= offset && offset <= to))
        .map(({ offset }) => ({ at: offset, to: offset }))
      const tree = [...lost, ...elsewhere].reduce(
        (whole, { at, to }) =>
          withNode(whole, this.#types.error, at, at + text.slice(at, to).trimEnd().length, begun),
        topOf(this.#types, nameOf(grammar), nodes, text.length),
      )
      return Object.defineProperties(tree, { [ERRORS]: { value: errors }, [TEXT]: { value: text } })
    } finally {
      shop.session = outer
    }
  }

  createParse(
    input: Input,
    fragments: ReadonlyArray<TreeFragment>,
    ranges: ReadonlyArray<Range>,
  ): PartialParse {
    const base = ranges[0]?.from ?? 0
    const parse = {
      parsedPos: base,
      // A parse is one step, which may go past where it was asked to stop.
      stoppedAt: null,
      stopAt: (): void => {},
      advance: (): Tree => {
        const range = ranges.length === 1 ? ranges[0] : undefined
        const stretches = range ? stretchesOf(fragments, base, range.to - base) : []
        const text =
          range && input.lineChunks ? spliced(input, range, stretches) : textOf(input, ranges)
        const tree = this.#tree(text, stretches)
        parse.parsedPos = base + text.length
        return tree
      },
    }
    return parse
  }
}

/**
 * Makes a parser of `@lezer/common` from a grammar, for CodeMirror to take as a language. Each `rule`
 * that matched a token is a node of that name, and so are literals and comments. Any text gives a
 * tree, by repair. Given the fragments of an earlier tree, it reads only what an edit may have
 * changed, and gives the tree that it would have given without them.
 *
 * @example
 * const name = pipe(P.regex(/\w+/), P.rule('Name'))
 * const parser = Editor.syntaxParser(pipe(name, P.sepBy(P.string('+')), P.rule('Sum')))
 * assert.strictEqual(String(parser.parse('a+b')), 'Sum(Name,"+",Name)')
 */
export const syntaxParser = <S>(
  grammar: Parser<unknown, S>,
  ...[options]: unknown extends S
    ? [options?: SyntaxOptions<NoInfer<S>>]
    : [options: SyntaxOptions<NoInfer<S>> & { readonly state: NoInfer<S> }]
): LezerParser => new SyntaxParser(known(grammar, 'syntaxParser'), options ?? {})
