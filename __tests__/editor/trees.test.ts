import { NodeProp, Tree } from '@lezer/common'
import * as P from 'threadle'
import { errorsOf, syntaxParser } from 'threadle/editor'
import * as Lex from 'threadle/lexer'
import * as Op from 'threadle/operators'
import { grammar as python, readAll } from '../../examples/python-ast/index.js'
import { editing, outline, shown } from './support.js'

const { pipe } = P
const lex = Lex.makeLexer({ keywords: ['let'], lineComment: '#', blockComment: ['(*', '*)'] })
const name = pipe(lex.identifier, P.rule('Name'))
const statementOf = (value: P.AnyParser = name) =>
  pipe(P.tuple(lex.keyword('let'), name, lex.symbol('='), value, lex.symbol(';')), P.rule('Let'))
const programOf = (statement = statementOf()) =>
  pipe(P.many(statement), lex.whole, P.rule('Program')) as any
const treeOf = (p, text) => String(syntaxParser(p).parse(text))

describe('a tree', () => {
  test('has rules, keywords, symbols and comments, each ending at its last token', () => {
    expect(outline(syntaxParser(programOf()).parse(' let a (* b *) = c; # d\n'))).toEqual([
      'Program 0 24',
      ' Let 1 19',
      '  let 1 4',
      '  Name 5 6',
      '  BlockComment 7 14',
      '  = 15 16',
      '  Name 17 18',
      '  ; 18 19',
      ' LineComment 20 23',
    ])
  })

  const [a, b] = [pipe(P.letter, P.rule('A')), pipe(P.letter, P.rule('B'))]
  test.each([
    ['an abandoned branch', P.choice(P.attempt(P.tuple(a, a, P.digit)), P.regex(/.*/)), 'Document'],
    ['a look-ahead', P.tuple(P.lookAhead(P.tuple(a, a)), b, P.letter), 'Document(B)'],
    ['the loser of longest', P.longest(P.tuple(a, a), b), 'Document(A,A)'],
    ['a look-behind', P.tuple(a, P.precededBy(b), a), 'Document(A,A)'],
  ] as any)('has no node of %s', (_, p, tree) => expect(treeOf(p, 'xy')).toBe(tree))

  test.each([
    ['a refine that takes the input', P.refine((_, _start, _end, input) => input)],
    ['within', P.within(P.regex(/.*/))],
  ] as any)('has the nodes inside %s', (_, around) => {
    const read = P.filter(() => true, '')
    expect(treeOf(read(around(P.tuple(a, b))), 'xy')).toBe('Document(A,B)')
  })

  test('has the nodes of a memo hit, of left recursion and of what chain returns', () => {
    const kept = P.memo(P.tuple(a, b))
    expect(
      treeOf(
        P.choice(P.attempt(P.tuple(kept, P.digit)), P.attempt(P.tuple(b, P.digit)), kept),
        'xy',
      ),
    ).toBe('Document(A,B)')
    const sum = P.leftRecursive((self) =>
      P.choice(pipe(P.tuple(self, P.string('+'), a), P.rule('Sum')), a),
    )
    expect(treeOf(sum, 'x+y+z')).toBe('Document(Sum(Sum(A,"+",A),"+",A))')
    expect(
      treeOf(
        pipe(
          a,
          P.chain((it) => (it === 'x' ? b : a)),
        ),
        'xy',
      ),
    ).toBe('Document(A,B)')
  })

  test('is made with only the values that the parse reads', () => {
    const [unread, read] = [jest.fn((it) => it), jest.fn((it) => it)]
    const checked = pipe(
      name,
      P.map(read),
      P.filter((it) => it !== 'no', 'not that'),
    )
    const parser = syntaxParser(programOf(pipe(statementOf(checked), P.map(unread))))
    expect(errorsOf(parser.parse('let a = b; let c = no;')).map((it) => it.message)).toEqual([
      'not that',
    ])
    expect([unread.mock.calls.length, read.mock.calls[0]]).toEqual([0, ['b']])
  })

  test('has the props that were given', () => {
    const props = [NodeProp.group.add({ Let: ['Statement'] })]
    const { topNode } = syntaxParser(programOf(), { props }).parse('let a = b;')
    expect([topNode.type.isTop, topNode.getChildren('Statement').length]).toEqual([true, 1])
  })

  test.each(['', '???', 'def f(:\n', '\0', '"""', ' x\ny', '('.repeat(5000), '\ufeffx = = 1'])(
    'is as long as the text %#, and has the errors of parseRecovering',
    (text) => {
      const tree = pythonParser.parse(text)
      const errors = (readAll(text) as any).left ?? []
      const seen = (all) => all.map((it) => (it.kind === 'limit' ? it.kind : it))
      expect([tree.length, seen(errorsOf(tree))]).toEqual([text.length, seen(errors)])
      expect(String(tree).includes('⚠')).toBe(errors.length > 0)
    },
  )

  test('keeps the nodes of a half-typed statement that repair drops', () => {
    const tree = pythonParser.parse('x = 1\ndef f(a, b=[\nclass A: pass\n')
    expect(String(tree)).toContain('⚠(def,Name,"(",Parameter(Name),",",Parameter(Name),"=","[")')
  })

  test('can be of a range of the document', () => {
    const tree = syntaxParser(programOf()).parse('<<let a = b;>>', [], [{ from: 2, to: 12 }])
    expect([tree.length, String(tree)]).toEqual([10, 'Program(Let(let,Name,"=",Name,";"))'])
  })

  test('of another parser has no errors', () => expect(errorsOf(Tree.empty)).toEqual([]))
})

