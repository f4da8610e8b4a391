export { expression, type ExpressionOptions, type Levels } from './expression.js'
export {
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
  type OperatorSymbol,
  type TernaryMaker,
  type UnaryMaker,
} from './table.js'
