/** The tree that every parser of the expression row builds. A document is a list of them. */
export type Expression =
  | { readonly type: 'number'; readonly value: number }
  | { readonly type: 'name'; readonly name: string }
  | { readonly type: 'call'; readonly callee: Expression; readonly args: Expression[] }
  | { readonly type: 'unary'; readonly operator: string; readonly operand: Expression }
  | {
      readonly type: 'binary'
      readonly operator: string
      readonly left: Expression
      readonly right: Expression
    }
  | {
      readonly type: 'conditional'
      readonly test: Expression
      readonly yes: Expression
      readonly no: Expression
    }

const NAMES = ['x', 'y', 'i', 'rate', 'total', 'width', 'offset', 'max_depth', 'itemCount']
const FUNCTIONS = ['min', 'max', 'abs', 'clamp', 'f']
const OPERATORS = '+ + + - - * * * / % ** < <= > >= == != && && ||'.split(' ')

/**
 * A document of about `size` characters: expressions with JavaScript's operators, calls and
 * parentheses, each ended by a semicolon. The same seed gives the same text.
 */
export const expressionDocument = (size = 200_000, seed = 1): string => {
  let state = seed >>> 0
  const below = (bound: number): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return Math.floor((state / 2 ** 32) * bound)
  }
  const oneOf = (items: ReadonlyArray<string>): string => items[below(items.length)] ?? ''

  const operand = (depth: number): string => {
    const roll = below(depth > 0 ? 20 : 14)
    if (roll < 7) return oneOf(NAMES)
    if (roll < 11) return String(below(1000))
    if (roll < 13) return `${below(100)}.${below(100)}`
    if (roll < 14) return oneOf(['-', '!']) + oneOf(NAMES)
    if (roll < 18) return `(${expression(depth - 1)})`
    const args = Array.from({ length: below(4) }, () => expression(depth - 1))
    return `${oneOf(FUNCTIONS)}(${args.join(', ')})`
  }

  const expression = (depth: number): string => {
    const rest = Array.from({ length: below(5) }, () => ` ${oneOf(OPERATORS)} ${operand(depth)}`)
    const chain = operand(depth) + rest.join('')
    return below(12) === 0 ? `${chain} ? ${operand(depth)} : ${operand(depth)}` : chain
  }

  let text = ''
  while (text.length < size) text += `${expression(3)};\n`
  return text
}
