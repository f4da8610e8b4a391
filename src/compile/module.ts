import type { Analysis } from '../analysis/first.js'
import { cachedIn } from '../core/cache.js'
import type { Description, Hosted, Known } from '../core/description.js'
import { isStackOverflow } from '../core/stack.js'
import { staysPut } from './emit-branching.js'
import { unlessIdle } from './emit-loop.js'
import { emitInline } from './emit.js'
import type { Variant } from './link.js'
import { planOf, type Plan } from './plan.js'
import { uncompiled, type Survey } from './survey.js'
import { callGenerated, callOut, type Site, type Writer } from './writer.js'

export interface Settings {
  readonly variant: Variant
  readonly analysis: Analysis
  /** Whether an earlier module has the code of a parser. */
  readonly isLinked?: (node: Description) => boolean
  /** The parsers besides the root that must have functions of their own, for the linker to find. */
  readonly entries?: (plan: Plan) => Iterable<Known>
}

/** Past these, a function's further parts become functions too: V8 optimises no huge ones. */
const MOST_NODES = 150
const MOST_NESTING = 40

/** Only a loop's own function has a loop, and little else, so that little is at stake: see pause.ts. */
const MOST_WITH_LOOP = 50

const isLoop = ({ description }: Known): boolean => description.kind === 'repeat'

const write = (survey: Survey, { variant, analysis, isLinked, entries }: Settings): string => {
  const plan = planOf(survey)
  const constants: Array<string> = []
  const pending: Array<{ name: string; parser: Known; valued: boolean }> = []
  let names = 0
  let current = { size: 0, nesting: 0, reach: 0, loops: false }

  const name = (prefix: string): string => `${prefix}${names++}`
  const constant = cachedIn(
    new Map<string, string>(),
    (expression) => `k${constants.push(`k${constants.length} = ${expression}`) - 1}`,
  )
  const indexOf = (node: Description): number | undefined => survey.indexes.get(node)
  const described = (node: Description): string => `nodes[${indexOf(node)}]`

  const functionsFor = (valued: boolean): ((parser: Known) => string) =>
    cachedIn(new Map(), (parser) => {
      const job = { name: name('f'), parser, valued }
      pending.push(job)
      return job.name
    })
  const [valuedFunction, bareFunction] = [functionsFor(true), functionsFor(false)]

  const exported = (part: Known): Known => {
    const parser = uncompiled(part)
    if (plan.isOpen(parser)) valuedFunction(parser)
    return part
  }

  const inline = (parser: Known, site: Site): string => {
    const node = parser.description
    if (isLinked?.(node))
      return callGenerated(`${constant(`linker.linked.get(${described(node)})`)}(`, true, site)
    if (!plan.isOpen(parser)) return callOut(writer, writer.closure(parser), site)
    if (node.kind !== 'named') current.size++
    current.nesting++
    const code = emitInline(writer, parser, site)
    current.nesting--
    return code
  }

  const functions: Array<string> = []
  const scanners = new Map<unknown, string>()
  const watching = variant === 'streamed'

  const scanning: Writer['scanning'] = (key, from, body) => {
    const rest = watching ? ', m' : ''
    if (!scanners.has(key)) {
      scanners.set(key, name('g'))
      functions.push(
        `function ${scanners.get(key)}(s, p${rest}) { const n = s.length; let c; ${body()} }`,
      )
    }
    return `${scanners.get(key)}(s, ${from}${rest})`
  }

  const apart = new Set(entries?.(plan))

  const fitsHere = (parser: Known): boolean => {
    const { size, nesting, loops } = current
    const elsewhere = plan.isShared(parser) || apart.has(parser)
    if (isLoop(parser)) return false
    if (plan.isSmall(parser)) return true
    return !elsewhere && nesting <= MOST_NESTING && size <= (loops ? MOST_WITH_LOOP : MOST_NODES)
  }

  const writer: Writer = {
    analysis,
    watching,
    scanning,
    functionOf: (parser, site) => (site.into ? valuedFunction : bareFunction)(parser),
    plan,
    name,
    constant,
    helper: (key) => constant(`helpers.${key}`),
    field: (node, path) => constant(`${described(node)}.${path}`),
    node: (node) => constant(described(node)),
    closure: ({ description }) => constant(`parsers[${indexOf(description)}]`),
    reach: (depth) => void (current.reach = Math.max(current.reach, depth)),
    host: cachedIn(new Map<Hosted, string>(), (node) => {
      if (node.kind === 'composite') node.rebuild(exported)
      return constant(`linker.host(${described(node)})`)
    }),
    emit: (part, site) => {
      const parser = uncompiled(part)
      if (site.tracks && !plan.skips(parser)) {
        const start = name('q')
        const code = writer.emit(parser, { ...site, tracks: false })
        return staysPut(parser) ? code : `{ const ${start} = p; ${code} if (p > ${start}) e = p; }`
      }
      // Inside a look-ahead, trivia concerns only the parsers there.
      if (!site.tracks && plan.skips(parser))
        return `{ let e = 0; ${writer.emit(parser, { ...site, tracks: true })} }`
      if (fitsHere(parser)) return inline(parser, site)
      const opening = `${writer.functionOf(parser, site)}(`
      return unlessIdle(writer, parser, site, callGenerated(opening, plan.writes(parser), site))
    },
  }

  valuedFunction(survey.parsers[0] as Known)
  apart.forEach(exported)
  for (const { name, parser, valued } of pending) {
    current = { size: 0, nesting: 0, reach: 0, loops: isLoop(parser) }
    const tracks = plan.skips(parser)
    const body = inline(parser, { into: valued ? 'v' : undefined, fail: 'F', depth: 0, tracks })
    const depth = `d + ${current.reach}`
    functions.push(`function ${name}(s, p, st, d, m${isLoop(parser) ? ', r' : ''}) {
      ${current.reach > 0 ? `if (${depth} > m.nesting.safeDepth && !m.allows(${depth})) return m.giveUp();` : ''}
      const n = s.length;
      let v, c, e = 0;
      F: { ${body} m.pos = p; ${plan.writes(parser) ? 'm.state = st;' : ''} ${tracks ? 'm.end = e;' : ''} return v; }
      m.pos = ~p;
    }`)
  }

  const table = pending
    .filter(({ valued }) => valued)
    .map(
      ({ name, parser }) =>
        `[${indexOf(parser.description)}, ${name}, ${plan.writes(parser)}, ${plan.skips(parser)}]`,
    )
  return `function (nodes, parsers, helpers, linker) {
    ${constants.length > 0 ? `const ${constants.join(', ')};` : ''}
    ${functions.join('\n')}
    return [${table.join(', ')}];
  }`
}

/** The source of a `Module` for a grammar, unless that is nested too deeply to write out. */
export const sourceOf = (survey: Survey, settings: Settings): string | undefined => {
  try {
    return write(survey, settings)
  } catch (error) {
    if (isStackOverflow(error)) return undefined
    throw error
  }
}
