import type { Analysis } from '../analysis/first.js'
import { rangesOf, type Units } from '../analysis/units.js'
import { cachedIn } from '../core/cache.js'
import { define } from '../core/define.js'
import type { Description, Hosted, Known, Step } from '../core/description.js'
import { staysPut } from './emit-branching.js'
import { emitInline } from './emit.js'
import { stepOf, type Generated } from './machine.js'
import { planOf } from './plan.js'
import { callGenerated, callOut, type Site, type Writer } from './writer.js'

/** What the modules of one compiled parser share. */
export interface Linker {
  readonly analysis: Analysis
  readonly watching: boolean
  /** The functions that earlier modules generated. Each sets all the machine's registers. */
  readonly linked: WeakMap<Description, Generated>
  /** The code of any part of the grammar as a closure, generated now if need be. */
  readonly codeOf: (part: Known) => Step | undefined
  /** Runs what a callback returned, as quickly as it can be run. It sets them too. */
  readonly dynamic: (parser: unknown, ...args: Parameters<Generated>) => unknown
}

/** Past these, a function's further parts become functions too: V8 optimises no huge ones. */
const MOST_NODES = 150
const MOST_NESTING = 40

const tableOf = (units: Units): Uint8Array =>
  rangesOf(units).reduce(
    (table, [first, last]) => table.fill(1, first, last + 1),
    new Uint8Array(128),
  )

/** Generates the code of `root` and of all under it that is not linked yet. */
export const generate = (root: Known, linker: Linker): Generated => {
  const plan = planOf(root, (node) => linker.linked.has(node))
  const constants: Array<unknown> = []
  const pending: Array<{ name: string; parser: Known; valued: boolean }> = []
  const exported: Array<Known> = []
  let names = 0
  let current = { size: 0, nesting: 0, reach: 0 }
  let made: ReadonlyArray<Generated> = []

  const name = (prefix: string): string => `${prefix}${names++}`
  const fresh = (value: unknown): string => `k${constants.push(value) - 1}`
  const shared = cachedIn(new Map<unknown, string>(), fresh)
  // A Map takes -0 for 0.
  const constant = (value: unknown): string => (value === 0 ? fresh(value) : shared(value))

  const functionsFor = (valued: boolean): ((parser: Known) => string) =>
    cachedIn(new Map(), (parser) => {
      const job = { name: name('f'), parser, valued }
      pending.push(job)
      return job.name
    })
  const [valuedFunction, bareFunction] = [functionsFor(true), functionsFor(false)]

  /** The generated function of a part, for callers outside this module. */
  const exportOf = (parser: Known): Generated => {
    valuedFunction(parser)
    const index = exported.push(parser) - 1
    return (input, pos, state, depth, machine) =>
      (made[index] as Generated)(input, pos, state, depth, machine)
  }

  const standIn = ({ description }: Known, generated: Generated): Known =>
    define(description, stepOf(generated, linker.codeOf)) as Known
  const staticPart = (parser: Known): Known => standIn(parser, exportOf(parser))
  const dynamicPart = (parser: Known): Known =>
    standIn(parser, (input, pos, state, depth, machine) =>
      linker.dynamic(parser, input, pos, state, depth, machine),
    )

  const inline = (parser: Known, site: Site): string => {
    const linked = linker.linked.get(parser.description)
    if (linked) return callGenerated(`${constant(linked)}(`, true, site)
    if (!plan.isOpen(parser)) return callOut(writer, constant(parser), site)
    current.size++
    current.nesting++
    const code = emitInline(writer, parser, site)
    current.nesting--
    return code
  }

  const writer: Writer = {
    analysis: linker.analysis,
    watching: linker.watching,
    plan,
    name,
    constant,
    dynamic: constant(linker.dynamic),
    table: cachedIn(new Map<Units, string>(), (units) => fresh(tableOf(units))),
    reach: (depth) => void (current.reach = Math.max(current.reach, depth)),
    host: cachedIn(new Map<Hosted, string>(), (node) =>
      fresh(node.rebuild(node.kind === 'dynamic' ? dynamicPart : staticPart)),
    ),
    emit: (parser, site) => {
      if (site.tracks && !plan.skips(parser)) {
        const start = name('q')
        const code = writer.emit(parser, { ...site, tracks: false })
        return staysPut(parser) ? code : `{ const ${start} = p; ${code} if (p > ${start}) e = p; }`
      }
      // Inside a look-ahead, trivia concerns only the parsers there.
      if (!site.tracks && plan.skips(parser))
        return `{ let e = 0; ${writer.emit(parser, { ...site, tracks: true })} }`
      const crowded = current.size > MOST_NODES || current.nesting > MOST_NESTING
      return (crowded || plan.isShared(parser)) && !plan.isSmall(parser)
        ? callGenerated(
            `${(site.into ? valuedFunction : bareFunction)(parser)}(`,
            plan.writes(parser),
            site,
          )
        : inline(parser, site)
    },
  }

  exportOf(root)
  const functions: Array<string> = []
  for (const { name, parser, valued } of pending) {
    current = { size: 0, nesting: 0, reach: 0 }
    const tracks = plan.skips(parser)
    const body = inline(parser, { into: valued ? 'v' : undefined, fail: 'F', depth: 0, tracks })
    const depth = `d + ${current.reach}`
    functions.push(`function ${name}(s, p, st, d, m) {
      ${current.reach > 0 ? `if (${depth} > m.run.safeDepth && !m.allows(${depth})) return m.giveUp();` : ''}
      const n = s.length;
      let v, e = 0;
      F: { ${body} m.pos = p; ${plan.writes(parser) ? 'm.state = st;' : ''} ${tracks ? 'm.end = e;' : ''} return v; }
      m.pos = ~p;
    }`)
  }

  const reusable = pending.filter(({ valued }) => valued).map(({ parser }) => parser)
  const all = [...exported, ...reusable]
  const source = `"use strict";
    const ${constants.map((_, index) => `k${index} = k[${index}]`).join(', ')};
    ${functions.join('\n')}
    return [${all.map(valuedFunction).join(', ')}];`
  made = (new Function('k', source) as (k: unknown) => Array<Generated>)(constants).map(
    (generated, index) =>
      settingAll(generated, plan.writes(all[index] as Known), plan.skips(all[index] as Known)),
  )
  all.forEach(({ description }, index) => linker.linked.set(description, made[index] as Generated))
  return made[0] as Generated
}

/** A function that sets every register, for callers that do not know which `generated` leaves alone. */
const settingAll = (generated: Generated, writes: boolean, skips: boolean): Generated =>
  writes && skips
    ? generated
    : (input, pos, state, depth, machine) => {
        const value = generated(input, pos, state, depth, machine)
        if (!writes) machine.state = state
        if (!skips) machine.end = machine.pos > pos ? machine.pos : 0
        return value
      }
