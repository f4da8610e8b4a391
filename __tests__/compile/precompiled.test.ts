import { buildSync } from 'esbuild'
import fc from 'fast-check'
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as Search from 'threadle/search'
import * as Stream from 'threadle/stream'
import * as Tools from 'threadle/tools'
import { lossyOf } from '../../src/combinators/lossy.js'
import { newRun } from '../../src/core/scope.js'
import { execute } from '../../src/run/execute.js'
import { build, observe, texts, trees } from '../support/grammars.js'
import { seeded } from '../support/index.js'
import { imported, precompiledFrom } from '../support/precompiled.js'

const inputs = fc.array(texts, { minLength: 8, maxLength: 8 })
const codeOf = (p, options?) => imported(Tools.precompile(p, options))
const [a, b] = [P.string('a'), P.string('b')]

/** Gives whether generated code is what called it. */
const inGeneratedCode = () => /\bat f\d+ /.test(new Error().stack!.split('\n')[2])

describe('on random grammars of every kind', () => {
  test('plain, compiled and precompiled are equal in value, state and the whole error', () =>
    fc.assert(
      fc.property(trees, inputs, (tree, samples) => {
        const plain = build(tree)
        for (const other of [P.compile(build(tree)), precompiledFrom(() => build(tree))])
          for (const input of samples) expect(observe(other, input)).toEqual(observe(plain, input))
      }),
      seeded(150),
    ))

  test('precompiled code fails only where, and as far in as, the closures do', () => {
    const unexplained = (p, input) => {
      const { ok, pos, severity } = execute(p, input, 0, { n: 0, m: 0 }, {}, () => false) as any
      return { ok, pos, severity }
    }
    fc.assert(
      fc.property(trees, inputs, (tree, samples) => {
        const [plain, other] = [build(tree), precompiledFrom(() => build(tree))]
        for (const input of samples)
          expect(unexplained(other, input)).toEqual(unexplained(plain, input))
      }),
      seeded(100),
    )
  })

  test('the code of one grammar is refused for another, or else is right for it', () => {
    const swapped = (at) => (p, n) => (n === at ? P.attempt(p) : p)
    fc.assert(
      fc.property(trees, fc.nat(5), inputs, (tree, at, samples) => {
        const changed = build(tree, swapped(at))
        let parser
        try {
          parser = P.precompiled(changed, codeOf(build(tree)))
        } catch (error) {
          return void expect((error as Error).message).toMatch(/another grammar/)
        }
        for (const input of samples) expect(observe(parser, input)).toEqual(observe(changed, input))
      }),
      seeded(100),
    )
  })
})

describe('stale code is a TypeError that says to generate it again', () => {
  const digits = P.regex(/\d+/)
  const changes: Record<string, [any, any]> = {
    'a literal': [a, b],
    'a long literal': [P.string('a'.repeat(40)), P.string(`${'a'.repeat(39)}b`)],
    'a regex': [P.regex(/[a-c]/), P.regex(/[a-d]/)],
    "a regex's flags": [P.regex(/a/), P.regex(/a/i)],
    'a character test': [P.takeWhile((c) => c < 'x'), P.takeWhile((c) => c < 'y')],
    'at least one': [P.many(a), P.many1(a)],
    'a bound': [P.repeat({ max: 2 })(a), P.repeat({ max: 3 })(a)],
    'the order of parts': [P.tuple(a, b), P.tuple(b, a)],
    'which part is shared': [P.tuple(a, b, a), P.tuple(a, b, b)],
    'which value is kept': [P.apFirst(b)(a), P.apSecond(b)(a)],
    'a key': [P.struct({ x: a }), P.struct({ y: a })],
    'a key that is the name of a field': [P.struct({ name: a }), P.struct({ value: a })],
    'a bound key': [P.bind('x', () => a)(P.Do), P.bind('y', () => a)(P.Do)],
    'a constant for a callback': [P.as(1)(a), P.map(() => 1)(a)],
    'a fresh value for a shared one': [P.withDefault([])(a), P.withDefault([1])(a)],
    'the sense of a look-ahead': [P.lookAhead(a), P.notFollowedBy(a)],
    'a fatal failure': [P.fail('no'), P.failFatally('no')],
    'a rule for trivia': [P.rule('r')(digits), P.trivia(digits)],
    'what a lazy gives': [P.lazy(() => a), P.lazy(() => b)],
    'a hosted part': [P.memo(a), P.memo(b)],
  }

  test.each(Object.entries(changes))('%s', (_, [before, after]) => {
    expect(() => P.precompiled(before, codeOf(before))).not.toThrow()
    expect(() => P.precompiled(after, codeOf(before))).toThrow(TypeError)
    expect(() => P.precompiled(after, codeOf(before))).toThrow(/another grammar.*Generate it again/)
  })

  test('another version', () => {
    expect(() => P.precompiled(a, { ...codeOf(a), version: '0.0.1' })).toThrow(
      /another version.*Generate it again/,
    )
  })

  test.each([undefined, null, 'text', { default: {} }])('%j for the code', (code) => {
    expect(() => P.precompiled(a, code)).toThrow(/default export/)
  })
})

