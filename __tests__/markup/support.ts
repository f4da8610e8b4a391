import fc from 'fast-check'
import * as P from 'threadle'

/** Texts made of up to `maxLength` of these pieces. */
export const soup = (pieces: Array<string>, maxLength = 12) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((it) => it.join(''))

/** A function that parses plain and compiled, requires that they agree, and gives any value. */
export const reader = (p) => {
  const compiled = P.compile(p)
  return (input: string): any => {
    const result: any = P.parse(p, input)
    expect(P.parse(compiled, input)).toEqual(result)
    return result.right
  }
}

/** An element as `[name, attributes, ...children]`. */
export const shape = (node) =>
  typeof node === 'object' ? [node.name, node.attributes, ...node.children.map(shape)] : node

/** Adds a child to such an array, joining texts. */
export const append = (parent: Array<unknown>, child: unknown): void => {
  if (typeof child === 'string' && parent.length > 2 && typeof parent.at(-1) === 'string')
    parent.push(parent.pop() + child)
  else if (child !== '') parent.push(child)
}
