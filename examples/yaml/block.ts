/**
 * Section 8.2: block collections and block nodes. Every node reads the comments after it, and so
 * ends at the start of a line.
 */
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as L from 'threadle/layout'
import { blockScalar } from './block-scalars.js'
import { BOUNDARY, indicator, MARKER, mistake, re } from './characters.js'
import { plainKey, unescaped, word } from './flow-scalars.js'
import { bareFlowNode, flowContent, flowNode, isTooLong, keyFault, uncheckedNode } from './flow.js'
import { asKey } from './keys.js'
import { properties, withProperties } from './properties.js'
import { asWritten, EMPTY, resolve, toMapping, type Entry, type Value } from './schema.js'
import { state, type Context, type Rule, type State } from './state.js'
import {
  badComment,
  badEnding,
  blanks,
  commentLines,
  comments,
  deeper,
  here,
  hidden,
  indent,
  separateInLine,
  spaces,
  TAB,
} from './structure.js'

const dash = indicator('-')

/** Holds where a line of this document has something on it. */
const beforeContent = hidden(re`(?!${MARKER})(?=[^ \t\r\n\ufeff])`)

/** A tab where the indentation of a line should be, with more of the document after it. */
export const tabAsIndentation = mistake(
  re`\t(?:[ \t\r\n]|#[^\r\n]*(?![^\r\n]))*(?!${MARKER})[^ \t\r\n#]`,
  TAB,
)

/** A line that is deeper than the current block, when every block inside that one has ended. */
const strayLine = pipe(
  hidden(P.regex(/(?= +[^ \t\r\n])/)),
  P.apSecond(P.tuple(spaces, state)),
  P.refine(([extra, { n }], _start, end) =>
    P.refuse(
      `wrong indentation: column ${n + extra.length + 1} matches no open block ` +
        `(the one around it is at column ${n + 1})`,
      end,
    ),
  ),
)

/** The indentation of the next entry of the current collection. */
const nextEntry = pipe(
  P.choice(beforeContent, strayLine, pipe(tabAsIndentation, P.tentatively(spaces))),
  P.tentatively(indent),
)

/** A collection opens where its first entry starts, and goes on for as long as `later` ones come. */
const entries = <A>(c: Context, first: Rule<A>, later: Rule<A>): Rule<Array<A>> =>
  pipe(
    P.struct({ head: first, tail: P.many(later) }),
    P.map(({ head, tail }) => (tail.length === 0 ? [head] : tail.toSpliced(0, 0, head))),
    L.localIndent((n, _: State) => ({ n, c })),
  )

/** A directive where no document has been ended. */
export const lateDirective = mistake(
  P.regex(/(?<![^\r\n])%/),
  'a directive needs "..." before it, to end the document above',
)

const nested: Rule<Value> = P.lazy(() => blockIndented)

/** [184] c-l-block-seq-entry */
const sequenceEntry = pipe(dash, P.apSecond(nested))

const notAnItem = P.choice(
  lateDirective,
  badComment,
  P.failFatally('expected "- ", as on the other lines of this sequence'),
)

const sequenceWith = (later: Rule<Value>): Rule<Value> =>
  pipe(hidden(P.followedBy(dash)), P.apSecond(entries('block-in', sequenceEntry, later)))

/** [183] and [186] */
const sequence = pipe(
  sequenceWith(pipe(nextEntry, P.apSecond(P.choice(sequenceEntry, notAnItem)))),
  P.rule('l+block-sequence'),
)

/** [201] seq-space: the dashes of a mapping's value may stand level with its keys. */
const levelSequence = pipe(
  P.guardState(({ c }: State) => c === 'block-out', ''),
  P.apSecond(
    pipe(sequenceWith(pipe(sequenceEntry, P.tentatively(nextEntry))), P.tentatively(indent)),
  ),
)

const colon = pipe(re`[ \t]*:${BOUNDARY}`, P.label('":"'))

/** Before a colon it is surely a key, so a tag that does not suit it is the mistake to report. */
const keyWithProperties = pipe(
  hidden(P.followedBy(P.tuple(uncheckedNode, colon))),
  P.apSecond(P.commit(flowNode)),
)

/** A key other than a plain scalar. It is tried only if a colon stands within a key's reach. */
const otherKey = pipe(
  hidden(re`(?=[^\r\n]{0,2048}?:${BOUNDARY})`),
  P.apSecond(
    pipe(
      P.choice(keyWithProperties, flowNode),
      P.localState((_: State) => ({ c: 'block-key' })),
      P.apFirst(P.followedBy(colon)),
      asKey,
    ),
  ),
)

const emptyKey = pipe(P.followedBy(P.string(':')), P.as(null))

/**
 * [193], with its colon. What is not a key is read again as a node. That happens once only, to
 * a part of one line, because no block stands inside a key.
 */
const implicitKey: Rule<Value> = pipe(
  P.choice(pipe(plainKey, P.map(resolve)), otherKey, emptyKey),
  P.label('a key'),
  P.apFirst(colon),
  P.refine((key, start, end, input) => (isTooLong(input, start, end - 1) ? P.refuse('') : key)),
  P.attempt,
  P.rule('ns-s-block-map-implicit-key'),
)

/** The commonest key, read in one go. */
const wordKey = pipe(
  word,
  P.apFirst(hidden(indicator(':'))),
  P.refine((key, start, end, input) =>
    isTooLong(input, start, end - 1) ? P.refuse('') : resolve(key),
  ),
  P.attempt,
)

