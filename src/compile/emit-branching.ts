import { mustTry } from '../analysis/first.js'
import { ALL_UNITS, BEYOND_ASCII, NO_UNITS } from '../analysis/units.js'
import type { Branching, Known, Repeat, Sequence } from '../core/description.js'
import { FOLD_STRIDE } from '../core/ropes.js'
import { STRIDE } from './journal.js'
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
  return `{ ${steps.join('\n')} ${gathers ? assign(site, whole) : ''} }`
}

/** Whether the next unit can rule a parser out. It can only if the parser reads text. */
const canDispatch = (writer: Writer, parser: Known): boolean => {
  const first = writer.analysis.first(parser)
  return !mustTry(first) && first.units !== NO_UNITS && first.units !== ALL_UNITS
}

/** `code`, skipped where the variable `unit` shows that `parser` would fail softly. */
const ifStarts = (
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
    const branch = `${fail}: { ${writer.emit(part, { ...site, fail, peeked })} break ${done}; }
      if (p > ${start} && !${writer.helper('isSeed')}(m.run, ${start}, p)) break ${site.fail};
      ${rewind}`
    return ifStarts(writer, part, site, peeked, branch)
  })
  return `${done}: {
    ${save} ${peeks ? `const ${peeked} = ${unitAt(writer, 'p')};` : ''}
    ${branches.join('\n')}
    break ${site.fail};
  }`
}

/** A loop's bounds, as expressions, and the code that reads them if the input gives them. */
const boundsOf = (writer: Writer, node: Repeat, site: Site): readonly [string, string, string] => {
  if (!node.count) return ['', String(node.min), String(node.max)]
  const times = writer.name('v')
  const read = `let ${times};
    ${writer.emit(node.count, { ...site, into: times })}
    if (!${writer.helper('isCount')}(${times})) break ${site.fail};
    if (${writer.helper('overruns')}(${times}, s, p)) { m.starve(); break ${site.fail}; }`
  return [read, times, times]
}

const initialOf = ({ field }: Writer, node: Repeat): string =>
  node.fold?.fresh ? `${field(node, 'fold.fresh')}()` : field(node, 'fold.initial')

/** The code that starts a loop's value, that adds the item in `value` to it, and that gives it. */
const gathering = (
  writer: Writer,
  node: Repeat,
  site: Site,
  value: string,
  count: string,
): Readonly<Record<'open' | 'keep' | 'sum', string>> => {
  const { fold } = node
  const [sum, second] = [writer.name('a'), writer.name('a')]
  if (!site.into) return { open: '', keep: '', sum: 'undefined' }
  if (fold)
    return {
      open: `let ${sum} = ${initialOf(writer, node)};`,
      keep: fold.step
        ? `${sum} = ${writer.field(node, 'fold.step')}(${sum}, ${value});
          if ((${count} + 1) % ${FOLD_STRIDE} === 0) ${sum} = ${writer.helper('compacted')}(${sum}, ${count} + 1);`
        : '',
      sum,
    }
  // The first push makes room for 17 items, so short lists wait in variables and are made to size.
  return {
    open: `let ${sum}, ${second};`,
    keep: `if (${count} > 2) ${sum}.push(${value});
      else if (${count} === 0) ${sum} = ${value};
      else if (${count} === 1) ${second} = ${value};
      else ${sum} = [${sum}, ${second}, ${value}];`,
    sum: `${count} > 2 ? ${sum} : ${count} === 2 ? [${sum}, ${second}] : ${count} === 1 ? [${sum}] : []`,
  }
}

/** The code that readies a loop's marks in the journal, that leaves one if it is due, and that ends. */
const marking = (
  writer: Writer,
  node: Repeat,
  site: Site,
  count: string,
  sum: string,
): Readonly<Record<'ready' | 'mark' | 'close', string>> => {
  // The closures build every value, so they cannot go past items whose values were not built.
  if (node.max <= 1 || (!site.into && !(node.fold && !node.fold.step)))
    return { ready: '', mark: '', close: '' }
  const [book, due, start, state] = ['b', 'q', 'q', 't'].map(writer.name)
  return {
    ready: `const ${start} = p, ${state} = st; let ${book}, ${due} = p + ${STRIDE};`,
    mark: `if (p >= ${due}) ${due} = m.journal.mark(
      ${book} ??= m.journal.open(${writer.node(node)}, s, ${start}, ${state}, m.run),
      ${count}, ${sum}, p, st, ${site.tracks ? 'e' : 'p'});`,
    // Whoever gets the list may reorder it.
    close: node.fold ? '' : `if (${book} !== undefined) ${book}.items = ${book}.items.slice();`,
  }
}

