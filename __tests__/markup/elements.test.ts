import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as M from 'threadle/markup'
import * as Search from 'threadle/search'
import { errorOf, valueOf } from '../support'

const outline = (node): string =>
  typeof node === 'string' ? node : `${node.name}(${node.children.map(outline).join(' ')})`

test.each([
  ['<DIV>a<div>b</DIV>c</div>', 'div(a div(b) c)'],
  ['<p>a<br>b<x-y/>&lt;<!-- c -->d</p>', 'p(a br() b x-y() <d)'],
  ['<ul><li>a<ul><li>b</ul><li><p>c<li>d</ul>', 'ul(li(a ul(li(b))) li(p(c)) li(d))'],
  ['<table><tr><td><p>a<td>b<tr><th>c</table>', 'table(tr(td(p(a)) td(b)) tr(th(c)))'],
  ['<div><p>a<p>b<div>c</div></div>', 'div(p(a) p(b) div(c))'],
  ['<html><head><title><b>&amp;</title><body>x', 'html(head(title(<b>&)) body(x))'],
  ['<b><script>a<b&amp;"</b>"</SCRIPT></b>', 'b(script(a<b&amp;"</b>"))'],
  ['<p>a<?b>c</ d>e<!f>g</></P x=">">', 'p(aceg)'],
  ['<html><head><meta>a</html>', 'html(head(meta()) a)'],
  ['<p><script/>a<![CDATA[<b>]]></p>', 'p(script() a<b>)'],
  ['<body><plaintext></plaintext></body>', 'body(plaintext(</plaintext></body>))'],
])('the HTML %s is the tree %s', (html, tree) =>
  expect(outline(valueOf(M.element(), html))).toBe(tree),
)

test('XML has no void, raw or implied elements, and exact names', () => {
  const element = M.element({ xml: true })
  expect(outline(valueOf(element, '<br><?pi x?><script><B/></script><![CDATA[<&]]></br>'))).toBe(
    'br(script(B()) <&)',
  )
  expect(errorOf(element, '<ul><li></ul>').expected).toContain('"</li>"')
  expect(errorOf(element, '<a></A>').offset).toBe(3)
  expect(errorOf(element, '<a>x &nbsp;</a>')).toMatchObject({
    offset: 5,
    message: 'XML has no entity "&nbsp;"',
  })
})

test('a tag closed out of turn names the one that is open', () => {
  expect(errorOf(M.element(), '<b><i></b></i>')).toMatchObject({
    offset: 6,
    expected: expect.arrayContaining(['"</i>"']),
  })
})

test('nesting is limited', () => {
  expect(M.textOf(valueOf(M.element(), `${'<b>'.repeat(200)}x${'</b>'.repeat(200)}`))).toBe('x')
  expect(P.parse(M.element(), '<b>'.repeat(50_000))).toHaveProperty('left.kind', 'limit')
})

test('a search finds elements by class, each with all that is inside', () => {
  const page = '<div><div class=n>a<div>b</div></div><li class=n>c<li>d</div>'
  const notes: any = Search.findAll(M.element({ where: M.hasClass('n') }), page)
  expect(notes.right.map(M.textOf)).toEqual(['ab', 'c'])
})

test('a search ends a paragraph at the next cell, and never at </br>', () => {
  const found: any = Search.findAll(M.element('p'), '<td><p>a<td>b<p>c</br>d</p>')
  expect(found.right.map(M.textOf)).toEqual(['a'])
})

test('the content of inElement sees the open names, and the state is put back after', () => {
  const path = P.gets((state: M.OpenElements) => state.openElements.join('/'))
  const p = pipe(P.tuple(M.inElement()(path), path, M.inElement()(path)), M.inElement('a'))
  expect(valueOf(p, '<a><b></b><br></a>').content).toMatchObject([
    { content: 'a/b' },
    'a',
    { name: 'br', content: undefined },
  ])
  expect(P.run(p, '<a><b></b><br></a>', { state: { mine: 1 } })).toHaveProperty('right.state', {
    mine: 1,
  })
})
