/** The infix operators in scope. They travel in the state, so a declaration copies one path only. */
import type { Associativity, Fixity } from 'threadle/operators'

/** A trie, by the characters of each operator. */
export interface Fixities {
  readonly here?: Fixity
  readonly next?: Readonly<Record<string, Fixities>>
}

/** What the grammar of expressions needs of the state. */
export interface Scope {
  readonly fixities: Fixities
}

export const lookUp = (table: Fixities | undefined, operator: string): Fixity | undefined =>
  table && operator ? lookUp(table.next?.[operator.charAt(0)], operator.slice(1)) : table?.here

export const declare = (table: Fixities, operator: string, fixity: Fixity): Fixities => {
  if (operator === '') return { ...table, here: fixity }
  const first = operator.charAt(0)
  const branch = declare(table.next?.[first] ?? {}, operator.slice(1), fixity)
  return { ...table, next: { ...table.next, [first]: branch } }
}

const STANDARD: ReadonlyArray<readonly [Associativity, number, ...operators: string[]]> = [
  ['right', 8, '^', '**'],
  ['left', 7, '*', '/', '%'],
  ['left', 6, '+', '-'],
  ['right', 5, '++'],
  ['none', 4, '==', '!=', '<>', '<', '<=', '>', '>='],
  ['right', 3, '&&', 'and'],
  ['right', 2, '||', 'or'],
]

export const standard: Fixities = STANDARD.reduce<Fixities>(
  (table, [associativity, precedence, ...operators]) =>
    operators.reduce((sum, it) => declare(sum, it, { associativity, precedence }), table),
  {},
)