const repeat = (writer: Writer, node: Repeat, site: Site): string => {
  const { item, separator, trailing, end } = node
  const [read, min, max] = boundsOf(writer, node, site)
  const [loop, count] = [writer.name('L'), writer.name('i')]
  const round = mark(writer, site)
  const { start, rewind } = round
  const inner = (fail: string, into?: string, peeked?: string): Site => ({
    ...site,
    into,
    fail,
    peeked,
  })
  const lacking = min === '0' ? 'false' : `${count} < ${min}`
  const full = max === 'Infinity' ? 'false' : `${count} >= ${max}`

  const [noLead, led] = [writer.name('F'), writer.name('L')]
  const lead = end
    ? `if (!(${lacking})) {
        ${noLead}: { ${writer.emit(end, inner(noLead))} break ${loop}; }
        if (p > ${start} || ${full}) break ${site.fail};
        ${rewind}
      }`
    : separator
      ? `if (${count} > 0) ${led}: {
          ${noLead}: { ${writer.emit(separator, inner(noLead))} break ${led}; }
          if (p > ${start} || ${lacking}) break ${site.fail};
          ${rewind} break ${loop};
        }`
      : ''

  const [noItem, value] = [writer.name('F'), writer.name('v')]
  const { open, keep, sum } = gathering(writer, node, site, value, count)
  const marks = marking(writer, node, site, count, sum)
  const peeked =
    canDispatch(writer, item) && !writer.plan.isSmall(item) ? writer.name('c') : undefined
  const body = `${noItem}: {
    let ${value};
    ${writer.emit(item, inner(noItem, keep ? value : undefined, peeked))}
    if (p <= ${start}${separator ? ` && ${count} > 0` : ''}) return m.giveUp();
    ${keep}
    continue ${loop};
  }`

  const afterLead = separator ? mark(writer, site) : round
  const from = afterLead.start
  const stops = `p <= ${from} && !(${lacking})${trailing === 'error' ? ` && ${from} === ${start}` : ''}`
  const ending = end
    ? `break ${site.fail};`
    : `if (!(${stops})) break ${site.fail};
       ${trailing === 'consume' ? afterLead.rewind : giveBack(start) + rewind}
       break;`
  const stopIfFull = end || full === 'false' ? '' : `if (${full}) break;`
  return `{
    ${read}
    ${open}
    ${marks.ready}
    let ${count} = 0;
    ${loop}: for (; ; ${count}++) {
      ${marks.mark}
      ${round.save}
      ${trailing === 'consume' ? lead + stopIfFull : stopIfFull + lead}
      ${separator ? afterLead.save : ''}
      ${peeked ? `const ${peeked} = ${unitAt(writer, 'p')};` : ''}
      ${ifStarts(writer, item, site, peeked, body)}
      ${ending}
    }
    ${marks.close}
    ${assign(site, sum)}
  }`
}

/** The `call` of a parser, left out if that is a loop and the next unit shows it to have no rounds. */
export const unlessIdle = (writer: Writer, parser: Known, site: Site, call: string): string => {
  const node = parser.description
  if (node.kind !== 'repeat' || node.min > 0 || node.count || node.end) return call
  if (node.max === 0 || !canDispatch(writer, node.item)) return call
  const unit = site.peeked ?? writer.name('c')
  return `{
    ${site.peeked ? '' : `const ${unit} = ${unitAt(writer, 'p')};`}
    ${ifStarts(writer, node.item, site, unit, call)}
    ${site.into ? `else ${assign(site, node.fold ? initialOf(writer, node) : '[]')}` : ''}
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
export const emitBranching = (writer: Writer, node: Branching, site: Site): string => {
  switch (node.kind) {
    case 'sequence':
      return sequence(writer, node, site)
    case 'choice':
      return choice(writer, node.parts, site)
    case 'repeat':
      return repeat(writer, node, site)
    case 'tentative':
      return tentative(writer, node.prefix, node.parser, site)
    case 'match':
      return match(writer, node, site)
    case 'lazy':
      writer.reach(site.depth + 1)
      return writer.emit(node.force(), { ...site, depth: site.depth + 1 })
  }
}
