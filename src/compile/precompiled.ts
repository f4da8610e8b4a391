import { known, misuse } from '../core/define.js'
import type { Parser } from '../core/parser.js'
import { fingerprintOf } from './fingerprint.js'
import { newLinker, runningAs, type Module, type Variant } from './link.js'
import { surveyOf, uncompiled } from './survey.js'
import { VERSION } from './version.js'

/** The default export of what `precompile` writes. */
type Code = Readonly<Partial<Record<'version' | 'grammar', string> & Record<Variant, Module>>>

const refuse = (reason: string): never =>
  misuse('precompiled', `${reason}. Generate it again with precompile, from threadle/tools`)

/**
 * Like `compile`, with code that `precompile` generated for `p` beforehand, so it needs no `eval`
 * and a bundle needs no compiler. `code` is that module's default export. Code made for another
 * grammar, or by another version of the library, is a `TypeError`. To check it, this looks inside
 * every `lazy`, so call it once the whole grammar is defined.
 *
 * @example
 * const digits = P.many1(P.digit)
 * // A program imports the file that its build wrote.
 * const code: unknown = eval(`(${Tools.precompile(digits).replace('export default', '')})`)
 * assert.deepStrictEqual(P.parse(P.precompiled(digits, code), '12'), E.right(['1', '2']))
 */
export const precompiled = <A, S, I>(p: Parser<A, S, I>, code: unknown): Parser<A, S, I> => {
  const parser = uncompiled(known(p, 'precompiled'))
  const modules = (code ?? {}) as Code
  if (typeof modules.version !== 'string')
    refuse('the code must be the default export of a generated module')
  if (modules.version !== VERSION) refuse('the code was made by another version of threadle')
  const survey = surveyOf(parser)
  if (modules.grammar !== fingerprintOf(survey))
    refuse('the code was made for another grammar, or a lazy parser in it is not defined yet')
  return runningAs({ kind: 'compiled', parser }, (variant) => {
    const linker = newLinker()
    const module = modules[variant]
    if (module) linker.load(module, survey.parsers)
    return linker
  })
}
