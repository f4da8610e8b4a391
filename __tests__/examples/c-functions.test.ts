import { readFileSync } from 'node:fs'
import { read } from '../../examples/c-functions'

const names = (source: string): string =>
  (read(source) as any).right.map(({ name }) => name).join(' ')

test('a definition has its name, signature, body and lines', () => {
  expect(read(readFileSync('examples/c-functions/samples/stack.c', 'utf8'))).toMatchObject({
    right: [
      { name: 'show', signature: 'static void show(const struct stack *s)', line: 8, endLine: 13 },
      { name: 'pop', body: '{ return s->items[--s->size]; }', line: 15 },
    ],
  })
})

test.each([
  [
    'braces in strings and comments',
    `int f() { "\\"}"; '}'; '"'; /* } */ // }\\\n}\n 1'000; } int g() {}`,
    'f g',
  ],
  [
    'code in strings, comments and macros',
    'char *s = "int a() {}"; // int b() {}\n#define C \\\n int c() {}\nint f() {}',
    'f',
  ],
  [
    'statements and initialisers',
    'int f() { if (x) { g(); } } struct s { int (*p)(); } v = { h(1) };',
    'f',
  ],
  [
    'pointers to functions',
    'void (*f(int a, void (*b)(int)))(int) {} int (g)(void) {} int (*h(void))[3] {}',
    'f g h',
  ],
  [
    'attributes and macros',
    'struct __attribute__((packed)) { int a; } s; API(int) f(int a[]) /* c */ {}',
    'f',
  ],
  ['old-style parameters', 'int p(); int q; main(a, b) int a; char **b; {}', 'main'],
  ['extern blocks', 'extern "C" {\nint f() {}\n}', 'f'],
  [
    'branches that open one brace',
    'int f() {\n#if A\nif (a) {\n#else\nif (b) {\n#endif\n}}\nint g() {}',
    'f g',
  ],
  [
    'disabled code',
    "#if 0\nit's (\n#if A\n#else\n#endif\nint a() {}\n#else\nint f() {}\n#endif",
    'f',
  ],
])('%s do not mislead it', (_, source, expected) => expect(names(source)).toBe(expected))

test.each(['int f() { {}', 'int f(int a', '/* int f() {}'])(
  'the open end of %j is an error',
  (source) => expect(read(source)).toMatchObject({ left: { offset: source.length } }),
)

test.each(['a ', 'f() ', 'f() a; ', 'f() a b ', '"\\', '#', "1'", 'a[1]'])(
  'many of %j take linear time',
  (piece) => expect(names(piece.repeat(10_000))).toBe(''),
)

test.each(['f(', 'f(){', '/* ', 'f(){/* ', 'a[', '#if 0\n'])(
  'many of %j are one quick error',
  (piece) => expect(read(piece.repeat(20_000))._tag).toBe('Left'),
)

test('a macro after struct names no function', () => {
  const found: any = read('struct ALIGNED(8) { int a; } x; struct s f(void) {} enum e (g)(void) {}')
  expect(found.right.map(({ name }) => name)).toEqual(['f', 'g'])
})
