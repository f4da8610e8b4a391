/**
 * The tree of CPython's `ast` module. A node's class is its `_tag`, operators and contexts are
 * their names, and what is absent is `null`.
 */

/** Offsets in UTF-16 units. */
export interface Span {
  readonly start: number
  readonly end: number
}

type Bare<Tag, Fields> = { readonly _tag: Tag } & Readonly<Fields>
type Node<Tag, Fields = unknown> = Bare<Tag, Fields> & Span
type List<A> = ReadonlyArray<A>

export type Module = Bare<'Module', { body: Body }>

// Expressions

export type Context = 'Load' | 'Store' | 'Del'
export type BoolOperator = 'And' | 'Or'
export type UnaryOperator = 'Invert' | 'Not' | 'UAdd' | 'USub'
export type Comparison =
  'Eq' | 'NotEq' | 'Lt' | 'LtE' | 'Gt' | 'GtE' | 'Is' | 'IsNot' | 'In' | 'NotIn'
export type Operator =
  | ('Add' | 'Sub' | 'Mult' | 'MatMult' | 'Div' | 'FloorDiv' | 'Mod' | 'Pow')
  | ('LShift' | 'RShift' | 'BitOr' | 'BitXor' | 'BitAnd')

/** An `int` is a `bigint`, and a `float` a `number`. */
export type Value =
  | (null | boolean | bigint | number | string | Uint8Array)
  | { readonly imaginary: number }
  | { readonly ellipsis: true }

export type Constant<A = Value> = Node<'Constant', { value: A; kind: 'u' | null }>
export type Name = Node<'Name', { id: string; ctx: Context }>
export type JoinedStr = Node<'JoinedStr', { values: List<Constant<string> | FormattedValue> }>
export type FormattedValue = Node<'FormattedValue', Formatting>
export type Interpolation = Node<'Interpolation', Formatting & { str: string }>

interface Formatting {
  value: Expression
  /** The code of the letter after `!`, or -1. */
  conversion: number
  format_spec: JoinedStr | null
}

export type Expression =
  | Node<'BoolOp', { op: BoolOperator; values: List<Expression> }>
  | Node<'NamedExpr', { target: Name; value: Expression }>
  | Node<'BinOp', { left: Expression; op: Operator; right: Expression }>
  | Node<'UnaryOp', { op: UnaryOperator; operand: Expression }>
  | Node<'Lambda', { args: Arguments; body: Expression }>
  | Node<'IfExp', { test: Expression; body: Expression; orelse: Expression }>
  | Node<'Dict', { keys: List<Expression | null>; values: List<Expression> }>
  | Node<'Set', { elts: List<Expression> }>
  | Node<'ListComp', { elt: Expression; generators: List<Comprehension> }>
  | Node<'SetComp', { elt: Expression; generators: List<Comprehension> }>
  | Node<'DictComp', { key: Expression; value: Expression; generators: List<Comprehension> }>
  | Node<'GeneratorExp', { elt: Expression; generators: List<Comprehension> }>
  | Node<'Await', { value: Expression }>
  | Node<'Yield', { value: Expression | null }>
  | Node<'YieldFrom', { value: Expression }>
  | Node<'Compare', { left: Expression; ops: List<Comparison>; comparators: List<Expression> }>
  | Node<'Call', { func: Expression; args: List<Expression>; keywords: List<Keyword> }>
  | JoinedStr
  | Node<'TemplateStr', { values: List<Constant<string> | Interpolation> }>
  | Constant
  | Node<'Attribute', { value: Expression; attr: string; ctx: Context }>
  | Node<'Subscript', { value: Expression; slice: Expression; ctx: Context }>
  | Node<'Starred', { value: Expression; ctx: Context }>
  | Name
  | Node<'List', { elts: List<Expression>; ctx: Context }>
  | Node<'Tuple', { elts: List<Expression>; ctx: Context }>
  | Node<'Slice', { lower: Expression | null; upper: Expression | null; step: Expression | null }>

export type Comprehension = Bare<
  'comprehension',
  { target: Expression; iter: Expression; ifs: List<Expression>; is_async: 0 | 1 }
