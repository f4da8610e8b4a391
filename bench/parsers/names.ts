/** A language of declarations, uses and blocks. Its value is the sum of the uses' declared offsets. */
import * as P from 'threadle'

const { pipe } = P

export interface Way {
  /** Whether declarations are memoised, which keeps every version of the table. */
  readonly memo?: boolean
  /** Whether a first branch reads each declaration, stores its name, and is then abandoned. */
  readonly twice?: boolean
}

/** How names are kept. */
interface Store<S> {
  readonly declare: (name: P.Parser<readonly [string, number]>) => P.Parser<unknown, S>
  readonly lookUp: (name: P.Parser<string>) => P.Parser<number, S>
  readonly scope: (body: P.Parser<number, S>) => P.Parser<number, S>
}

const token = <A>(p: P.Parser<A>): P.Parser<A> => pipe(p, P.apFirst(P.spaces))
const symbol = (text: string): P.Parser<string> => token(P.string(text))
const name = token(P.regex(/\w+/))
const placed = pipe(
  name,
  P.refine((text, start) => [text, start] as const),
)

const language = <S>(store: Store<S>, { memo, twice }: Way): P.Parser<number, S> => {
  const declared = pipe(symbol('let'), P.apSecond(store.declare(placed)))
  const head = memo ? P.memo(declared) : declared
  const ending = (end: string): P.Parser<number, S> => pipe(head, P.apFirst(symbol(end)), P.as(0))
  const declaration = twice ? P.choice(P.attempt(ending('=')), ending(';')) : ending(';')
  const use = pipe(store.lookUp(name), P.between(symbol('use'), symbol(';')))
  const block = pipe(store.scope(P.lazy(() => statements)), P.between(symbol('{'), symbol('}')))
  const statements: P.Parser<number, S> = pipe(
    P.choice(declaration, use, block),
    P.foldMany(0, (sum, offset) => sum + offset),
  )
  return statements
}

interface Names {
  readonly names: P.Table<string, number>
}

export const withTable = (way: Way): P.Parser<number> => {
  const store: Store<Names> = {
    declare: P.storeState(([text, offset], { names }: Names) => ({
      names: names.with(text, offset),
    })),
    lookUp: (p) =>
      pipe(
        P.tuple(p, P.getState<Names>()),
        P.refine(([text, { names }]) => names.get(text) ?? P.refuse('not declared')),
      ),
    scope: P.localState(({ names }: Names) => ({ names })),
  }
  return pipe(language(store, way), P.withState({ names: P.table<string, number>() }))
}

/**
 * The same with a stack of maps that are changed in place, outside the state. It cannot undo an
 * abandoned declaration, which in this language is always made again.
 */
export const withMap = (way: Way): P.Parser<number> => {
  const scopes: Array<Map<string, number>> = []
  const find = (text: string): number | P.Refusal => {
    for (let index = scopes.length - 1; index >= 0; index--) {
      const offset = scopes[index]?.get(text)
      if (offset !== undefined) return offset
    }
    return P.refuse('not declared')
  }
  // Unlike `map`, `refine` is called even where its value is unused.
  const effect = (f: () => unknown): P.Parser<unknown> => pipe(P.of(0), P.refine(f))
  const store: Store<unknown> = {
    declare: P.refine(([text, offset]) => void scopes.at(-1)?.set(text, offset)),
    lookUp: P.refine(find),
    scope: P.between(
      effect(() => scopes.push(new Map())),
      effect(() => void scopes.pop()),
    ),
  }
  return store.scope(language(store, way))
}
