export * from './comments.js'
export * from './lexer.js'
export {
  bigint,
  float,
  integer,
  numberLiteral,
  type NumberLiteral,
  type NumberOptions,
} from './numbers.js'
export * from './quoted.js'
