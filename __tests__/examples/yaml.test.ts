import { placeOf } from '../support/index.js'
import { documentsOf, errorIn } from './yaml/support.js'

const VALID: Array<[rule: string, text: string, ...documents: unknown[]]> = [
  ['a stream may have no document', '# nothing\n...\n'],
  ['markers divide documents', 'a\n---\n---\nb\n...\nc\n', 'a', null, 'b', 'c'],
  ['a marker needs white space after it', '---a\n...b\n', '---a ...b'],
  ['any document may have a byte-order mark', 'a\n...\n\ufeffb: 1\nc: 2\n', 'a', { b: 1, c: 2 }],
  ['unknown directives are ignored', '%YAML 1.3 # c\n%OTHER a b\n--- a\n', 'a'],
  [
    'collections may start after a dash',
    '- - a\n  - b: 1\n    c:\n-\n',
    [['a', { b: 1, c: null }], null],
  ],
  ['dashes may stand level with their key', 'a:\n- 1\n- 2\nb: 3\n', { a: [1, 2], b: 3 }],
  ['an explicit key may lack a value', '? a\n? b\n: - c\n', { a: null, b: ['c'] }],
  ['tabs may separate', 'a:\t1\t# c\n\t\nb:\n \tc\n', { a: 1, b: 'c' }],
  [
    'a flow sequence may hold pairs',
    '[a: 1, ? b, : c, d,]\n',
    [{ a: 1 }, { b: null }, { null: 'c' }, 'd'],
  ],
  [
    'a value may touch the colon of a JSON-like key',
    '{"a":1, !t "b":2, c:3}\n',
    { a: 1, b: 2, 'c:3': null },
  ],
  ['a key in a flow mapping may span lines', '{a\n b\n : 1}\n', { 'a b': 1 }],
  ['a flow collection may hold comments', '{a: # one: two\n# c\n 1}\n', { a: 1 }],
  [
    'a closing bracket may stand level with its key',
    'a:\n  b: [\n    1\n  ]\nc: {\n}\n',
    { a: { b: [1] }, c: {} },
  ],
  ['a colon in a comment makes no key', '- !!int # a: b\n  1\n', [1]],
  ['a plain scalar may hold indicators', '- a#b:c [d] - ?\n- -e\n', ['a#b:c [d] - ?', '-e']],
  ['an anchor alone stands for null', '- &a\n- *a\n', [null, null]],
  [
    'a word that ends its line may go on below',
    'a: b\n c\nd: e\n\n f\ng: h\n  # i\nj: k\n  ',
    { a: 'b c', d: 'e\nf', g: 'h', j: 'k' },
  ],
  ['a plain scalar folds', 'a: b  \n  c\n\n\n  - d\n', { a: 'b c\n\n- d' }],
  ['single quotes fold and double themselves', "' a''s \n\n b '\n", " a's\nb "],
  ['escapes are decoded', '"\\x41\\u00e9\\U0001F600\\N\\_\\e\\0\\/"\n', 'Aé😀\x85\xa0\x1b\0/'],
  ['an escaped line break keeps the space before it', '"a \\\n  b\\\n\n \\ c"\n', 'a b\n c'],
  ['chomping strips, clips or keeps', '- |-\n a\n\n- |\n a\n\n- |+\n a\n\n', ['a', 'a\n', 'a\n\n']],
  ['a block scalar may be empty', '- |\n\n- >+\n\n- |\n', ['', '\n', '']],
  ['folding spares indented lines', '>\n\n a\n b\n\n c\n  d\n e\n', '\na b\nc\n d\ne\n'],
  ['an indicator counts from the block around it', 'a:\n  b: |2\n      c\n', { a: { b: '  c\n' } }],
  ['a shallower comment ends a block scalar', 'a: |\n  # b\n # c\nd:\n', { a: '# b\n', d: null }],
  ['a marker ends a block scalar', '|\na\n--- |\n...\n', 'a\n', ''],
  [
    'the core schema has null and booleans',
    '[~, Null, TRUE, false, yes, nULL]\n',
    [null, null, true, false, 'yes', 'nULL'],
  ],
  [
    'the core schema has numbers',
    '[-12, 0o17, 0xfF, 1e3, .5, -.inf, .NaN]\n',
    [-12, 15, 255, 1000, 0.5, -Infinity, NaN],
  ],
  [
    'other numerals are strings',
    '[1_000, 0b1, -0x1, 1e, ., "1"]\n',
    ['1_000', '0b1', '-0x1', '1e', '.', '1'],
  ],
  [
    'core tags decide the type',
    '[!!str 1, !!int "2", ! 3, !!str , !!seq , !<tag:yaml.org,2002:str> 4]\n',
    ['1', 2, '3', '', [], '4'],
  ],
  ['other tags leave the value', '[!a 1, !!set {b}]\n', ['1', { b: null }]],
  [
    'a scalar under any tag is not resolved by its text',
    '!k 01: !Ref 012\nb: [!t true, !!binary 1e3, !<x:y> ~, !t , &a 012]\n',
    { '01': '012', b: ['true', '1e3', '~', '', 12] },
  ],
  ['a directive may take over a handle', '%TAG !! !my-\n--- !!int a\n', 'a'],
  [
    'keys become strings',
    '0x10: a\ntrue: b\n~: c\n[d, {e: 1}]: f\n',
    { 16: 'a', true: 'b', null: 'c', '["d",{"e":1}]': 'f' },
  ],
  [
    'a property on the line of a key belongs to the key',
    '- &m\n  &k a: 1\n- *m\n- *k\n',
    [{ a: 1 }, { a: 1 }, 'a'],
  ],
  ['properties may stand on two lines', '- &a\n  !!str\n  1\n- *a\n', ['1', '1']],
  ['an alias names the latest anchor', '[&a [&a 1], *a, &a 2, *a]\n', [[1], 1, 2, 2]],
  ['a key may have 1024 characters', `${'😀'.repeat(1024)}: 1\n`, { ['😀'.repeat(1024)]: 1 }],
]

