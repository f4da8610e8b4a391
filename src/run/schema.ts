import { known } from '../core/define.js'
import type { Parser } from '../core/parser.js'
import { outcomeOf, type OptionsFor } from './runners.js'

/** What a `StandardSchema` answers: the value, or else why there is none. */
type Validation<A> =
  | { readonly value: A; readonly issues?: undefined }
  | { readonly issues: ReadonlyArray<{ readonly message: string }> }

/** A [Standard Schema](https://standardschema.dev) v1 from a string to an `A`. It answers at once. */
export interface StandardSchema<A> {
  readonly '~standard': {
    readonly version: 1
    readonly vendor: 'threadle'
    readonly validate: (input: unknown) => Validation<A>
    /** Never set. Consumers infer their types from it. */
    readonly types?: { readonly input: string; readonly output: A } | undefined
  }
}

/**
 * Makes a Standard Schema of a parser, for any library that takes one. It reads the whole string,
 * with the options of `parse`. Each error is an issue whose message begins with its line and column,
 * and so is each one that `recover` got past. Input that is no string is an issue too.
 *
 * @example
 * const { validate } = P.toStandardSchema(pipe(P.digit, P.map(Number)))['~standard']
 * assert.deepStrictEqual(validate('7'), { value: 7 })
 * assert.deepStrictEqual(validate('x'), { issues: [{ message: '1:1: expected digit, found "x"' }] })
 */
export const toStandardSchema = <A, S>(
  p: Parser<A, S>,
  ...[options]: OptionsFor<NoInfer<S>>
): StandardSchema<A> => {
  const parser = known(p, 'toStandardSchema')
  const validate = (input: unknown): Validation<A> => {
    if (typeof input !== 'string') {
      const found = input === null ? 'null' : Array.isArray(input) ? 'array' : typeof input
      return { issues: [{ message: `expected a string, found ${found}` }] }
    }
    const { reply, errors } = outcomeOf(parser, input, options, true)
    if (errors.length === 0) return { value: reply?.value as A }
    return {
      issues: errors.map(({ name, line, column, message }) => ({
        message: `${name === undefined ? '' : `${name}:`}${line}:${column}: ${message}`,
      })),
    }
  }
  return { '~standard': { version: 1, vendor: 'threadle', validate } }
}
