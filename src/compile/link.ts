import { IDLE_ROUNDS } from '../combinators/do.js'
import { returned } from '../combinators/monad.js'
import { enter, nestingOf } from '../combinators/nesting.js'
import { cachedIn } from '../core/cache.js'
import { define } from '../core/define.js'
import type { Description, Hosted, Known, Step } from '../core/description.js'
import type { Parser } from '../core/parser.js'
import { withField } from '../core/record.js'
import { newRun } from '../core/scope.js'
import { execute } from '../run/execute.js'
import { HELPERS, type Helpers } from './helpers.js'
import { machineFor, stepOf, type Generated } from './machine.js'
import { uncompiled } from './survey.js'

/** Code for a `streamed` input reports when it looks at the end. */
export type Variant = 'whole' | 'streamed'

/** A generated function that gives a value: whose it is, and which registers it sets. */
type Entry = readonly [index: number, code: Generated, writes: boolean, skips: boolean]

/** Generated code, before it has its constants. It knows parsers by their place in the survey. */
export type Module = (
  nodes: ReadonlyArray<Description>,
  parsers: ReadonlyArray<Known>,
  helpers: Helpers,
  linker: Linker,
) => ReadonlyArray<Entry>

/** What the modules of one compiled parser share. */
export interface Linker {
  /** The functions of the modules so far. Each sets all the machine's registers. */
  readonly linked: WeakMap<Description, Generated>
  readonly load: (module: Module, parsers: ReadonlyArray<Known>) => void
  /** The code of any part of the grammar as a closure, if it can be had. */
  readonly codeOf: (part: Known) => Step | undefined
  /** Runs what a callback returned, as quickly as it can be run. It sets all the registers too. */
  readonly dynamic: (parser: unknown, ...args: Parameters<Generated>) => unknown
  /** Runs each parser that a `gen` asks for, in the same way. */
  readonly drive: (
    steps: Iterator<unknown, unknown, unknown>,
    ...args: Parameters<Generated>
  ) => unknown
  /** A hosted parser's closure, rebuilt around generated code. */
  readonly host: (node: Hosted) => Step
}

/** Where more code can be had as a parser runs. */
export interface Compiler {
  /** Generates and loads the code of a parser. */
  readonly add: (parser: Known) => void
  /** Told of each parser without code that a callback returns. Says whether it now deserves some. */
  readonly isHot: (parser: Known) => boolean
}

/** A function that sets every register, for callers that do not know which an entry leaves alone. */
const settingAll = ([, code, writes, skips]: Entry): Generated =>
  writes && skips
    ? code
    : (input, pos, state, depth, machine) => {
        const value = code(input, pos, state, depth, machine)
        if (!writes) machine.state = state
        if (!skips) machine.end = machine.pos > pos ? machine.pos : 0
        return value
      }

/** Without a `compiler`, a parser that no loaded module has code for runs as its closure. */
export const newLinker = (compiler?: Compiler): Linker => {
  const linked: Linker['linked'] = new WeakMap()

  const load: Linker['load'] = (module, parsers) => {
    const nodes = parsers.map(({ description }) => description)
    for (const entry of module(nodes, parsers, HELPERS, linker))
      linked.set(nodes[entry[0]] as Description, settingAll(entry))
  }

  const demanded = (parser: Known): Generated | undefined => {
    if (!linked.has(parser.description)) compiler?.add(parser)
    return linked.get(parser.description)
  }

  const codeOf = cachedIn(new WeakMap<Known, Step | undefined>(), (part): Step | undefined => {
    const code = demanded(uncompiled(part))
    return code && stepOf(code, codeOf)
  })

  /** A fresh `map` or `chain` is stepped through, as what it wraps was often built beforehand. */
  const stepThrough: Linker['dynamic'] = (given, input, pos, state, depth, machine) => {
    const found = linked.get((given as Known | undefined)?.description as Description)
    if (found) return found(input, pos, state, depth, machine)
    const parser = returned(given, 'chain')
    const node = parser.description
    if (node.kind === 'succeed')
      return machine.succeed(node.fresh ? node.fresh() : node.value, pos, state, 0)
    const inner = uncompiled(parser)
    const code =
      (inner === parser ? undefined : linked.get(inner.description)) ??
      (parser === given && compiler?.isHot(inner) ? demanded(inner) : undefined)
    if (code) return code(input, pos, state, depth, machine)
    if (node.kind !== 'chain' && (node.kind !== 'map' || node.located))
      return machine.call(parser, input, pos, state, depth)
    const first = dynamic(node.parser, input, pos, state, depth, machine) as never
    if (machine.pos < 0) return undefined
    if (node.kind === 'map') return (node.f as (value: never) => unknown)(first)
    const { end } = machine
    const second = dynamic(node.next(first), input, machine.pos, machine.state, depth, machine)
    if (end > machine.end) machine.end = end
    return node.key === undefined || machine.pos < 0 ? second : withField(first, node.key, second)
  }

  const dynamic: Linker['dynamic'] = (given, input, pos, state, depth, machine) => {
    if (!enter(machine.run)) return machine.giveUp()
    const value = stepThrough(given, input, pos, state, depth, machine)
    machine.nesting.open--
    return value
  }

  const drive: Linker['drive'] = (steps, input, pos, state, depth, machine) => {
    if (!enter(machine.run)) return machine.giveUp()
    let value: unknown
    for (let idle = 0, end = 0; ; idle++) {
      if (idle === IDLE_ROUNDS) return machine.giveUp()
      const step = steps.next(value)
      if (step.done) {
        value = machine.succeed(step.value, pos, state, end)
        break
      }
      value = stepThrough(step.value, input, pos, state, depth, machine)
      if (machine.pos < 0) break
      if (machine.pos > pos) idle = 0
      if (machine.end > end) end = machine.end
      ;({ pos, state } = machine)
    }
    nestingOf(machine.run).open--
    return value
  }

  /** The part's module is still being loaded, so its code is looked up on first use. */
  const staticPart = (parser: Known): Known => {
    let step: Step | undefined
    return define(parser.description, (input, pos, state, run) =>
      (step ??= codeOf(parser) ?? parser)(input, pos, state, run),
    ) as Known
  }

  /** Each is called once, by a parser that has counted itself as open, and none is looked into. */
  const dynamicPart = (parser: Known): Known =>
    ((input, pos, state, run = newRun()) => {
      const machine = machineFor(run, state, codeOf)
      const { depth } = nestingOf(run)
      return machine.reply(stepThrough(parser, input, pos, state, depth, machine), pos, depth)
    }) as Known

  const host: Linker['host'] = (node) =>
    node.rebuild(node.kind === 'dynamic' ? dynamicPart : staticPart)

  const linker: Linker = { linked, load, codeOf, dynamic, drive, host }
  return linker
}

/** The parser in `node`, running as generated code. Each variant is linked when it is first needed. */
export const runningAs = <A, S, I>(
  node: Description & { readonly kind: 'compiled' },
  linkerOf: (variant: Variant) => Linker,
): Parser<A, S, I> => {
  const { parser } = node
  const codes: Partial<Record<Variant, Step>> = {}
  const step: Step = (input, pos, state, run) => {
    if (run === undefined) return execute(step, input, pos, state, {})
    if (!run.code || run.tracer) return parser(input, pos, state, run)
    const variant = run.watch ? 'streamed' : 'whole'
    const code = (codes[variant] ??= linkerOf(variant).codeOf(parser) ?? parser)
    return code(input, pos, state, run)
  }
  return define(node, step)
}
