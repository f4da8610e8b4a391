/** A Python file with a large class, and where to type in it. */
import { execFileSync } from 'node:child_process'
import { flat } from '../measure.js'

export interface Change {
  readonly from: number
  readonly to: number
  readonly insert: string
}

/** `_pydecimal.py`, from the standard library of the installed Python. Half of it is one class. */
export const decimal = (): string =>
  execFileSync(
    'python3',
    ['-c', "import _pydecimal as m; print(open(m.__file__).read(), end='')"],
    {
      encoding: 'utf8',
      env: { ...process.env, PYTHONUTF8: '1' },
    },
  )

/** The end of the first name in each `if`, `return` and assignment of the class `Decimal`. */
export const placesIn = (text: string): Array<number> => {
  const [from, to] = [text.indexOf('\nclass Decimal('), text.indexOf('\nclass _ContextManager(')]
  const statement = /"""[^]*?"""|^ {8,}(?:(?:if|return) (?!not\b)[a-z_]\w*|[a-z_]\w*(?= = ))/gm
  const places = Array.from(text.slice(from, to).matchAll(statement))
    .filter(([found]) => !found.startsWith('"'))
    .map(({ 0: found, index }) => from + index + found.length)
  if (from < 0 || to < 0 || places.length === 0) throw new Error('_pydecimal.py has changed')
  return places
}

export const changed = (text: string, { from, to, insert }: Change): string =>
  flat(text.slice(0, from) + insert + text.slice(to))
