/** A tree of `ast` on one line: each node's class, its span if it has one, and its fields by name. */
export const drawn = (node, placed = true): string => {
  if (Array.isArray(node)) return `[${node.map((item) => drawn(item, placed)).join(' ')}]`
  if (node instanceof Uint8Array) return `b[${node.join(' ')}]`
  if (typeof node === 'bigint') return `${node}n`
  if (typeof node === 'string') return /^\w+$/.test(node) ? `:${node}` : `<${node}>`
  if (node === null) return '-'
  if (typeof node !== 'object') return String(node)
  const { _tag = '', start, end, ...fields } = node
  // The spans of a format specification and of the text between fields are not CPython's.
  const shown = (key) =>
    key === 'values' && /Str$/.test(_tag)
      ? `[${fields[key].map((part) => drawn(part, part._tag !== 'Constant')).join(' ')}]`
      : drawn(fields[key], key !== 'format_spec')
  const span = placed && start !== undefined ? `@${start}-${end}` : ''
  return `${_tag}${span}(${Object.keys(fields).sort().map(shown).join(' ')})`
}
