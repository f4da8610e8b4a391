import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as B from 'threadle/bytes'
import * as T from 'threadle/tokens'
import { formatProfile, formatTrace, profile, trace, traceToHtml } from 'threadle/tools'
import { grammar as json } from '../../examples/json/index.js'
import { errorOf } from '../support/index.js'
import { backtracking, endless, plan, s } from './grammars.js'

const flat = (steps) => steps.flatMap((step) => [step, ...flat(step.steps)])
const linesOf = (p, input, options?) => formatTrace(trace(p, input, options)).split('\n')
const word = pipe(P.regex(/[a-z]+/), P.rule('word'))

describe('trace', () => {
  test('it is the tree of rules tried, with spans and outcomes, compiled or not', () => {
    const list = pipe(word, P.sepEndBy(s(',')), P.rule('list'))
    const lines = ['✓ list 1:1-1:4 "ab,"', '  ✓ word 1:1-1:3 "ab"', '  ✗ word 1:4', 'accepted']
    expect(linesOf(list, 'ab,')).toEqual(lines)
    expect(linesOf(P.compile(list), 'ab,')).toEqual(lines)
  })

  test('its error is that of parse', () => {
    expect(trace(json, '[1,\n x]').errors).toEqual([errorOf(json, '[1,\n x]')])
  })

  test('input that is given back is marked, even if no rule reads it again', () => {
    const p = P.choice(P.attempt(P.tuple(word, s('!'))), s('ab?'))
    expect(linesOf(p, 'ab?')[1]).toBe('  ✓ word 1:1-1:3 "ab" (backtracked)')
    expect(linesOf(P.tuple(P.lookAhead(word), word), 'ab').slice(1, 3)).toEqual([
      '  ✓ word 1:1-1:3 "ab" (backtracked)',
      '  ✓ word 1:1-1:3 "ab"',
    ])
  })

  test('a failed attempt shows how far it read', () => {
    const pair = pipe(P.attempt(P.tuple(s('a'), s('!'))), P.rule('pair'))
    expect(linesOf(P.choice(pair, word), 'ab')[1]).toBe('  ✗ pair 1:1-1:2 "a" (backtracked)')
  })

  test('a fatal failure is told from an ordinary one', () => {
    expect(trace(pipe(P.commit(word), P.rule('top')), '1').steps[0].outcome).toBe('fatal')
  })

  test.each([
    ['around', P.memo(word)],
    ['inside', pipe(P.memo(P.regex(/[a-z]+/)), P.rule('word'))],
  ])('a hit of a memo %s a rule bears the name of the rule', (_where, cached) => {
    const p = P.choice(P.attempt(P.tuple(cached, s('!'))), cached)
    expect(linesOf(p, 'ab')[2]).toBe('  ✓ word 1:1-1:3 "ab" (memo hit)')
  })

  test('a write to the state is shown, by its path', () => {
    const count = pipe(
      s('+'),
      P.storeState((_, { a }) => ({ a: { n: a.n + 1 } })),
      P.rule('count'),
    )
    const options = { state: { a: { n: 0 }, other: 1 } }
    expect(trace(count, '+', options).steps[0].changes).toEqual([
      { field: 'a', before: { n: 0 }, after: { n: 1 } },
    ])
    expect(linesOf(count, '+', options)[0]).toBe('✓ count 1:1-1:2 "+" {sets a.n: 0 → 1}')
  })

  test('a block that opens is a change of state', () => {
    expect(linesOf(plan, 'a:\n  b\n  c').slice(2, 4)).toEqual([
      '    ✓ task 2:3-2:4 "b" {given layout: column 1 → columns 1 3}',
      '    ✓ task 3:3-3:4 "c"',
    ])
  })

  test('a cyclic state can be shown', () => {
    const state: any = { big: 1n, names: new Set(['x']) }
    state.self = state
    expect(traceToHtml(trace(word, 'a', { state }))).toContain('big: 1n')
  })

  test('a large input gives a bounded trace and page, which still lead to the error', () => {
    const input = `[${'"some text", '.repeat(30_000)}{"a": ?}]`
    const result = trace(json, input, { maxSteps: 100 })
    const steps = flat(result.steps)
    expect(steps.length).toBeLessThan(110)
    expect(steps.length + result.omitted).toBe(
      profile(json, input).rules.reduce((sum, it) => sum + it.calls, 0),
    )
    expect(
      steps
        .filter((it) => it.start > 1000)
        .map((it) => it.rule)
        .slice(0, 3),
    ).toEqual(['value', 'object', 'member'])
    expect(traceToHtml(result).length).toBeLessThan(60_000)
  })

  test('from leaves out the steps before an offset', () => {
    const [list] = trace(pipe(word, P.sepBy(s(','))), 'a,b,c', { from: 4, maxSteps: 2 }).steps
    expect([list.omitted, list.steps.map((it) => it.start)]).toEqual([2, [4]])
  })

  test('nesting without end gives a limit error, whichever limit comes first', () => {
    for (const maxDepth of [50, Infinity]) {
      const result = trace(json, '['.repeat(100_000), { maxDepth })
      expect(result.errors[0].kind).toBe('limit')
      expect(formatTrace(result)).toMatch(/^‼ json/)
    }
  })

  test('an endless grammar can be traced', () => {
    expect(flat(trace(endless(), '([3])').steps).map((it) => it.start)).toEqual([0, 1, 2])
  })

  test('bytes and tokens are placed by offset', () => {
    const size = pipe(B.uint16('big'), P.rule('size'))
    expect(linesOf(size, Uint8Array.of(1, 255))[0]).toBe('✓ size 0-2 [01 ff]')
    const tokens = (T.tokenize({ name: /\w+/, space: { ignore: / / } })('ab cd') as any).right
    expect(linesOf(pipe(P.many(T.kind('name')), P.rule('names')), tokens)[0]).toBe(
      '✓ names 0-2 [ab cd]',
    )
  })

  test('markup in the input cannot end the data of the page', () => {
    expect(traceToHtml(trace(json, '"</script><!--" <b>'))).not.toMatch(/<!--|<b>/)
  })
})

describe('profile', () => {
  const nested = (depth: number) => `${'('.repeat(depth)}7${')'.repeat(depth)}`

  test('an exponential rule stands on the first line', () => {
    const report = profile(backtracking(), nested(10))
    expect(report.rules[0]).toMatchObject({ rule: 'term', calls: 2 ** 12 - 2, failures: 0 })
    expect(formatProfile(report)).toMatch(
      /^term +4094 calls +0 failures +0 memo hits +\d{4,} re-read\n/,
    )
  })

  test('with memo, hits are counted and nothing is read again', () => {
    const { rules } = profile(backtracking(P.memo), nested(10))
    expect(rules[0]).toEqual({ rule: 'term', calls: 22, failures: 0, memoHits: 11, reread: 0 })
  })

  test('a grammar that never goes back reads nothing again', () => {
    expect(profile(json, '{"a": [[1], {"b": "c"}]}').rules.filter((it) => it.reread > 0)).toEqual(
      [],
    )
  })

  test('a run that would not end is stopped, and still names the rule', () => {
    const { rules, errors } = profile(backtracking(), nested(60), { maxCalls: 5000 })
    expect([rules[0].rule, errors[0].kind]).toEqual(['term', 'limit'])
    expect(errors[0].message).toContain('maxCalls')
  })
})
