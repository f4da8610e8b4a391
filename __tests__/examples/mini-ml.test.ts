import { readdirSync, readFileSync } from 'node:fs'
import { lint } from 'threadle/tools'
import { grammar, read, readAll } from '../../examples/mini-ml'
import { errorOf, placeOf, valueOf } from '../support'

/** A tree as an s-expression, without its spans. */
const show = (node) => {
  if (Array.isArray(node)) return `[${node.map(show).join(' ')}]`
  if (!node?.kind) return String(node)
  const { kind, span, ...fields } = node
  expect(span.start.offset).toBeLessThan(span.end.offset)
  const parts = Object.values(fields).filter((it) => it !== null)
  if (kind === 'name' || kind === 'number') return String(parts[0])
  return `(${[...(kind.endsWith('nary') ? [] : [kind]), ...parts.map(show)].join(' ')})`
}
const tree = (input) => valueOf(grammar, input).map(show).join(' ')

describe('statements', () => {
  test.each([
    ['', ''],
    ['-- a\n(* b (* c *) *) // d\n', ''],
    ['let x = 1', '(let x [] [1])'],
    ['let f a b =\r\n  print a\r\n  b\r\nf', '(let f [a b] [(print a) b]) f'],
    ['let x = let y = 1\n        y\nx', '(let x [] [(let y [] [1]) y]) x'],
    ['loop i 1 10\n  print i\nprint 0', '(loop i 1 10 [(print i)]) (print 0)'],
    ['loop i -1 n + 1\n  i', '(loop i (- 1) (+ n 1) [i])'],
    ['if a\n  if b\n    x\nelse\n  y', '(if a [(if b [x] [])] [y])'],
    ['if a\n  1\nelse if b\n  2\nelse\n  3', '(if a [1] [(if b [2] [3])])'],
    ['(if a then 1 else 2, 3)', '(tuple [(if a [1] [2]) 3])'],
    ['let x = if a\n        then 1\n        else 2', '(let x [] [(if a [1] [2])])'],
    ['if a\n  then 1\n  else 2\nx', '(if a [1] [2]) x'],
    ['a or b and not order', '(or a (and b (not order)))'],
    ['f :: a\n  -> b\nf', '(signature f (function a b)) f'],
    ['printer iffy', '(apply printer [iffy])'],
    [
      `(0x1_0, 1.5e1, '\\'', "a\\"", true, ())`,
      `(tuple [16 15 (character ') (string a") (boolean true) (tuple [])])`,
    ],
    ['[1,\n2\n]\nx', '(list [1 2]) x'],
    [
      '1 - 2 - f x * -3 < 4 || not a && b',
      '(|| (< (- (- 1 2) (* (apply f [x]) (- 3))) 4) (&& (not a) b))',
    ],
    ['print 1 +-- more\n  2', '(print (+ 1 2))'],
    ['f :: a -> a\nf', '(signature f (function a a)) f'],
    ['f :: (a -> a, [a])', '(signature f (tuple [(function a a) (list a)]))'],
    ['f :: T a ->\n  b -> c', '(signature f (function (apply T [a]) (function b c)))'],
    ['f: a -> a = 0', '(let f [] (function a a) [0])'],
    ['let f: a = 0', '(let f [] a [0])'],
  ])('%j', (input, expected) => {
    expect(tree(input)).toBe(expected)
  })

  test('a span covers its node, with its parentheses and without what trails it', () => {
    const input = 'let x =\n  (1 + 2) * -y  -- c\n\n'
    const [binding] = valueOf(grammar, input)
    const [product] = binding.body
    const text = ({ span }) => input.slice(span.start.offset, span.end.offset)
    expect([binding, binding.name, product, product.left, product.right].map(text)).toEqual([
      'let x =\n  (1 + 2) * -y',
      'x',
      '(1 + 2) * -y',
      '(1 + 2)',
      '-y',
    ])
    expect(placeOf(product.span.start)).toBe('2:3')
  })
})

describe('declared operators', () => {
  test('a declaration sets precedence and associativity', () => {
    expect(tree('infixl 6 <+>\na <+> b * c <+> d')).toMatch('(<+> (<+> a (* b c)) d)')
    expect(tree('infixr 9 <+>\na <+> b <+> c * d')).toMatch('(* (<+> a (<+> b c)) d)')
  })

  test('it holds in deeper blocks, and ends with its own', () => {
    expect(tree('let x =\n  infixr 6 -\n  let y = a - b - c\na - b - c')).toMatch(
      '[(- a (- b c))])]) (- (- a b) c)',
    )
  })

  test.each([
    ['a <+> b\ninfixl 6 <+>', '1:3'],
    ['if a\n  infixl 6 <+>\nelse\n  a <+> b', '4:5'],
    ['let x = infixl 6 <+>\na <+> b', '2:3'],
  ])('%j uses an operator out of scope', (input, place) => {
    const error = errorOf(grammar, input)
    expect([placeOf(error), error.message]).toEqual([place, 'no operator "<+>" is declared here'])
  })

  test('nothing declared outlives its run', () => {
    expect([read('infix 1 <+>')._tag, read('a <+> b')._tag]).toEqual(['Right', 'Left'])
  })
})

