import * as P from 'threadle'

/** Runs `parse` plain and compiled, requires that they agree, and gives the result. */
export const parseBoth = (p, input, options?) => {
  const plain = P.parse(p, input, options)
  expect(P.parse(P.compile(p), input, options)).toEqual(plain)
  return plain
}

/** The value of a parse that must succeed, plain and compiled. */
export const valueOf = (p, input, options?): any => {
  const result = parseBoth(p, input, options)
  if (result._tag === 'Left') throw new Error(P.formatError(result.left))
  return result.right
}

/** The error of a parse that must fail, plain and compiled. */
export const errorOf = (p, input, options?): P.ParseError => {
  const result = parseBoth(p, input, options)
  if (result._tag === 'Right') throw new Error(`parsed as ${JSON.stringify(result.right)}`)
  return result.left
}

/** An error's place, as `line:column`. */
export const placeOf = ({ line, column }: P.Position): string => `${line}:${column}`

/** The options of every fast-check property: seeded, and quick. */
export const seeded = (numRuns = 200) => ({ seed: 20240229, numRuns })
