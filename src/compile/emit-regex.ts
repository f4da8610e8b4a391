import {
  needsNoBacktracking,
  sizeOf,
  startOfShape,
  type CharSet,
  type Shape,
} from '../analysis/regex.js'
import { ASCII, BEYOND_ASCII, toRegexClass } from '../analysis/units.js'
import type { Pattern } from '../core/description.js'
import { readsCodePoints } from '../core/input.js'
import { assign, isOneOf, unitAt, type Site, type Writer } from './writer.js'

/** The loops of one regex move the variable `at`. They break to `ask` to let the engine decide. */
interface Cursor {
  readonly writer: Writer
  readonly at: string
  readonly ask: string
}

/** Moves over one character of `set`, or else breaks to `fail`. */
const step = ({ writer, at, ask }: Cursor, set: CharSet, fail: string, peeked?: string): string => {
  const unit = peeked ?? 'c'
  return `${peeked ? '' : `c = ${unitAt(writer, at)};`}
    if (!${isOneOf(writer, unit, set.units, set.beyond === 'every')})
      ${set.beyond === 'ask' ? `if (${unit} > 127) break ${ask}; else` : ''} break ${fail};
    ${at}++;`
}

/** The engine is slower to start than a loop, but quicker for each unit. It takes over after this many. */
const LONG_RUN = 24

/** Moves over as many characters of `set` as there are. Unless it is `likely` to find one, it looks first. */
const run = (cursor: Cursor, set: CharSet, likely: boolean, peeked?: string): string => {
  const { writer, at, ask } = cursor
  const every = set.beyond === 'every'
  const units = every ? set.units : set.units & ASCII
  const rest = writer.constant(`/${toRegexClass(units)}*/y`)
  const skip = `${at} = ${writer.scanning(
    rest,
    likely ? at : `${at} + 1`,
    () => `for (const q = n - p < ${LONG_RUN} ? n : p + ${LONG_RUN}; p < q; p++) {
        c = s.charCodeAt(p);
        if (!${isOneOf(writer, 'c', units, every)}) return p;
      }
      if (p < n) { ${rest}.lastIndex = p; ${rest}.test(s); p = ${rest}.lastIndex; }
      ${writer.watching ? 'if (p >= n) m.starve();' : ''}
      return p;`,
  )};`
  const unit = peeked ?? 'c'
  const first = peeked ? '' : `c = ${unitAt(writer, at)};`
  return `${likely ? skip : `${first} if ${isOneOf(writer, unit, units, every)} ${skip}`}
    ${set.beyond === 'ask' ? `if (${at} < n && s.charCodeAt(${at}) > 127) break ${ask};` : ''}`
}

/** Any other loop. Its function gives the end, or -1 if there are too few rounds, or -2 to ask. */
const rounds = (
  { writer, at, ask }: Cursor,
  shape: Shape & { kind: 'times' },
  fail: string,
  peeked?: string,
): string => {
  const { body, min, max } = shape
  const call = writer.scanning(
    shape,
    at,
    () => `A: for (let i = 0; ; i++) {
      ${max === Infinity ? '' : `if (i === ${max}) return p;`}
      const q = p;
      F: { ${match({ writer, at: 'p', ask: 'A' }, body, 'F')} continue; }
      return ${min > 0 ? `i < ${min} ? -1 : q` : 'q'};
    }
    return -2;`,
  )
  const code = `${at} = ${call};
    ${mayAsk(body) ? `if (${at} === -2) break ${ask};` : ''}
    ${min > 0 ? `if (${at} < 0) break ${fail};` : ''}`
  if (min > 0) return code
  const { units } = startOfShape(body)
  const unit = peeked ?? 'c'
  return `{
    ${peeked ? '' : `c = ${unitAt(writer, at)};`}
    if ${isOneOf(writer, unit, units, (units & BEYOND_ASCII) !== 0n)} { ${code} }
  }`
}

/** Whether the code of a shape may leave the match to the engine. */
const mayAsk = (shape: Shape): boolean =>
  shape.kind === 'set'
    ? shape.beyond === 'ask'
    : shape.kind === 'engine' || ('parts' in shape ? shape.parts.some(mayAsk) : mayAsk(shape.body))

const times = (
  cursor: Cursor,
  shape: Shape & { kind: 'times' },
  fail: string,
  peeked?: string,
): string => {
  const { writer, at } = cursor
  const { body, min, max } = shape
  if (body.kind === 'set' && min <= 1 && max === Infinity)
    return min === 1
      ? step(cursor, body, fail, peeked) + run(cursor, body, true)
      : run(cursor, body, false, peeked)
  if (min > 0 || max !== 1) return rounds(cursor, shape, fail, peeked)
  const [mark, missed, done] = [writer.name('q'), writer.name('F'), writer.name('L')]
  return `${done}: {
    const ${mark} = ${at};
    ${missed}: { ${match(cursor, body, missed, peeked)} break ${done}; }
    ${at} = ${mark};
  }`
}

