export * from './arithmetic.js'
export * from './combinators.js'
export type { Layout, LayoutState } from './state.js'
