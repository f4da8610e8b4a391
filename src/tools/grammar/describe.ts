import { unlessThrown } from '../../analysis/first.js'
import type { Description, Facts, Known, Pattern, Repeat } from '../../core/description.js'
import type { LayoutLeaf } from '../../layout/lines.js'
import { WORD_BOUNDARY } from '../../lexer/words.js'
import { INDENTATION, KEEP_COMMENTS, NO_LONGER_OPERATOR, WORD_GAP } from '../../core/names.js'
import { regexShape } from './regex-shape.js'
import { anyOf, EMPTY, inOrder, isEmpty, NEVER, optional, repeated, type Shape } from './shape.js'

/** The space that `token` and `withLayout` skip goes without saying. */
const LAYOUT: Readonly<Record<LayoutLeaf, string>> = {
  'layout: gap': '',
  'layout: blank lines': '',
  'layout: next item': 'new line, aligned',
  'layout: aligned': 'new line, aligned',
  'layout: indent': 'new line, deeper',
  'layout: indented': 'same line, or deeper',
  'layout: end of item': 'end of item',
  'layout: rest of item': 'rest of item',
}

const LAYOUT_SCOPES: Readonly<Record<string, string>> = {
  withLayout: '',
  withComments: '',
  block: 'block',
  indentedBlock: 'block',
  lineFold: 'may go on over deeper lines',
  ignoreLayout: 'line breaks are ignored',
}

export const isLayoutLeaf = (name: string): name is LayoutLeaf => Object.hasOwn(LAYOUT, name)

/** The text of a regex that stands for one word, as those of `stringCaseless` and keywords do. */
export const wordOf = ({ expected }: Pick<Pattern, 'expected'>): string | undefined => {
  try {
    return expected.startsWith('"') ? (JSON.parse(expected) as string) : undefined
  } catch {
    return undefined
  }
}

const framed = (role: 'state' | 'layout' | 'control', text: string, body: Shape): Shape =>
  text === '' || (body.kind === 'frame' && body.text === text)
    ? body
    : { kind: 'frame', role, text, body }

/** The field of the state that `select` gives, if it does nothing else. */
const fieldOf = (select: (state: never) => unknown): string => {
  const fields = new Proxy({}, { get: (_state, field) => Symbol(String(field)) })
  const selected = unlessThrown(() => select(fields as never))
  return (typeof selected === 'symbol' && selected.description) || 'state'
}

/** Keywords and operator tables make sure that a token is whole, which goes without saying. */
const keepsTokenWhole = ({ name, empty, args = [] }: Facts): boolean =>
  empty === 'always' && args.length > 0 && (name === WORD_BOUNDARY || name === NO_LONGER_OPERATOR)

const loopShape = (node: Repeat, shapeOf: (part: Known) => Shape): Shape => {
  const count = node.count && shapeOf(node.count)
  const item = shapeOf(node.item)
  if (count)
    return inOrder([
      count,
      optional({ kind: 'loop', body: item, separator: EMPTY, note: 'that many times' }),
    ])
  const separator = node.separator ? shapeOf(node.separator) : EMPTY
  const some = repeated(item, Math.max(1, node.min), node.max, separator)
  const items = node.trailing === 'consume' ? inOrder([some, optional(separator)]) : some
  return inOrder([node.min === 0 ? optional(items) : items, node.end ? shapeOf(node.end) : EMPTY])
}

const OCCURS = {
  once: [1, 1],
  optional: [0, 1],
  many: [0, Infinity],
  many1: [1, Infinity],
} as const

const compositeShape = (
  { form, parts, occurs }: Extract<Description, { kind: 'composite' }>,
  shapeOf: (part: Known) => Shape,
): Shape => {
  const shapes = (form === 'recover' ? parts.slice(0, 1) : parts).map(shapeOf)
  const [first = EMPTY, second = EMPTY] = shapes
  switch (form) {
    case 'longest':
      return framed('control', 'the longest', anyOf(shapes))
    case 'permutation': {
      const members = shapes.map((shape, index) => {
        const [min, max] = OCCURS[occurs?.[index] ?? 'once']
        return repeated(shape, min, max)
      })
      return framed('control', 'in any order', inOrder(members))
    }
    case 'within':
      return inOrder([first, framed('control', 'the same input again', second)])
    case 'region':
      return inOrder([first, framed('control', 'inside that region', second)])
    case 'precededBy':
      return framed('control', 'preceded by', first)
    default:
      return first
  }
}

