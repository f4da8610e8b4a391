import fc from 'fast-check'
import { parse, parseFragment } from 'parse5'
import * as M from 'threadle/markup'
import { seeded } from '../support'
import { append, reader, shape, soup } from './support'

const treeOf = (node) => {
  const attributes = Object.fromEntries(node.attrs.map((it) => [it.name, it.value]))
  const tree = [node.tagName.replace('foreignObject', 'foreignobject'), attributes]
  for (const child of node.childNodes)
    if (child.nodeName !== '#comment') append(tree, child.value ?? treeOf(child))
  return tree
}

/** The nodes of `html` in a page's body. */
const nodesOf = (html: string): Array<any> =>
  (parse(`<!DOCTYPE html><body>${html}`) as any).childNodes[1].childNodes[1].childNodes

const shown = (node): string =>
  /^(script|style|iframe|noembed|noframes)$/.test(node.nodeName)
    ? ''
    : (node.value ?? node.childNodes?.map(shown).join('') ?? '')

const split = (list: string) => list.split('|')

const TEXT = split('a|b| |\n|\r|\r\n|\f|\0|\u00a0|é|😀|&amp;|&lt|&#10;|&#13;|&|>|< |-|!|]]>')
const COMMENTS = split('<!--|-->|--!>|--|-|!|>|<!|<?|?>|</ |</>|<!DOCTYPE |<!doctype a "|a|\0|\r\n')
const TAG = split(` | |\n|\f|\r\n|=|=|"|'|/|a|B|É|\0|\u00a0|&amp|&#65|;|\`| a="1"| b='>'| a=2`)
const SCRIPT = split(
  '<!--|-->|<!|-|>|<script>|<SCRIPT |<scripts>|</script>|</script|</Script/>| |a',
)
const RAW = split('script|style|textarea|title|xmp|iframe|noembed|noframes').flatMap((name) => [
  `<${name}>`,
  `</${name}>`,
  `</${name.toUpperCase()}`,
])

const element = reader(M.element())

test('references are decoded as parse5 does, in text and in attributes', () => {
  const pieces = split(
    '&|&|&#|&#x|&#X|;|=|_| |0|1|9|13|128|129|150|159|D800|DFFF|FFFE|10FFFF|110000|99999999999|' +
      '&amp|&AMP|&not|in|it|&frac12|&lt|&copy|sr|&NotEqualTilde|&apos|&lang;|&rang;|&constructor',
  )
  const tag = reader(M.openTag())
  fc.assert(
    fc.property(soup(pieces, 6), (text) => {
      const [, { b }, inside = ''] = treeOf(nodesOf(`<a b="${text}">${text}</a>`)[0]) as any
      expect([M.decodeEntities(text), tag(`<a b="${text}">`).attributes.b]).toEqual([inside, b])
    }),
    seeded(600),
  )
})

test('a tag has the attributes that parse5 finds, and ends where it does', () => {
  const [open, close] = [reader(M.openTag()), reader(M.closeTag())]
  fc.assert(
    fc.property(soup(TAG), (inside) => {
      const html = `<q ${inside}>`
      const [node] = (parseFragment(html) as any).childNodes
      const whole = node?.childNodes.length === 0
      expect(open(html)?.attributes).toEqual(whole ? treeOf(node)[1] : undefined)
      expect(close(`</q ${inside}>`)).toBe(whole ? 'q' : undefined)
    }),
    seeded(600),
  )
})

test('a comment has the text that parse5 finds, and ends where it does', () => {
  const comment = reader(M.comment)
  fc.assert(
    fc.property(soup(COMMENTS, 5), (inside) => {
      const html = `<!--${inside}-->`
      const [node] = (parseFragment(html, { sourceCodeLocationInfo: true }) as any).childNodes
      expect(comment(html.slice(0, node.sourceCodeLocation.endOffset))).toBe(node.data)
    }),
    seeded(500),
  )
})

