/** Embedded actions, one parser instance, offsets only, cached alternatives, optimised lexer. */
import { createToken, EmbeddedActionsParser, Lexer, type IOrAlt, type TokenType } from 'chevrotain'
import { NUMBER, STRING, unquote } from './json-shared.js'

const token = (name: string, pattern: RegExp | string): TokenType => createToken({ name, pattern })

const T = {
  Space: createToken({ name: 'Space', pattern: /[ \t\n\r]+/, group: Lexer.SKIPPED }),
  Text: token('Text', STRING),
  Num: token('Num', NUMBER),
  Comma: token('Comma', ','),
  Colon: token('Colon', ':'),
  LCurly: token('LCurly', '{'),
  RCurly: token('RCurly', '}'),
  LSquare: token('LSquare', '['),
  RSquare: token('RSquare', ']'),
  True: token('True', 'true'),
  False: token('False', 'false'),
  Null: token('Null', 'null'),
}

class JsonParser extends EmbeddedActionsParser {
  private alternatives: Array<IOrAlt<unknown>> | undefined = undefined

  constructor() {
    super(Object.values(T))
    this.performSelfAnalysis()
  }

  private text(): string {
    return unquote(this.CONSUME(T.Text).image)
  }

  readonly value: () => unknown = this.RULE('value', () =>
    this.OR(
      (this.alternatives ??= [
        { ALT: () => this.text() },
        { ALT: () => Number(this.CONSUME(T.Num).image) },
        { ALT: () => this.SUBRULE(this.object) },
        { ALT: () => this.SUBRULE(this.array) },
        { ALT: () => (this.CONSUME(T.True), true) },
        { ALT: () => (this.CONSUME(T.False), false) },
        { ALT: () => (this.CONSUME(T.Null), null) },
      ]),
    ),
  )

  readonly object = this.RULE('object', () => {
    const object: Record<string, unknown> = {}
    this.CONSUME(T.LCurly)
    this.MANY_SEP({
      SEP: T.Comma,
      DEF: () => {
        const key = this.text()
        this.CONSUME(T.Colon)
        object[key] = this.SUBRULE(this.value)
      },
    })
    this.CONSUME(T.RCurly)
    return object
  })

  readonly array = this.RULE('array', () => {
    const array: Array<unknown> = []
    this.CONSUME(T.LSquare)
    this.MANY_SEP({ SEP: T.Comma, DEF: () => array.push(this.SUBRULE(this.value)) })
    this.CONSUME(T.RSquare)
    return array
  })
}

const lexer = new Lexer(Object.values(T), {
  positionTracking: 'onlyOffset',
  ensureOptimizations: true,
})
const parser = new JsonParser()

export const parse = (text: string): unknown => {
  parser.input = lexer.tokenize(text).tokens
  return parser.value()
}
