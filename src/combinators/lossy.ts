/** What a run knows of the generated code that took part in it, which explains no failure. */
import type { Answer, Known, Step } from '../core/description.js'
import type { Run } from '../core/scope.js'
import type { Guide } from './guide.js'

/** What generated code leaves behind. */
export interface Lossy {
  /** The closures' reply in place of `reply`. `again` runs them from the start. */
  readonly explain: (reply: Answer, again: (guide?: Guide) => Answer) => Answer
  /** A guide past what generated code read, as far as nothing was tried at `limit` or beyond. It tells `passed` how far things were tried. */
  readonly guide: (limit: number, passed?: (far: number) => void) => Guide
  /** Notes the failures that a closure recovered from. */
  readonly recovered: (reply: Answer) => void
  /** The generated code of a part of the grammar, if it can be had. */
  readonly codeOf: (part: Known) => Step | undefined
  /** No branch that was given up has failed beyond this offset. */
  readonly far: number
  /** Whether it has met what only closures can answer. */
  readonly void: boolean
}

interface Slot {
  lossy?: Lossy
}

/** It is there once generated code has run. */
export const lossyOf = (run: Run | undefined): Lossy | undefined =>
  (run?.code as Slot | undefined)?.lossy

/** The `Lossy` of a run that may use generated code, made of `codeOf` on first use. */
export const lossyFor = <L extends Lossy>(
  run: Run,
  Kind: new (codeOf: Lossy['codeOf']) => L,
  codeOf: Lossy['codeOf'],
): L => (((run.code || {}) as Slot).lossy ??= new Kind(codeOf)) as L
