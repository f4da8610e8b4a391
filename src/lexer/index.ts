export type { Comment } from '../core/description.js'
export * from './comments.js'
export { commentsAbove, withComments } from './kept.js'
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
