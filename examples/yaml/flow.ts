/** Sections 7.4 and 7.5: flow collections and flow nodes. */
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import { FLOW_INDICATORS, indicator, nsChar, re } from './characters.js'
import { doubleQuoted, plain, singleQuoted } from './flow-scalars.js'
import { asKey, countingKey } from './keys.js'
import { alias, properties, withProperties } from './properties.js'
import { asPlain, asWritten, EMPTY, resolve, toMapping } from './schema.js'
import type { Content, Entry, Value } from './schema.js'
import { inKey, type Rule, type State } from './state.js'
import { badComment, blanks, here, hidden, maybeSeparate, separate } from './structure.js'

const MAX_KEY = 1024

/** Whether a stretch has more code points than an implicit key may. */
export const isTooLong = (input: string, start: number, end: number): boolean =>
  end - start > MAX_KEY &&
  (end - start > 2 * MAX_KEY || Array.from(input.slice(start, end)).length > MAX_KEY)

/** [154], [155]: what keeps a stretch of the input from being an implicit key, if anything. */
export const keyFault = (input: string, start: number, end: number): string | undefined => {
  const text = input.slice(start, Math.min(end, start + 2 * MAX_KEY + 1))
  if (/[\r\n]/.test(text))
    return 'an implicit key must be on one line: check the indentation and the commas'
  return isTooLong(input, start, end)
    ? `an implicit key cannot be longer than ${MAX_KEY} characters`
    : undefined
}

/** [106] e-node */
const emptyNode: P.Parser<null> = P.of(null)

/** [157] */
export const jsonContent: Rule<Value> = P.lazy(() =>
  P.choice(doubleQuoted, singleQuoted, flowSequence, flowMapping),
)

/** [158] ns-flow-content, for a node with properties. */
export const flowContent: Rule<Content> = P.choice(
  pipe(plain, P.map(asPlain)),
  pipe(jsonContent, P.map(asWritten)),
)

/** [161], without properties. */
export const bareFlowNode: Rule<Value> = P.choice(pipe(plain, P.map(resolve)), jsonContent, alias)

const flowProperties = properties(separate)

const contentAfterProperties = pipe(
  hidden(flowContent),
  P.tentatively(separate),
  P.withDefault(EMPTY),
)

/** A node with properties, whether or not it suits its tag. */
export const uncheckedNode: Rule<unknown> = P.tuple(flowProperties, contentAfterProperties)

/** [161] */
export const flowNode: Rule<Value> = pipe(
  P.choice(bareFlowNode, withProperties(flowProperties, contentAfterProperties)),
  P.label('a value'),
  P.rule('ns-flow-node'),
)

/** Holds before [160] c-flow-json-node, after which a value may touch its colon. */
const beforeJsonNode = pipe(
  P.tuple(flowProperties, separate),
  P.withDefault(undefined),
  P.apSecond(hidden(P.regex(/["'[{]/))),
  P.followedBy,
  hidden,
)

/** [147] */
const separateValue = pipe(
  re`:(?!${nsChar(FLOW_INDICATORS)})`,
  P.label('":"'),
  P.apSecond(pipe(flowNode, P.tentatively(separate), P.withDefault(null))),
  P.rule('c-ns-flow-map-separate-value'),
)

/** [149] */
const adjacentValue = pipe(
  P.string(':'),
  P.apSecond(maybeSeparate),
  P.apSecond(pipe(flowNode, P.withDefault(null))),
  P.rule('c-ns-flow-map-adjacent-value'),
)

/** [146] c-ns-flow-map-empty-key-entry */
const emptyKeyEntry = P.struct({ start: here, key: emptyNode, value: hidden(separateValue) })

/** A scalar needs no counting as a key, and most nodes start as one. */
const unlessScalar =
  <A>(count: (rule: Rule<A>) => Rule<A>) =>
  (rule: Rule<A>): Rule<A> =>
    P.choice(pipe(hidden(P.followedBy(P.oneOf('[{*&!'))), P.apSecond(count(rule))), rule)

const flowKey = pipe(flowNode, unlessScalar(asKey))

const keyed = (value: Rule<Value>): Rule<Entry> =>
  P.struct({
    start: here,
    key: pipe(flowKey, P.apFirst(maybeSeparate)),
    value: pipe(value, P.withDefault(null)),
  })

/** [144] */
const implicitEntry: Rule<Entry> = pipe(
  P.choice(
    pipe(beforeJsonNode, P.apSecond(keyed(adjacentValue))),
    keyed(separateValue),
    emptyKeyEntry,
  ),
  P.rule('ns-flow-map-implicit-entry'),
)

/** [143], with its question mark. */
const explicitEntry: Rule<Entry> = pipe(
  hidden(indicator('?')),
  P.apSecond(maybeSeparate),
  P.apSecond(P.choice(implicitEntry, P.struct({ start: here, key: emptyNode, value: emptyNode }))),
  P.rule('ns-flow-map-explicit-entry'),
)

/**
 * A node, which turns out to be the key of a [151] pair if `value` follows on its line. Trying
 * the pair first, as the specification does, would read a nested sequence twice at every level.
 */
const nodeOrPair = (value: Rule<Value>): Rule<Value> =>
  pipe(
    P.tuple(
      flowNode,
      pipe(P.tuple(here, hidden(value)), P.tentatively(blanks), P.withDefault(undefined)),
    ),
    unlessScalar(countingKey(([key, rest]) => (rest ? key : null))),
    P.refine(([key, rest], start, _end, input) => {
      if (!rest) return key
      const [colon, value] = rest
      const fault = keyFault(input, start, colon)
      return fault ? P.refuse(fault) : toMapping([{ start, key, value }])
    }),
  )

/** [139] ns-flow-seq-entry */
const sequenceEntry: Rule<Value> = P.choice(
  pipe(beforeJsonNode, P.apSecond(nodeOrPair(adjacentValue))),
  nodeOrPair(separateValue),
  pipe(
    P.choice(explicitEntry, emptyKeyEntry),
    P.refine((entry) => toMapping([entry])),
  ),
)

const closing = (bracket: string): P.Parser<string> =>
  P.choice(
    P.string(bracket),
    pipe(hidden(P.eof), P.apSecond(P.fail('unclosed bracket: the input ends inside it'))),
    badComment,
  )

/** [138], [141]: entries with commas, between brackets, in the context [136] in-flow(c). */
const bracketed = <A>(open: string, entry: Rule<A>, close: string): Rule<Array<A>> =>
  pipe(
    entry,
    P.apFirst(maybeSeparate),
    P.sepEndBy(pipe(P.string(','), P.apFirst(maybeSeparate))),
    P.localState((state: State) => ({ c: inKey(state) ? 'flow-key' : 'flow-in' })),
    P.between(pipe(P.string(open), P.apFirst(maybeSeparate)), closing(close)),
  )

/** [137] */
const flowSequence: Rule<Value> = pipe(
  bracketed('[', sequenceEntry, ']'),
  P.context('a flow sequence'),
  P.rule('c-flow-sequence'),
)

/** [140] */
const flowMapping: Rule<Value> = pipe(
  bracketed('{', P.choice(implicitEntry, explicitEntry), '}'),
  P.refine(toMapping),
  P.context('a flow mapping'),
  P.rule('c-flow-mapping'),
)
