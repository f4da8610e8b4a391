import type { Input } from './input.js'
import type { Parser } from './parser.js'
import type { Reply } from './reply.js'
import type { Run } from './scope.js'
import type { Trail } from './trail.js'

/** A reply whose types have been checked already, and are forgotten. */
export type Answer = Reply<unknown, unknown>

/** What a parser does, with its types forgotten. */
export type Step<I = Input> = (input: I, pos: number, state: unknown, run?: Run) => Answer

/** A parser that carries its description. */
export interface Known extends Step {
  readonly description: Description
}

/** The structure of a parser, as the compiler and the tools read it. */
export type Description = Leaf | Stateful | Wrapper | Branching | Hosted

/** Whatever looks at the input. */
export type Leaf = Literal | Pattern | Chars | End | Scan | Native

export interface Literal {
  readonly kind: 'literal'
  readonly text: string
}

/** A comment, with its marks. */
export interface Comment {
  readonly kind: 'line' | 'block'
  readonly text: string
  readonly start: number
  readonly end: number
}

/** Lists the comments in a stretch that a parser has read. */
export type FindComments = (
  input: string,
  start: number,
  end: number,
  state: never,
) => ReadonlyArray<Comment>

/** A sticky regex. The value is the matched text, or with `groups` the whole match array. */
export interface Pattern {
  readonly kind: 'pattern'
  readonly regex: RegExp
  readonly groups: boolean
  readonly comments?: FindComments
  readonly expected: string
}

/** `min` or more code points that pass `test`, as text; with `single`, exactly one. */
export interface Chars {
  readonly kind: 'chars'
  readonly test: (codePoint: number) => boolean
  readonly min: 0 | 1
  readonly single: boolean
  readonly expected: string
}

export interface End {
  readonly kind: 'end'
}

/** What the library knows about a leaf that is a function. */
export interface Facts {
  /** How tools show it. */
  readonly name: string
  /** Whether it can succeed without consuming. */
  readonly empty: 'never' | 'sometimes' | 'always' | 'unknown'
  /** The offset just past the last unit that it looks at, given that it stopped at `end`. */
  readonly sees?: (input: never, pos: number, state: never, end: number) => number
  /** An input that it accepts. */
  readonly sample?: Input
  /** The arguments that it was made from, so that two can be compared. */
  readonly args?: ReadonlyArray<unknown>
}

/**
 * Skips or checks text, and has no value. `scan` gives the end, or -1 for a soft failure. If `explain`
 * points past `pos` then, a scanner of `trivia` gives the complement (`~`) of that offset instead.
 */
export interface Scan extends Facts {
  readonly kind: 'scan'
  /** Whether what it skips is whitespace or comment. */
  readonly trivia?: boolean
  readonly comments?: FindComments
  readonly scan: (input: string, pos: number, state: never, run: Run) => number
  readonly explain: (input: string, pos: number, state: never, run: Run) => Trail
}

/** Any other function. An `opaque` one is hand-written, and may do anything. */
export interface Native extends Facts {
  readonly kind: 'native'
  readonly step: Step
  readonly opaque: boolean
}

/** Whatever consumes nothing and looks at no input. */
export type Stateful =
  /** With `fresh`, each match has a value of its own that is like `value`. */
  | { readonly kind: 'succeed'; readonly value: unknown; readonly fresh?: () => unknown }
  | { readonly kind: 'fail'; readonly message: string; readonly fatal: boolean }
  | { readonly kind: 'read'; readonly get: (state: never) => unknown }
  | { readonly kind: 'guard'; readonly test: (state: never) => boolean; readonly message: string }

/** Whatever runs one `parser`, first. */
export type Wrapper = { readonly parser: Known } & (
  | { readonly kind: 'attempt' | 'commit' }
  | { readonly kind: 'consumed'; readonly comments?: FindComments }
  /** `compile` does for another parser what was done for this one, if that can be done. */
  | {
      readonly kind: 'compiled'
      readonly compile?: <A, S, I>(p: Parser<A, S, I>) => Parser<A, S, I>
    }
  | { readonly kind: 'look'; readonly negative: boolean }
  | {
      readonly kind: 'named'
      readonly role: 'rule' | 'label' | 'context' | 'trivia'
      readonly name: string
    }
  /** A `constant` function ignores its argument. Only a `located` one is given the span. */
  | {
      readonly kind: 'map'
      readonly f: (value: never, start: never, end: never) => unknown
      readonly constant: boolean
      readonly located?: true
    }
  /** Like `map`, with the value's place at hand. If `mayReject`, `f` may return a `Rejection`. */
  | { readonly kind: 'refine'; readonly f: Refiner; readonly mayReject: boolean }
  /** With a `key`, the second value is added to the first under that key. */
  | { readonly kind: 'chain'; readonly next: (value: never) => unknown; readonly key?: string }
  /**
   * Sets fields of the state after `parser`, or the `whole` of it, and keeps its value. If
   * `mayReject`, `update` may return a `Rejection`.
   */
  | {
      readonly kind: 'write'
      readonly update: (state: never, value: never, run: Run | undefined) => unknown
      /** The combinator's name and argument, so that two can be compared. */
      readonly args: readonly [name: string, argument: unknown]
      readonly whole: boolean
      readonly mayReject: boolean
    }
  /**
   * Sets fields of the state while `parser` runs. `name` says which combinator does so. With a
   * `key`, that is the only field, the state has it already, and `fields` never refuses.
   */
  | {
      readonly kind: 'scoped'
      readonly name: string
      readonly fields: Fields
      readonly key?: string
    }
)

