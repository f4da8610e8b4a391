import type { Position } from '../core/input.js'

/** A token, with the place in the source at which it starts. It is plain data. */
export interface Token<K extends string = string> extends Position {
  readonly kind: K
  readonly text: string
}

/** @internal The position just after a token. */
export const endOf = ({ text, offset, line, column }: Omit<Token, 'kind'>): Position => {
  const lines = text.split(/\n|\r\n?/)
  return {
    offset: offset + text.length,
    line: line + lines.length - 1,
    column: (lines.length > 1 ? 1 : column) + (lines.at(-1)?.length ?? 0),
  }
}

/** @internal The kind of a token, under the names that lexers commonly give it. */
export const usualKind = (token: unknown): unknown => {
  const { kind, tokenType, type } = Object(token) as Record<string, unknown>
  const found = kind ?? tokenType ?? type
  return typeof found === 'object' ? (found as { name?: unknown } | null)?.name : found
}

/** @internal The text of a token, under the names that lexers commonly give it. */
export const usualText = (token: unknown): unknown => {
  if (typeof token !== 'object' || token === null) return token
  const { text, image, value } = token as Record<string, unknown>
  return text ?? image ?? value
}
