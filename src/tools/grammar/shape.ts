/** What a parser reads, with its values and its error handling left out. It is plain data. */
export type Shape =
  | { readonly kind: 'literal'; readonly text: string }
  /** One character of a set, written as a regex and as EBNF. */
  | { readonly kind: 'set'; readonly source: string; readonly ebnf: string }
  /** A regex that `body` spells out. */
  | { readonly kind: 'regex'; readonly source: string; readonly body: Shape }
  | { readonly kind: 'reference'; readonly name: string }
  /** Input that is described in words, or that an `opaque` function reads. */
  | { readonly kind: 'prose' | 'opaque'; readonly text: string }
  /** A condition on the state or the layout, or a change to them. */
  | { readonly kind: 'state' | 'layout'; readonly text: string }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: ReadonlyArray<Shape> }
  | { readonly kind: 'optional'; readonly body: Shape }
  /** One or more. `note` gives any other bounds, and `times` an exact one. */
  | {
      readonly kind: 'loop'
      readonly body: Shape
      readonly separator: Shape
      readonly note: string
      readonly times?: number
    }
  /** Something holds for all of `body`. In EBNF, a `sign` stands before it instead of the `text`. */
  | {
      readonly kind: 'frame'
      readonly role: 'state' | 'layout' | 'control'
      readonly text: string
      readonly body: Shape
      readonly sign?: '&' | '!'
    }

export const EMPTY: Shape = { kind: 'sequence', parts: [] }

export const NEVER: Shape = { kind: 'prose', text: 'no match' }

export const isEmpty = (shape: Shape): boolean =>
  shape.kind === 'sequence' && shape.parts.length === 0

const flattened = (kind: 'sequence' | 'choice', shapes: ReadonlyArray<Shape>): Shape => {
  const parts = shapes.flatMap((shape) => (shape.kind === kind ? shape.parts : [shape]))
  return parts.length === 1 ? (parts[0] as Shape) : { kind, parts }
}

export const inOrder = (shapes: ReadonlyArray<Shape>): Shape => flattened('sequence', shapes)

export const optional = (body: Shape): Shape =>
  body === NEVER
    ? EMPTY
    : isEmpty(body) || body.kind === 'optional'
      ? body
      : { kind: 'optional', body }

export const anyOf = (branches: ReadonlyArray<Shape>): Shape => {
  const shapes = branches.filter((shape) => shape !== NEVER)
  if (shapes.length === 0) return NEVER
  const solid = shapes.filter((shape) => !isEmpty(shape))
  if (solid.length === 0) return EMPTY
  const choice = flattened('choice', solid)
  return solid.length < shapes.length ? optional(choice) : choice
}

const boundsOf = (min: number, max: number): string => {
  if (max === Infinity) return min > 1 ? `${min} or more times` : ''
  return min === max ? `${min} times` : min > 1 ? `${min} to ${max} times` : `at most ${max} times`
}

export const repeated = (
  body: Shape,
  min: number,
  max: number,
  separator: Shape = EMPTY,
): Shape => {
  if (max === 0 || (isEmpty(body) && isEmpty(separator))) return EMPTY
  const times = min === max ? min : undefined
  const some: Shape =
    max === 1 || body === NEVER
      ? body
      : { kind: 'loop', body, separator, note: boundsOf(min, max), times }
  return min === 0 ? optional(some) : some
}

/** The shapes directly inside one. A regex counts as a single thing. */
export const insideOf = (shape: Shape): ReadonlyArray<Shape> => {
  if ('parts' in shape) return shape.parts
  if (shape.kind === 'loop') return [shape.body, shape.separator]
  return shape.kind === 'optional' || shape.kind === 'frame' ? [shape.body] : []
}
