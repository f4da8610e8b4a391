import type { Chars, Known, Leaf, Literal, Scan } from '../core/description.js'
import { emitPattern } from './emit-regex.js'
import { assign, callOut, isOneOf, unitAt, type Site, type Writer } from './writer.js'

/** A literal longer than this is compared by `startsWith`. */
const LONGEST_UNROLLED = 12

const literal = (writer: Writer, node: Literal, site: Site): string => {
  const { text } = node
  const unit = (index: number): string =>
    index === 0 ? (site.peeked ?? unitAt(writer, 'p')) : unitAt(writer, `p + ${index}`)
  const long = text.length > LONGEST_UNROLLED
  const differs = long
    ? [`!s.startsWith(${writer.field(node, 'text')}, p)`]
    : text.split('').map((char, index) => `${unit(index)} !== ${char.charCodeAt(0)}`)
  const watch =
    long && writer.watching ? `m.run.watch?.leaf(${writer.node(node)}, s, p, st, p);` : ''
  return `if (${differs.join(' || ') || 'false'}) { ${watch} break ${site.fail}; }
    p += ${text.length};
    ${site.into ? assign(site, writer.field(node, 'text')) : ''}`
}

const chars = (writer: Writer, parser: Known, node: Chars, site: Site): string => {
  const ascii = writer.analysis.ascii(node)
  if (ascii === undefined) return callOut(writer, writer.closure(parser), site)
  const [start, unit] = [writer.name('q'), writer.name('c')]
  const one = (unit: string, otherwise: string): string =>
    `if (${isOneOf(writer, unit, ascii, false)}) p++;
    else if (${unit} > 127 && ${writer.field(node, 'test')}(s.codePointAt(p))) p += s.codePointAt(p) > 0xffff ? 2 : 1;
    else ${otherwise}`
  const loop = (): string => `for (;;) { c = ${unitAt(writer, 'p')}; ${one('c', 'return p;')} }`
  return `{
    const ${start} = p, ${unit} = ${site.peeked ?? unitAt(writer, 'p')};
    ${node.single ? one(unit, `break ${site.fail};`) : `if ${isOneOf(writer, unit, ascii, true)} p = ${writer.scanning(node, 'p', loop)};`}
    ${!node.single && node.min > 0 ? `if (p === ${start}) break ${site.fail};` : ''}
    ${assign(site, `s.slice(${start}, p)`)}
  }`
}

const scan = (writer: Writer, node: Scan, site: Site): string => {
  const end = writer.name('e')
  const missed = node.trivia
    ? `m.reached(~${end});`
    : node.empty === 'always'
      ? ''
      : `m.reached(${writer.field(node, 'explain')}(s, p, st, m.run).offset);`
  return `{
    const ${end} = ${writer.field(node, 'scan')}(s, p, st, m.run);
    ${writer.watching ? `m.run.watch?.leaf(${writer.node(node)}, s, p, st, Math.max(p, ${end}));` : ''}
    if (${end} < 0) { ${missed} break ${site.fail}; }
    p = ${end};
    ${assign(site, 'undefined')}
  }`
}

/** The code of a parser that looks at the input. */
export const emitLeaf = (writer: Writer, parser: Known, node: Leaf, site: Site): string => {
  switch (node.kind) {
    case 'literal':
      return literal(writer, node, site)
    case 'pattern':
      return emitPattern(writer, node, site)
    case 'chars':
      return chars(writer, parser, node, site)
    case 'scan':
      return scan(writer, node, site)
    case 'end':
      return `if (p < n) break ${site.fail}; ${writer.watching ? 'm.starve();' : ''} ${assign(site, 'undefined')}`
    case 'native':
      return callOut(
        writer,
        writer.watching ? writer.closure(parser) : writer.field(node, 'step'),
        site,
      )
  }
}
