import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as Lex from 'threadle/lexer'
import * as Op from 'threadle/operators'
import { errorOf, valueOf } from '../support'

const MANY = 100_000
const brackets = P.between(P.string('('), P.string(')'))

describe('a chain of 100,000 operators takes constant stack', () => {
  const count = (...operands) => operands.slice(0, -1).reduce((sum, it) => sum + it, 1)
  const fixity = pipe(P.string('@'), P.as({ associativity: 'right', precedence: 1 }))
  const counting = Op.expression(
    P.choice(pipe(P.string('x'), P.as(0)), brackets(P.lazy(() => counting))),
    [
      [Op.postfix('!', count)],
      [Op.infixRight('^', count)],
      [Op.prefix('-', count)],
      [Op.infixLeft('+', count)],
      [Op.infixDynamic(fixity, count)],
      [Op.ternary('?', ':', count)],
    ],
  )

  test.each([
    ['left', 'x+'.repeat(MANY) + 'x'],
    ['right', 'x^'.repeat(MANY) + 'x'],
    ['prefix', '-'.repeat(MANY) + 'x'],
    ['postfix', 'x' + '!'.repeat(MANY)],
    ['dynamic', 'x@'.repeat(MANY) + 'x'],
    ['ternary', 'x?x:'.repeat(MANY) + 'x'],
    ['mixed', '-x!^'.repeat(MANY / 4) + 'x+'.repeat(MANY / 4) + 'x'],
  ])('%s', (_kind, input) => {
    expect(valueOf(counting, input)).toBe(MANY)
  })

  test('and so does its error', () => {
    expect(errorOf(counting, 'x^'.repeat(MANY))).toMatchObject({ kind: 'syntax', offset: 2 * MANY })
  })

  test('while nesting is limited', () => {
    expect(valueOf(counting, `${'(x+'.repeat(500)}x${')'.repeat(500)}`)).toBe(500)
    expect(errorOf(counting, '('.repeat(MANY), { maxDepth: 300 }).kind).toBe('limit')
    expect(errorOf(counting, 'x?'.repeat(MANY), { maxDepth: 300 }).kind).toBe('limit')
  })
})

describe('a table of 12 levels is linear in 30 pairs of parentheses', () => {
  const termsTried = (input) => {
    let tried = 0
    const tally = (_input, pos, state) => (tried++, P.success(null, pos, state))
    const term = pipe(tally, P.apSecond(P.choice(Lex.integer, brackets(P.lazy(() => whole)))))
    const whole = Op.expression(
      term,
      [...'+-*/%^&|<>=~'].map((sign) => [Op.infixLeft(sign, Math.max)]),
    )
    return [P.parse(whole, input), tried]
  }

  test('on success', () => {
    expect(termsTried(`${'('.repeat(30)}7${')'.repeat(30)}`)).toMatchObject([{ right: 7 }, 31])
  })

  test('on failure', () => {
    expect(termsTried('('.repeat(30) + ')'.repeat(30))).toMatchObject([
      { left: { offset: 30 } },
      31,
    ])
  })
})
