import { createContext, runInContext } from 'node:vm'
import fc from 'fast-check'
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as Lex from 'threadle/lexer'
import * as Op from 'threadle/operators'
import { seeded, valueOf } from '../support'

const BINARY = [
  { '**': (a, b) => a ** b },
  { '*': (a, b) => a * b, '/': (a, b) => a / b, '%': (a, b) => a % b },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '<<': (a, b) => a << b, '>>': (a, b) => a >> b, '>>>': (a, b) => a >>> b },
  { '<': (a, b) => a < b, '<=': (a, b) => a <= b, '>': (a, b) => a > b, '>=': (a, b) => a >= b },
  {
    '==': (a, b) => a == b,
    '!=': (a, b) => a != b,
    '===': (a, b) => a === b,
    '!==': (a, b) => a !== b,
  },
  { '&': (a, b) => a & b },
  { '^': (a, b) => a ^ b },
  { '|': (a, b) => a | b },
  { '&&': (a, b) => a && b },
  { '||': (a, b) => a || b },
]
const UNARY = {
  '-': (a) => -a,
  '+': (a) => +a,
  '!': (a) => !a,
  '~': (a) => ~a,
  typeof: (a) => typeof a,
}

const lex = Lex.makeLexer()
const number = lex.token(
  pipe(
    Lex.numberLiteral({ fraction: true, hex: true }),
    P.map((it) => it.value),
  ),
)
const javascript = Op.expression(
  P.choice(number, lex.parens(P.lazy(() => javascript))),
  [
    Object.entries(UNARY).map(([sign, f]) => Op.prefix(sign, f)),
    ...BINARY.map((level) =>
      Object.entries(level).map(([sign, f]) =>
        (sign === '**' ? Op.infixRight : Op.infixLeft)(sign, f),
      ),
    ),
    [Op.ternary('?', ':', (test, a, b) => (test ? a : b))],
  ],
  { after: lex.whitespace },
)

const space = fc.constantFrom('', ' ', '\n')
const { source } = fc.letrec((tie) => ({
  term: fc.oneof(
    { maxDepth: 3, depthIdentifier: 'term' },
    { weight: 6, arbitrary: fc.constantFrom('0', '1', '2', '3', '7', '2.5', '0x1f') },
    { weight: 1, arbitrary: tie('source').map((it) => `(${it})`) },
    {
      weight: 1,
      arbitrary: fc
        .tuple(tie('term'), tie('source'), tie('term'))
        .map(([a, b, c]) => `${a} ? ${b} : ${c}`),
    },
  ),
  // JavaScript refuses a bare prefix operator before `**`, and reads `--` and `++` as one sign.
  link: fc
    .tuple(
      fc.array(fc.constantFrom(...Object.keys(UNARY)), { maxLength: 2 }),
      tie('term'),
      space,
      fc.constantFrom(...BINARY.flatMap(Object.keys)),
      space,
    )
    .map(([prefixes, term, before, sign, after]) => {
      const lead = sign === '**' ? '' : prefixes.map((it) => ` ${it} `).join('')
      return lead + term + before + sign + after
    }),
  source: fc
    .tuple(fc.array(tie('link'), { maxLength: 5 }), tie('term'))
    .map(([links, last]) => links.join('') + last),
}))

test('a table of JavaScript’s operators evaluates as JavaScript does', () => {
  const [program, context] = [lex.whole(javascript), createContext()]
  fc.assert(
    fc.property(source, (text) => {
      expect(valueOf(program, text)).toBe(runInContext(text, context))
    }),
    seeded(500),
  )
})
