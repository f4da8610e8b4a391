/** A user's program for `threadle/editor`, the one entry point that needs `@lezer/common`. */
import { TreeFragment, type Parser } from '@lezer/common'
import * as P from 'threadle'
import * as Editor from 'threadle/editor'

const name = P.pipe(P.regex(/\w+/), P.label('name'), P.rule('Name'))
const item = P.pipe(P.tuple(name, P.string(';')), P.rule('Item'))
const parser: Parser = Editor.syntaxParser(P.many(item))

const text = 'a;'.repeat(200)
const before = parser.parse(text)
const change = { fromA: 400, toA: 400, fromB: 400, toB: 401 }
const fragments = TreeFragment.applyChanges(TreeFragment.addTree(before), [change])
const after = parser.parse(`${text}?`, fragments)

/** Never called: it shows that the types are there, and have not fallen back to `any`. */
export const refused = (): unknown =>
  // @ts-expect-error -- the grammar needs a state
  Editor.syntaxParser(P.getState<{ depth: number }>())

export const entries: Array<object> = [Editor]

export const actual: Array<unknown> = [
  String(parser.parse('a;')),
  after.children[0] === before.children[0],
  Editor.errorsOf(after).map(({ offset }) => offset),
]

export const expected: Array<unknown> = ['Document(Item(Name,";"))', true, [400]]
