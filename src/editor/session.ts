/** What belongs to one parse of an editor's parser. */
import type { Answer, Step } from '../core/description.js'
import type { Run } from '../core/scope.js'
import { Pile } from './nodes.js'
import { finderOf, type Stretch } from './reuse.js'

/** What is known of the parts of a grammar that have been rewritten so far, and so of all that ran. */
export interface Habits {
  /** How far a leaf may look before its start, and a literal or character past it. */
  behind: number
  ahead: number
  /** Whether anything looks back to the start of its line. */
  byLines: boolean
  /** Whether any value that the parse depends on is given offsets. */
  offsets: boolean
  recovers: boolean
}

/** The repairs that are in force while a tree is built. */
export interface Amending {
  /** Where those start that generated code does not obey, and the last of these places. */
  readonly places: ReadonlySet<number>
  readonly last: number
  /** Reads a rule again whose generated code has stood at one. `met` is the session's from before. */
  readonly again: (
    rule: Step,
    pos: number,
    state: unknown,
    run: Run,
    met: number,
  ) => Answer | undefined
}

export class Session {
  pile = new Pile()
  /** Nothing that has been tried in this run began beyond this offset, or looked past it by more than the habit. */
  far = 0
  /** How often something has run that may look anywhere, and how often a position was asked for. */
  blind = 0
  placed = 0
  /** How many nodes that can be reused have been made. */
  made = 0
  /** A run that must explain a failure reuses only what lies before this. */
  limit = 0
  amending: Amending | undefined = undefined
  /** How often a parser may have stood at one of its places. */
  met = 0
  readonly find: ReturnType<typeof finderOf>

  constructor(
    text: string,
    readonly stretches: Array<Stretch>,
    habits: Habits,
  ) {
    this.find = finderOf(text, stretches, () => habits.byLines)
  }

  reach(offset: number): void {
    if (offset > this.far) this.far = offset
  }

  /** Notes that a leaf has ended at `pos`. */
  stand(pos: number): void {
    if (pos > this.far) this.far = pos
    if (this.amending !== undefined && this.amending.places.has(pos)) this.met++
  }

  /** Notes that something which may look anywhere begins at `pos`. */
  roam(pos: number): void {
    this.blind++
    if (this.amending !== undefined && pos <= this.amending.last) this.met++
  }
}

/** What the parts of one rewritten grammar share. There is a `session` only during a parse. */
export interface Workshop extends Habits {
  session: Session
}
