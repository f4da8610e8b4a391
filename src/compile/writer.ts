import type { Analysis } from '../analysis/first.js'
import { rangesOf, type Units } from '../analysis/units.js'
import type { Description, Hosted, Known } from '../core/description.js'
import type { Helpers } from './helpers.js'
import type { Plan } from './plan.js'

/**
 * Where a parser's code stands. In generated code `s` is the input, `n` its length, `p` the
 * position, `st` the state, `e` the end of the function's last token or else 0, `d` the depth at
 * the function's start, and `m` the `Machine`. `c` is a scratch variable, good until the next parser's code.
 * The code falls through on success. On an ordinary failure it breaks to `fail`, with `p` at how
 * far it consumed and `st` and `e` of no use. On any other failure it returns.
 */
export interface Site {
  /** The variable that takes the value, unless that is unused. */
  readonly into: string | undefined
  readonly fail: string
  /** How many recursive entries have been opened since the function's start. */
  readonly depth: number
  /** Whether the code must keep `e`. That of a parser which holds no trivia leaves it to its user. */
  readonly tracks: boolean
  /** A variable that holds the unit at `p`, if there is one. */
  readonly peeked?: string | undefined
}

/** A key, and whatever is then done to its value. */
type Path<Key extends string> = Key | `${Key}${'.' | '[' | '('}${string}`

/** What the emitters share while one module is written. */
export interface Writer {
  readonly analysis: Analysis
  readonly plan: Plan
  /** Whether the code must report when it looks at the end of the input. */
  readonly watching: boolean
  /** The code of a parser: its own, or a call. */
  readonly emit: (parser: Known, site: Site) => string
  /** The name of a parser's own function, which gives a value if the site takes one. */
  readonly functionOf: (parser: Known, site: Site) => string
  /** A fresh name for a variable or label. */
  readonly name: (prefix: string) => string
  /** The name of an expression that is worked out once, in the scope of a `Module`'s arguments. */
  readonly constant: (expression: string) => string
  /** The name of one of the library's `HELPERS`. */
  readonly helper: (key: keyof Helpers) => string
  /** The name of what a description holds. Callbacks, values and text get into the code only so. */
  readonly field: <N extends Description>(node: N, path: Path<keyof N & string>) => string
  /** The name of a description itself. */
  readonly node: (node: Description) => string
  /** The name of a parser's own closure. */
  readonly closure: (parser: Known) => string
  /**
   * A call of a function that scans the input from `from`, and has no other use of the registers.
   * Its `body` starts with `p` there, and is written once for each `key`.
   */
  readonly scanning: (key: unknown, from: string, body: () => string) => string
  /** Notes that the closures would have `depth` entries open somewhere in this function. */
  readonly reach: (depth: number) => void
  /** The name of a hosted parser's closure, rebuilt around generated code. */
  readonly host: (node: Hosted) => string
}

/** Stores a value, if it is used. */
export const assign = ({ into }: Site, value: string): string => (into ? `${into} = ${value};` : '')

/** A place to come back to: the variable of its position, the code that notes it, and that goes back. */
export const mark = (
  { name }: Writer,
  { tracks }: Site,
): Readonly<Record<'start' | 'state' | 'end' | 'save' | 'rewind', string>> => {
  const [start, state, end] = [name('q'), name('t'), name('u')]
  return {
    start,
    state,
    end: tracks ? end : start,
    save: `const ${start} = p, ${state} = st${tracks ? `, ${end} = e` : ''};`,
    rewind: `p = ${start}; st = ${state};${tracks ? ` e = ${end};` : ''}`,
  }
}

/** Goes back to `start` from a branch that is given up. */
export const giveBack = (start: string): string =>
  `if (p > ${start}) { m.reached(p); p = ${start}; }`

/** Where the last token of a parser that began at `start` ended. */
export const tokenEnd = ({ tracks }: Site, start: string): string =>
  tracks ? `(e > ${start} ? e : ${start})` : 'p'

/** The unit at `at`, or -1 at the end. */
export const unitAt = ({ watching }: Writer, at: string): string =>
  `(${at} < n ? s.charCodeAt(${at}) : ${watching ? 'm.starve()' : '-1'})`

/** A class with more runs than this, or more units missing from its one run, is looked up in a table. */
const MOST_COMPARED = 3

/** A test of whether the variable `unit` holds one of the ASCII `units`, or with `beyond`, no ASCII. */
export const isOneOf = (writer: Writer, unit: string, units: Units, beyond: boolean): string => {
  const ranges = rangesOf(units)
  const within = (first: number, last: number): string => {
    if (beyond && last === 127) return `${unit} >= ${first}`
    return first === last ? `${unit} === ${first}` : `${unit} >= ${first} && ${unit} <= ${last}`
  }
  const [first, last] = [ranges[0]?.[0] ?? 0, ranges.at(-1)?.[1] ?? -1]
  const holes = Array.from({ length: last - first + 1 }, (_, index) => first + index).filter(
    (code) => !ranges.some(([from, to]) => code >= from && code <= to),
  )
  const orBeyond = beyond && last !== 127 ? ` || ${unit} > 127` : ''
  if (ranges.length === 0) return beyond ? `(${unit} > 127)` : '(false)'
  // Every unit of the class takes the same way through this, which a processor can foresee.
  if (holes.length < MOST_COMPARED)
    return `(${[within(first, last), ...holes.map((it) => `${unit} !== ${it}`)].join(' && ')}${orBeyond})`
  if (ranges.length <= MOST_COMPARED)
    return `(${ranges
      .map((it) => within(...it))
      .reverse()
      .join(' || ')}${orBeyond})`
  const table = writer.constant(`helpers.table(${JSON.stringify(ranges)})`)
  return `(${unit} >>> 7 === 0 ? ${table}[${unit}] === 1 : ${beyond ? `${unit} > 0` : 'false'})`
}

/** A record's key is the one kind of grammar text in the code. Escaped so, it is safe in a page too. */
export const quoted = (key: string): string =>
  `"${key.replace(/[^\w$-]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)}"`

/** A key of an object literal. */
export const propertyKey = (key: string): string =>
  key === '__proto__' ? '["__proto__"]' : quoted(key)

/** Calls a generated function, and carries on. `opening` is the call up to its usual arguments. */
export const callGenerated = (opening: string, writes: boolean, site: Site): string => `
  ${site.into ? `${site.into} = ` : ''}${opening}s, p, st, d + ${site.depth}, m);
  if ((p = m.pos) < 0) { if (m.severity !== "ordinary") return; p = ~p; break ${site.fail}; }
  ${writes ? 'st = m.state;' : ''}
  ${site.tracks ? 'if (m.end > e) e = m.end;' : ''}`

/** Calls a closure, and carries on from its reply. */
export const callOut = (writer: Writer, closure: string, site: Site): string => {
  const reply = writer.name('r')
  return `{
    m.nesting.depth = d + ${site.depth};
    const ${reply} = ${closure}(s, p, st, m.run);
    if (${reply}.trail !== undefined || ${reply}.recovered !== undefined) m.note(${reply});
    if (!${reply}.ok) {
      p = ${reply}.pos;
      if (${reply}.severity !== "ordinary") return m.stop(p, ${reply}.severity);
      break ${site.fail};
    }
    ${site.tracks ? `if (${reply}.end > p) e = ${reply}.end;` : ''}
    p = ${reply}.pos;
    st = ${reply}.state;
    ${assign(site, `${reply}.value`)}
  }`
}
