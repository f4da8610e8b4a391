import { isCount } from '../combinators/loop.js'
import { overruns } from '../combinators/repetition.js'
import { isSeed } from '../combinators/seeds.js'
import { isPairAt, slice } from '../core/input.js'
import { restoreFields, withField } from '../core/record.js'
import { REJECTED } from '../core/rejection.js'
import { compacted } from '../core/ropes.js'
import { numberIn } from './number.js'
import { carryOn } from './pause.js'

/** A lookup table of the ASCII units, from the first and last of each run in it. */
const table = (ranges: ReadonlyArray<readonly [number, number]>): Uint8Array => {
  const units = new Uint8Array(128)
  for (const range of ranges) units.fill(1, range[0], range[1] + 1)
  return units
}

/** All of the library that generated code uses, besides its `Machine`. It finds them by name. */
export const HELPERS = {
  carryOn,
  compacted,
  isCount,
  isPairAt,
  isSeed,
  numberIn,
  overruns,
  REJECTED,
  restoreFields,
  slice,
  table,
  withField,
} as const

export type Helpers = typeof HELPERS
