/**
 * A table of names that is never changed, so it can live in the state. It is a balanced (AA) tree:
 * adding a name copies one path, and not the table.
 */
export type Table<A> = Branch<A> | undefined

interface Branch<A> {
  readonly name: string
  readonly item: A
  readonly rank: number
  readonly left: Table<A>
  readonly right: Table<A>
}

export const lookup = <A>(table: Table<A>, name: string): A | undefined =>
  table === undefined || table.name === name
    ? table?.item
    : lookup(name < table.name ? table.left : table.right, name)

const skew = <A>(top: Branch<A>): Branch<A> =>
  top.left?.rank === top.rank ? { ...top.left, right: { ...top, left: top.left.right } } : top

const split = <A>(top: Branch<A>): Branch<A> =>
  top.right?.right?.rank === top.rank
    ? { ...top.right, rank: top.rank + 1, left: { ...top, right: top.right.left } }
    : top

export const insert = <A>(table: Table<A>, name: string, item: A): Branch<A> => {
  if (table === undefined) return { name, item, rank: 1, left: undefined, right: undefined }
  if (name === table.name) return { ...table, item }
  return name < table.name
    ? split(skew({ ...table, left: insert(table.left, name, item) }))
    : split({ ...table, right: insert(table.right, name, item) })
}