describe.each([
  ['comments', [...TEXT, ...COMMENTS, ...COMMENTS], '', ''],
  ['scripts', SCRIPT, '<script>', '</script>'],
  ['raw text', [...TEXT, ...RAW, '<br>', '<!--', '-->'], '', ''],
  ['a textarea', [...TEXT, '<b>', '<!--', '</textarea', '</title>'], '<textarea>', '</textarea>'],
  ['plaintext', [...TEXT, '<plaintext>', '</plaintext>', '<pre>', '</pre>'], '', ''],
  // The space keeps out `/>`, which `element` takes to close any element.
  [
    'tags',
    [
      ...TAG.map((it) => it.replace('/', '/ ')),
      '<q ',
      '<br ',
      '</q ',
      '>',
      '>',
      '<style ',
      '</style ',
    ],
    '<q>',
    '</q>',
  ],
])('a soup of %s', (_name, pieces, before, after) => {
  const pages = soup(pieces).map((it) => `<span>${before}${it}${after}</span>`)

  test('is stripped to the text that parse5 finds', () =>
    fc.assert(
      fc.property(pages, (html) => {
        expect(M.stripTags(html)).toBe(nodesOf(html).map(shown).join(''))
      }),
      seeded(500),
    ))

  test('is refused, or read as the tree that parse5 finds', () => {
    const pagesRead = fc.sample(pages, seeded(400)).filter((html) => {
      const tree = element(html)
      if (tree) expect([html, shape(tree)]).toEqual([html, ...nodesOf(html).map(treeOf)])
      return tree
    })
    expect(pagesRead.length).toBeGreaterThan(50)
  })
})

test('a valid page is the tree that parse5 finds, whichever optional closing tags it has', () => {
  const some = (...kinds) =>
    fc.array(fc.oneof(...kinds), { maxLength: 3 }).map((parts) => parts.join(''))
  const series = (...parts) => fc.tuple(...parts).map((it) => it.join(''))
  const closed = (name, inside) => inside.map((it) => `<${name}>${it}</${name}>`)
  const open = (name, inside) =>
    series(fc.constant(`<${name}>`), inside, fc.constantFrom('', `</${name}>`))
  const words = soup(['a', ' ', '\n', '\r\n', '&lt;', '<!-- c -->'], 3)
  const drawing = closed(
    'svg',
    some(
      soup(['<title/>', '<style>a&gt;b</style>', '<link>\0</link>', '<![CDATA[<b>]]>'], 2),
      closed('title', closed('b', words)),
      closed('foreignObject', closed('style', words)),
    ),
  )
  const phrase = some(
    words,
    drawing,
    fc.constantFrom('<br>', '<keygen>', '<textarea>\n\n<b></textarea>', '<iframe><p></iframe>'),
    closed('ruby', some(...['rb', 'rt', 'rp'].map((it) => open(it, words)))),
    closed('select', some(open('optgroup', some(open('option', words))))),
  )
  const flow = (depth: number) => {
    if (depth === 0) return phrase
    const inner = flow(depth - 1)
    const rows = some(open('tr', some(open('td', inner), open('th', inner))))
    const table = series(
      some(open('caption', inner)),
      some(open('colgroup', soup(['<col>', ' '], 2))),
      some(...['thead', 'tbody', 'tfoot'].map((it) => open(it, rows))),
    )
    return some(
      open('p', phrase),
      closed('pre', phrase),
      closed('xmp', words),
      closed('center', inner),
      closed('ul', some(open('li', inner))),
      closed('dl', some(open('dt', phrase), open('dd', inner))),
      closed('table', table),
    )
  }
  const head = open(
    'head',
    soup(['<title>t</title>', '<meta>', '\n', '<!---->', '<style></style>'], 3),
  )
  fc.assert(
    fc.property(open('html', series(head, open('body', flow(2)))), (html) => {
      expect(shape(element(html))).toEqual(treeOf(parse(`<!DOCTYPE html>${html}`).childNodes[1]))
    }),
    seeded(100),
  )
})
