import fc from 'fast-check'
import { SaxesParser } from 'saxes'
import * as M from 'threadle/markup'
import { seeded } from '../support'
import { append, reader, shape, soup } from './support'

/** The root of a document, or `undefined` if it is not well formed. */
const rootOf = (xml: string) => {
  const parser = new SaxesParser()
  const open: Array<Array<unknown>> = [['', {}]]
  parser.on('opentag', ({ name, attributes }) => open.push([name, { ...attributes }]))
  parser.on('closetag', () => append(open.at(-2), open.pop()))
  for (const event of ['text', 'cdata'] as const) parser.on(event, (it) => append(open.at(-1), it))
  try {
    parser.write(xml).close()
    return open[0][2]
  } catch {
    return undefined
  }
}

const split = (list: string) => list.split('|')

const ODD = split('\0|\x01|\f|\x7f|\x85|\u2028|\ufffd|\ufffe|\uffff|\udc00|😀')
const TEXT = split('a| |\t|\n|\r|\r\n|&amp;|&apos;|&#9;|&#xD;|&#x1F600;|]|]]|>|"|\'|-')
const REFERENCES = split('&|&#|&#x|&#X|;|;|;|0|9|65|D800|FFFE|10FFFF|110000|&lt|&LT|&nbsp|&#65;')

const element = reader(M.element({ xml: true }))

test.each([
  ['text', '<a>%</a>', [...TEXT, ...TEXT, ...ODD], 5],
  ['references', '<a>%</a>', REFERENCES, 3],
  ['a value', '<a b="%"/>', [...TEXT, ...TEXT, ...ODD, '<', '&'], 5],
  ['attributes', '<a%></a>', split(` b="1"| B='2'|\nc = ""|d="3"| |\t|\f|\u00a0|/|=|e`), 4],
  ['a closing tag', '<a></a%>', split(' |\n|\r|\t|\f|/|a| b="1"'), 3],
  ['a comment', '<a>b<!--%-->c</a>', [...TEXT, ...split('-|-|--|-->|<!--|<|&|\x01|!')], 4],
  ['CDATA', '<a><![CDATA[%]]></a>', [...TEXT, ...split('<|&|]]>|<![CDATA[|\x01|\uffff')], 5],
  ['an instruction', '<a><?%?>b</a>', split('p|p |xml|XmL|:|-| |\n|<?|>|\x01|é|"'), 4],
  [
    'content',
    '<a>%</a>',
    split('<b>|</b>|<b></b>|<B/>|x|<!---->|<?p?>|<!DOCTYPE a>|<!x>|</>|<'),
    4,
  ],
])('%s is accepted and read as saxes does', (_name, frame, pieces, length) => {
  const documents = fc.sample(soup(pieces, length), seeded(400))
  const wellFormed = documents.filter((inside) => {
    const xml = frame.replace('%', () => inside)
    const root = rootOf(xml)
    expect([xml, shape(element(xml))]).toEqual([xml, root])
    return root
  })
  expect(Math.min(wellFormed.length, documents.length - wellFormed.length)).toBeGreaterThan(20)
})

test('a name holds the characters that saxes allows, at the edge of each range', () => {
  const edges = [
    0x2d, 0x30, 0x3a, 0x41, 0x5a, 0x5f, 0x7a, 0xb7, 0xc0, 0xd7, 0xf7, 0x300, 0x370, 0x37e, 0x2000,
    0x200c, 0x200d, 0x203f, 0x2040, 0x2070, 0x218f, 0x2c00, 0x2fef, 0x3001, 0xd7fe, 0xf900, 0xfdcf,
    0xfdf0, 0xfffd, 0x10000, 0xeffff,
  ]
  for (const code of edges.flatMap((it) => [it - 1, it, it + 1])) {
    const char = String.fromCodePoint(code)
    for (const xml of [`<${char}/>`, `<a${char}></a${char}>`, `<a ${char}=""/>`])
      expect([xml, shape(element(xml))]).toEqual([xml, rootOf(xml)])
  }
})

test('a DOCTYPE ends where saxes ends it, whatever its literals and comments hold', () => {
  const tricky = soup(split("]|>|]>|[|'|<!DOCTYPE a|<?| |a"), 4)
  const part = fc.oneof(
    tricky.map((it) => `<!ENTITY e "${it}">`),
    tricky.map((it) => `<!--${it}"-->`),
    // In a DOCTYPE, saxes wrongly ends an instruction at the first `>` after any `?`.
    tricky.map((it) => `<?p ${it.replaceAll('?', '')}"?>`),
    fc.constantFrom('\n', '%e;', `<!ATTLIST a b CDATA '"]>'>`),
  )
  const source = fc.oneof(
    fc.constant(''),
    tricky.map((it) => ` SYSTEM "${it}"`),
    tricky.map((it) => ` PUBLIC '-//a' "${it}" `),
  )
  const subset = fc.oneof(
    fc.constant(''),
    fc.array(part).map((it) => `[${it.join('')}] `),
  )
  const declaration = reader(M.declaration)
  fc.assert(
    fc.property(source, subset, (source, subset) => {
      const doctype = `<!DOCTYPE a${source}${subset}>`
      expect(rootOf(`${doctype}<a/>`)).toEqual(['a', {}])
      expect(declaration(doctype)).toBe(doctype)
    }),
    seeded(300),
  )
})
