import fc from 'fast-check'
import * as P from 'threadle'
import * as Lex from 'threadle/lexer'
import * as Op from 'threadle/operators'
import { seeded } from '../support'

const lex = Lex.makeLexer({ lineComment: '#' })

// Each level has one kind, and each of the kinds that follow an operand has its own symbols.
const KINDS = 'left right none chain prefix strict postfix ternary strictTernary'.split(' ')
const SYMBOLS = ['is', 'is not', 'and', '<', '<=', 'is not in', '+']
const PREFIXES = ['-', '--', 'neg', '~', 'no', 'no way', '!']

const levels = fc
  .tuple(
    fc.array(fc.tuple(fc.constantFrom(...KINDS), fc.constantFrom(':', 'and', '<')), {
      minLength: 1,
      maxLength: 7,
    }),
    fc.shuffledSubarray(SYMBOLS, { minLength: SYMBOLS.length }),
  )
  .map(([kinds, symbols]) =>
    kinds.map(([kind, second], level) => {
      const before = kind === 'prefix' || kind === 'strict'
      const ternary = /ternary/i.test(kind)
      const symbol = before ? PREFIXES[level] : ternary ? `if${level}` : symbols[level]
      return { kind, level, before, symbol, second: ternary ? second : undefined }
    }),
  )

const operatorOf = ({ kind, symbol, second }) => {
  const strict = { strict: kind.startsWith('strict') }
  const unary = (a, it, start, end) => [it, a, start, end]
  if (second)
    return Op.ternary(symbol, second, (a, b, c, it, from, to) => [it, a, b, c, from, to], strict)
  if (kind === 'postfix') return Op.postfix(symbol, unary)
  if (kind === 'chain') return Op.infixChain(symbol, (a, rest, from, to) => [a, rest, from, to])
  const make = { left: Op.infixLeft, right: Op.infixRight, none: Op.infixNone }[kind]
  return make
    ? make(symbol, (a, b, it, start, end) => [it, a, b, start, end])
    : Op.prefix(symbol, unary, strict)
}

/** Precedence climbing over tokens. It throws where the table must refuse. */
const reference = (table, tokens) => {
  let at = 0
  const next = () => tokens[at]?.text
  const end = () => tokens[at - 1].end
  const insist = (holds) => {
    if (!holds) throw new SyntaxError()
  }
  const whole = (closer?, bound = Infinity) => climb(Infinity, undefined, closer, bound)
  const climb = (limit, previous, closer, bound): unknown => {
    const start = tokens[at]?.start
    const find = (before) =>
      table.find((it) => it.before === before && it.symbol === next() && it.level < bound)
    const operand = (it, level = it.level) => climb(level, it, closer, bound)
    const prefix = find(true)
    let value: unknown = next()
    at++
    if (prefix) {
      insist(
        prefix.kind !== 'strict' || !previous || previous.second || previous.level >= prefix.level,
      )
      value = [prefix.symbol, operand(prefix), start, end()]
    } else if (value === '(') {
      value = whole()
      insist(tokens[at++]?.text === ')')
    } else insist(value === 'x')
    for (let it; next() !== closer && (it = find(false)) && it.level < limit;) {
      const again = () => next() === it.symbol && next() !== closer
      at++
      if (it.kind === 'postfix') value = [it.symbol, value, start, end()]
      else if (it.kind === 'chain') {
        const rest = [[it.symbol, operand(it)]]
        while (again() && ++at) rest.push([it.symbol, operand(it)])
        value = [value, rest, start, end()]
      } else if (it.second) {
        const middle = whole(it.second, it.kind === 'ternary' ? Infinity : it.level)
        insist(tokens[at++]?.text === it.second)
        value = [it.symbol, value, middle, operand(it, it.level + 1), start, end()]
      } else {
        const right = operand(it, it.kind === 'right' ? it.level + 1 : it.level)
        value = [it.symbol, value, right, start, end()]
        insist(it.kind !== 'none' || !again())
      }
    }
    return value
  }
  const value = whole()
  insist(at === tokens.length)
  return value
}

/** Symbols in an order that fits the table, though precedence may refuse it. */
const sentence = (table, pick: (count: number) => number, depth = 0): Array<string> => {
  const any = (before) => {
    const some = table.filter((it) => it.before === before)
    return some[pick(some.length || 1)]
  }
  const inner = () => (depth < 2 ? sentence(table, pick, depth + 1) : ['x'])
  const operand = () => {
    const prefix = pick(3) === 0 && any(true)
    return prefix ? [prefix.symbol, ...operand()] : pick(5) === 0 ? ['(', ...inner(), ')'] : ['x']
  }
  const texts = operand()
  for (let count = pick(5 - depth), it; count > 0 && (it = any(false)); count--)
    texts.push(
      it.symbol,
      ...(it.second ? [...inner(), it.second] : []),
      ...(it.kind === 'postfix' ? [] : operand()),
    )
  return texts
}

test('random tables give the trees and spans of precedence climbing, and refuse what it does', () => {
  const seen = { Left: 0, Right: 0 }
  fc.assert(
    fc.property(levels, fc.infiniteStream(fc.noBias(fc.nat())), (table, numbers) => {
      const pick = (count) => numbers.next().value % count
      const gap = () => [' ', '  ', ' # is\n'][pick(3)]
      const parser = Op.expression<any, unknown, string, any>(
        P.choice(lex.keyword('x'), lex.parens(P.lazy(() => parser))),
        table.map((it) => [operatorOf(it)]),
        { after: lex.whitespace },
      )
      const compiled = P.compile(parser)
      for (let round = 0; round < 5; round++) {
        let input = ''
        const tokens = sentence(table, pick).map((text) => {
          const [start, written] = [input.length, text.replace(/ /g, gap)]
          input += written + gap()
          return { text, start, end: start + written.length }
        })
        const result = P.parse(parser, input)
        expect(P.parse(compiled, input)).toEqual(result)
        seen[result._tag]++
        if (result._tag === 'Right') expect(result.right).toEqual(reference(table, tokens))
        else expect(() => reference(table, tokens)).toThrow(SyntaxError)
      }
    }),
    seeded(80),
  )
  expect(seen.Right).toBeGreaterThan(200)
  expect(seen.Left).toBeGreaterThan(15)
})
