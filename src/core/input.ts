/** What a runner can read: text, bytes or tokens. */
export type Input = string | Uint8Array | ReadonlyArray<unknown>

/** A stretch of an input of type `I`. A parser that fits any input is taken to read text. */
export type Slice<I> = unknown extends I ? string : I

/** A place in the input. `offset` counts from 0, `line` and `column` from 1, in UTF-16 units. */
export interface Position {
  readonly offset: number
  readonly line: number
  readonly column: number
}

/** The source lines around an error. The last is the error's own. */
export interface Excerpt {
  /** Each line's text, cut if long, and what stands in the margin before it. */
  readonly lines: ReadonlyArray<{ readonly gutter: string; readonly text: string }>
  /** The index in the last line's text at which the caret stands. */
  readonly caret: number
}

/** @internal How the offsets of one input are shown to a person. */
export interface View {
  readonly locate: (offset: number) => Position
  /** The word, byte or token at `offset`; `undefined` at the end. */
  readonly found: (offset: number) => string | undefined
  /** The offset shown for the end of the stretch from `start` to `end`, if a gap may follow it. */
  readonly endOf?: (start: number, end: number) => number
  readonly excerpt: (offset: number) => Excerpt
}

/** @internal The stretch from `start` to `end`. Bytes are not copied. */
export const slice = (input: Input, start: number, end: number): Input =>
  typeof input === 'string' || !('subarray' in input)
    ? input.slice(start, end)
    : input.subarray(start, end)

/** @internal `input` as if it ended at `end`, in constant time. Offsets keep their meaning. */
export const truncate = (input: Input, end: number): Input =>
  Array.isArray(input)
    ? new Proxy(input, {
        get: (tokens, key): unknown =>
          key === 'length'
            ? end
            : typeof key === 'string' && Number(key) >= end
              ? undefined
              : Reflect.get(tokens, key),
      })
    : slice(input, 0, end)

/** @internal Whether a surrogate pair starts at `index`. */
export const isPairAt = (text: string, index: number): boolean =>
  (text.codePointAt(index) as number) > 0xffff

/** @internal Whether a regex takes a surrogate pair as one character. */
export const readsCodePoints = (regex: RegExp): boolean => /[uv]/.test(regex.flags)

/** @internal Where a run starts: after the byte-order mark, if there is one. */
export const startOf = (input: Input): number =>
  typeof input === 'string' && input[0] === '\ufeff' ? 1 : 0
