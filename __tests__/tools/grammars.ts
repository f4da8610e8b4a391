/** Grammars that the tests of several tools share. */
import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as L from 'threadle/layout'

export const s = P.string

const task = pipe(
  P.lazy(() =>
    P.struct({
      title: L.token(pipe(P.regex(/\w+/), P.label('title'))),
      steps: pipe(L.token(s(':')), P.apSecond(L.indentedBlock(task)), P.withDefault([])),
    }),
  ),
  P.rule('task'),
)

export const plan = pipe(L.block(task), L.withLayout({ lineComment: '#' }), P.rule('plan'))

/** Each `lazy` makes two more, without end. */
export const endless = (depth = 0) =>
  pipe(
    P.choice(
      s(`${depth}`),
      P.tuple(
        s('('),
        P.lazy(() => endless(depth + 1)),
        s(')'),
      ),
      P.tuple(
        s('['),
        P.lazy(() => endless(depth + 2)),
        s(']'),
      ),
    ),
    P.rule('nest'),
  )

/** It reads each pair of parentheses twice, unless `cache` is `memo`. */
export const backtracking = (cache = (p) => p) => {
  const number = pipe(P.regex(/\d+/), P.rule('number'))
  const group = pipe(
    P.lazy(() => sum),
    P.between(s('('), s(')')),
  )
  const term = cache(pipe(P.choice(group, number), P.rule('term')))
  const sum = pipe(
    P.choice(
      P.attempt(
        P.tuple(
          term,
          s('+'),
          P.lazy(() => sum),
        ),
      ),
      term,
    ),
    P.rule('sum'),
  )
  return sum
}

export const magic = (input, pos, state) =>
  input.startsWith('xyzzy', pos) ? P.success('xyzzy', pos + 5, state) : P.failure(pos, 'magic')

const EXAMPLES = join(__dirname, '../../examples')

export const exampleNames = readdirSync(EXAMPLES).filter((name) =>
  existsSync(join(EXAMPLES, name, 'index.ts')),
)

export const example = (name: string) => import(join(EXAMPLES, name, 'index.ts'))
