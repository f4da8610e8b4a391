export { parseStream, type Results, type StreamOptions } from './parse-stream.js'
export type { Source } from './source.js'
