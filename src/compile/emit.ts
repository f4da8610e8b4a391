import { NO_UNITS, unitOf } from '../analysis/units.js'
import type { Known, Stateful, Wrapper } from '../core/description.js'
import { emitBranching } from './emit-branching.js'
import { emitLeaf } from './emit-leaves.js'
import { emitLoop } from './emit-loop.js'
import {
  assign,
  callGenerated,
  callOut,
  mark,
  propertyKey,
  quoted,
  tokenEnd,
  type Site,
  type Writer,
} from './writer.js'

const stateful = ({ field }: Writer, node: Stateful, site: Site): string => {
  switch (node.kind) {
    case 'succeed':
      if (!site.into) return ''
      return assign(site, node.fresh ? `${field(node, 'fresh')}()` : field(node, 'value'))
    case 'fail':
      return node.fatal ? 'return m.stop(p, "fatal");' : `break ${site.fail};`
    case 'read':
      return site.into ? assign(site, `${field(node, 'get')}(st)`) : ''
    case 'guard':
      return `if (!${field(node, 'test')}(st)) break ${site.fail}; ${assign(site, 'undefined')}`
  }
}

/** The keys of the record that a parser gives, if do-notation has fixed them. */
const keysOf = ({ description: node }: Known): ReadonlyArray<string> | undefined => {
  if (node.kind === 'sequence' && typeof node.shape === 'object') return node.shape
  if (node.kind !== 'chain' || node.key === undefined) return undefined
  const before = keysOf(node.parser)
  return before && [...before, node.key]
}

/** The `record` that `parser` gave, with the site's value added under `key`. */
const extended = (
  writer: Writer,
  parser: Known,
  record: string,
  key: string,
  site: Site,
): string => {
  const copied = keysOf(parser)?.map((it) => `${propertyKey(it)}: ${record}[${quoted(it)}], `)
  return copied
    ? `{ ${copied.join('')}${propertyKey(key)}: ${site.into} }`
    : `${writer.helper('withField')}(${record}, ${quoted(key)}, ${site.into})`
}

const scoped = (writer: Writer, node: Wrapper & { kind: 'scoped' }, site: Site): string => {
  const { field, helper, name } = writer
  const [state, fields, entered] = [name('t'), name('x'), name('t')]
  // Copying a record and then setting a named field is several times quicker than merging two.
  const key = node.key && `[${quoted(node.key)}]`
  const enter = key
    ? `st = { ...st }; st${key} = ${fields}${key};`
    : `st = typeof st === "object" ? { ...st, ...${fields} } : ${fields};`
  const restore = key
    ? `{ st = { ...st }; st${key} = ${state}${key}; }`
    : `st = ${helper('restoreFields')}(${state}, ${fields}, st);`
  return `{
    const ${state} = st, ${fields} = ${field(node, 'fields')}(st, s, p, m.run);
    ${key ? '' : `if (${fields}?.[${helper('REJECTED')}] === true) break ${site.fail};`}
    ${enter}
    const ${entered} = st;
    ${writer.emit(node.parser, site)}
    ${writer.plan.writes(node.parser) ? `if (st !== ${entered}) ${restore} else` : ''} st = ${state};
  }`
}

/** Whether a parser's value is the text that it matched, and that may start with a digit. */
const mayBeNumeral = (writer: Writer, parser: Known): boolean => {
  const node = parser.description
  if (node.kind === 'named') return mayBeNumeral(writer, node.parser)
  const isText = node.kind === 'chars' || (node.kind === 'pattern' && !node.groups)
  return isText && (writer.analysis.first(parser).units & unitOf(0x31)) !== NO_UNITS
}

