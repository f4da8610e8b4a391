export * from './parsers.js'
export type { Token } from './token.js'
export * from './tokenize.js'
export { withSource } from './view.js'