const pythonParser = syntaxParser(python)

describe('after an edit', () => {
  const lines = Array.from({ length: 50 }, (_, n) => `let a${n} = b;\n`).join('')
  const middle = lines.indexOf('a25')
  const shared = (before: Tree, after: Tree) =>
    after.children.filter((it) => before.children.includes(it)).length

  test('the nodes away from it are the same objects, and the old tree stays as it was', () => {
    const doc = editing(syntaxParser(programOf()), lines)
    const [before, seen] = [doc.tree, shown(doc.tree)]
    expect(shared(before, doc.edit({ from: middle, to: middle, insert: 'x' }))).toBeGreaterThan(46)
    expect(shared(before, doc.edit({ from: middle, to: middle, insert: '?' }))).toBeGreaterThan(46)
    expect(shown(before)).toBe(seen)
  })

  const sameAsFresh = (p, text, change) => {
    const parser = syntaxParser(p)
    const doc = editing(parser, text)
    const before = shown(doc.tree).replace(/ \d+/g, '')
    const after = shown(doc.edit(change))
    expect(after).toBe(shown(parser.parse(doc.text)))
    expect(after.replace(/ \d+/g, '')).not.toBe(before)
  }
  const marked = (test) => P.choice(pipe(name, P.rule('Marked'), P.tentatively(test)), name)
  const atEnd = { from: lines.length, to: lines.length, insert: '# !' }
  const atStart = { from: 0, to: 0, insert: '# !\n' }

  test.each([
    ['a regex looks far ahead', P.regex(/(?=[^!]*!)/), atEnd],
    ['a regex looks far behind', P.regex(/(?<=![^]*)/), atStart],
    [
      'a hand-written parser looks anywhere',
      (input, pos, state) => (input.includes('!') ? P.success(0, pos, state) : P.failure(pos, '')),
      atEnd,
    ],
    [
      'a refine reads the text',
      pipe(
        P.of(0),
        P.refine((_, _start, _end, input: string) => (input.includes('!') ? 0 : P.refuse(''))),
      ),
      atEnd,
    ],
    [
      'a filter reads the line',
      pipe(
        P.position,
        P.filter(({ line }) => line % 2 === 0, ''),
      ),
      atStart,
    ],
    ['a search fails', P.followedBy(P.takeUntil('!')), atEnd],
  ] as any)('no node is stale where %s', (_, test, change) => {
    const parser = syntaxParser(programOf(statementOf(marked(test))))
    const doc = editing(parser, lines)
    expect(shown(doc.edit(change))).toBe(shown(parser.parse(doc.text)))
    expect(String(doc.tree)).toContain('Marked')
  })

  test('offsets that were written to the state move with their text', () => {
    const noted = pipe(
      name,
      P.located((_, start) => start),
      P.storeState((start) => ({ start })),
    )
    const near = pipe(
      P.tuple(
        P.gets(({ start }: any) => start),
        pipe(
          P.of(0),
          P.located((_, start) => start),
        ),
      ),
      P.filter(([start, here]) => here - start < 20, ''),
    )
    const item = P.choice(
      statementOf(noted),
      pipe(P.tuple(lex.symbol('@'), marked(near)), P.rule('Use')),
    )
    const p = pipe(programOf(item), P.withState({ start: 0 }))
    sameAsFresh(p, `# ${'-'.repeat(40)}\nlet a = b;  @c${' '.repeat(20)}`, {
      from: 42,
      to: 42,
      insert: `${'-'.repeat(40)}\n@d #`,
    })
  })

  test('a longer operator is seen', () => {
    const sum = Op.expression(
      name,
      [[Op.infixLeft(lex.token(P.regex(/\+ *!/)), (it) => it)], [Op.infixLeft('+', (it) => it)]],
      { after: lex.whitespace },
    )
    const text = `let a = b +${' '.repeat(60)}c;`
    sameAsFresh(programOf(statementOf(sum)), text, {
      from: text.length - 2,
      to: text.length - 2,
      insert: '!',
    })
  })
})