test('callbacks, values and messages are those of the grammar that runs', () => {
  const grammar = (n) => P.tuple(P.as(n)(a), P.of(n), P.map(() => n)(a), P.label(`b${n}`)(b))
  const parser = P.precompiled(grammar(2), codeOf(grammar(1)))
  expect(P.parseOrThrow(parser, 'aab')).toEqual([2, 2, 2, 'b'])
  expect(() => P.parseOrThrow(parser, 'aac')).toThrow('expected b2')
})

test('one callback in two places may become two', () => {
  const grammar = (f, g) => P.tuple(P.map(f)(a), P.map(g)(b))
  const parser = P.precompiled(grammar(String, Boolean), codeOf(grammar(String, String)))
  expect(P.parseOrThrow(parser, 'ab')).toEqual(['a', true])
})

test('compiled parts count as plain ones, which is what they are without eval', () => {
  const parser = P.precompiled(P.many(a), codeOf(P.compile(P.many(P.compile(a)))))
  expect(P.parseOrThrow(parser, 'aa')).toEqual(['a', 'a'])
})

test("users' text stays text", () => {
  const text = '</script>"\'`${x}\\ \n\u2028*/  export default \ud800'
  const grammar = () =>
    pipe(
      P.struct({ [text]: P.rule(text)(P.string(text)), ['__proto__']: P.regex(/<\/script>/) }),
      P.bind(`${text}2`, () => P.of(1)),
    )
  expect(Tools.precompile(grammar())).toMatch(/^[\n -~]*$/)
  expect(Tools.precompile(grammar())).not.toContain('</script')
  const input = `${text}</script>`
  expect(Object.entries(P.parseOrThrow(precompiledFrom(grammar), input) as object)).toEqual(
    Object.entries(P.parseOrThrow(grammar(), input)),
  )
})

test('a grammar that unfolds without end has code for its first levels', () => {
  const level = (n) =>
    P.lazy(() =>
      P.choice(
        P.as(n)(b),
        P.apSecond(level(n + 1))(a),
        ...Array(400)
          .fill(0)
          .map(() => P.fail('no')),
      ),
    )
  expect(
    P.parseOrThrow(
      precompiledFrom(() => level(0)),
      `${'a'.repeat(70)}b`,
    ),
  ).toBe(70)
})

describe('generated code is what runs', () => {
  const large = () => pipe(P.tuple(...Array(14).fill(a)), P.map(inGeneratedCode), P.rule('large'))
  const input = 'a'.repeat(14)

  test('for a rule of the grammar that a callback returns', () => {
    const parser = precompiledFrom(() => {
      const rule = large()
      const generator = P.gen(function* ($) {
        return yield* $(rule)
      })
      return P.tuple(rule, P.chain(() => rule)(b), generator)
    })
    expect(P.parseOrThrow(parser, `${input}b${input}${input}`)).toEqual([true, true, true])
  })

  test('for the item of a loop, when it is asked for', () => {
    const item = large()
    const run = newRun({ fast: true })
    ;(P.precompiled(P.skipMany(item), codeOf(P.skipMany(large()))) as any)('', 0, undefined, run)
    expect(lossyOf(run)!.codeOf(item as any)!(input, 0, undefined, run)).toMatchObject({
      value: true,
    })
  })

  test('in a search', () => {
    expect(Search.findAll(precompiledFrom(large), `b${input}b`)).toMatchObject({ right: [true] })
  })

  test.each([true, false])('in a stream, if streams is %s', async (streams) => {
    const found: Array<unknown> = []
    const chunks = [input.slice(0, 5), input.slice(5) + input]
    for await (const item of Stream.parseStream(precompiledFrom(large, { streams }), chunks))
      found.push(item)
    expect(found).toMatchObject([{ right: streams }, { right: streams }])
  })
})

test('precompiled brings neither the compiler nor the regex parser into a bundle', () => {
  const { metafile } = buildSync({
    stdin: { contents: "export { precompiled } from 'threadle'", resolveDir: process.cwd() },
    tsconfig: 'tsconfig.json',
    format: 'esm',
    bundle: true,
    write: false,
    metafile: true,
  })
  const files = Object.keys(Object.values(metafile.outputs)[0].inputs).join(' ')
  expect(files).toContain('compile/link.ts')
  expect(files).not.toMatch(/regexpp|compile\/(emit|module|plan)|analysis\/(first|regex)/)
})
