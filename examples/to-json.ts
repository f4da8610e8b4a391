/** JSON text for any value that an example gives, however deep or large. Bytes are an array. */

/** Past this depth values stay on one line, or the indentation would grow with its square. */
const DEEPEST_INDENT = 64

const CHUNK = 1 << 16

/** JSON has no word for these numbers, but `-0` and `1e999` read back as what they were. */
const scalar = (value: unknown): string => {
  if (typeof value === 'bigint') return String(value)
  if (Object.is(value, -0)) return '-0'
  if (value === Infinity || value === -Infinity) return value > 0 ? '1e999' : '-1e999'
  return JSON.stringify(Number.isNaN(value) ? 'NaN' : value) ?? 'null'
}

/** An array or an object that is being written. An array has no keys. */
interface Open {
  readonly keys: ReadonlyArray<string> | undefined
  readonly values: ArrayLike<unknown>
  written: number
}

const isList = (value: object): value is ArrayLike<unknown> =>
  Array.isArray(value) || value instanceof Uint8Array

const opened = (value: object): Open => {
  if (isList(value)) return { keys: undefined, values: value, written: 0 }
  const members = Object.entries(value).filter(([, member]) => member !== undefined)
  return { keys: members.map(([key]) => key), values: members.map(([, it]) => it), written: 0 }
}

/** The text of `JSON.stringify(root, null, 2)` and a line break, in pieces and in constant stack. */
export function* toJson(root: unknown): Generator<string> {
  const open: Array<Open> = []
  const start = (value: unknown): string => {
    if (typeof value !== 'object' || value === null) return scalar(value)
    open.push(opened(value))
    return isList(value) ? '[' : '{'
  }
  const lineAt = (depth: number): string =>
    open.length > DEEPEST_INDENT ? '' : `\n${'  '.repeat(depth)}`
  let text = start(root)
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const { keys, values } = top
    const index = top.written++
    if (index < values.length) {
      text += (index > 0 ? ',' : '') + lineAt(open.length)
      text += (keys ? `${JSON.stringify(keys[index])}: ` : '') + start(values[index])
    } else {
      text += (index > 0 ? lineAt(open.length - 1) : '') + (keys ? '}' : ']')
      open.pop()
    }
    if (text.length < CHUNK) continue
    yield text
    text = ''
  }
  yield `${text}\n`
}
