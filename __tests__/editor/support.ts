import { TreeFragment, type Input, type Tree } from '@lezer/common'
import { errorsOf } from 'threadle/editor'

/** Each node as `name from to`, in order and with its depth. */
export const outline = (tree: Tree): string[] => {
  const rows: string[] = []
  let depth = 0
  tree.iterate({
    enter: ({ name, from, to }) => void rows.push(`${' '.repeat(depth++)}${name} ${from} ${to}`),
    leave: () => void depth--,
  })
  return rows
}

/** All that can be seen of a tree, as text, which compares quickly. */
export const shown = (tree: Tree): string =>
  [...outline(tree), ...errorsOf(tree).map((it) => JSON.stringify(it))].join('\n')

export type Change = { from: number; to: number; insert: string }

/** A text as CodeMirror gives it, of which only the changed stretches are read. */
const inLines = (text: string): Input => ({
  length: text.length,
  lineChunks: true,
  chunk: (from) => text.charAt(from),
  read: (from, to) => text.slice(from, to),
})

/** A text, and its tree after each edit. Fragments of any length are kept. */
export const editing = (parser, text: string) => {
  let tree: Tree = parser.parse(text)
  return {
    get text() {
      return text
    },
    get tree() {
      return tree
    },
    edit(...changes: Change[]): Tree {
      let shift = 0
      const ranges = changes.map(({ from, to, insert }) => {
        const [fromB, toB] = [from + shift, from + shift + insert.length]
        text = text.slice(0, fromB) + insert + text.slice(to + shift)
        shift += insert.length - (to - from)
        return { fromA: from, toA: to, fromB, toB }
      })
      return (tree = parser.parse(
        inLines(text),
        TreeFragment.applyChanges(TreeFragment.addTree(tree), ranges, 0),
      ))
    },
  }
}

/** A seeded source of whole numbers below a bound. */
export const dice = (seed: number) => (bound: number) => {
  seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0
  return Math.floor((seed / 2 ** 32) * bound)
}

/** Makes `count` chained edits, most of which are soon undone, and holds each tree to a fresh one. */
export const survives = (
  parser,
  start: string,
  inserts: string[],
  count: number,
  seed = 1,
): void => {
  const next = dice(seed + Number(process.env.SEED ?? 0))
  const doc = editing(parser, start)
  const undos: Change[][] = []
  for (let step = 0; step < count; step++) {
    const { text } = doc
    let changes = next(4) < undos.length + 1 ? undos.pop() : undefined
    if (!changes) {
      const places = Array.from({ length: next(4) ? 1 : 3 }, () => next(text.length + 1))
        .map((at) => (next(3) ? at : text.lastIndexOf('\n', at - 1) + 1))
        .sort((a, b) => a - b)
      changes = [...new Set(places)].map((from, n, all) => ({
        from,
        to: Math.min(from + [0, 0, 1, 5][next(4)], all[n + 1] ?? text.length),
        insert: next(5) ? inserts[next(inserts.length)] : '',
      }))
      let shift = 0
      undos.push(
        changes.map(({ from, to, insert }) => {
          const undo = {
            from: from + shift,
            to: from + shift + insert.length,
            insert: text.slice(from, to),
          }
          shift += insert.length - (to - from)
          return undo
        }),
      )
    }
    const tree = doc.edit(...changes)
    const [again, fresh] = [shown(tree), shown(parser.parse(doc.text))]
    if (again !== fresh || tree.length !== doc.text.length)
      expect([text, changes, tree.length, again]).toEqual([text, changes, doc.text.length, fresh])
  }
}
