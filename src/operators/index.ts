export { expression, type ExpressionOptions, type Levels } from './expression.js'
export {
  infixChain,
  infixDynamic,
  infixLeft,
  infixNone,
  infixRight,
  postfix,
  prefix,
  ternary,
  type Associativity,
  type BinaryMaker,
  type Fixity,
  type Operator,
  type OperatorOptions,
  type OperatorSymbol,
  type TernaryMaker,
  type UnaryMaker,
} from './table.js'
