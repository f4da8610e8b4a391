/** One indented grammar, written in each of the styles that the library offers. */
import { pipe } from 'fp-ts/lib/function.js'
import * as P from 'threadle'
import * as L from 'threadle/layout'

interface Task {
  readonly title: string
  readonly steps: ReadonlyArray<Task>
}

type Part<A> = P.Parser<A, L.Layout>

const title = L.token(P.regex(/[^ :\r\n]+/))

const outlineOf = (taskOf: (steps: Part<Task['steps']>) => Part<Task>): P.Parser<Array<Task>> => {
  const task: Part<Task> = P.lazy(() =>
    taskOf(pipe(L.token(P.string(':')), P.apSecond(L.indentedBlock(task)), P.withDefault([]))),
  )
  return pipe(L.block(task), L.withLayout())
}

export const styles = {
  struct: outlineOf((steps) => P.struct({ title, steps })),
  apS: outlineOf((steps) => pipe(P.Do, P.apS('title', title), P.apS('steps', steps))),
  bind: outlineOf((steps) =>
    pipe(
      P.Do,
      P.bind('title', () => title),
      P.bind('steps', () => steps),
    ),
  ),
  chain: outlineOf((steps) =>
    pipe(
      title,
      P.chain((title) =>
        pipe(
          steps,
          P.map((steps) => ({ title, steps })),
        ),
      ),
    ),
  ),
  gen: outlineOf((steps) =>
    P.gen(function* ($) {
      return { title: yield* $(title), steps: yield* $(steps) }
    }),
  ),
}
