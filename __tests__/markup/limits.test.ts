import { execFileSync } from 'node:child_process'
import fc from 'fast-check'
import * as P from 'threadle'
import * as M from 'threadle/markup'
import * as Search from 'threadle/search'
import { parseStream } from 'threadle/stream'
import { errorOf, placeOf, seeded } from '../support'
import { soup } from './support'

const xml = { xml: true }

const PARSERS = {
  html: M.element(),
  xml: M.element(xml),
  inElement: M.inElement()(M.text()),
  openTag: M.openTag(),
  xmlTag: M.openTag(xml),
  closeTag: M.closeTag(),
  comment: M.comment,
  cdata: M.cdata,
  declaration: M.declaration,
  entity: M.entity(),
  text: M.text(),
}

describe('a stream', () => {
  test.each([
    ['xml', '<a b="1">c<d/><!-- e --><?f?><![CDATA[g]]></a >'],
    ['xml', '<a/>'],
    ['html', '<ul><li>a<li><p>b</UL>'],
    ['html', '<p>a<?b><!-->c</p d=">">'],
    ['html', '<br>'],
    ['html', '<script><!--<script></script>--></script>'],
    ['html', '<title>a</title>'],
    ['html', '<p>a<div '],
    ['html', '<head><meta>a'],
    ['inElement', '<b>a</b>'],
    ['openTag', '<a b=c"d e>'],
    ['openTag', '<a b />'],
    ['xmlTag', '<a b="c">'],
    ['closeTag', '</a>'],
    ['comment', '<!-- a -->'],
    ['comment', '<!-- a --!>'],
    ['comment', '<!-->'],
    ['cdata', '<![CDATA[a]]>'],
    ['declaration', '<!DOCTYPE html>'],
    ['declaration', '<!DOCTYPE a SYSTEM "b>">'],
    ['declaration', '<!DOCTYPE a [<!ENTITY b "c">]>'],
    ['declaration', '<?a?>'],
    ['entity', '&lt;'],
    ['text', 'a<b'],
  ])('gives the %s item of %s without asking for more', async (name, input) => {
    for (const p of [PARSERS[name], P.compile(PARSERS[name])]) {
      let asked = false
      async function* source() {
        yield input
        asked = true
      }
      const { value } = await parseStream(p, source()).next()
      expect([value, asked]).toEqual([
        { _tag: 'Right', right: (P.run(p, input) as any).right.value },
        false,
      ])
    }
  })

  test('gives the same items wherever it is cut', () => {
    const pieces =
      '<p>|<p>|</p>|</P a=">">|<b>|</b>|<br>|</br>|<pre>|</pre>|<div>|<head>|<script>|</script>|</scripts>|<!--|-->|<?a?>|a|<| |\r\n'
    const items = [M.element(), M.element(xml)].map((it) =>
      P.choice(P.attempt(it), M.comment, M.declaration, P.regex(/[^]/)),
    )
    const all = async (p, chunks) => {
      const results = []
      for await (const it of parseStream(p, chunks) as any) results.push(it.right ?? it.left.offset)
      return results
    }
    return fc.assert(
      fc.asyncProperty(soup(pieces.split('|'), 6), async (input) => {
        for (const p of items) {
          const whole = await all(p, [input])
          expect(await all(p, [...input])).toEqual(whole)
          const parsed: any = P.parse(P.many(p), input)
          if (parsed.right) expect(whole).toEqual(parsed.right)
        }
      }),
      seeded(100),
    )
  })
})

