import { TreeFragment } from '@lezer/common'
import * as P from 'threadle'
import { syntaxParser } from 'threadle/editor'
import * as Lex from 'threadle/lexer'
import { editing, shown } from './support.js'

const { pipe } = P
const lex = Lex.makeLexer()
const name = pipe(lex.identifier, P.rule('Name'))
const itemOf = (inner: P.AnyParser = name): any =>
  pipe(P.tuple(inner, lex.symbol(';')), P.rule('Item'))
const programOf = (item): any => lex.whole(P.many(item))
const read = P.filter(() => true, '')
const byHand = (p) => (input, pos, state, scope) => p(input, pos, state, scope)

const TEXT = 'abc;\n'.repeat(100)

/** How many of the 100 items are the same objects after a key is typed at `at`. */
const reused = (grammar, at = 251): number => {
  const parser = syntaxParser(grammar)
  const doc = editing(parser, TEXT)
  const before = doc.tree
  const after = doc.edit({ from: at, to: at, insert: 'x' })
  expect([after.children.length, shown(after)]).toEqual([100, shown(parser.parse(doc.text))])
  return after.children.filter((it) => before.children.includes(it)).length
}

describe('a rule is reused', () => {
  test.each([
    ['as it is', itemOf()],
    ['if only a value inside it is read', itemOf(read(name))],
    ['under memo', P.memo(itemOf())],
    ['if nobody reads its positions', itemOf(P.spanned(name))],
    ['round leftRecursive', itemOf(P.leftRecursive((self) => P.choice(P.tuple(self, name), name)))],
  ])('%s', (_, item) => expect(reused(programOf(item))).toBeGreaterThan(85))

  test('only before the edit, if the parse reads its position', () => {
    const grammar = programOf(itemOf(read(P.spanned(name))))
    expect(reused(grammar, 1)).toBe(0)
    expect(reused(grammar, TEXT.length - 3)).toBeGreaterThan(85)
  })
})

describe('a rule is read again', () => {
  test.each([
    ['if it holds no other rule', P.rule('Item')(P.regex(/\w+;\n/))],
    ['if its value is read', read(itemOf())],
    ['inside leftRecursive', P.leftRecursive(() => itemOf())],
    ['round a hand-written parser', itemOf(P.tuple(name, byHand(P.of(0))))],
    ['round within', itemOf(P.within(P.regex(/\w+/))(name))],
    ['round precededBy', itemOf(P.tuple(name, P.precededBy(P.letter)))],
    [
      'round a refine that takes the input',
      itemOf(P.refine((_, _start, _end, input) => input)(name)),
    ],
  ])('%s', (_, item) => expect(reused(programOf(item))).toBe(0))

  test('in a parse of several ranges', () => {
    const parser = syntaxParser(programOf(itemOf()))
    const ranges = [
      { from: 0, to: 100 },
      { from: 200, to: 500 },
    ]
    const before = parser.parse(TEXT, [], ranges)
    const after = parser.parse(TEXT, TreeFragment.addTree(before), ranges)
    expect([after.children.length, after.positions[20]]).toEqual([80, 200])
    expect(after.children.filter((it) => before.children.includes(it))).toEqual([])
  })
})

test('a hand-written combinator hides the rules inside it', () =>
  expect(String(syntaxParser(itemOf(byHand(name))).parse('a;'))).toBe('Item(";")'))

test('a rule that matches no token makes no node', () => {
  const item = itemOf(pipe(P.many(name), P.rule('Names')))
  expect(String(syntaxParser(programOf(item)).parse(';a;'))).toBe(
    'Document(Item(";"),Item(Names(Name),";"))',
  )
})

describe('under a symbol table', () => {
  const COUNT = 300
  const text = Array.from({ length: COUNT }, (_, n) => `let v${n} = a; v${n};\n`).join('')
  const spanned = P.located((it) => it)
  let looks = 0

  /** Each comparison of an entry counts as a look. */
  const grammarOf = (value: P.AnyParser, after: P.AnyParser = P.of(0)) => {
    const declare = pipe(
      P.tuple(lex.keyword('let'), name, lex.symbol('='), value),
      P.storeState(([, key, , type]: any, { names }: any) => ({
        names: names.with(key, {
          get type() {
            return (looks++, type)
          },
        }),
      })),
    )
    const item = P.choice(itemOf(P.tuple(declare, after)), itemOf())
    return pipe(programOf(item), P.withState({ names: P.table() }))
  }

  test('a declaration is reused where offsets are read but not written', () => {
    const doc = editing(syntaxParser(grammarOf(name, read(spanned(P.of(0))))), text)
    const before = doc.tree
    const after = doc.edit({ from: 3, to: 3, insert: ' ' })
    expect(after.children[100]).toBe(before.children[100])
  })

  test.each([
    ['an equal table, whose declarations are all read again', spanned(name), 3, ' ', COUNT * 10],
    ['a table with one other value', name, 9, 'x', COUNT],
  ])('few entries are compared after an edit that leaves %s', (_, value, at, insert, most) => {
    const parser = syntaxParser(grammarOf(value))
    const doc = editing(parser, text)
    looks = 0
    const after = doc.edit({ from: at, to: at, insert })
    expect(looks).toBeGreaterThan(0)
    expect(looks).toBeLessThan(most)
    expect(shown(after)).toBe(shown(parser.parse(doc.text)))
  })
})