describe('mistakes', () => {
  test.each([
    ['let a =', '1:8'],
    ['let a =\nlet b = 1', '1:8'],
    ['let a = -- c\n\n', '1:13'],
    ['let b = (0, 2,', '1:15'],
    ['let b = (0, 2,\nprint b', '2:1'],
    ['print 1 +\nprint 2', '1:10'],
  ])('%j lacks an expression, and its indentation is not blamed', (input, place) => {
    const error = errorOf(grammar, input)
    expect([placeOf(error), error.expected]).toEqual([place, ['expression']])
    expect(error.message).not.toMatch(/indent/)
  })

  test.each([
    ['loop i 1 10\nprint i', '2:1', /expected an indented block/],
    ['let x =\n    1\n  2', '3:3', /wrong indentation/],
    ['let if = 1', '1:5', /"if" is a reserved word/],
    ['f :: a ->\nprint 1', '1:10', /expected type/],
    ['1 < 2 == 3', '1:7', /"==" cannot follow "<"/],
    ['infixr 6 <+>\n1 + 2 <+> 3', '2:7', /"<\+>" cannot follow "\+"/],
    ['if a = b then 1', '1:6', /compare with "=="/],
    ['if a\n    1\n  else 2', '3:3', /wrong indentation/],
    ['infixl 10 <+>', '1:8', /precedence from 0 to 9/],
    ['infixl 1 =', '1:10', /"=" is reserved/],
    ["print 'ab'", '1:7', /exactly one character/],
    ['f 1x', '1:3', /must not touch/],
    ['print 1e999', '1:7', /too large/],
    ['print 1 (* a', '1:13', /close the comment at 1:9/],
  ])('%j is an error at %s', (input, place, message) => {
    const error = errorOf(grammar, input)
    expect(placeOf(error)).toBe(place)
    expect(error.message).toMatch(message)
  })

  test.each([
    [
      'let a = 1 +\nprint 2\nloop i 1 2\n  print )\n  print i\nlet b = (1,\n  2 *,\n  3)\nprint 9',
      ['1:12', '4:9', '7:6'],
      '[(error) (print 2) (loop i 1 2 [(error) (print i)]) (error) (print 9)]',
    ],
    [
      'let x = print )\n        print "a\n        y\nlet = 1\nx',
      ['1:15', '2:17', '4:5'],
      '[(let x [] [(error) (error) y]) (error) x]',
    ],
  ])(
    'three mistakes are all reported, and the other statements kept (%#)',
    (input, places, kept) => {
      const { left, right } = readAll(input)
      expect([left.map(placeOf), show(right)]).toEqual([places, kept])
      expect(read(input).left).toEqual(left[0])
    },
  )

  test.each([
    'if a )\n  print 1\nelse\n  print 2',
    'if )\nthen 1\nelse 2',
    'let x = [\n  1 +,\n]',
    'let x = if )\n          1\n        else 2\n        x',
    'if a\n    1\n  2\nelse\n  3',
  ])('one mistake is one error, and what follows is kept: %j', (lines) => {
    const { left, right } = readAll(`${lines}\nlast`)
    expect([left.length, right.length, show(right[1])]).toEqual([1, 2, 'last'])
  })

  test.each([
    'let x = (1\n(* a\n',
    'x (* a\n',
    'x :: (* a\n',
    'x\n(* a\n',
    '(1\n(* a\n',
    'let x = 1 (* a\n',
    'let x =\n  y (* a\n',
  ])('an unclosed comment is one mistake, whatever is in it: %j', (lines) => {
    const { left, right } = readAll(`first\n${lines.repeat(50)}`)
    expect([left.length, show(right[0])]).toEqual([1, 'first'])
  })

  test('an error inside brackets says where they opened, and no other does', () => {
    const opened = (input) => errorOf(grammar, input).contexts.map(placeOf)
    expect(['let x = (1 + 2\nlet y = 3', 'let x =', 'f :: )'].map(opened)).toEqual([
      ['1:9'],
      [],
      [],
    ])
  })

  test('nesting without end is a limit, and not a mistake to recover from', () => {
    for (const opener of ['(', 'let x = ', 'if a then '])
      expect(readAll(opener.repeat(20_000))).toMatchObject({
        _tag: 'Left',
        left: [{ kind: 'limit' }],
      })
  })
})

test('the samples parse to plain data', () => {
  const folder = `${__dirname}/../../examples/mini-ml/samples`
  for (const file of readdirSync(folder)) {
    const value = valueOf(grammar, readFileSync(`${folder}/${file}`, 'utf8'))
    expect(JSON.parse(JSON.stringify(value))).toEqual(value)
  }
})

test('lint finds nothing', () => {
  expect(lint(grammar)).toEqual([])
})
