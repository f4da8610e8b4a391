export * from './arithmetic.js'
export * from './combinators.js'
export type { Layout } from './state.js'
