export * from './comments.js'
export * from './lexer.js'
export * from './numbers.js'
export * from './quoted.js'
