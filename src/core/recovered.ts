import type { Failure, Recovered } from './reply.js'
import { frame } from './trail.js'

type Enclosing = {
  readonly frame: Extract<Recovered, { inner: unknown }>
  readonly outer?: Enclosing
}

/** The failures that were recovered from, in order, each inside its frames. */
const list = (recovered: Recovered): Array<Failure> => {
  const failures: Array<Failure> = []
  const pending: Array<readonly [Recovered, Enclosing?]> = [[recovered]]
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, outer] = next
    if (node.kind === 'both') pending.push([node.second, outer], [node.first, outer])
    else if (node.kind !== 'caught') pending.push([node.inner, { frame: node, outer }])
    else {
      let { trail } = node.failure
      for (let around = outer; around; around = around.outer)
        trail = frame(around.frame.kind, around.frame.name, around.frame.start, trail)
      failures.push({ ...node.failure, trail })
    }
  }
  return failures
}

/** The note of one failure that was recovered from. */
export const caught = (failure: Failure): Recovered => ({ kind: 'caught', failure, list })
