export { decode, type DecodeOptions } from './decode.js'
export { parseFile } from './parse-file.js'
export {
  formatFileError,
  readBytes,
  readText,
  type FileError,
  type FileSource,
  type ReadOptions,
} from './read.js'
