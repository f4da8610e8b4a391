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
        shift += insert.length - (to - from)
        return { fromA: from, toA: to, fromB, toB }
      })
      text = applied(text, changes)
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

/** One change, or three at once, of which a third are at the start of a line. */
const changesTo = (text: string, inserts: string[], next: ReturnType<typeof dice>): Change[] => {
  const places = Array.from({ length: next(4) ? 1 : 3 }, () => next(text.length + 1))
    .map((at) => (next(3) ? at : text.lastIndexOf('\n', at - 1) + 1))
    .sort((a, b) => a - b)
  return [...new Set(places)].map((from, n, all) => ({
    from,
    to: Math.min(from + [0, 0, 1, 5][next(4)], all[n + 1] ?? text.length),
    insert: next(5) ? inserts[next(inserts.length)] : '',
  }))
}

const applied = (text: string, changes: Change[]): string =>
  changes.reduceRight((it, { from, to, insert }) => it.slice(0, from) + insert + it.slice(to), text)

const undoOf = (text: string, changes: Change[]): Change[] => {
  let shift = 0
  return changes.map(({ from, to, insert }) => {
    const start = from + shift
    shift += insert.length - (to - from)
    return { from: start, to: start + insert.length, insert: text.slice(from, to) }
  })
}

/**
 * Makes `count` chained edits, most of which are soon undone, and holds each tree to a fresh one.
 * Repair takes most of the time, so `isValid` lets it pass over edits that would break the text,
 * all but one in `patience`. It gives the number of trees that had errors.
 */
export const survives = (
  parser,
  start: string,
  inserts: string[],
  count: number,
  { seed = 1, patience = 8, isValid = (_: string): boolean => true } = {},
): number => {
  const next = dice(seed + Number(process.env.SEED ?? 0))
  const doc = editing(parser, start)
  const undos: Change[][] = []
  const freshOf = new Map<string, string>()
  let broken = 0
  for (let step = 0; step < count; step++) {
    const { text } = doc
    const isUndone = errorsOf(doc.tree).length > 0 ? next(8) > 0 : next(6) < undos.length
    let changes = isUndone ? undos.pop() : undefined
    if (!changes) {
      do changes = changesTo(text, inserts, next)
      while (next(patience) > 0 && !isValid(applied(text, changes)))
      undos.push(undoOf(text, changes))
    }
    const tree = doc.edit(...changes)
    if (errorsOf(tree).length > 0) broken++
    const [again, fresh] = [shown(tree), freshOf.get(doc.text) ?? shown(parser.parse(doc.text))]
    freshOf.set(doc.text, fresh)
    if (again !== fresh || tree.length !== doc.text.length)
      expect([text, changes, tree.length, again]).toEqual([text, changes, doc.text.length, fresh])
  }
  return broken
}