const wrapper = (writer: Writer, node: Wrapper, site: Site): string => {
  const { field, helper, name } = writer
  const value = name('v')
  const { start, end, save, rewind } = mark(writer, site)
  const back = `if (p > ${start}) m.reached(p); ${rewind}`
  const inner = (changes: Partial<Site>): string =>
    writer.emit(node.parser, { ...site, ...changes })
  const withValue = (after: string): string =>
    `{ let ${node.kind === 'refine' || 'located' in node ? `${start} = p,` : ''} ${value}; ${inner({ into: value })} ${after} }`
  const onFailure = (handle: string, after = ''): string => {
    const [done, fail] = [name('L'), name('F')]
    return `${done}: {
      ${save}
      ${fail}: { ${inner({ fail })} ${after} break ${done}; }
      ${handle}
    }`
  }
  switch (node.kind) {
    case 'named':
      return node.role === 'trivia' ? `{ ${save} ${inner({})} e = ${end}; }` : inner({})
    case 'compiled':
      return inner({})
    case 'attempt':
      return onFailure(`${back} break ${site.fail};`)
    case 'commit':
      return onFailure('return m.stop(p, "fatal");')
    case 'look': {
      if (!node.negative) return onFailure(`${back} break ${site.fail};`, back)
      const fail = name('F')
      return `{
        ${save}
        ${fail}: { ${inner({ fail, into: undefined })} ${back} break ${site.fail}; }
        ${back} ${assign(site, 'undefined')}
      }`
    }
    case 'consumed':
      if (!site.into) return inner({})
      return `{
        const ${start} = p;
        ${inner({ into: undefined })}
        ${assign(site, `typeof s === "string" ? s.slice(${start}, p) : ${helper('slice')}(s, ${start}, p)`)}
      }`
    case 'map':
      if (!site.into) return inner({})
      if (!node.constant && !node.located && mayBeNumeral(writer, node.parser)) {
        // Which callback it is must not decide the code, which may have been generated beforehand.
        const f = field(node, 'f')
        const number = `${writer.constant(`${f} === Number`)} ? ${helper('numberIn')}(s, ${start}, p)`
        return `{
          const ${start} = p;
          ${inner({ into: undefined })}
          ${assign(site, `${number} : ${f}(s.slice(${start}, p))`)}
        }`
      }
      return node.constant
        ? inner({ into: undefined }) + assign(site, field(node, 'f()'))
        : withValue(
            assign(
              site,
              `${field(node, 'f')}(${value}${node.located ? `, ${start}, ${tokenEnd(site, start)}` : ''})`,
            ),
          )
    case 'refine':
      if (!site.into && !node.mayReject) return inner({})
      return withValue(`${value} = ${field(node, 'f')}(${value}, ${start}, p, s, m.run, ${tokenEnd(site, start)});
        ${node.mayReject ? `if (typeof ${value} === "object" && ${value}?.[${helper('REJECTED')}] === true) { m.reached(${value}.offset ?? 0); break ${site.fail}; }` : ''}
        ${assign(site, value)}`)
    case 'write':
      return withValue(`st = ${field(node, 'update')}(st, ${value}, m.run);
        if (st?.[${helper('REJECTED')}] === true) ${node.whole ? 'return m.giveUp()' : `break ${site.fail}`};
        ${assign(site, value)}`)
    case 'chain': {
      const next = `${field(node, 'next')}(${value})`
      const merged =
        node.key === undefined
          ? ''
          : assign(site, extended(writer, node.parser, value, node.key, site))
      return withValue(
        `${callGenerated(`${writer.constant('linker.dynamic')}(${next}, `, true, site)} ${merged}`,
      )
    }
    case 'scoped':
      return scoped(writer, node, site)
  }
}

/** A parser's own code, with that of its parts left to `writer.emit`. */
export const emitInline = (writer: Writer, parser: Known, site: Site): string => {
  const node = parser.description
  switch (node.kind) {
    case 'literal':
    case 'pattern':
    case 'chars':
    case 'scan':
    case 'end':
    case 'native':
      return emitLeaf(writer, parser, node, site)
    case 'succeed':
    case 'fail':
    case 'read':
    case 'guard':
      return stateful(writer, node, site)
    case 'sequence':
    case 'choice':
    case 'tentative':
    case 'match':
    case 'lazy':
      return emitBranching(writer, node, site)
    case 'repeat':
      return emitLoop(writer, parser, node, site)
    case 'dynamic':
      return node.steps
        ? callGenerated(
            `${writer.constant('linker.drive')}(${writer.field(node, 'steps')}(), `,
            true,
            site,
          )
        : callOut(writer, writer.host(node), site)
    case 'composite':
      return callOut(writer, writer.host(node), site)
    default:
      return wrapper(writer, node, site)
  }
}
