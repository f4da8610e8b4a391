import type { Known, Leaf } from '../core/description.js'
import type { Input } from '../core/input.js'
import type { Patch } from './patches.js'
import type { Reader } from './reader.js'
import type { StandIn } from './stand-ins.js'

/** What the search for one repair works with. */
export interface Scene {
  readonly grammar: Known
  readonly input: Input
  readonly reader: Reader
  /** The repairs of the mistakes before this one. */
  readonly kept: ReadonlyArray<Patch>
  readonly standIn: (leaf: Leaf) => StandIn | undefined
}
