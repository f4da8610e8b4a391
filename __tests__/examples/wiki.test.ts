import fc from 'fast-check'
import * as M from 'threadle/markup'
import { grammar, read } from '../../examples/wiki'
import { seeded, valueOf } from '../support'

test.each([
  ['**a //b// c** //**d**//', '<strong>a <em>b</em> c</strong> <em><strong>d</strong></em>'],
  ['[[Main page]]', '<a href="Main%20page">Main page</a>'],
  ['**[[a|//b//]]**', '<strong><a href="a"><em>b</em></a></strong>'],
  ['[[https://example.org/?a&b|x]]', '<a href="https://example.org/?a&amp;b">x</a>'],
  ['//see https://example.org//', '<em>see https://example.org</em>'],
  ['**a\r\nb**', '<strong>a\r\nb</strong>'],
])('%j is marked up', (text, html) => expect(valueOf(grammar, text)).toBe(html))

test.each([
  ['**a //b//', '**a <em>b</em>'],
  ['**a //b** c//', '<strong>a //b</strong> c//'],
  ['**a\n \n**b**', '**a\n \n<strong>b</strong>'],
  ['[[a|b [[c]] ]]', '[[a|b <a href="c">c</a> ]]'],
  ['**** [[]] [[[a]]]', '**** [[]] [<a href="a">a</a>]'],
])('the open marker in %j stays text', (text, html) => expect(valueOf(grammar, text)).toBe(html))

test.each([
  ['<b>&amp;', '&lt;b&gt;&amp;amp;'],
  ['[[ JavaScript:f()|x]]', '<a href="JavaScript%3Af()">x</a>'],
  ['[[//example.org|x]]', '<a href="%2F%2Fexample.org">x</a>'],
  ['[[http://a" b="|x]]', '<a href="http://a&quot; b=&quot;">x</a>'],
  ['[[\ud800|x]]', '<a href="%EF%BF%BD">x</a>'],
])('the author’s %j stays text', (text, html) => expect(valueOf(grammar, text)).toBe(html))

test('any text gives well-formed HTML, with no tag of the author’s', () => {
  const unit = fc.constantFrom(
    '**',
    '//',
    '[[',
    ']]',
    '|',
    '*',
    '[',
    ']',
    ':',
    'x',
    '<i>',
    '&',
    '"',
    '\n',
    '\r',
    ' ',
  )
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 30, size: 'max' }), (text) => {
      const html = valueOf(grammar, text)
      expect(html).not.toContain('<i>')
      expect(valueOf(M.element({ xml: true }), `<p>${html}</p>`).name).toBe('p')
    }),
    seeded(100),
  )
})

test.each(['**//', '[[', '[[a|', '[[a|**//', '[[ ', '**a\n', ':/'])(
  'many of %j take linear time',
  (piece) => expect(read(piece.repeat(20_000))._tag).toBe('Right'),
)
