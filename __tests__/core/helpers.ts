import * as P from 'threadle'
import * as L from 'threadle/layout'

const { pipe, string } = P

export const number = pipe(P.regex(/\d+/), P.map(Number), P.label('number'))

/** Each character of `text` as a token of its own, so that it can fail half-way. */
export const spelt = (text: string) => P.consumed(P.tuple(...[...text].map((it) => string(it))))

export const bump = P.updateState((state: { n: number }) => ({ n: state.n + 1 }))
export const count = P.gets((state: { n: number }) => state.n)
export const ZERO = { state: { n: 0 } }

/** The value, state and position of a run that must succeed, plain and compiled. */
export const resultOf = (p, input, options?): P.RunResult<any, any> => {
  const plain = P.run(p, input, options)
  expect(P.run(P.compile(p), input, options)).toEqual(plain)
  if (plain._tag === 'Left') throw new Error(P.formatError(plain.left))
  return plain.right
}

/** How a parser ends, as a choice around it sees it. */
export const endingOf = (p, input, options?): 'success' | 'soft' | 'consumed' | 'fatal' => {
  const ends = (q): unknown => {
    const either = P.choice(pipe(q, P.as('success')), P.of('soft'))
    const plain = P.run(either, input, options)
    expect(P.run(P.compile(either), input, options)).toEqual(plain)
    return plain._tag === 'Right' && plain.right.value
  }
  return (ends(p) as 'success' | 'soft') || (ends(P.attempt(p)) ? 'consumed' : 'fatal')
}

/** The value, if there is one, and the errors of `parseRecovering`, plain and compiled. */
export const recoveredOf = (p, input, options?): { value: any; errors: Array<P.ParseError> } => {
  const plain = P.parseRecovering(p, input, options)
  expect(P.parseRecovering(P.compile(p), input, options)).toEqual(plain)
  return {
    value: plain._tag === 'Left' ? undefined : plain.right,
    errors: plain._tag === 'Right' ? [] : plain.left,
  }
}

/** A parser that behaves as `p` does, and a tally of how often it ran. */
export const tallied = (p) => {
  const tally = { runs: 0 }
  const parser: P.Parser<any> = (input, pos, state, scope) => {
    tally.runs++
    return p(input, pos, state, scope)
  }
  return [parser, tally] as const
}

/** The grammar of tasks and their indented steps. A task's value is written `a[b, c]`. */
export const planWith = (options: L.LayoutOptions, title = P.regex(/\w+/)) => {
  const task: P.Parser<string, L.Layout> = P.lazy(() =>
    pipe(
      P.struct({
        title: L.token(pipe(title, P.label('title'))),
        steps: pipe(L.token(string(':')), P.apSecond(L.indentedBlock(task)), P.withDefault([])),
      }),
      P.map(({ title, steps }) => (steps.length > 0 ? `${title}[${steps.join(', ')}]` : title)),
    ),
  )
  return pipe(
    L.block(task),
    P.map((tasks) => tasks.join(', ')),
    L.withLayout(options),
  )
}

export const plan = planWith({ lineComment: '#' })

/** Nested round brackets, whose value is their depth. */
export const brackets: P.Parser<number> = P.lazy(() =>
  pipe(
    brackets,
    P.between(string('('), string(')')),
    P.map((depth) => depth + 1),
    P.withDefault(0),
  ),
)

export const nested = (depth: number, inner = ''): string =>
  '('.repeat(depth) + inner + ')'.repeat(depth)
