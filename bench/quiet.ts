/**
 * A shared machine can run at half its speed for many seconds, and a row measured then would seem slow.
 * So a measurement waits until a fixed piece of native work is about as quick as it has ever been.
 */

/** One key many times over, so that parsing it leaves next to no garbage. */
const GAUGE = `{${Array(3000).fill('"a": true').join(', ')}}`

const TOLERANCE = 1.25

/** How long one process waits in all. After that it measures whatever the load. */
const PATIENCE_MS = 8000

const CALIBRATION_MS = 15_000

let quickest = Number(process.env.BENCH_PACE ?? Infinity)
let waited = 0

const isQuiet = (): boolean => {
  const times = Array.from({ length: 9 }, () => {
    const start = performance.now()
    JSON.parse(GAUGE)
    return performance.now() - start
  })
  const median = times.sort((a, b) => a - b)[times.length >> 1] as number
  quickest = Math.min(quickest, median)
  return median <= TOLERANCE * quickest
}

/** Returns when the machine is quiet. The first process of a run finds out what that means. */
export const awaitQuiet = (): void => {
  const until = quickest === Infinity ? performance.now() + CALIBRATION_MS : 0
  while (performance.now() < until) isQuiet()
  const start = performance.now()
  while (waited + performance.now() - start < PATIENCE_MS && !isQuiet());
  waited += performance.now() - start
}

/** The least of `time`'s results, taken again until the machine is quiet before and after one. */
export const quietly = (time: () => number): number => {
  for (let least = Infinity; ;) {
    awaitQuiet()
    const start = performance.now()
    least = Math.min(least, time())
    if (wasDisturbed() || isQuiet()) return least
    waited += performance.now() - start
  }
}

/** What the next process on this Node is to have as `BENCH_PACE`. */
export const quickestPace = (): number => quickest

/** Whether this process gave up waiting. */
export const wasDisturbed = (): boolean => waited >= PATIENCE_MS
