import * as P from 'threadle'
import { number, plan, spelt } from '../core/helpers.js'
import { errorOf } from '../support/index.js'

const { pipe, string } = P
const list = pipe(number, P.sepBy(string(',')), P.between(string('['), string(']')))

describe('successes carry expectations', () => {
  test('after an item, a list expects a separator or its end', () => {
    expect(errorOf(list, '[1x').message).toBe('expected "," or "]", found "x"')
  })

  test('they last through parsers that consume nothing, and no further', () => {
    const p = P.tuple(P.optional(string('-')), P.position, P.optional(string('0')), P.letter)
    expect(errorOf(p, '?').expected).toEqual(['"-"', '"0"', 'letter'])
    expect(errorOf(p, '0?').expected).toEqual(['letter'])
  })

  test('they are sorted and distinct', () => {
    expect(
      errorOf(P.choice(P.letter, string('b'), string('B'), string('b')), '?').expected,
    ).toEqual(['"B"', '"b"', 'letter'])
  })

  test('a message stands beside the expectations of other branches', () => {
    expect(errorOf(P.choice(P.fail('no words here'), P.digit), 'x').message).toBe(
      'no words here; expected digit, found "x"',
    )
  })
})

describe('where attempt backtracked', () => {
  test('the farthest failure is reported, with what could have stood where it went back to', () => {
    const error = errorOf(P.choice(P.attempt(spelt('abc')), P.attempt(spelt('ax')), P.digit), 'ab?')
    expect(error).toMatchObject({
      offset: 2,
      expected: ['"c"'],
      backtracked: { offset: 0, expected: ['digit'] },
    })
    expect(P.formatError(error)).toContain('note: digit could also stand at 1:1')
  })

  test('failures that got equally far are united', () => {
    expect(errorOf(P.choice(P.attempt(spelt('ab')), spelt('ac')), 'a?').expected).toEqual([
      '"b"',
      '"c"',
    ])
  })

  test('the failure outlives a shorter success, until the input has moved past it', () => {
    const p = P.choice(P.attempt(spelt('abc')), P.regex(/a(bxy)?/))
    expect(errorOf(p, 'ab?')).toMatchObject({ offset: 2, expected: ['"c"'] })
    expect(errorOf(p, 'abxy?')).toMatchObject({ offset: 4, expected: ['end of input'] })
  })
})

describe('label', () => {
  const labelled = pipe(list, P.label('list'))

  test('replaces expectations only where its parser began', () => {
    expect(errorOf(labelled, 'x').expected).toEqual(['list'])
    expect(errorOf(labelled, '[x').expected).toEqual(['"]"', 'number'])
    expect(errorOf(pipe(list, P.attempt, P.label('list')), '[x').expected).toEqual([
      '"]"',
      'number',
    ])
  })

  test('replaces those of a success on nothing', () => {
    expect(
      errorOf(P.tuple(pipe(P.many(P.digit), P.label('size')), P.letter), '?').expected,
    ).toEqual(['letter', 'size'])
  })

  test('replaces those that point back at its start', () => {
    expect(errorOf(pipe(number, P.within(P.take(4)), P.label('year')), '12').expected).toEqual([
      'year',
    ])
  })

  test('the outermost wins', () => {
    expect(errorOf(pipe(labelled, P.label('value')), 'x').expected).toEqual(['value'])
  })

  test('an empty one hides its parser, before and after it has matched', () => {
    const p = P.tuple(pipe(P.many(P.blank), P.label('')), P.letter)
    for (const input of ['?', ' ?']) expect(errorOf(p, input).expected).toEqual(['letter'])
  })

  test('leaves a message alone', () => {
    expect(errorOf(pipe(P.fail('no'), P.label('thing')), '').message).toBe('no')
  })
})

describe('context and rule', () => {
  const inner = pipe(list, P.context('a list'), P.rule('list'))
  const outer = pipe(P.tuple(P.spaces, inner), P.context('a file'), P.rule('file'))
  const names = (p, input) => errorOf(p, input).contexts.map((it) => it.name)

  test('are listed innermost first, contexts with their starts', () => {
    expect(errorOf(outer, '\n [1')).toMatchObject({
      contexts: [
        { name: 'a list', line: 2, column: 2 },
        { name: 'a file', line: 1, column: 1 },
      ],
      rules: ['list', 'file'],
    })
  })

  test('change no expectation', () => {
    expect(errorOf(outer, 'x').expected).toEqual(['"["'])
  })

  test('end with their parser', () => {
    expect(names(P.tuple(inner, P.digit), '[1]x')).toEqual([])
  })

  test('stay with an abandoned failure that turns out to be the farthest', () => {
    expect(names(pipe(P.optional(P.attempt(inner)), P.context('maybe')), '[1x')).toEqual([
      'a list',
      'maybe',
    ])
  })

  test('stay when two branches fail inside the same one', () => {
    expect(names(P.choice(P.attempt(P.tuple(inner, string('!'))), inner), '[1x')).toEqual([
      'a list',
    ])
  })

  test('are not those of one among several branches that never began', () => {
    expect(names(P.choice(P.digit, inner), 'x')).toEqual([])
  })
})

describe('the hint about whitespace', () => {
  const arrow = P.tuple(P.spaces, string('->'), P.spaces)
  const explained = (p, input) => P.formatError(errorOf(p, input), { explain: true })

  test('names the separator, its place, the remedy and the rules', () => {
    const p = pipe(P.letter, P.sepBy1(arrow), P.rule('type'), P.rule('signature'))
    expect(explained(p, 'a -> b\nc')).toMatch(
      /\nhint: the separator at 1:7 consumed only whitespace.*attempt.*\nrules: signature > type$/,
    )
  })

  test('is given for a branch and for an item', () => {
    expect(explained(P.optional(arrow), ' x')).toContain('the branch at 1:1')
    expect(explained(P.many(arrow), ' x')).toContain('the item at 1:1')
  })

  test('is given when the token after the whitespace backtracked', () => {
    expect(explained(P.optional(P.tuple(P.spaces, P.attempt(spelt('->')))), ' -x')).toContain(
      'hint:',
    )
  })

  test('points to the option trailing where whitespace ends a list', () => {
    expect(explained(pipe(P.letter, P.sepBy(P.blank)), 'a b ')).toContain('trailing')
  })

  test('is not given where more than whitespace was consumed, or for the lines of a block', () => {
    expect(explained(pipe(P.letter, P.sepBy1(arrow)), 'a -> ?')).not.toContain('hint')
    expect(explained(plan, 'a\n?')).not.toContain('hint')
  })

  test('is shown only if asked for', () => {
    expect(P.formatError(errorOf(pipe(P.optional(arrow), P.rule('r')), ' x'))).not.toMatch(
      /hint|rules/,
    )
  })
})

test("label('') does not hide a failure that got farther inside attempt or lookAhead", () => {
  const pair = P.tuple(P.string('a'), P.string('b'))
  for (const inner of [P.attempt(pair), P.lookAhead(pair)]) {
    const hidden = pipe(P.optional(inner), P.label(''), P.apSecond(P.digit))
    expect(errorOf(hidden, 'x').expected).toEqual(['digit'])
    expect(errorOf(hidden, 'ax').expected).toEqual(['"b"'])
  }
})
