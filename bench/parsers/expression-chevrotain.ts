/**
 * Written as Chevrotain's performance guide advises: embedded actions, one lexer and one parser
 * for all runs, offsets only, the lexer's first-character optimisation ensured, and the arrays of
 * alternatives cached. The six left-associative levels are one rule that climbs precedences, which
 * is quicker than a rule for each.
 */
import {
  createToken,
  EmbeddedActionsParser,
  Lexer,
  type IOrAlt,
  type IToken,
  type TokenType,
} from 'chevrotain'
import type { Expression } from '../inputs/expression.js'

const category = (name: string): TokenType => createToken({ name, pattern: Lexer.NA })

const sign = (pattern: string, ...categories: TokenType[]): TokenType =>
  createToken({ name: pattern, pattern, categories })

const Binary = category('Binary')
const Unary = category('Unary')

const Space = createToken({ name: 'Space', pattern: /[ \t\n\r\f]+/, group: Lexer.SKIPPED })
const Numeral = createToken({ name: 'Numeral', pattern: /\d+(?:\.\d+)?/ })
const Name = createToken({ name: 'Name', pattern: /[A-Za-z_]\w*/ })
const Power = sign('**')
const Open = sign('(')
const Close = sign(')')
const Comma = sign(',')
const Question = sign('?')
const Colon = sign(':')
const Semicolon = sign(';')

const LOOSEST_FIRST = ['||', '&&', '== !=', '<= >= < >', '+ -', '* / %']

const precedences = new Map(
  LOOSEST_FIRST.flatMap((level, precedence) =>
    level
      .split(' ')
      .map((text) => [text === '-' ? sign(text, Binary, Unary) : sign(text, Binary), precedence]),
  ),
)

const tokens = [
  ...[Space, Numeral, Name, Power, ...precedences.keys(), sign('!', Unary)],
  ...[Open, Close, Comma, Question, Colon, Semicolon, Binary, Unary],
]

class ExpressionParser extends EmbeddedActionsParser {
  private operands: IOrAlt<Expression>[] | undefined = undefined
  private terms: IOrAlt<Expression>[] | undefined = undefined

  constructor() {
    super(tokens)
    this.performSelfAnalysis()
  }

  readonly document = this.RULE('document', (): Expression[] => {
    const expressions: Expression[] = []
    this.MANY(() => {
      expressions.push(this.SUBRULE(this.expression))
      this.CONSUME(Semicolon)
    })
    return expressions
  })

  private readonly expression = this.RULE('expression', (): Expression => {
    let result = this.SUBRULE(this.binary)
    this.OPTION(() => {
      this.CONSUME(Question)
      const yes = this.SUBRULE(this.expression)
      this.CONSUME(Colon)
      const no = this.SUBRULE2(this.expression)
      result = { type: 'conditional', test: result, yes, no }
    })
    return result
  })

  private readonly binary = this.RULE('binary', (): Expression => {
    const operands = [this.SUBRULE(this.operand)]
    const operators: IToken[] = []
    this.MANY(() => {
      const operator = this.CONSUME(Binary)
      reduce(operands, operators, precedences.get(operator.tokenType) ?? 0)
      operators.push(operator)
      operands.push(this.SUBRULE2(this.operand))
    })
    reduce(operands, operators, 0)
    return operands[0] as Expression
  })

  private readonly operand = this.RULE('operand', (): Expression =>
    this.OR(
      (this.operands ??= [
        {
          ALT: () => {
            const operator = this.CONSUME(Unary).image
            return { type: 'unary', operator, operand: this.SUBRULE(this.operand) }
          },
        },
        { ALT: () => this.SUBRULE(this.power) },
      ]),
    ),
  )

  private readonly power = this.RULE('power', (): Expression => {
    let result = this.OR(
      (this.terms ??= [
        { ALT: () => ({ type: 'number', value: Number(this.CONSUME(Numeral).image) }) },
        { ALT: () => ({ type: 'name', name: this.CONSUME(Name).image }) },
        {
          ALT: () => {
            this.CONSUME(Open)
            const inner = this.SUBRULE(this.expression)
            this.CONSUME(Close)
            return inner
          },
        },
      ]),
    )
    this.MANY(() => {
      const args: Expression[] = []
      this.CONSUME2(Open)
      this.MANY_SEP({ SEP: Comma, DEF: () => args.push(this.SUBRULE2(this.expression)) })
      this.CONSUME2(Close)
      result = { type: 'call', callee: result, args }
    })
    this.OPTION(() => {
      this.CONSUME(Power)
      result = { type: 'binary', operator: '**', left: result, right: this.SUBRULE(this.operand) }
    })
    return result
  })
}

/** Applies the waiting operators that bind at least as tightly as `precedence`. */
function reduce(operands: Expression[], operators: IToken[], precedence: number): void {
  while (operators.length > 0) {
    const { tokenType, image } = operators[operators.length - 1] as IToken
    if ((precedences.get(tokenType) ?? 0) < precedence) return
    operators.pop()
    const right = operands.pop() as Expression
    const left = operands.pop() as Expression
    operands.push({ type: 'binary', operator: image, left, right })
  }
}

const lexer = new Lexer(tokens, { positionTracking: 'onlyOffset', ensureOptimizations: true })
const parser = new ExpressionParser()

export const parse = (text: string): Expression[] => {
  const lexed = lexer.tokenize(text)
  parser.input = lexed.tokens
  const value = parser.document()
  const error = lexed.errors[0] ?? parser.errors[0]
  if (error) throw new SyntaxError(error.message)
  return value
}
