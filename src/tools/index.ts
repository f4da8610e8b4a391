export { toRailroad, type RailroadOptions } from './diagram/railroad.js'
export { rules, toEbnf, type Rules } from './ebnf.js'
export type { PageOptions, Theme } from './html.js'
export type { WatchOptions } from './trace/observe.js'
export { traceToHtml } from './trace/page.js'
export { formatTrace } from './trace/text.js'
export {
  trace,
  type StateChange,
  type Trace,
  type TraceOptions,
  type TraceStep,
} from './trace/trace.js'
export { formatProfile, profile, type Profile, type RuleProfile } from './trace/profile.js'
export { complete, type Completion } from './complete.js'
export type { Finding } from './lint/finding.js'
export { lint } from './lint/lint.js'
export { precompile, type PrecompileOptions } from './precompile.js'
export { runTests, type TestCase, type TestReport, type TestResult } from './run-tests.js'
export { sameGrammar } from './same.js'
export { generate, type GenerateError, type GenerateOptions } from './generate/generate.js'
export type { Obstacle } from './generate/writer.js'
