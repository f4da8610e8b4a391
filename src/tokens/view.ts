import { misuse } from '../core/define.js'
import type { Position, View } from '../core/input.js'
import { textView, VIEW } from '../errors/view.js'
import { endOf, usualText, type Token } from './token.js'

/** How much of a token is shown, and how much blank space before the first on a line. */
const MOST_SHOWN = 200

/** How many tokens on each side an excerpt is drawn from, when the source is not at hand. */
const NEIGHBOURS = 15

/**
 * @internal Gives `tokens` errors and positions that point into `source`. That stands at `origin`,
 * or else where the runner says.
 */
export const showIn = <T>(
  tokens: Array<T>,
  source: string,
  offsetOf: (token: T) => number,
  origin?: Position,
): ReadonlyArray<T> => {
  const view = (start?: Position): View => {
    const text = textView(source, origin ?? start)
    const at = (index: number): number =>
      index < tokens.length ? Math.min(offsetOf(tokens[index] as T), source.length) : source.length
    return {
      locate: (index) => text.locate(at(index)),
      excerpt: (index) => text.excerpt(at(index)),
      endOf: (from, to) => {
        if (to <= from) return text.locate(at(from)).offset
        const [own, last] = [usualText(tokens[to - 1]), at(to - 1)]
        // Another lexer's token may hold a value, such as a string without its quotes.
        const written = typeof own === 'string' && source.startsWith(own, last)
        const next = Math.max(last, at(to))
        const length = written ? own.length : source.slice(last, next).trimEnd().length
        return text.locate(Math.max(at(from), last + length)).offset
      },
      found: (index) => {
        if (index >= tokens.length) return undefined
        const own = usualText(tokens[index])
        return typeof own === 'string' ? own.slice(0, MOST_SHOWN) : (text.found(at(index)) ?? '')
      },
    }
  }
  return Object.defineProperty(tokens, VIEW, { value: view })
}

const usualOffset = (token: unknown): number => {
  const { offset, startOffset, start, pos, index } = Object(token) as Record<string, unknown>
  return [offset, startOffset, start, pos, index].find((it) => typeof it === 'number') as number
}

/**
 * Ties tokens to the text that they came from, so that errors and positions point into it. Use it
 * for another lexer's tokens, and after filtering or mapping those of `tokenize`. By default a
 * token's offset is its `offset`, `startOffset`, `start`, `pos` or `index`.
 *
 * @example
 * const tokens = T.withSource([{ type: 'word', value: 'b', at: 2 }], 'a\nb', (token) => token.at)
 * const result = P.parse(P.eof, tokens)
 * assert.strictEqual(E.isLeft(result) && result.left.line, 2)
 */
export const withSource = <T>(
  tokens: Iterable<T>,
  source: string,
  offsetOf: (token: T) => number = usualOffset,
): ReadonlyArray<T> => {
  const copy = Array.from(tokens)
  if (copy.length > 0 && typeof offsetOf(copy[0] as T) !== 'number')
    misuse('withSource', 'the tokens have no offset. Give a function that reads it, as offsetOf')
  // A token that a lexer made up, such as a dedent, may have no offset.
  return showIn(copy, source, (token) => (offsetOf(token) >= 0 ? offsetOf(token) : Infinity))
}

/** @internal Whether a token says where it stood. */
export const isPlaced = (token: unknown): token is Token => {
  const { text, offset, line, column } = Object(token) as Record<string, unknown>
  return typeof text === 'string' && [offset, line, column].every(Number.isInteger)
}

/** @internal The view of tokens whose source is gone. A line is redrawn from the tokens on it. */
export const placedView = (tokens: ReadonlyArray<Token>): View => {
  const locate = (index: number): Position => {
    const { offset, line, column } = tokens[index] ?? endOf(tokens.at(-1) as Token)
    return { offset, line, column }
  }
  return {
    locate,
    endOf: (from, to) => {
      const last = to > from ? tokens[to - 1] : undefined
      return last ? last.offset + last.text.length : locate(from).offset
    },
    found: (index) => tokens[index]?.text.slice(0, MOST_SHOWN),
    excerpt: (index) => {
      const here = locate(index)
      const near = tokens.slice(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS)
      const row = near.filter(({ line }) => line === here.line)
      const first = row[0] ?? here
      const column = first.column > MOST_SHOWN || first === near[0] ? first.column : 1
      const text = row.reduce(
        (drawn, token) => drawn.padEnd(token.column - column) + token.text,
        '',
      )
      const drawn = textView(text.padEnd(here.column - column), { ...here, column }, 0)
      return drawn.excerpt(here.column - column)
    },
  }
}
