/** One case of a corpus, and whether each form of its grammar gets it right. */
export interface Case {
  readonly id: string
  readonly plain: () => boolean
  readonly compiled: () => boolean
}