const match = (cursor: Cursor, shape: Shape, fail: string, peeked?: string): string => {
  const { writer, at, ask } = cursor
  switch (shape.kind) {
    case 'set':
      return step(cursor, shape, fail, peeked)
    case 'all':
      return shape.parts
        .map((part, index) => match(cursor, part, fail, index ? undefined : peeked))
        .join('')
    case 'times':
      return times(cursor, shape, fail, peeked)
    case 'any': {
      const [mark, done] = [writer.name('q'), writer.name('L')]
      const branches = shape.parts.map((part) => {
        const missed = writer.name('F')
        return `${missed}: { ${match(cursor, part, missed, peeked)} break ${done}; } ${at} = ${mark};`
      })
      return `${done}: { const ${mark} = ${at}; ${branches.join('')} break ${fail}; }`
    }
    case 'ahead': {
      const [mark, missed] = [writer.name('q'), writer.name('F')]
      const body = shape.negative
        ? `${missed}: { ${match(cursor, shape.body, missed, peeked)} break ${fail}; }`
        : match(cursor, shape.body, fail, peeked)
      return `{ const ${mark} = ${at}; ${body} ${at} = ${mark}; }`
    }
    case 'behind': {
      const { units, beyond } = shape.body
      return `c = ${at} > 0 ? s.charCodeAt(${at} - 1) : -1;
        ${beyond === 'ask' ? `if (c > 127) break ${ask};` : ''}
        if (${shape.negative ? '' : '!'}${isOneOf(writer, 'c', units, beyond === 'every')}) break ${fail};`
    }
    case 'engine':
      return `break ${ask};`
  }
}

/** A regex with more sets than this is quicker in the engine than as code. */
const MOST_UNROLLED = 60

const byEngine = (writer: Writer, node: Pattern, site: Site): string => {
  const regex = writer.field(node, 'regex')
  const found = writer.name('x')
  const groups = node.groups && site.into !== undefined
  const end = `${found} ? ${regex}.lastIndex : p`
  return `{
    ${regex}.lastIndex = p;
    const ${found} = ${regex}.${groups ? 'exec' : 'test'}(s), ${found}end = ${end};
    ${writer.watching ? `m.run.watch?.leaf(${writer.node(node)}, s, p, st, ${found}end);` : ''}
    if (!${found}) break ${site.fail};
    ${assign(site, groups ? found : `s.slice(p, ${found}end)`)}
    p = ${found}end;
  }`
}

/** A regex with more sets than this is a function, which all that are written alike share. */
const MOST_INLINED = 8

const isSimple = (shape: Shape): boolean =>
  sizeOf(shape) <= MOST_UNROLLED && needsNoBacktracking(shape)

const unrolled = (writer: Writer, node: Pattern, shape: Shape, site: Site): string => {
  const cursor = { writer, at: writer.name('e'), ask: writer.name('A') }
  const loops = `let ${cursor.at} = p;
    ${match(cursor, shape, site.fail, site.peeked)}
    ${assign(site, `s.slice(p, ${cursor.at})`)}
    p = ${cursor.at};`
  if (!mayAsk(shape)) return `{ ${loops} }`
  const done = writer.name('L')
  return `${done}: { ${cursor.ask}: { ${loops} break ${done}; } ${byEngine(writer, node, site)} }`
}

/** A regex as loops where that gives the same match, and otherwise as a call of the engine. */
const matcher = (writer: Writer, node: Pattern, site: Site): string => {
  const shape = writer.analysis.shape(node)
  if (!isSimple(shape) || (node.groups && site.into)) return byEngine(writer, node, site)
  // A stream's watch is told of the node and the state, which a shared function does not have.
  if (sizeOf(shape) <= MOST_INLINED || (writer.watching && mayAsk(shape)))
    return unrolled(writer, node, shape, site)
  const alone = { into: undefined, fail: 'F', depth: 0, tracks: false }
  const call = writer.scanning(
    String(node.regex),
    'p',
    () => `F: { ${unrolled(writer, node, shape, alone)} return p; } return -1;`,
  )
  return `if ((c = ${call}) < 0) break ${site.fail}; ${assign(site, 's.slice(p, c)')} p = c;`
}

/** The code of a regex. One that reads code points fails inside a pair, if it could match there. */
export const emitPattern = (writer: Writer, node: Pattern, site: Site): string => {
  const code = matcher(writer, node, site)
  if (!readsCodePoints(node.regex)) return code
  const { units, passes } = startOfShape(writer.analysis.shape(node))
  if (!passes && !(units & BEYOND_ASCII)) return code
  const unit = site.peeked ?? '(p < n ? s.charCodeAt(p) : 0)'
  return `if (${unit} >= 0xdc00 && ${writer.helper('isPairAt')}(s, p - 1)) break ${site.fail}; ${code}`
}