test.each(VALID.map(([rule, text, ...documents]) => ({ rule, text, documents })))(
  '$rule, with any line ends, a byte-order mark or no final break',
  ({ text, documents }) => {
    const variants = [text.replaceAll('\n', '\r\n'), text.replaceAll('\n', '\r'), `\ufeff${text}`]
    for (const variant of [text, ...variants, text.replace(/(?<!\n)\n$/, '')])
      expect(documentsOf(variant)).toEqual(documents)
  },
)

test.each([
  ['a:\n\tb: 1', '2:1', 'a tab cannot be indentation'],
  ['a:\n  b: 1\n  \tc: 2', '3:3', 'a tab cannot be indentation'],
  ['-\t- a', '1:2', 'a tab cannot be indentation'],
  ['-\t: a', '1:2', 'a tab cannot be indentation'],
  ['a: [\n\tb]', '2:1', 'a tab cannot be indentation'],
  ['a: |\n\tb', '2:1', 'a tab cannot be indentation'],
  ['a:\n    b: 1\n  c: 2', '3:3', 'column 3 matches no open block'],
  ['  a: 1\nb: 2', '2:1', 'check its indentation'],
  ['a: 1\n  b: 2', '2:4', 'must be on one line'],
  ['a: "b\nc: 1', '2:1', 'unclosed quote'],
  ["a: 'b", '1:6', 'unclosed quote'],
  ['"a\n---\n"', '2:1', 'document marker'],
  ['a: [1, 2\nb: 1', '2:1', 'unclosed bracket'],
  ['{a: 1', '1:6', 'unclosed bracket'],
  ['[a, b}', '1:6', 'expected "," or "]"'],
  ['[a,, b]', '1:4', 'expected "]" or a value'],
  ['[a\n b: c]', '1:2', 'must be on one line'],
  ['a: 1\n"b\n c": 2', '2:1', 'must be on one line'],
  [`${'a'.repeat(1025)}: 1`, '1:1026', 'longer than 1024'],
  [`[${'a'.repeat(1025)}: 1]`, '1:2', 'longer than 1024'],
  ['a: 1\nb:2', '2:1', 'needs ":" and a space'],
  ['a: b: c', '1:5', 'a block mapping cannot start here'],
  ['a: - b', '1:4', 'a block sequence cannot start here'],
  ['a: 1\n- b', '2:1', 'among the keys'],
  ['- a\nb: 1', '2:1', 'expected "- "'],
  ['a: 1\nb: 2\n"a": 3', '3:1', 'duplicate key "a"'],
  ['a: "b"# c', '1:7', 'a comment needs white space'],
  ['a: "b" c', '1:8', 'expected end of line'],
  ['a: @b', '1:4', 'cannot start with this character'],
  ['a # \x07', '1:5', 'not printable'],
  ['"\\q"', '1:3', 'an escape character'],
  ['"\\U00110000"', '1:3', 'beyond the last Unicode character'],
  ['|0\n a', '1:2', 'from 1 to 9'],
  ['|\n   \n a', '2:1', 'a leading empty line'],
  ['a: *b', '1:4', 'unknown alias *b'],
  ['&a 1\n--- *a', '2:5', 'unknown alias *a'],
  ['- &a 1\n- &a [*a]', '2:7', 'inside the node that it names'],
  ['- &a 1\n- &b *a', '2:6', 'an alias cannot have'],
  ['&a &b c', '1:4', 'only one anchor'],
  ['a: !!int b', '1:4', 'not a valid !!int'],
  ['!!int a: b', '1:1', 'not a valid !!int'],
  ['- &k !!seq "a": b', '1:3', 'not a valid !!seq'],
  ['a: !!map\n  !!int : b', '2:3', 'not a valid !!int'],
  ['a:\n  b: [\n    1\n]', '4:1', 'needs more indentation'],
  ['%TAG !e! !x\n--- a\n--- !e!b c', '3:5', 'declares the handle !e!'],
  ['!! a', '1:1', 'needs a suffix'],
  ['!<!> a', '1:3', 'a local tag or a URI'],
  ['? a\n, b', '2:1', 'expected ":" or a key, found'],
  ["a: 'b'c", '1:7', 'expected end of line, found'],
  ['%YAML 2.0\n---', '1:1', 'not supported'],
  ['%YAML 1.2 a\n---', '1:11', 'expected end of line'],
  ['%YAML 1.2\na', '2:1', 'expected "---"'],
  ['%TAG ! !a\n%TAG ! !a\n---', '2:1', 'a second %TAG ! directive'],
  ['a: 1\n%YAML 1.2\n---', '2:1', 'needs "..." before it'],
  ['a\n... b', '2:5', 'only a comment may follow'],
])('mistake %#, at its place and with its cause', (text, place, cause) => {
  const error = errorIn(text)
  expect([error.kind, placeOf(error), error.message]).toEqual([
    'syntax',
    place,
    expect.stringContaining(cause),
  ])
})

