import fc from 'fast-check'
import * as P from 'threadle'
import * as M from 'threadle/markup'
import * as Search from 'threadle/search'
import { errorOf, seeded, valueOf } from '../support'

const found = (p, input: string, options?) => (Search.findAll(p, input, options) as any).right

const xml = { xml: true }

describe('tags', () => {
  test('HTML has caseless names, and quoted, bare, empty and namespaced attributes', () => {
    expect(
      valueOf(
        M.openTag('A'),
        `<a\nHref = /x?a=1&copy=2 xlink:title='a>"b' @on="&lt;"hidden id= x ID=y e=>`,
      ),
    ).toEqual({
      name: 'a',
      attributes: {
        href: '/x?a=1&copy=2',
        'xlink:title': 'a>"b',
        '@on': '<',
        hidden: '',
        id: 'x',
        e: '',
      },
      selfClosing: false,
    })
  })

  test('a slash closes a tag, unless it belongs to a bare value', () => {
    const tags = found(M.openTag(), '<br/><br a /><br a="1"/><a href=/x/>')
    expect(tags.map((tag) => tag.selfClosing)).toEqual([true, true, true, false])
  })

  test('a name matches whole', () => {
    expect(found(M.openTag('b'), '<br><b-x><b:y><B><b c>')).toHaveLength(2)
    expect(found(M.closeTag('b'), '</br></B\n>')).toEqual(['b'])
    expect(errorOf(M.openTag('b'), '<i>').expected).toEqual(['<b>'])
    expect(() => M.openTag('<b>')).toThrow(/not the name of a tag/)
  })

  test('HTML folds the case of ASCII letters alone', () =>
    expect(found(M.openTag('x-é'), '<X-É><X-é>')).toMatchObject([{ name: 'x-é' }]))

  test('XML keeps the case of names', () => {
    expect(
      found(M.openTag({ name: 'dc:Título', xml: true }), '<dc:título/><dc:Título xml:Lang="es"/>'),
    ).toEqual([{ name: 'dc:Título', attributes: { 'xml:Lang': 'es' }, selfClosing: true }])
  })

  test.each([
    ['<a b=c>', 5],
    ['<a b>', 4],
    ['<a b="1"c="2">', 8],
    ['<a b="1" b="2">', 9],
    ['<a b="<">', 6],
    ['<a b="x&y">', 7],
  ])('XML refuses %s', (input, offset) =>
    expect(errorOf(M.openTag(xml), input).offset).toBe(offset),
  )

  test('__proto__ is an ordinary attribute', () => {
    expect(Object.keys(valueOf(M.openTag(), '<a __proto__=x>').attributes)).toEqual(['__proto__'])
  })

  test('tags are filtered by attribute and by class', () => {
    const page = '<p id=1 class="a b"><p id=2 class=ab LANG=en><p id=3 class="b\na" lang=nl>'
    const ids = (where) =>
      found(M.openTag({ where }), page)
        .map((tag) => tag.attributes.id)
        .join('')
    expect(ids(M.hasClass('a', 'b'))).toBe('13')
    expect(ids(M.hasAttribute('Lang'))).toBe('23')
    expect(ids(M.hasAttribute('lang', 'en'))).toBe('2')
    expect(ids(M.hasAttribute('lang', /n/g))).toBe('23')
    expect(ids([M.hasClass('a'), M.hasAttribute('id', (id) => id > '1')])).toBe('3')
    expect(ids(M.hasAttribute('constructor'))).toBe('')
  })

  test.each(['<a ', '<a b="', `<a b="<a c='" `, '<a b=<a', '<a/'])(
    'a search through many of %s is linear',
    (piece) => expect(found(M.openTag(), piece.repeat(10_000))).toEqual([]),
  )
})

describe('comments and entities', () => {
  test('a search can pass over comments, and reports one that stays open', () => {
    expect(found(M.openTag(), '<!-- <a> --><b>', { ignore: M.comment })).toMatchObject([
      { name: 'b' },
    ])
    expect(Search.findAll(M.comment, '<!--'.repeat(3) + ' x')).toMatchObject({
      left: { expected: ['"-->"'] },
    })
  })

  test('a declaration that is not XML ends as in HTML, or is no match', () => {
    const page =
      '<!doctype html PUBLIC "a><p b="c"><?xml:namespace d /><?xml:namespace e /><?= f ?>'
    expect(found(M.declaration, page)).toEqual(['<!doctype html PUBLIC "a>', '<?= f ?>'])
  })

  test('a numeric entity holds only digits', () =>
    expect(errorOf(M.entity(), '&#65a;').message).toBe('there is no entity "&#65a;"'))

  test('an entity must be known, and XML knows five', () => {
    expect(valueOf(P.many(M.entity()), '&NotEqualTilde;&#x1F600;&#150;')).toEqual(['≂̸', '😀', '–'])
    expect(valueOf(P.many(M.entity(xml)), '&apos;&#150;&#x41;')).toEqual(["'", '\x96', 'A'])
    expect(errorOf(M.entity(), '&notit;').message).toBe('there is no entity "&notit;"')
    for (const input of ['&nbsp;', '&#0;', '&#xD800;', '&#1114112;'])
      expect(errorOf(M.entity(xml), input).offset).toBe(0)
  })

  test('escaped text comes back as it was', () => {
    const text = fc.string({
      unit: fc.constantFrom('<', '>', '&', '"', "'", 'amp;', 'lt', 'b', '=', '😀'),
    })
    fc.assert(
      fc.property(text, fc.boolean(), (it, xml) => {
        const escaped = M.escapeText(it)
        const { attributes, children } = valueOf(
          M.element({ xml }),
          `<a b='${escaped}'>${escaped}</a>`,
        )
        expect([attributes.b, children.join(''), M.stripTags(escaped)]).toEqual([it, it, it])
      }),
      seeded(50),
    )
  })
})

describe('stripTags', () => {
  test.each([
    ['<!DOCTYPE html><P title="a>b">x &amp;lt; <br/>y</p>', 'x &lt; y'],
    ['a<script>if (a<b) "</p>"</SCRIPT>b<style>p{}</style>', 'ab'],
    ['1 < 2, x<y, <me@example.org>', '1 < 2, x<y, <me@example.org>'],
    ["<a title=don't>x</a b>", 'x'],
    ['<textarea><b>&lt;</textarea><![CDATA[<i>]]>', '<b><<i>'],
    ['a<!-- <b> -->b<!-- open', 'ab'],
    ['a<b c="d>e', 'a'],
    ['a<b <c d=<e>f', 'af'],
    ['a<script/>b</script>c<svg><style/>d</svg><style/>e', 'acd'],
  ])('%s gives its text', (html, text) => expect(M.stripTags(html)).toBe(text))

  test.each(['<', '<a ', '<!', '<?', '<!DOCTYPE [', '</'])(
    'many of %s stay text, in linear time',
    (piece) => expect(M.stripTags(piece.repeat(20_000))).toBe(piece.repeat(20_000)),
  )
})
