/** A user's program. The install check copies it into projects of every kind. */
import { pipe } from 'fp-ts/lib/function.js'
import * as P from 'threadle'
import * as L from 'threadle/layout'

interface Task {
  readonly title: string
  readonly steps: ReadonlyArray<Task>
}

const task: P.Parser<Task, L.Layout> = P.lazy(() =>
  P.struct({
    title: L.token(pipe(P.regex(/\p{L}+/u), P.label('title'))),
    steps: pipe(L.token(P.string(':')), P.apSecond(L.indentedBlock(task)), P.withDefault([])),
  }),
)

const plan = pipe(
  P.Do,
  P.apS('tasks', L.block(task)),
  P.let('count', ({ tasks }) => tasks.length),
  L.withLayout({ lineComment: '#' }),
  P.compile,
)

/** Never called: it shows that the types are there, and have not fallen back to `any`. */
export const refused = (): unknown =>
  // @ts-expect-error -- `task` needs a state
  P.parse(task, '')

const failed = P.parse(plan, '漢字?')

export const actual: Array<unknown> = [
  P.parseOrThrow(plan, 'ship:\n  build # first\n'),
  failed._tag === 'Left' && P.formatError(failed.left).split('\n').slice(1),
]

export const expected: Array<unknown> = [
  { tasks: [{ title: 'ship', steps: [{ title: 'build', steps: [] }] }], count: 1 },
  ['1 | 漢字?', '  |     ^'],
]
