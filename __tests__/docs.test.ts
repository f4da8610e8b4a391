import { execFileSync } from 'node:child_process'
import type { Audit } from '../scripts/docs/audit.js'
import { allSnippets, blocksIn, examplesIn } from '../scripts/docs/snippets.js'

describe('the documentation', () => {
  let audit: Audit

  beforeAll(() => {
    const args = [require.resolve('tsx/cli'), 'scripts/docs/audit.ts']
    const output = execFileSync(process.execPath, args, { encoding: 'utf8', timeout: 170_000 })
    audit = JSON.parse(output.trim().split('\n').at(-1)!)
  }, 180_000)

  test.each(allSnippets().map(({ id }) => id))('the code at %s type-checks and runs', (id) => {
    expect(audit.problems[id]).toEqual([])
  })

  test('every public export has a doc comment', () => {
    expect(audit.withoutComment).toEqual([])
  })

  test('every public function has an example', () => {
    expect(audit.withoutExample).toEqual([])
  })
})

test('an example keeps its line, and imports only the names that it uses', () => {
  const [{ id, code }] = examplesIn(
    'a.ts',
    '/**\n * Text.\n * @example\n * P.of(1)\n * @see b\n */',
  )
  expect([id, code]).toEqual(['a.ts:3', "import * as P from 'threadle'; export {};\n\n\nP.of(1)\n"])
})

test('the TypeScript blocks of a page are one module, and keep their lines', () => {
  const page = '# A\n```ts\none\n```\n```sh\nno\n```\n```ts\ntwo\n```\n'
  const [{ code }] = blocksIn('a.md', page)
  expect(code.split('\n')).toEqual(['export {};', '', 'one', '', '', '', '', '', 'two', ''])
})