>

export type Keyword = Node<'keyword', { arg: string | null; value: Expression }>

// Parameters

export type Arg = Node<'arg', { arg: string; annotation: Expression | null }>

export type Arguments = Bare<
  'arguments',
  {
    posonlyargs: List<Arg>
    args: List<Arg>
    vararg: Arg | null
    kwonlyargs: List<Arg>
    kw_defaults: List<Expression | null>
    kwarg: Arg | null
    defaults: List<Expression>
  }
>

export type TypeParam =
  | Node<'TypeVar', { name: string; bound: Expression | null; default_value: Expression | null }>
  | Node<'ParamSpec', { name: string; default_value: Expression | null }>
  | Node<'TypeVarTuple', { name: string; default_value: Expression | null }>

// Statements

export type Body = List<Statement>

export type FunctionDef = Node<
  'FunctionDef' | 'AsyncFunctionDef',
  Definition & { args: Arguments; returns: Expression | null }
>

export type ClassDef = Node<
  'ClassDef',
  Definition & { bases: List<Expression>; keywords: List<Keyword> }
>

interface Definition {
  name: string
  body: Body
  decorator_list: List<Expression>
  type_params: List<TypeParam>
}

export type Statement =
  | FunctionDef
  | ClassDef
  | Node<'Return', { value: Expression | null }>
  | Node<'Delete', { targets: List<Expression> }>
  | Node<'Assign', { targets: List<Expression>; value: Expression }>
  | Node<'TypeAlias', { name: Name; type_params: List<TypeParam>; value: Expression }>
  | Node<'AugAssign', { target: Expression; op: Operator; value: Expression }>
  | Node<
      'AnnAssign',
      { target: Expression; annotation: Expression; value: Expression | null; simple: 0 | 1 }
    >
  | Node<'For' | 'AsyncFor', { target: Expression; iter: Expression; body: Body; orelse: Body }>
  | Node<'While', { test: Expression; body: Body; orelse: Body }>
  | Node<'If', { test: Expression; body: Body; orelse: Body }>
  | Node<'With' | 'AsyncWith', { items: List<WithItem>; body: Body }>
  | Node<'Match', { subject: Expression; cases: List<MatchCase> }>
  | Node<'Raise', { exc: Expression | null; cause: Expression | null }>
  | Node<
      'Try' | 'TryStar',
      { body: Body; handlers: List<ExceptHandler>; orelse: Body; finalbody: Body }
    >
  | Node<'Assert', { test: Expression; msg: Expression | null }>
  | Node<'Import', { names: List<Alias> }>
  | Node<'ImportFrom', { module: string | null; names: List<Alias>; level: number }>
  | Node<'Global' | 'Nonlocal', { names: List<string> }>
  | Node<'Expr', { value: Expression }>
  | Node<'Pass' | 'Break' | 'Continue'>

export type Alias = Node<'alias', { name: string; asname: string | null }>

export type WithItem = Bare<
  'withitem',
  { context_expr: Expression; optional_vars: Expression | null }
>

export type ExceptHandler = Node<
  'ExceptHandler',
  { type: Expression | null; name: string | null; body: Body }
>

// Patterns

export type MatchCase = Bare<
  'match_case',
  { pattern: Pattern; guard: Expression | null; body: Body }
>

export type Pattern =
  | Node<'MatchValue', { value: Expression }>
  | Node<'MatchSingleton', { value: boolean | null }>
  | Node<'MatchSequence', { patterns: List<Pattern> }>
  | Node<'MatchMapping', { keys: List<Expression>; patterns: List<Pattern>; rest: string | null }>
  | Node<
      'MatchClass',
      {
        cls: Expression
        patterns: List<Pattern>
        kwd_attrs: List<string>
        kwd_patterns: List<Pattern>
      }
    >
  | Node<'MatchStar', { name: string | null }>
  | Node<'MatchAs', { pattern: Pattern | null; name: string | null }>
  | Node<'MatchOr', { patterns: List<Pattern> }>
