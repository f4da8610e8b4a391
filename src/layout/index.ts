export * from './arithmetic.js'
export * from './combinators.js'
export type { LayoutOptions } from './options.js'
export type { Layout, LayoutState } from './state.js'
