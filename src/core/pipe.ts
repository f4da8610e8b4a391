// In a file of its own, so that a bundle which does not use it imports nothing from fp-ts.
export { pipe } from 'fp-ts/lib/function.js'
