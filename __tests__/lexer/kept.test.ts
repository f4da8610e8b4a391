import fc from 'fast-check'
import * as P from 'threadle'
import * as L from 'threadle/layout'
import * as Lex from 'threadle/lexer'
import * as Tools from 'threadle/tools'
import { errorOf, seeded, valueOf } from '../support/index.js'

const { pipe } = P
const options = { lineComment: '#', blockComment: ['/*', '*/'], lineJoin: '\\' } as const
const lex = Lex.makeLexer(options)
const textsOf = (comments) => comments.map(({ text }) => text)
const kept = (p, input, settings?) =>
  textsOf(valueOf(Lex.withComments(p), input, settings).comments)

const layout = Lex.makeLexer({ ...options, layout: true })
const head = P.memo(P.choice(layout.identifier, layout.parens(layout.identifier)))
const item = P.lazy(() =>
  P.choice(
    P.attempt(P.tuple(head, layout.symbol(':'), L.indentedBlock(item, { separator: ';' }))),
    P.tuple(P.lookAhead(head), head, P.optional(L.aligned(layout.symbol('!')))),
  ),
)
const outline = layout.whole(L.block(item, { separator: ';' }))

describe('withComments', () => {
  test('gives each comment with its kind and offsets, and no join', () =>
    expect(valueOf(Lex.withComments(lex.whole(lex.identifier)), '/* # */a\\\n# /*')).toEqual({
      value: 'a',
      comments: [
        { kind: 'block', text: '/* # */', start: 0, end: 7 },
        { kind: 'line', text: '# /*', start: 10, end: 14 },
      ],
    }))

  test('keeps each once under layout, backtracking and memo, and changes no value', () => {
    const template = '^a~:$^  (^b~)~;~c$^  !$^d~:$^  e~:$^    f$^g$^'
    const fillings = {
      '^': ['', '# @\n', '  /* @\n*/\n\n'],
      '~': ['', ' /* @ */ '],
      $: ['\n', ' # @\n'],
    }
    const both = [Lex.withComments(outline), P.compile(Lex.withComments(outline))]
    fc.assert(
      fc.property(fc.infiniteStream(fc.nat(5)), (picks) => {
        const input = template.replace(/[~^$]/g, (slot, at) =>
          fillings[slot][picks.next().value % fillings[slot].length].replace('@', at),
        )
        for (const p of both) {
          const { value, comments } = P.parseOrThrow(p, input)
          expect(value).toEqual(P.parseOrThrow(outline, input))
          expect(textsOf(comments)).toEqual(input.match(/#.*|\/\*[^]*?\*\//g) ?? [])
        }
      }),
      seeded(50),
    )
  })

  test.each(['a # x\n?', 'a:\n    b\n  c', '(a /* x', 'a b'])(
    'changes no error, as for %j',
    (input) => expect(errorOf(Lex.withComments(outline), input)).toEqual(errorOf(outline, input)),
  )

  test('drops what only an abandoned branch took for a comment', () => {
    const p = P.choice(P.attempt(P.tuple(lex.identifier, lex.symbol('!'))), P.restOfLine)
    expect(kept(p, 'a # b')).toEqual([])
  })

  test("keeps those of a lexer's own whitespace", () => {
    const comment = P.choice(Lex.shellComment, Lex.blockComment('(*', '*)', { nested: true }))
    const own = Lex.makeLexer({ whitespace: P.skipMany(P.choice(P.regex(/\s+/), comment)) })
    expect(kept(own.identifier, 'a (* (* b *) *) # c')).toEqual(['(* (* b *) *)', '# c'])
  })

  test('sees into compiled parts and callbacks, but not hand-written combinators', () => {
    const word = lex.identifier
    const opaque: any = (input, pos, state, scope) => word(input, pos, state, scope)
    const p = P.tuple(P.compile(word), P.chain(() => word)(P.of(0)), opaque)
    expect(kept(p, 'a/*1*/b/*2*/c/*3*/')).toEqual(['/*1*/', '/*2*/'])
  })

  test('nests', () => {
    const p = Lex.withComments(P.tuple(lex.identifier, Lex.withComments(lex.identifier)))
    const { value, comments } = valueOf(p, 'a/*1*/b/*2*/')
    expect([value[1].comments, comments].map(textsOf)).toEqual([['/*2*/'], ['/*1*/', '/*2*/']])
  })

  test('outlasts a state that is replaced or put back, and leaves nothing in it', () => {
    const restoring = P.chain((saved) => P.apSecond(P.putState(saved))(lex.identifier))(
      P.getState(),
    )
    const p = P.tuple(lex.identifier, P.putState({ n: 1 }), restoring)
    const state = { n: 0 }
    expect(kept(p, 'a/*1*/b/*2*/', { state })).toEqual(['/*1*/', '/*2*/'])
    const result: any = P.run(Lex.withComments(p as any), 'a/*1*/b', { state })
    expect(Reflect.ownKeys(result.right.state)).toEqual(['n'])
  })

  test('refuses a state that is no record', () => {
    for (const [p, state] of [
      [P.of(0), 1],
      [P.of(0), []],
      [P.putState(1), {}],
    ] as any)
      expect(errorOf(Lex.withComments(p), '', { state })).toMatchObject({
        kind: 'grammar',
        message: expect.stringContaining('needs a record'),
      })
  })

  test('is invisible to the tools', () => {
    const p = Lex.withComments(outline)
    expect(Tools.toEbnf(p)).toBe(Tools.toEbnf(outline))
    expect(Tools.lint(p)).toEqual(Tools.lint(outline))
    valueOf(outline, (Tools.generate(p, { seed: 1 }) as any).right)
  })
})

describe('commentsAbove', () => {
  const documented = (word) => pipe(Lex.commentsAbove, P.map(textsOf), P.apFirst(word))

  test.each([
    ['# 1\n# 2\r\nb', ['# 1', '# 2']],
    ['# 1\n\n# 2\nb', ['# 2']],
    ['# 1\n\nb', []],
    ['# 1\na\nb', []],
    ['a /* 1 */ # 2\n  # 3\nb', ['# 3']],
    ['a\n/* 1\n\n*/ /* 2 */ b', ['/* 1\n\n*/', '/* 2 */']],
    ['a /* 1 */ b', []],
  ])('in %j, gives b %j', (input, expected) => {
    const p = Lex.withComments(lex.whole(P.many(documented(lex.identifier))))
    expect(valueOf(p, input).value.at(-1)).toEqual(expected)
  })

  test('works for the items of blocks', () => {
    const entry = documented(layout.identifier)
    const p = Lex.withComments(layout.whole(L.block(P.tuple(entry, L.indentedBlock(entry)))))
    expect(valueOf(p, '#a\na\n #b\n b #x\n#c\nc\n d').value).toEqual([
      [['#a'], [['#b']]],
      [['#c'], [[]]],
    ])
  })

  test('says so if withComments is missing', () =>
    expect(errorOf(Lex.commentsAbove, '').message).toMatch(/needs withComments/))
})
