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
import { assign, isOneOf, type Site, type Writer } from './writer.js'

/**
 * The code of one regex moves the variable `at`, and keeps the unit there in `c`, so that none is
 * read twice. It breaks to `ask` to let the engine decide.
 */
interface Cursor {
  readonly writer: Writer
  readonly at: string
  readonly ask: string
}

/** Sets the position and `c`. To have a unit at hand is not yet to look at it, so no stream waits. */
const moveTo = ({ at }: Cursor, to: string): string => `c = (${to}) < n ? s.charCodeAt(${at}) : -1;`

/** A regex's `code`, without a read that it ends with: nothing looks at the unit after a match. */
const withoutLastRead = (code: string): string =>
  code.replace(/c = \(([^;]*)\) < n \? s\.charCodeAt\(\w+\) : -1;(?=[\s}]*$)/, '$1;')

/** The code that comes before a test of `c`. */
const looking = ({ writer }: Cursor): string => (writer.watching ? 'if (c < 0) m.starve();' : '')

const asking = ({ ask }: Cursor, set: CharSet, unit = 'c'): string =>
  set.beyond === 'ask' ? `if (${unit} > 127) break ${ask};` : ''

/** The code that notes the cursor's place, and that goes back to it. */
const place = ({ writer, at }: Cursor): Readonly<Record<'save' | 'back', string>> => {
  const [start, unit] = [writer.name('q'), writer.name('c')]
  return { save: `const ${start} = ${at}, ${unit} = c;`, back: `${at} = ${start}; c = ${unit};` }
}

/** Breaks to `fail` unless the `unit` is one of `set`, or if `negative`, unless it is not. */
const check = (cursor: Cursor, set: CharSet, fail: string, negative = false, unit = 'c'): string =>
  `${unit === 'c' ? looking(cursor) : ''} ${asking(cursor, set, unit)}
  if (${negative ? '' : '!'}${isOneOf(cursor.writer, unit, set.units, set.beyond === 'every')}) break ${fail};`

/** `code`, skipped where `c` shows that `shape` cannot match. */
const ifStarts = (cursor: Cursor, shape: Shape, code: string): string => {
  const { units, passes } = startOfShape(shape)
  if (passes) return `{ ${code} }`
  const test = isOneOf(cursor.writer, 'c', units, (units & BEYOND_ASCII) !== 0n)
  return `${looking(cursor)} if ${test} { ${code} }`
}

/** The engine is slower to start than a loop, but quicker for each unit. It takes over after this many. */
const LONG_RUN = 16

/** Moves over as many characters of `set` as there are. If one is `needed`, `c` is known to be one. */
const run = (cursor: Cursor, set: CharSet, needed: boolean): string => {
  const { writer, at } = cursor
  const every = set.beyond === 'every'
  const units = every ? set.units : set.units & ASCII
  const rest = writer.constant(`/${toRegexClass(units)}*/y`)
  const call = writer.scanning(
    rest,
    `${at} + 1`,
    () => `for (const q = n - p < ${LONG_RUN} ? n : p + ${LONG_RUN}; p < q; p++) {
        c = s.charCodeAt(p);
        if (!${isOneOf(writer, 'c', units, every)}) return p;
      }
      if (p < n) { ${rest}.lastIndex = p; ${rest}.test(s); p = ${rest}.lastIndex; }
      return p;`,
  )
  return `${needed ? '' : `if ${isOneOf(writer, 'c', units, every)}`} ${moveTo(cursor, `${at} = ${call}`)}
    ${looking(cursor)} ${asking(cursor, set)}`
}

/** Any other loop. Its function gives the end, or -1 if there are too few rounds, or -2 to ask. */
const rounds = (cursor: Cursor, shape: Shape & { kind: 'times' }, fail: string): string => {
  const { writer, at, ask } = cursor
  const { body, min, max } = shape
  const inner = { writer, at: 'p', ask: 'A' }
  const call = writer.scanning(
    shape,
    at,
    () => `${moveTo(inner, 'p')}
    A: for (let i = 0; ; i++) {
      ${max === Infinity ? '' : `if (i === ${max}) return p;`}
      const q = p;
      F: { ${match(inner, body, 'F')} continue; }
      return ${min > 0 ? `i < ${min} ? -1 : q` : 'q'};
    }
    return -2;`,
  )
  const code = `${at} = ${call};
    ${mayAsk(body) ? `if (${at} === -2) break ${ask};` : ''}
    ${min > 0 ? `if (${at} < 0) break ${fail};` : ''}
    ${moveTo(cursor, at)}`
  return min > 0 ? code : ifStarts(cursor, body, code)
}

/** Whether the code of a shape may leave the match to the engine. */
const mayAsk = (shape: Shape): boolean =>
  shape.kind === 'set'
    ? shape.beyond === 'ask'
    : shape.kind === 'engine' || ('parts' in shape ? shape.parts.some(mayAsk) : mayAsk(shape.body))

const NOTHING: Shape = { kind: 'all', parts: [] }

const times = (cursor: Cursor, shape: Shape & { kind: 'times' }, fail: string): string => {
  const { body, min, max } = shape
  if (body.kind === 'set' && min <= 1 && max === Infinity)
    return (min === 1 ? check(cursor, body, fail) : '') + run(cursor, body, min === 1)
  return min > 0 || max !== 1 ? rounds(cursor, shape, fail) : anyOf(cursor, [body, NOTHING], fail)
}

const anyOf = (cursor: Cursor, parts: ReadonlyArray<Shape>, fail: string): string => {
  const { name } = cursor.writer
  const done = name('L')
  const { save, back } = place(cursor)
  const branches = parts.map((part, index) => {
    if (index === parts.length - 1) return match(cursor, part, fail)
    const missed = name('F')
    return `${missed}: { ${match(cursor, part, missed)} break ${done}; } ${part.kind === 'set' ? '' : back}`
  })
  const moves = parts.slice(0, -1).some(({ kind }) => kind !== 'set')
  return `${done}: { ${moves ? save : ''} ${branches.join('')} }`
}

const match = (cursor: Cursor, shape: Shape, fail: string): string => {
  const { writer, at, ask } = cursor
  switch (shape.kind) {
    case 'set':
      return check(cursor, shape, fail) + moveTo(cursor, `++${at}`)
    case 'all':
      return shape.parts.map((part) => match(cursor, part, fail)).join('')
    case 'times':
      return times(cursor, shape, fail)
    case 'any':
      return anyOf(cursor, shape.parts, fail)
    case 'ahead': {
      if (shape.body.kind === 'set') return check(cursor, shape.body, fail, shape.negative)
      const [{ save, back }, missed] = [place(cursor), writer.name('F')]
      if (!shape.negative) return `{ ${save} ${match(cursor, shape.body, fail)} ${back} }`
      const body = `${missed}: { ${match(cursor, shape.body, missed)} break ${fail}; }`
      return ifStarts(cursor, shape.body, `${save} ${body} ${back}`)
    }
    case 'behind':
      return `{
        const b = ${at} > 0 ? s.charCodeAt(${at} - 1) : -1;
        ${check(cursor, shape.body, fail, shape.negative, 'b')}
      }`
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
  const code = match(cursor, shape, site.fail)
  const loops = `let ${cursor.at} = p;
    ${site.peeked ? `c = ${site.peeked};` : moveTo(cursor, cursor.at)}
    ${withoutLastRead(code)}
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