test('the error of an unclosed quote or bracket says where it opened', () => {
  const { contexts } = errorIn('a:\n  - [b, "c\n')
  expect(contexts.map((it) => `${it.name} ${placeOf(it)}`)).toEqual([
    'a double-quoted scalar 2:9',
    'a flow sequence 2:5',
  ])
})

test('a chain of aliases cannot build a value too deep to print', () => {
  const link = (i) => `- &a${i + 1} ${'['.repeat(50)}*a${i} ${']'.repeat(50)}\n`
  const chain = (length) => `- &a0 x\n${Array.from({ length }, (_, i) => link(i)).join('')}`
  expect(JSON.stringify(documentsOf(chain(11)))).toContain(`${'['.repeat(550)}"x"`)
  const error = errorIn(chain(200))
  expect([error.kind, error.line, error.message]).toEqual([
    'limit',
    13,
    expect.stringContaining('500 levels'),
  ])
})

test('__proto__ is an ordinary key and an ordinary anchor', () => {
  const [value] = documentsOf('__proto__: &__proto__ {a: 1}\nconstructor: *__proto__')
  expect(Object.entries(value)).toEqual([
    ['__proto__', { a: 1 }],
    ['constructor', { a: 1 }],
  ])
  expect(value.a).toBeUndefined()
})

test.each([
  ['flow', (key) => `{? ${key}}`],
  ['pair', (key) => `[${key} : 1]`],
  ['block', (key) => `? ${key}`],
])('a %s key inside a key counts again towards the limit', (_kind, around) => {
  const nest = (levels) =>
    `- &a [${'x'.repeat(2_100_000)}]\n- ${Array(levels).fill(0).reduce(around, '*a')}\n`
  expect(documentsOf(nest(4))).toHaveLength(1)
  expect(errorIn(nest(5))).toMatchObject({
    kind: 'limit',
    message: expect.stringContaining('keys that are collections'),
  })
})
