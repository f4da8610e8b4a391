import { readdirSync, readFileSync } from 'node:fs'
import fc from 'fast-check'
import * as P from 'threadle'
import { errorsOf, syntaxParser } from 'threadle/editor'
import * as Lex from 'threadle/lexer'
import { grammar as miniMl } from '../../examples/mini-ml/index.js'
import { grammar as python } from '../../examples/python-ast/index.js'
import { grammar as yaml } from '../../examples/yaml/index.js'
import { build, texts, trees } from '../support/grammars.js'
import { seeded } from '../support/index.js'
import { survives } from './support.js'

const { pipe } = P
const times = Number(process.env.TIMES ?? 1)

const sampleOf = (name: string): string => {
  const [first] = readdirSync(`examples/${name}/samples`).sort()
  return readFileSync(`examples/${name}/samples/${first}`, 'utf8')
}

const ANY = { name: 'chars', n: 4, parts: [] }

const PYTHON = `import os

class A(B):
    """Doc
    text"""
    def f(self, x):  # why
        if x > 1:
            return [x,
                    f"{x!r}"]
        elif x: pass
        else:
            y = x + \\
                1

    @cached
    def g(self):
        try:
            z = {1: 2}
        except E as e:
            raise
print(A(), 'a')
`

describe('the tree after each of many chained edits is that of a fresh parse', () => {
  /** Enough of the trees have errors, and enough have none. */
  const holds = (grammar, text: string, inserts: string[], count: number, patience = 8) => {
    // It never fails, so no time goes on explaining why.
    const verdict = P.compile(
      P.choice(
        pipe(P.attempt(P.tuple(grammar, P.eof)), P.as(true)),
        pipe(P.regex(/[^]*/), P.as(false)),
      ),
    )
    const isValid = (it: string) => (P.parse(verdict, it) as any).right === true
    const broken = survives(syntaxParser(grammar), text, inserts, count * times, {
      isValid,
      patience,
    })
    expect(broken).toBeGreaterThan(count * times * 0.025)
    expect(broken).toBeLessThan(count * times * 0.5)
  }

  test('for Python', () =>
    holds(
      python,
      PYTHON,
      [' ', '    ', '\n', '(', ')', '[', '"""', '"', '#', '\\', 'x', ':', '1', '\t', 'if a:\n'],
      2000,
      56,
    ))

  test('for YAML', () =>
    holds(
      yaml,
      'a: &x\n  b: [1, {c: 2}] # note\n  d: |\n    text\n\n    more\ne:\n- *x\n- "q\n  r"\n- f: g\n  h: i j\n---\nk: !t 1\n',
      [' ', '\n', '- ', ': ', '[', ']', '"', '#', 'x', '&y ', '*y', '|', '---\n'],
      2000,
      32,
    ))

  test('for mini-ml', () =>
    holds(
      miniMl,
      sampleOf('mini-ml').slice(0, 500),
      [' ', '\n', '(', '(*', '*)', '--', 'x', '+', 'infixl 3 <>\n', ' <> '],
      500,
    ))

  test('for a grammar whose declarations change how later lines parse', () => {
    const lex = Lex.makeLexer({ keywords: ['type'], blockComment: ['/*', '*/'] })
    const name = pipe(lex.identifier, P.rule('Name'))
    const declared = P.storeState((it: string, { types }: any) => ({ types: types.with(it, true) }))
    const isType = pipe(
      P.tuple(name, P.getState<any>()),
      P.filter(([it, { types }]) => types.has(it), 'no type'),
    )
    const statement = P.lazy(() =>
      P.choice(
        pipe(P.tuple(lex.keyword('type'), declared(name), lex.symbol(';')), P.rule('Type')),
        pipe(
          lex.braces(P.many(statement)),
          P.localState(({ types }: any) => ({ types })),
          P.rule('Block'),
        ),
        pipe(P.tuple(P.attempt(isType), lex.symbol('*'), name, lex.symbol(';')), P.rule('Pointer')),
        pipe(P.tuple(name, lex.symbol('*'), name, lex.symbol(';')), P.rule('Product')),
      ),
    )
    const grammar = pipe(lex.whole(P.many(statement)), P.withState({ types: P.table() }))
    const text =
      'a * b;\ntype a;\na * b;\n{ type c; c * d; /* x */ { a * c; } }\nc * d;\ntype e;\ne * a;\n'
    holds(grammar, text, ['a', 'c', 'type b;', 'type ', '{', '}', ';', '/*', '*/', ' '], 2000, 24)
  })

  test('for random grammars, whose errors are those of parseRecovering', () =>
    fc.assert(
      fc.property(
        trees,
        fc.array(texts, { minLength: 4, maxLength: 4 }),
        fc.nat(),
        (tree, pieces, seed) => {
          const loop = {
            name: 'many',
            n: 0,
            parts: [{ name: 'choice3', n: 0, parts: [tree, ANY, ANY] }],
          }
          const grammar = build(seed % 2 ? loop : tree, (p, n) => P.rule(`R${n % 7}`)(p))
          const state = { n: 0, m: 0 }
          const parser = syntaxParser(grammar, { state })
          const text = pieces.join('')
          const result: any = P.parseRecovering(grammar, text, { state, repair: true })
          expect(errorsOf(parser.parse(text))).toEqual(result.left ?? [])
          survives(parser, text, ['a', 'b', ',', '(', ')', ' ', '\n'], 20, { seed })
        },
      ),
      { ...seeded(60 * times), endOnFailure: true },
    ))
})
