import type { Known, Repeat } from '../core/description.js'
import { FOLD_STRIDE } from '../core/ropes.js'
import { canDispatch, ifStarts } from './emit-branching.js'
import { STRIDE } from './journal.js'
import { assign, giveBack, mark, unitAt, type Site, type Writer } from './writer.js'

/** A loop's bounds, as expressions, and the code that reads them if the input gives them. */
const boundsOf = (writer: Writer, node: Repeat, site: Site): readonly [string, string, string] => {
  if (!node.count) return ['', String(node.min), String(node.max)]
  const read = `if (r === undefined) {
    ${writer.emit(node.count, { ...site, into: 'times' })}
    if (!${writer.helper('isCount')}(times)) break ${site.fail};
    if (${writer.helper('overruns')}(times, s, p)) { m.starve(); break ${site.fail}; }
  }`
  return [read, 'times', 'times']
}

const initialOf = ({ field }: Writer, node: Repeat): string =>
  node.fold?.fresh ? `${field(node, 'fold.fresh')}()` : field(node, 'fold.initial')

/** The code that starts a loop's value, that adds the `item` to it, and that gives it. */
const gathering = (
  writer: Writer,
  node: Repeat,
  site: Site,
): Readonly<Record<'open' | 'keep' | 'whole', string>> => {
  if (!site.into) return { open: '', keep: '', whole: 'undefined' }
  if (node.fold)
    return {
      open: `sum = ${initialOf(writer, node)};`,
      keep: node.fold.step
        ? `sum = ${writer.field(node, 'fold.step')}(sum, item);
          if ((count + 1) % ${FOLD_STRIDE} === 0) sum = ${writer.helper('compacted')}(sum, count + 1);`
        : '',
      whole: 'sum',
    }
  // The first push makes room for 17 items, so short lists wait in variables and are made to size.
  return {
    open: '',
    keep: `if (count > 2) sum.push(item);
      else if (count === 0) sum = item;
      else if (count === 1) second = item;
      else sum = [sum, second, item];`,
    whole: 'count > 2 ? sum : count === 2 ? [sum, second] : count === 1 ? [sum] : []',
  }
}

/** The code that takes up the `Pause` in `r` or else runs `open`, and the code that pauses if it is due. */
const pausing = (
  writer: Writer,
  parser: Known,
  node: Repeat,
  site: Site,
  open: string,
): Readonly<Record<'resume' | 'pause', string>> => {
  // The closures build every value, so they cannot go past items whose values were not built.
  const marked = node.max > 1 && (site.into || (node.fold && !node.fold.step))
  const self = writer.functionOf(parser, site)
  return {
    resume: `if (r === undefined) { ${open} }
      else { count = r.count; sum = r.sum; second = r.second; ${node.count ? 'times = r.times;' : ''} ${site.tracks ? 'e = r.end;' : ''} }
      const due = p + ${STRIDE}, state = st;`,
    pause: `if (p >= due) {
      const at = { count, sum, second, times, pos: p, state: st, end: ${site.tracks ? 'e' : 'p'} };
      if (r !== undefined) return m.pause = at;
      return ${writer.helper('carryOn')}(${self}, ${marked ? writer.node(node) : 'undefined'}, s, due - ${STRIDE}, state, d, m, at);
    }`,
  }
}

/** The code of a loop, which is always the whole of a function. */
export const emitLoop = (writer: Writer, parser: Known, node: Repeat, site: Site): string => {
  const { item, separator, trailing, end } = node
  const [read, min, max] = boundsOf(writer, node, site)
  const round = mark(writer, site)
  const { start, rewind } = round
  const inner = (fail: string, into?: string, peeked?: string): Site => ({
    ...site,
    into,
    fail,
    peeked,
  })
  const lacking = min === '0' ? 'false' : `count < ${min}`
  const full = max === 'Infinity' ? 'false' : `count >= ${max}`

  const [noLead, led] = [writer.name('F'), writer.name('L')]
  const lead = end
    ? `if (!(${lacking})) {
        ${noLead}: { ${writer.emit(end, inner(noLead))} break L; }
        if (p > ${start} || ${full}) break ${site.fail};
        ${rewind}
      }`
    : separator
      ? `if (count > 0) ${led}: {
          ${noLead}: { ${writer.emit(separator, inner(noLead))} break ${led}; }
          if (p > ${start} || ${lacking}) break ${site.fail};
          ${rewind} break L;
        }`
      : ''

  const noItem = writer.name('F')
  const { open, keep, whole } = gathering(writer, node, site)
  const { resume, pause } = pausing(writer, parser, node, site, open)
  const peeked =
    canDispatch(writer, item) && !writer.plan.isSmall(item) ? writer.name('c') : undefined
  const body = `${noItem}: {
    let item;
    ${writer.emit(item, inner(noItem, keep ? 'item' : undefined, peeked))}
    if (p <= ${start}${separator ? ` && count > 0` : ''}) return m.giveUp();
    ${keep}
    continue L;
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
    let count = 0, sum, second, times;
    ${read}
    ${resume}
    L: for (; ; count++) {
      ${pause}
      ${round.save}
      ${trailing === 'consume' ? lead + stopIfFull : stopIfFull + lead}
      ${separator ? afterLead.save : ''}
      ${peeked ? `const ${peeked} = ${unitAt(writer, 'p')};` : ''}
      ${ifStarts(writer, item, site, peeked, body)}
      ${ending}
    }
    ${assign(site, whole)}
  }`
}

/** The `call` of a parser, left out if that is a loop and the next unit shows it to have no rounds. */
export const unlessIdle = (writer: Writer, parser: Known, site: Site, call: string): string => {
  const node = parser.description
  if (node.kind !== 'repeat' || node.min > 0 || node.count || node.end) return call
  if (node.max === 0 || !canDispatch(writer, node.item)) return call
  const unit = site.peeked ?? 'c'
  return `{
    ${site.peeked ? '' : `c = ${unitAt(writer, 'p')};`}
    ${ifStarts(writer, node.item, site, unit, call)}
    ${site.into ? `else ${assign(site, node.fold ? initialOf(writer, node) : '[]')}` : ''}
  }`
}