/** [189] */
const explicitEntry: Rule<Entry> = pipe(
  P.struct({
    start: here,
    key: pipe(hidden(indicator('?')), P.apSecond(nested), asKey),
    value: pipe(indicator(':'), P.apSecond(nested), P.tentatively(indent), P.withDefault(null)),
  }),
  P.rule('c-l-block-map-explicit-entry'),
)

/** [192] ns-l-block-map-implicit-entry */
const implicitEntry: Rule<Entry> = P.struct({
  start: here,
  key: P.choice(wordKey, implicitKey),
  value: P.lazy(() => blockNode),
})

/** [188] ns-l-block-map-entry */
const entry = P.choice(explicitEntry, implicitEntry)

const notAnEntry = P.choice(
  lateDirective,
  mistake(dash, 'a "-" entry cannot stand among the keys of a mapping'),
  pipe(
    P.tuple(flowNode, blanks),
    P.label('a key'),
    P.refine((_, start, end, input) =>
      P.refuse(keyFault(input, start, end) ?? 'this key needs ":" and a space after it'),
    ),
    P.commit,
  ),
)

/** [187] and [195] */
const mapping: Rule<Value> = pipe(
  entries('block-out', entry, pipe(nextEntry, P.apSecond(P.choice(entry, notAnEntry)))),
  P.refine(toMapping),
  P.rule('l+block-mapping'),
)

const collection = P.choice(sequence, mapping)

/** A collection whose first entry has a tab before it. */
const tabbedCollection = mistake(
  P.tuple(P.regex(/\t[ \t]*/), P.choice(dash, indicator('?'), implicitKey)),
  TAB,
)

const SAME_LINE = 'a block mapping cannot start here: put its key on a new line, or quote the text'

/** [197]: a flow node and the end of its line. A colon there means that it was meant as a key. */
const inBlock = <A>(node: Rule<A>) =>
  pipe(
    P.struct({ value: node, ending: P.choice(comments, hidden(colon), badEnding) }),
    P.refine(({ value, ending }, start, end, input) =>
      ending === undefined
        ? value
        : P.refuse(keyFault(input, start, end - 1) ?? SAME_LINE, end - 1),
    ),
  )

/** What cannot start a node. */
const misplaced = P.choice(
  lateDirective,
  mistake(dash, 'a block sequence cannot start here: put its "-" on a new line'),
  mistake(P.choice(indicator('?'), indicator(':')), SAME_LINE),
  mistake(P.regex(/[@`%]/), 'a plain scalar cannot start with this character: quote it'),
  badComment,
)

/**
 * [196] from the start of a line: a collection, `other` content, or else nothing, as `empty`.
 * `lift` gives a collection the type of the other two.
 */
const onNewLine = <A>(lift: (p: Rule<Value>) => Rule<A>, other: Rule<A>, empty: A): Rule<A> =>
  P.choice(
    pipe(
      P.choice(lift(collection), tabbedCollection, pipe(blanks, P.apSecond(other))),
      P.tentatively(P.tuple(deeper, hidden(re`(?!${MARKER}|$|\ufeff) *`))),
    ),
    lift(levelSequence),
    P.of(empty),
  )

/** [196] from the middle of a line, where no collection can start. */
const fromMidLine = <A>(below: Rule<A>, other: Rule<A>): Rule<A> =>
  P.choice(pipe(comments, P.apSecond(below)), pipe(separateInLine, P.apSecond(other)))

/** [199] or [197], after the properties. */
const content = pipe(
  P.choice(
    inBlock(flowContent),
    pipe(blockScalar, P.map(asWritten)),
    mistake(P.string('*'), 'an alias cannot have an anchor or a tag'),
    mistake(P.regex(/[&!]/), 'a node can have only one anchor and one tag'),
    misplaced,
  ),
  P.label('a value'),
)

/** A second property on a later line belongs to the key there, if there is one. */
const propertyGap = P.choice(
  pipe(comments, P.apSecond(P.tuple(deeper, blanks, P.notFollowedBy(implicitKey)))),
  separateInLine,
)

/** Any node that does not start with an entry of a block collection. */
const otherNode: Rule<Value> = pipe(
  P.choice(
    inBlock(bareFlowNode),
    blockScalar,
    withProperties(
      properties(propertyGap),
      fromMidLine(onNewLine(P.map(asWritten), content, EMPTY), content),
    ),
    misplaced,
  ),
  P.label('a value'),
)

/** [196], at the start of a line. */
export const nodeOnNewLine: Rule<Value> = onNewLine<Value>((p) => p, otherNode, null)

/** Holds before a line that has content, and is no deeper than the current block. */
const beforeEntry = hidden(P.notFollowedBy(P.choice(deeper, re` *(?:[\t\r\n#]|$)`)))

const lineFeed = hidden(P.string('\n'))

/** The commonest nodes, read in one go: a word, or quoted text with no escape, that ends its line. */
const loneScalar: Rule<Value> = pipe(
  hidden(P.string(' ')),
  P.apSecond(
    P.choice(
      pipe(word, P.apFirst(lineFeed), P.apFirst(beforeEntry), P.map(resolve)),
      pipe(unescaped, P.apFirst(lineFeed), P.apFirst(commentLines)),
    ),
  ),
  P.attempt,
)

/** [196], after an indicator or a marker. */
export const blockNode: Rule<Value> = pipe(
  P.choice(loneScalar, fromMidLine(nodeOnNewLine, otherNode)),
  P.rule('s-l+block-node'),
)

/** [185]: after "-", "?" and its ":", a collection may start on the same line. */
const blockIndented: Rule<Value> = pipe(
  P.choice(
    loneScalar,
    pipe(P.choice(collection, tabbedCollection), P.tentatively(spaces)),
    blockNode,
  ),
  P.rule('s-l+block-indented'),
)