/** `tokenEnd` is `end` less any trivia. */
export type Refiner = (
  value: never,
  start: number,
  end: number,
  input: never,
  run: Run,
  tokenEnd: number,
) => unknown

export type Fields = (state: never, input: never, pos: number, run: Run) => object

/** Whatever runs several parsers, or one later. */
export type Branching =
  | Sequence
  | Repeat
  | { readonly kind: 'choice'; readonly parts: ReadonlyArray<Known> }
  /** `prefix` then `parser`, whose value it has. If `parser` fails softly, so does the whole. */
  | { readonly kind: 'tentative'; readonly prefix: Known; readonly parser: Known }
  /** The part at the index of `String(select(state))` in `keys`. */
  | {
      readonly kind: 'match'
      readonly select: (state: never) => unknown
      readonly keys: ReadonlyArray<string>
      readonly parts: ReadonlyArray<Known>
    }
  /** That of an `alt` `shares` the depth of a `lazy` which is open at the same position. */
  | { readonly kind: 'lazy'; readonly force: () => Known; readonly shares: boolean }

/** The value is that of one part (an index), a record (its keys), or a tuple of them all. */
export interface Sequence {
  readonly kind: 'sequence'
  readonly parts: ReadonlyArray<Known>
  readonly shape: number | ReadonlyArray<string> | 'tuple'
  readonly brackets?: Brackets
}

/** The indexes at which an opener, what it encloses and its closer begin, and the one after them. */
export interface Brackets {
  readonly open: number
  readonly body: number
  readonly close: number
  readonly after: number
  /** The opener's length, where it is only the beginning of the first part. */
  readonly length?: number
}

/** Every loop. It has at most one of `separator`, `end` and `count`. */
export interface Repeat {
  readonly kind: 'repeat'
  /** The combinator that the user wrote. */
  readonly name: string
  readonly item: Known
  readonly min: number
  readonly max: number
  readonly separator?: Known
  /** What becomes of a separator that no item follows. */
  readonly trailing?: 'error' | 'consume' | 'giveBack'
  /** Tried before each item; the loop ends when it matches, and only then. */
  readonly end?: Known
  /** Runs first, and its value replaces `min` and `max`. */
  readonly count?: Known
  /** The value, if it is not the array of items. Without `step` the items are dropped. */
  readonly fold?: {
    readonly initial: unknown
    /** Makes each match an `initial` of its own. */
    readonly fresh?: () => unknown
    readonly step?: (sum: never, item: never) => unknown
    /** `step` as the closure takes it, given how many items that makes. See `adding`. */
    readonly add?: (sum: unknown, item: unknown, count: number) => unknown
  }
}

/**
 * Whatever keeps its control flow in a closure. `rebuild` makes the same parser around stand-ins
 * for the parsers that it runs, which is how the compiler reaches inside. One that stands for
 * another parser is given a `key` to keep its tables under.
 */
export type Hosted = { readonly rebuild: (adapt: (part: Known) => Known, key?: object) => Step } & (
  | {
      readonly kind: 'composite'
      /**
       * The parts are: for `longest` and `permutation`, the members; for `recover`, the parser and
       * its skipper; for `within` and `region`, what marks out the stretch and what reads it.
       */
      readonly form:
        | 'longest'
        | 'permutation'
        | 'within'
        | 'region'
        | 'precededBy'
        | 'memo'
        | 'leftRecursive'
        | 'recover'
      readonly parts: ReadonlyArray<Known>
      /** For `permutation`, how often each part occurs. */
      readonly occurs?: ReadonlyArray<'once' | 'optional' | 'many' | 'many1'>
    }
  /** Its parts are known only as it runs. */
  | {
      readonly kind: 'dynamic'
      readonly name: 'gen' | 'chainRec'
      readonly body: unknown
      /** Starts the iterator that yields its parts and is given their values, if that is all it does. */
      readonly steps?: () => Iterator<unknown, unknown, unknown>
    }
)

/** The parsers directly inside one. This forces a `lazy`. */
export const partsOf = (node: Description): ReadonlyArray<Known> => {
  if (node.kind === 'lazy') return [node.force()]
  if (node.kind === 'tentative') return [node.prefix, node.parser]
  if (node.kind === 'repeat')
    return [node.count, node.item, node.separator, node.end].filter((part) => part !== undefined)
  return 'parts' in node ? node.parts : 'parser' in node ? [node.parser] : []
}