describe('an error', () => {
  test.each([
    ['html', '<a>\n<b>\nc', 'an element 2:1'],
    ['html', '<a>\n<b>\n</a>', 'an element 2:1'],
    ['html', '<a>\n<b>', 'an element 2:1'],
    ['html', '<a>\n<script>\n</a>', 'an element 2:1'],
    ['xml', '<a>\n<b>\n<c/>', 'an element 2:1'],
    ['inElement', '<a>\nb', 'an element 1:1'],
    ['html', '<a>\n<!-- b\n</a>', 'a comment 2:1'],
    ['html', '<a>\n<!b\n', 'a comment 2:1'],
    ['xml', '<a>\n<!-- b\n</a>', 'a comment 2:1'],
    ['xml', '<a>\n<![CDATA[\n</a>', 'a CDATA section 2:1'],
    ['xml', '<a>\n<?b \n</a>', 'a processing instruction 2:1'],
    ['html', '<a>\n<b c="d>\n</b></a>', 'a quoted value 2:6'],
    ['xml', "<a>\n<b c='d>\n</b></a>", 'a quoted value 2:6'],
    ['openTag', '<a b="c\n', 'a quoted value 1:6'],
    ['openTag', '<a b="', 'a quoted value 1:6'],
    ['declaration', '<!DOCTYPE a [\n', 'a DOCTYPE 1:1'],
    ['declaration', '<!DOCTYPE a [\n<!ENTITY b "c>]>', 'a quoted value 2:12'],
    ['declaration', '<?a\n', 'a processing instruction 1:1'],
  ])('of %s in %j names %s', (name, input, opener) => {
    const [context] = errorOf(PARSERS[name], input).contexts
    expect(`${context.name} ${placeOf(context)}`).toBe(opener)
  })

  test('names nothing that has not begun', () => {
    for (const p of Object.values(PARSERS)) expect(errorOf(p, '').contexts).toEqual([])
    for (const p of [M.openTag(), M.openTag(xml)]) expect(errorOf(p, '<a b=').contexts).toEqual([])
  })

  test.each([
    ['<a>b]]></a>', 4, 'write "]]>" as "]]&gt;"'],
    ['<a b="c\x01&"/>', 7, 'XML may not hold the character U+0001'],
    ['<a>\ud800b</a>', 3, 'XML may not hold the character U+D800'],
    ['<a><!-- b ---></a>', 10, 'an XML comment may not hold "--"'],
    ['<a><?xml b?></a>', 3, 'an XML declaration may not stand inside an element'],
  ])('in %j is at the fault', (input, offset, message) =>
    expect(errorOf(M.element(xml), input)).toMatchObject({ offset, message }),
  )
})

// Were the time quadratic, each of these would take minutes.
test.each([
  '<a b="<a c=x" ',
  `<a b"='<a c' `,
  '</a b="',
  '<a></a b="<a></a c=x" ',
  '<?a ',
  '<?= ',
  '<!DOCTYPE a SYSTEM "',
  '<!DOCTYPE a [<!--',
  '<a><!',
  '<script><!--',
])('a search through many of %s is linear, and finds no item', (piece) => {
  const input = piece.repeat(20_000)
  const item = P.choice(M.element(), M.openTag('z'), M.declaration)
  const found: any = Search.findAll(item, input)
  expect(found.right ?? []).toEqual([])
  expect(M.stripTags(`${input}>`).length).toBeLessThan(input.length)
})

test('a text of a million entities is read within a small heap', () => {
  const program = `
    import * as P from './src/index.ts'
    import * as M from './src/markup/index.ts'
    const text = '&lt;\\r'.repeat(1e6)
    const lengths = [false, true].flatMap((xml) => [
      M.textOf(P.parseOrThrow(M.element({ xml }), '<a>' + text + '</a>')).length,
      P.parseOrThrow(M.openTag({ xml }), '<a b="' + text + '">').attributes.b.length,
    ])
    console.log(...lengths, M.stripTags(text).length)`
  const flags = ['--max-old-space-size=48', '--import=tsx', '--input-type=module']
  const printed = execFileSync(process.execPath, [...flags, '-e', program], { encoding: 'utf8' })
  expect(printed.trim().split(' ')).toEqual(Array(5).fill('2000000'))
}, 60_000)
