import * as P from 'threadle'
import { bump, count, number, recoveredOf, spelt, ZERO } from '../core/helpers.js'
import { errorOf } from '../support/index.js'

const { pipe, string } = P
const fallback = () => '?'
const semicolon = string(';')
const toSemicolon = P.recover({ skip: P.tuple(P.skipTo(semicolon), semicolon), fallback })
const statement = pipe(P.letter, P.apFirst(string('=')), P.apFirst(number), P.apFirst(semicolon))
const program = P.many(toSemicolon(statement))

const summary = (p, input, options?) => {
  const { value, errors } = recoveredOf(p, input, options)
  return [value, errors.map((it) => it.offset)]
}

test('parseRecovering gives a Right, a Both or a Left', () => {
  expect(['a=1;', 'a=;', 'a='].map((it) => P.parseRecovering(program, it)._tag)).toEqual([
    'Right',
    'Both',
    'Left',
  ])
})

test('every mistake is reported in order, and the other items are kept', () => {
  const { value, errors } = recoveredOf(program, 'a=x;b=2;3;c=4!;d=5;')
  expect(value).toEqual(['?', 'b', '?', '?', 'd'])
  expect(errors.map((it) => [it.offset, it.expected])).toEqual([
    [2, ['number']],
    [8, ['letter']],
    [13, ['";"']],
  ])
})

test('the other runners fail with the first error that was recovered', () => {
  expect(errorOf(program, 'a=;b=;').offset).toBe(2)
  expect(P.run(program, 'a=;b=;')).toMatchObject({ left: { offset: 2 } })
  expect(() => P.parseOrThrow(program, 'a=;b=;')).toThrow('1:3')
})

test('a failure stands if the skip fails, after the errors before it', () => {
  expect(summary(program, 'a=;b=x')).toEqual([undefined, [2, 5]])
})

test('a fatal failure is caught', () => {
  expect(summary(toSemicolon(P.failFatally('no')), 'x;')).toEqual(['?', [0]])
})

test('a soft failure with nothing to skip stands, so a loop ends', () => {
  const item = pipe(P.digit, P.recover({ skip: P.takeWhile(P.letter), fallback }))
  expect(summary(P.tuple(P.many(item), semicolon), '1a;')).toEqual([[['1', '?'], ';'], [1]])
})

test('under commit, a missing item is recovered with nothing skipped', () => {
  const item = pipe(P.commit(P.digit), P.recover({ skip: P.of(0), fallback }))
  expect(summary(pipe(item, P.sepBy(string(','))), '1,,3')).toEqual([['1', '?', '3'], [2]])
})

test('from the start, a damaged bracket is skipped to its match', () => {
  const [open, close] = [string('('), string(')')]
  const group = pipe(
    number,
    P.between(open, close),
    P.recover({ skip: P.skipBrackets(open, close), from: 'start', fallback }),
  )
  expect(summary(P.many(group), '(1)(2(x)y)(3)')).toEqual([[1, '?', 3], [5]])
})

test('the fallback is given the span from the start to the end of the skip', () => {
  const p = pipe(spelt('ab'), P.recover({ skip: P.regex(/[^]*/), fallback: (span) => span }))
  expect(recoveredOf(p, 'ax\ny').value).toEqual({
    start: { offset: 0, line: 1, column: 1 },
    end: { offset: 4, line: 2, column: 2 },
  })
})

test('the state goes on as it was before the damaged part', () => {
  const p = pipe(P.many(toSemicolon(P.tuple(bump, statement))), P.apSecond(count))
  expect(summary(p, 'a=1;b=;c=3;', ZERO)).toEqual([2, [6]])
})

test('an abandoned branch leaves no errors behind', () => {
  const damaged = toSemicolon(statement)
  const rest = P.regex(/.*/)
  for (const p of [
    P.choice(P.attempt(P.tuple(damaged, string('!'))), rest),
    pipe(P.lookAhead(damaged), P.apSecond(rest)),
    pipe(P.notFollowedBy(P.tuple(damaged, string('!'))), P.apSecond(rest)),
    P.longest(damaged, rest),
  ])
    expect(summary(p, 'a=;x')).toEqual(['a=;x', []])
})

test('no combinator loses an error that was recovered inside it', () => {
  const damaged = toSemicolon(statement)
  const nothing = P.of(0)
  for (const p of [
    pipe(
      damaged,
      P.chain(() => nothing),
    ),
    pipe(
      nothing,
      P.chain(() => damaged),
    ),
    P.gen(function* ($) {
      yield* $(damaged)
      yield* $(nothing)
    }),
    pipe(damaged, P.label(''), P.rule('r'), P.attempt, P.commit, P.spanned, P.consumed, P.optional),
    pipe(
      damaged,
      P.filter(() => true, ''),
      P.withState({ n: 0 }),
    ),
    pipe(nothing, P.tentatively(damaged)),
    pipe(P.digit, P.manyTill(damaged)),
    pipe(P.takeWhile(P.digit), P.sepBy(damaged)),
    pipe(P.digit, P.counted(pipe(damaged, P.as(0)))),
    pipe(P.restOfLine, P.within(damaged)),
    P.permutation({ damaged }),
    P.longest(damaged),
    P.leftRecursive((self) => P.choice(P.tuple(self, P.digit), damaged)),
  ])
    expect(summary(p, 'a=;')[1]).toEqual([2])
})

test('an outer recover keeps the errors of an inner one', () => {
  const inner = pipe(P.digit, P.recover({ skip: P.letter, fallback }))
  expect(summary(toSemicolon(P.tuple(inner, semicolon)), 'a!;')).toEqual(['?', [0, 1]])
})

test('a recovered error has the contexts and rules around the recover', () => {
  const [error] = recoveredOf(
    pipe(program, P.context('a program'), P.rule('program')),
    'a=;',
  ).errors
  expect(error).toMatchObject({ contexts: [{ name: 'a program', offset: 0 }], rules: ['program'] })
})

test('thousands of errors are each given their line', () => {
  const result = P.parseRecovering(
    pipe(toSemicolon(statement), P.sepEndBy(P.newline)),
    'a=;\n'.repeat(3000),
  )
  expect(
    result._tag === 'Both' &&
      result.left.every((it, index) => it.line === index + 1) &&
      result.left.length,
  ).toBe(3000)
})
