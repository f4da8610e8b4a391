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
