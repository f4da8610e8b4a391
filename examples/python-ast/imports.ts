/** Import statements, and future statements. */
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import {
  after,
  comma,
  commaList,
  dot,
  identifier,
  keyword,
  lex,
  maybe,
  maybeAfter,
  star,
  words,
  type Rule,
} from './lexical.js'
import type { Alias, Statement } from './tree.js'

const moduleName = pipe(
  identifier,
  P.sepBy1(dot),
  P.map((parts) => parts.join('.')),
)

const alias = (imported: Rule<string>): Rule<Alias> =>
  pipe(
    P.tuple(imported, maybeAfter(keyword('as'), identifier)),
    P.located(([name, asname], start, end): Alias => ({ _tag: 'alias', name, asname, start, end })),
  )

export const importStatement = pipe(
  after(keyword('import'), pipe(alias(moduleName), P.sepBy1(comma))),
  P.located((names, start, end): Statement => ({ _tag: 'Import', names, start, end })),
  P.rule('ImportStatement'),
)

const relativeModule = P.choice(
  P.tuple(
    pipe(
      P.many1(dot),
      P.map((dots) => dots.length),
    ),
    maybe(moduleName),
  ),
  P.tuple(P.of(0), moduleName),
)

const importedNames = P.choice(
  pipe(lex.parens(commaList(alias(identifier))), P.context('a list of names')),
  pipe(alias(identifier), P.sepBy1(comma)),
  pipe(
    star,
    P.located((name, start, end): Array<Alias> => [
      { _tag: 'alias', name, asname: null, start, end },
    ]),
  ),
)

const FEATURES = new Set(
  words(`nested_scopes generators division absolute_import with_statement print_function
    unicode_literals barry_as_FLUFL generator_stop annotations`),
)

const faultOfFeatures = (names: ReadonlyArray<Alias>): P.Refusal | undefined => {
  const unknown = names.find(({ name }) => !FEATURES.has(name))
  return unknown && P.refuse(`there is no future feature "${unknown.name}"`, unknown.start)
}

export const fromStatement = pipe(
  P.tuple(keyword('from'), relativeModule, keyword('import'), importedNames),
  P.refine((parts) => {
    const [, [level, module], , names] = parts
    return level === 0 && module === '__future__' ? (faultOfFeatures(names) ?? parts) : parts
  }),
  P.located(([, [level, module], , names], start, end): Statement => ({
    _tag: 'ImportFrom',
    module,
    names,
    level,
    start,
    end,
  })),
  P.rule('ImportStatement'),
)
