export { findAll, replace, segments, split, type Segment, type SplitOptions } from './collect.js'
export { scan, type Halt, type Match, type ScanOptions, type SearchOptions } from './scan.js'