/** The shape of one node, given a way to get those of its parts. */
export const describe = (node: Description, shapeOf: (part: Known) => Shape): Shape => {
  switch (node.kind) {
    case 'literal':
      return node.text === '' ? EMPTY : { kind: 'literal', text: node.text }
    case 'pattern': {
      const text = wordOf(node)
      if (text === undefined) return regexShape(node.regex)
      return node.regex.ignoreCase
        ? { kind: 'prose', text: `${node.expected} in any case` }
        : { kind: 'literal', text }
    }
    case 'chars': {
      const { expected: text, min, single } = node
      const one: Shape = text.startsWith('/')
        ? { kind: 'set', source: text, ebnf: text }
        : { kind: 'prose', text }
      return repeated(one, min, single ? 1 : Infinity)
    }
    case 'end':
      return { kind: 'prose', text: 'end of input' }
    case 'scan':
    case 'native':
      if (node.kind === 'native' && node.opaque) return { kind: 'opaque', text: node.name }
      if (keepsTokenWhole(node) || node.name === KEEP_COMMENTS) return EMPTY
      if (node.name === INDENTATION) return { kind: 'layout', text: node.name }
      if (!isLayoutLeaf(node.name)) return { kind: 'prose', text: node.name }
      return LAYOUT[node.name] === '' ? EMPTY : { kind: 'layout', text: LAYOUT[node.name] }
    case 'succeed':
    case 'read':
      return EMPTY
    case 'fail':
      return node.message ? { kind: 'prose', text: `error: ${node.message}` } : NEVER
    case 'guard':
      return { kind: 'state', text: node.message ? `check state: ${node.message}` : 'check state' }
    case 'write':
      if (node.args[0] === KEEP_COMMENTS) return shapeOf(node.parser)
      return inOrder([shapeOf(node.parser), { kind: 'state', text: 'set state' }])
    case 'scoped':
      return Object.hasOwn(LAYOUT_SCOPES, node.name)
        ? framed('layout', LAYOUT_SCOPES[node.name] ?? '', shapeOf(node.parser))
        : framed('state', node.name, shapeOf(node.parser))
    case 'match':
      return anyOf(
        node.parts.map((part, index) =>
          inOrder([
            { kind: 'state', text: `if ${fieldOf(node.select)} is ${node.keys[index]}` },
            shapeOf(part),
          ]),
        ),
      )
    case 'named':
      return node.name === WORD_GAP ? { kind: 'prose', text: WORD_GAP } : shapeOf(node.parser)
    case 'look': {
      const [sign, text] = node.negative ? (['!', 'not'] as const) : (['&', 'ahead'] as const)
      return { kind: 'frame', role: 'control', text, sign, body: shapeOf(node.parser) }
    }
    case 'refine': {
      const body = shapeOf(node.parser)
      return framed('control', node.mayReject && !isEmpty(body) ? 'checked' : '', body)
    }
    case 'chain':
      return inOrder([shapeOf(node.parser), { kind: 'opaque', text: node.key ?? 'chain' }])
    case 'dynamic':
      return { kind: 'opaque', text: node.name }
    case 'sequence':
      return inOrder(node.parts.map(shapeOf))
    case 'tentative':
      return inOrder([node.prefix, node.parser].map(shapeOf))
    case 'choice':
      return anyOf(node.parts.map(shapeOf))
    case 'repeat':
      return loopShape(node, shapeOf)
    case 'composite':
      return compositeShape(node, shapeOf)
    case 'lazy':
      return shapeOf(node.force())
    default:
      return shapeOf(node.parser)
  }
}
