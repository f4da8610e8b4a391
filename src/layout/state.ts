/** What layout parsers need of the state. `withLayout` supplies it. */
export interface Layout {
  readonly layout: LayoutState
}

/** Layout's own part of the state. It is plain data, and `level` reads it. */
export interface LayoutState {
  /** The distance between tab stops, if `withLayout` was given just one. */
  readonly tabWidth: number | undefined
  /** @internal Otherwise, the widths at which margins must compare alike. */
  readonly tabWidths: ReadonlyArray<number> | undefined
  /** @internal */
  readonly comments: Comments
  /** @internal Whether `token` stays on its `line`, may `fold` to a deeper one, or is `free` to cross any. */
  readonly mode: 'line' | 'fold' | 'free'
  /** @internal */
  readonly level: Level
}

/** What is skipped besides blanks. `block` holds a comment's opener and its closer. */
export interface Comments {
  readonly line: ReadonlyArray<string>
  readonly block: readonly [string, string] | undefined
  readonly nested: boolean
  readonly join: string | undefined
  /** By the low seven bits of a unit, whether it may start a comment or a join. */
  readonly leads: ReadonlyArray<boolean>
}

/**
 * What stands before a place on its line: a number of columns, or, if there are tabs whose width
 * is not known, the text with a space for each other character.
 */
export type Margin = number | string

/** An open block. The outermost level, at column 1, is there before any block is opened. */
export interface Level {
  readonly margin: Margin
  readonly outer: Level | undefined
  readonly implicit: boolean
  /** Whether it lies in a fold or in brackets, or has a closer, so that what follows it may stand at any column. */
  readonly loose: boolean
  /** What may stand between two items on a line. */
  readonly separator: string | undefined
  /** The block's true level, while `recoverItem` reads a misindented line as one of its items. */
  readonly home?: Level
  /** Where a line starts that is known to be misindented, somewhere inside the current item. */
  readonly stray?: number
}
