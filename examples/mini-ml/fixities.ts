/** The infix operators in scope. They travel in the state. */
import * as P from 'threadle'
import type { Associativity, Fixity } from 'threadle/operators'

/** What the grammar of expressions needs of the state. */
export interface Scope {
  readonly fixities: P.Table<string, Fixity>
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

export const standard: Scope['fixities'] = P.table(
  STANDARD.flatMap(([associativity, precedence, ...operators]) =>
    operators.map((operator): [string, Fixity] => [operator, { associativity, precedence }]),
  ),
)
