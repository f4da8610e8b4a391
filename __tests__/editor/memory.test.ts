import { execFileSync } from 'node:child_process'

/** Types in each of 150 declarations, and prints by how many texts the live heap grew over the last 100. */
const PROGRAM = `
  import { TreeFragment } from '@lezer/common'
  import * as P from 'threadle'
  import { syntaxParser } from 'threadle/editor'

  const names = [P.regex(/\\w+/), P.takeWhile1((it) => it > ' '), P.consumed(P.many1(P.regex(/\\w/)))]
  const growth = [...names, P.map((it) => it[1])(P.regexGroups(/(\\w+)/))].map((name) => {
    const declare = P.storeState((it, { names }) => ({ names: names.with(it, true) }))
    const item = P.rule('Item')(P.tuple(declare(P.rule('Name')(name)), P.spaces))
    const parser = syntaxParser(P.many(item), { state: { names: P.table() } })
    let text = Array.from({ length: 150 }, (_, n) => ('a_name_that_is_long_' + n).padEnd(1000)).join('')
    let tree = parser.parse(text)
    const heapAfter = (from, to) => {
      for (let n = from; n < to; n++) {
        const at = (149 - n) * 1000 + 500
        text = text.slice(0, at) + ' ' + text.slice(at)
        const change = { fromA: at, toA: at, fromB: at, toB: at + 1 }
        tree = parser.parse(text, TreeFragment.applyChanges(TreeFragment.addTree(tree), [change]))
      }
      gc()
      return process.memoryUsage().heapUsed
    }
    const before = heapAfter(0, 50)
    return (heapAfter(50, 150) - before) / text.length
  })
  console.log(JSON.stringify(growth))`

test('the names in a symbol table keep no earlier text alive', () => {
  const args = ['--expose-gc', '--import=tsx', '--input-type=module', '-e', PROGRAM]
  const growth = JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }))
  expect(growth.map((texts) => texts < 10 || texts)).toEqual([true, true, true, true])
}, 60_000)
