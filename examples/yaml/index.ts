/**
 * YAML 1.2.2, under the core schema. The files follow the chapters of the specification, and a
 * number in brackets is that of a production. This one is chapter 9: documents and the stream.
 */
import type { Either } from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import { blockNode, lateDirective, nodeOnNewLine, tabAsIndentation } from './block.js'
import { BOUNDARY, MARKER, re } from './characters.js'
import { directives } from './properties.js'
import type { Value } from './schema.js'
import { START, type Rule, type State } from './state.js'
import { badComment, commentLines, comments, hidden, separateInLine, spaces } from './structure.js'

export { MAX_KEY_TEXT } from './keys.js'
export { MAX_ALIAS_DEPTH, MAX_EXPANSION } from './properties.js'
export type { Value } from './schema.js'

/** [202], any number of times. */
const prefix = pipe(
  commentLines,
  P.apSecond(P.skipMany(P.tuple(hidden(P.regex(/(?<![^\r\n\ufeff])\ufeff/)), commentLines))),
  P.rule('l-document-prefix'),
)

/** [205] */
const suffix = pipe(
  hidden(re`\.\.\.${BOUNDARY}`),
  P.apSecond(
    P.choice(
      comments,
      pipe(separateInLine, P.apSecond(P.failFatally('only a comment may follow "..."'))),
    ),
  ),
  P.rule('l-document-suffix'),
)

/** [208] */
const explicitDocument = pipe(
  re`---${BOUNDARY}`,
  P.label('"---"'),
  P.apSecond(blockNode),
  P.rule('l-explicit-document'),
)

/** [209] */
const directiveDocument = pipe(
  directives,
  P.apSecond(explicitDocument),
  P.rule('l-directive-document'),
)

/** [207] */
const bareDocument = pipe(P.notEmpty(nodeOnNewLine), P.rule('l-bare-document'))

/** [211]: what follows a document is a marker, or nothing. */
const endOfDocument = P.choice(
  pipe(tabAsIndentation, P.tentatively(spaces)),
  pipe(
    prefix,
    P.apSecond(
      P.choice(
        hidden(re`(?=${MARKER})|$`),
        lateDirective,
        badComment,
        pipe(
          spaces,
          P.apSecond(
            P.failFatally('this line is outside the top node: check its indentation, or add "---"'),
          ),
        ),
      ),
    ),
  ),
)

/** [210]. Anchors and tag handles end with their document. */
const document: Rule<Value> = pipe(
  P.choice(directiveDocument, explicitDocument, bareDocument),
  P.localState((_: State) => ({ anchors: START.anchors, handles: START.handles })),
  P.apFirst(endOfDocument),
  P.rule('l-any-document'),
)

const suffixes = P.skipMany(P.tuple(suffix, prefix))

/** [211] */
export const grammar: P.Parser<Array<Value>> = pipe(
  P.tuple(prefix, suffixes),
  P.apSecond(P.many(pipe(document, P.apFirst(suffixes)))),
  P.withState<State>(START),
  P.rule('l-yaml-stream'),
)

const compiled = /* @__PURE__ */ P.compile(grammar)

/**
 * Reads every document of a stream. It refuses a mapping with a repeated key, an alias inside the
 * node that it names, aliases beyond `MAX_EXPANSION` or `MAX_ALIAS_DEPTH`, and keys beyond
 * `MAX_KEY_TEXT`.
 */
export const read = (input: string): Either<P.ParseError, Array<Value>> => P.parse(compiled, input)
