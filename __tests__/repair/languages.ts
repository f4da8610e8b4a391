/** Small languages, each built another way, and none with any recovery of its own. */
import * as P from 'threadle'
import * as B from 'threadle/bytes'
import * as L from 'threadle/layout'
import { integer, makeLexer, quotedString } from 'threadle/lexer'
import * as Op from 'threadle/operators'
import * as T from 'threadle/tokens'

const { pipe } = P

/** Statements and expressions in the style of C, over any tokens. Values are s-expressions. */
const cLike = ({ sign, word, name, literal }) => {
  const enclosed = (open, close, p) => pipe(p, P.between(sign(open), sign(close)))
  const inner = P.lazy(() => expression)
  const binary = (text) => Op.infixLeft(sign(text), (a, b) => `(${text} ${a} ${b})`)
  const call = enclosed('(', ')', pipe(inner, P.sepBy(sign(','))))
  const expression: any = Op.expression<any, any, any>(
    P.choice(literal, name, enclosed('(', ')', inner)),
    [
      [Op.postfix(call, (f, args: any) => `(${[f, ...args].join(' ')})`)],
      [Op.prefix(sign('-'), (a) => `(- ${a})`)],
      [binary('*')],
      [binary('+'), binary('-')],
      [binary('<')],
    ] as any,
  )
  const statement: any = P.lazy(() => P.choice(block, conditional, declaration, simple))
  const block = P.map((all: any) => `{${all.join(' ')}}`)(enclosed('{', '}', P.many(statement)))
  const otherwise = pipe(word('else'), P.apSecond(statement), P.withDefault('-'))
  const conditional = pipe(
    P.tuple(word('if'), enclosed('(', ')', inner), statement, otherwise),
    P.map(([, test, yes, no]) => `(if ${test} ${yes} ${no})`),
  )
  const declaration = pipe(
    P.tuple(word('let'), name, sign('='), inner, sign(';')),
    P.map(([, name, , value]) => `(let ${name} ${value})`),
  )
  const simple = pipe(inner, P.apFirst(sign(';')))
  return P.many(statement)
}

const keywords = ['if', 'else', 'let']
const lex = makeLexer({ lineComment: '//', blockComment: ['/*', '*/'], keywords })

export const c = (): any =>
  lex.whole(
    cLike({
      sign: lex.symbol,
      word: lex.keyword,
      name: lex.identifier,
      literal: lex.token(P.choice(integer, quotedString())),
    }),
  )

const tokenizer = T.tokenize({
  space: { ignore: /\s+|\/\/.*/ },
  keyword: /(?:if|else|let)\b/,
  name: /[a-z]\w*/,
  literal: /\d+|"[^"\n]*"/,
  sign: /[^]/,
})

export const ourTokens = (text: string): any => (tokenizer(text) as any).right

/** Tokens as another lexer makes them. */
export const theirTokens = (text: string) =>
  ourTokens(text).map(({ kind, text }) => ({ type: kind, value: text }))

export const overTokens = (): any => {
  const { kind, text } = T.parsersFor<any>()
  const textOf = P.map((token: any) => token.text ?? token.value)
  return cLike({
    sign: text,
    word: text,
    name: textOf(kind('name')),
    literal: textOf(kind('literal')),
  })
}

export const C_SAMPLE = `let a = f(1, 2) + 3; // first
if (a < 10) {
  print("small", a);
  let b = -a * (a + 1);
} else {
  if (g()) h(a);
}
done(a, b);
`

/** Lines of `name = value` with `;` between, and `name:` with a block. */
export const laidOut = (): any => {
  const lex = makeLexer({ layout: true, lineComment: '#', blockComment: ['/*', '*/'] })
  const value = P.lazy(() =>
    P.choice(lex.token(integer), lex.identifier, lex.parens(pipe(value, P.sepBy(lex.symbol(','))))),
  )
  const options = { separator: ';' }
  const item = P.tuple(
    lex.identifier,
    P.choice(
      pipe(lex.symbol('='), P.apSecond(value)),
      pipe(lex.symbol(':'), P.apSecond(P.lazy(() => L.indentedBlock(item, options)))),
    ),
  )
  return lex.whole(L.block(item, options))
}

export const LAID_OUT_SAMPLE =
  'a = 1; b = (2, 3)\nf:\n    c = 4; d = 5\n    g:\n        e = (6,\n  7)\n    h = 8\nz = 9\n'

/** `let` declares a name once, `use` needs it declared, and the names come last in the value. */
export const declarations = (): any => {
  const lex = makeLexer({ keywords: ['let', 'use'] })
  const declared = pipe(
    lex.identifier,
    P.storeState((name, { names }: any) =>
      names.has(name) ? P.refuse(`${name} is declared twice`) : { names: names.with(name, true) },
    ),
  )
  const used = pipe(
    lex.identifier,
    P.storeState((name, { names }: any) => (names.has(name) ? {} : P.refuse(`${name} is unknown`))),
  )
  const statement = pipe(
    P.choice(
      pipe(
        lex.keyword('let'),
        P.apSecond(declared),
        P.apFirst(lex.symbol('=')),
        P.apFirst(lex.token(integer)),
      ),
      pipe(lex.keyword('use'), P.apSecond(used)),
    ),
    P.apFirst(lex.symbol(';')),
  )
  return pipe(
    P.tuple(
      P.many(statement),
      P.gets(({ names }: any) => [...names.keys()]),
    ),
    P.withState({ names: P.table() }),
    lex.whole,
  )
}

const number = lex.token(integer)
const ended = (p) => lex.whole(P.many(pipe(p, P.apFirst(lex.symbol(';')))))

/** Sums that end in `;`, by left recursion over memoised terms. */
export const leftRecursive = (): any => {
  const term = P.memo(P.choice(number, lex.parens(P.lazy(() => sum))))
  const sum: any = P.leftRecursive((self) =>
    P.choice(
      pipe(
        P.tuple(self, lex.symbol('+'), term),
        P.map(([a, , b]: any) => a + b),
      ),
      term,
    ),
  )
  return ended(sum)
}

/** The same sums, by `gen` and `chain`. */
export const generated = (): any => {
  const term = P.choice(
    number,
    pipe(
      lex.symbol('('),
      P.chain(() => pipe(sum, P.apFirst(lex.symbol(')')))),
    ),
  )
  const sum: any = P.gen(function* ($) {
    let total: any = yield* $(term)
    while ((yield* $(pipe(lex.symbol('+'), P.withDefault('')))) !== '') total += yield* $(term)
    return total
  })
  return ended(sum)
}

/** The same sums, by a hand-written number and a hand-written combinator. */
export const handWritten = (): any => {
  const digits = (input, pos, state) => {
    let end = pos
    while (/\d/.test(input.charAt(end))) end++
    return end > pos
      ? P.success(Number(input.slice(pos, end)), end, state)
      : P.failure(pos, 'number')
  }
  const term: any = P.choice(
    lex.token(digits),
    lex.parens((input, pos, state, scope) => sum(input, pos, state, scope)),
  )
  const sum = pipe(
    term,
    P.sepBy1(lex.symbol('+')),
    P.map((all: any) => all.reduce((a, b) => a + b)),
  )
  return ended(sum)
}

export const SUMS_SAMPLE = '1 + 2;\n(3 + 4) + 5;\n6;\n7 + (8 + (9));\n'

/** Records of a mark, a length and so many bytes. */
export const records = (): any =>
  P.many(pipe(B.literal(Uint8Array.of(0xaa)), P.apSecond(pipe(B.uint8, P.counted(B.uint8)))))
