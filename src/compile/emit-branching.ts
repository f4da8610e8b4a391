import { mustTry } from '../analysis/first.js'
import { ALL_UNITS, BEYOND_ASCII, NO_UNITS } from '../analysis/units.js'
import type { Branching, Description, Known, Repeat, Sequence } from '../core/description.js'
import {
  assign,
  giveBack,
  isOneOf,
  mark,
  propertyKey,
  unitAt,
  type Site,
  type Writer,
} from './writer.js'

/** Whether a parser is sure to leave the position where it was, so that a peek stays good. */
export const staysPut = ({ description: node }: Known): boolean =>
  node.kind === 'named' || node.kind === 'map' || node.kind === 'write'
    ? staysPut(node.parser)
    : node.kind === 'scan'
      ? node.empty === 'always'
      : ['succeed', 'read', 'guard', 'look', 'end'].includes(node.kind)

/** Whether a parser's code is sure to leave the registers as they were when it breaks to `fail`. */
const failsCleanly = ({ description: node }: Known): boolean => {
  if (node.kind === 'named' || node.kind === 'map') return failsCleanly(node.parser)
  if (node.kind === 'sequence')
    return node.parts.every(
      (part, index) => failsCleanly(part) && (index === node.parts.length - 1 || staysPut(part)),
    )
  return CLEAN.has(node.kind)
}

const CLEAN = new Set<Description['kind']>([
  'literal',
  'pattern',
  'chars',
  'scan',
  'end',
  'succeed',
  'fail',
  'read',
  'guard',
  'attempt',
  'commit',
  'look',
])

const sequence = (writer: Writer, { parts, shape }: Sequence, site: Site): string => {
  const gathers = site.into !== undefined && typeof shape !== 'number'
  const values = gathers ? parts.map(() => writer.name('v')) : []
  let { peeked } = site
  const steps = parts.map((part, index) => {
    const code = writer.emit(part, {
      ...site,
      into: index === shape ? site.into : values[index],
      peeked,
    })
    if (!staysPut(part)) peeked = undefined
    return `${gathers ? `let ${values[index]};` : ''} ${code}`
  })
  const whole =
    typeof shape === 'object'
      ? `{ ${shape.map((key, index) => `${propertyKey(key)}: ${values[index]}`).join(', ')} }`
      : `[${values.join(', ')}]`
  return gathers ? `{ ${steps.join('\n')} ${assign(site, whole)} }` : steps.join('\n')
}

/** Whether the next unit can rule a parser out. It can only if the parser reads text. */
export const canDispatch = (writer: Writer, parser: Known): boolean => {
  const first = writer.analysis.first(parser)
  return !mustTry(first) && first.units !== NO_UNITS && first.units !== ALL_UNITS
}

/** `code`, skipped where the variable `unit` shows that `parser` would fail softly. */
export const ifStarts = (
  writer: Writer,
  parser: Known,
  site: Site,
  unit: string | undefined,
  code: string,
): string => {
  if (unit === undefined || !canDispatch(writer, parser)) return code
  const { units, depth } = writer.analysis.first(parser)
  writer.reach(site.depth + depth)
  return `if ${isOneOf(writer, unit, units, (units & BEYOND_ASCII) !== 0n)} { ${code} }`
}

const choice = (writer: Writer, parts: ReadonlyArray<Known>, site: Site): string => {
  const done = writer.name('L')
  const { start, save, rewind } = mark(writer, site)
  // A peek makes a stream wait for the next unit, which the first branch may not need.
  const early =
    writer.watching && parts.slice(0, 1).some((it) => mustTry(writer.analysis.first(it)))
  const peeks = !site.peeked && !early && parts.some((part) => canDispatch(writer, part))
  const peeked = peeks ? writer.name('c') : site.peeked
  const branches = parts.map((part) => {
    const fail = writer.name('F')
    const code = writer.emit(part, { ...site, fail, peeked })
    const committed = `if (p > ${start} && !${writer.helper('isSeed')}(m.run, ${start}, p)) break ${site.fail};`
    const after = failsCleanly(part) ? '' : `${committed} ${rewind}`
    const branch = code.includes(`break ${fail};`)
      ? `${fail}: { ${code} break ${done}; } ${after}`
      : `${code} break ${done};`
    return ifStarts(writer, part, site, peeked, branch)
  })
  return `${done}: {
    ${parts.every(failsCleanly) ? '' : save} ${peeks ? `const ${peeked} = ${unitAt(writer, 'p')};` : ''}
    ${branches.join('\n')}
    break ${site.fail};
  }`
}

const tentative = (writer: Writer, prefix: Known, parser: Known, site: Site): string => {
  const [done, start, middle] = [writer.name('L'), writer.name('q'), writer.name('q')]
  const [back, fail] = [writer.name('F'), writer.name('F')]
  return `${done}: {
    const ${start} = p;
    ${back}: {
      ${writer.emit(prefix, { ...site, into: undefined, fail: back })}
      const ${middle} = p;
      ${fail}: { ${writer.emit(parser, { ...site, fail, peeked: undefined })} break ${done}; }
      if (p > ${middle}) break ${site.fail};
    }
    ${giveBack(start)}
    break ${site.fail};
  }`
}

/** The values other than itself whose `String` is `key`, for the usual kinds of selector. */
const spellings = (key: string): ReadonlyArray<string> =>
  key === 'true' || key === 'false' || String(Number(key)) === key ? [key] : []

const match = (writer: Writer, node: Branching & { kind: 'match' }, site: Site): string => {
  const cases = node.parts.map((part, index) => {
    const labels = [
      ...spellings(node.keys[index] as string),
      writer.field(node, `keys[${index}]`),
    ].map((key) => `case ${key}:`)
    return `${labels.join(' ')} { ${writer.emit(part, site)} } break;`
  })
  return `switch (${writer.field(node, 'select')}(st)) { ${cases.join('\n')} default: return m.giveUp(); }`
}

/** The code of a parser that runs several others, or one later. */
export const emitBranching = (
  writer: Writer,
  node: Exclude<Branching, Repeat>,
  site: Site,
): string => {
  switch (node.kind) {
    case 'sequence':
      return sequence(writer, node, site)
    case 'choice':
      return choice(writer, node.parts, site)
    case 'tentative':
      return tentative(writer, node.prefix, node.parser, site)
    case 'match':
      return match(writer, node, site)
    case 'lazy':
      writer.reach(site.depth + 1)
      return writer.emit(node.force(), { ...site, depth: site.depth + 1 })
  }
}
