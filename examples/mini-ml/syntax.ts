/** The tree of a mini-ml program. Every node has a span, which ends where its last token does. */
import type { Position } from 'threadle'
import type { Fixity } from 'threadle/operators'

export interface Span {
  readonly start: Position
  readonly end: Position
}

type Node<Kind, Fields = unknown> = { readonly kind: Kind; readonly span: Span } & Readonly<Fields>

export type Name = Node<'name', { name: string }>

export type Type =
  | Name
  | Node<'apply', { callee: Type; args: ReadonlyArray<Type> }>
  | Node<'function', { from: Type; to: Type }>
  | Node<'list', { item: Type }>
  | Node<'tuple', { items: ReadonlyArray<Type> }>

export type Expression =
  | Name
  | Node<'number', { value: number }>
  | Node<'character' | 'string', { value: string }>
  | Node<'boolean', { value: boolean }>
  | Node<'tuple' | 'list', { items: ReadonlyArray<Expression> }>
  | Node<'apply', { callee: Expression; args: ReadonlyArray<Expression> }>
  | Node<'unary', { operator: string; operand: Expression }>
  | Node<'binary', { operator: string; left: Expression; right: Expression }>
  | Node<'if', { test: Expression; yes: Block; no: Block }>

export type Declaration = Node<'fixity', Fixity & { operator: string }>

export type Statement =
  | Expression
  | Node<'let', { name: Name; parameters: ReadonlyArray<Name>; type: Type | null; body: Block }>
  | Node<'signature', { name: Name; type: Type }>
  | Node<'loop', { counter: Name; from: Expression; to: Expression; body: Block }>
  | Node<'print', { value: Expression }>
  | Declaration
  /** What `readAll` leaves in place of a statement with a mistake. */
  | Node<'error'>

export type Block = ReadonlyArray<Statement>
