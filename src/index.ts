export { pipe } from './core/pipe.js'

export type { Excerpt, Input, Position, Slice } from './core/input.js'
export type { AnyParser, InputOf, Parser, StateOf, ValueOf } from './core/parser.js'
export { toRecord } from './core/record.js'
export type { Refusal } from './core/rejection.js'
export { failure, success, type Failure, type Reply, type Success } from './core/reply.js'
export type { Scope } from './core/scope.js'
export { table, type Table } from './core/table.js'

export {
  alt,
  attempt,
  choice,
  commit,
  longest,
  optional,
  tentatively,
  withDefault,
} from './combinators/choice.js'
export {
  apS,
  bind,
  bindTo,
  chainRec,
  Do,
  gen,
  let,
  type Adapter,
  type Extended,
} from './combinators/do.js'
export { fail, failFatally, label, zero } from './combinators/failing.js'
export * from './combinators/instances.js'
export {
  followedBy,
  lookAhead,
  notEmpty,
  notFollowedBy,
  precededBy,
  within,
  type PrecededByOptions,
} from './combinators/looking.js'
export { leftRecursive, memo, type MemoOptions } from './combinators/memo.js'
export {
  as,
  chain,
  chain as flatMap,
  chainFirst,
  chainFirst as tap,
  filter,
  flatten,
  map,
  mapEither,
  of,
} from './combinators/monad.js'
export { context, rule } from './combinators/naming.js'
export { permutation, type Member } from './combinators/permutation.js'
export { recover, type Recovery } from './combinators/recovery.js'
export { lazy } from './combinators/recursion.js'
export { failAtLimit, refine, refuse } from './combinators/refining.js'
export {
  chainLeft,
  chainRight,
  counted,
  foldMany,
  many,
  many1,
  manyTill,
  repeat,
  sepBy,
  sepBy1,
  sepEndBy,
  skipMany,
  type Bounds,
  type SepByOptions,
} from './combinators/repetition.js'
export {
  ap,
  apFirst,
  apSecond,
  between,
  sequenceArray,
  sequenceSepBy,
  struct,
  traverseArray,
  tuple,
  type ValuesOf,
} from './combinators/sequence.js'
export {
  gets,
  getState,
  guardState,
  localState,
  matchState,
  modifyState,
  putState,
  setState,
  storeState,
  updateState,
  withState,
  type Without,
} from './combinators/state.js'

export * from './text/characters.js'
export * from './text/classes.js'
export { atColumn, lineEnd, lineStart, newline, restOfLine, wordBoundary } from './text/lines.js'
export * from './text/locations.js'
export * from './text/skipping.js'
export {
  closeMatch,
  eof,
  oneOfStrings,
  regex,
  regexGroups,
  string,
  stringCaseless,
  take,
  type CloseMatch,
  type CloseMatchOptions,
} from './text/strings.js'

export { formatError, type FormatOptions } from './errors/format.js'
export type { ParseError } from './errors/parse-error.js'
export {
  parse,
  parseOrThrow,
  run,
  type OptionsFor,
  type RunOptions,
  type RunResult,
} from './run/runners.js'
export { toStandardSchema, type StandardSchema } from './run/schema.js'
export { parseRecovering, type RecoveringOptions } from './repair/recovering.js'
export { compile } from './compile/compile.js'
export { precompiled } from './compile/precompiled.js'
