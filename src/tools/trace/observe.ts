import type { Tracer } from '../../combinators/tracer.js'
import { known } from '../../core/define.js'
import type { Answer, Known, Step } from '../../core/description.js'
import type { Input } from '../../core/input.js'
import { abort, failure } from '../../core/reply.js'
import type { Run } from '../../core/scope.js'
import type { Watch } from '../../core/watch.js'
import type { ParseError } from '../../errors/parse-error.js'
import { outcomeOf, type RunOptions } from '../../run/runners.js'
import { ruleName, survey } from '../grammar/survey.js'

/** The options of the tools that watch a run. */
export interface WatchOptions {
  /**
   * How many calls of rules the run may make before it is stopped with a `limit` error, so that
   * an exponential grammar can be looked at. By default 1,000,000, plus 100 for each unit of input.
   */
  readonly maxCalls?: number
}

/** What is told of a run. Each `leave` belongs to the latest `enter` that has had none. */
export interface Observer {
  readonly enter: (rule: string, pos: number, state: unknown) => void
  /** `memo` if the reply came from a memo table. */
  readonly leave: (reply: Answer, memo: boolean) => void
  /** Some leaf was tried at `pos`, and read as far as `end`. */
  readonly read: (pos: number, end: number) => void
}

/** What is called a rule when the run is outside any, and when a memoised parser has no name. */
export const [START, MEMO] = ['(start)', '(memo)']

/** The first parser inside wrappers for which `test` holds, if nothing but wrappers lead to it. */
const wrapped = (parser: Known, test: (inner: Known) => boolean): Known | undefined => {
  for (let at = parser, layers = 0; layers < 32; layers++) {
    if (test(at)) return at
    const node = at.description
    if (node.kind === 'lazy') at = node.force()
    else if ('parser' in node && node.kind !== 'chain' && node.kind !== 'tentative')
      at = node.parser
    else break
  }
  return undefined
}

const cachedBy = ({ description: node }: Known): Known | undefined =>
  node.kind === 'composite' && (node.form === 'memo' || node.form === 'leftRecursive')
    ? node.parts[0]
    : undefined

const isRule = (parser: Known): boolean => ruleName(parser) !== undefined

/** The rules that stand directly under a `memo`. A hit does not call them, so it has no name. */
const memoisedRules = (root: Known): ReadonlySet<string | undefined> =>
  new Set(
    [...survey(root).parsers.keys()].map((parser) => {
      const body = cachedBy(parser)
      const rule = body && wrapped(body, isRule)
      return rule && ruleName(rule)
    }),
  )

interface Call {
  readonly parser: Known | undefined
  readonly state: unknown
  /** Whether nothing has happened in it yet. */
  fresh: boolean
  memo: boolean
}

/** Parses the whole input, plainly, and tells `observer` of every rule. It gives the errors. */
export const observe = (
  tool: string,
  p: unknown,
  input: Input,
  options: RunOptions & WatchOptions,
  observer: Observer,
): ReadonlyArray<ParseError> => {
  const root = known(p, tool)
  const { maxCalls = 1_000_000 + 100 * input?.length } = options
  const memoised = memoisedRules(root)
  const lastAt = new Map<string, string>()
  const keyOf = (pos: number, reply: Answer): string => `${pos} ${reply.pos} ${reply.ok}`
  const open: Array<Call> = [{ parser: undefined, state: options.state, fresh: false, memo: false }]
  const top = (): Call => open[open.length - 1] as Call
  let [calls, latest] = [0, 0]
  const tracer: Tracer = {
    rule: (name, parser, given, pos, state, run) => {
      if (++calls > maxCalls)
        return abort(
          'limit',
          pos,
          `stopped after ${maxCalls} calls of rules; maxCalls sets this limit`,
        )
      const call: Call = { parser, state, fresh: true, memo: false }
      top().fresh = false
      observer.enter(name, (latest = pos), state)
      open.push(call)
      const reply = parser(given, pos, state, run)
      if (memoised.has(name)) lastAt.set(keyOf(pos, reply), name)
      observer.leave(reply, call.memo)
      open.pop()
      return reply
    },
    memoHit: (pos, reply) => {
      const call = top()
      const own = call.fresh && call.parser && wrapped(call.parser, (it) => !!cachedBy(it))
      call.fresh = false
      if (own) call.memo = true
      else {
        observer.enter(lastAt.get(keyOf(pos, reply)) ?? MEMO, pos, call.state)
        observer.leave(reply, true)
      }
    },
  }
  const watch: Watch = {
    starved: false,
    leaf: (_leaf, _input, pos, _state, end) => {
      top().fresh = false
      observer.read(pos, end)
    },
  }
  const start: Step = wrapped(root, isRule)
    ? root
    : (given, pos, state, run) => tracer.rule(START, root, given, pos, state, run as Run)
  const { errors } = outcomeOf(start, input, options, true, { tracer, watch, fast: false })
  // Where the stack ran out, the open rules never returned.
  while (open.length > 1) {
    observer.leave({ ...failure(latest, ''), severity: 'abort' }, false)
    open.pop()
  }
  return errors
}
