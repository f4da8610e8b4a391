/** Sections 6.1 to 6.7: indentation, folding, comments and separation. */
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as L from 'threadle/layout'
import { BREAK, MARKER, mistake, NB_CHAR, re } from './characters.js'
import { inKey, type Rule, type State } from './state.js'

/** Keeps white space out of the lists of what was expected. */
export const hidden = P.label('')

/** The offset of this place. */
export const here = pipe(
  P.of<null, unknown, string>(null),
  P.refine((_, start) => start),
)

/** [63] s-indent(n) */
export const indent: Rule<void> = hidden(L.indent(({ n }: State) => n))

/** s-indent(n+1), with which every line of a node inside the current block starts. */
export const deeper: Rule<void> = hidden(L.indent(({ n }: State) => n + 1))

export const spaces = P.regex(/ */)

export const blanks = P.regex(/[ \t]*/)

/** [66] s-separate-in-line */
export const separateInLine = pipe(P.regex(/[ \t]+/), P.label('white space'))

export const TAB = 'a tab cannot be indentation: use spaces'

/** [69] */
const linePrefix = pipe(
  hidden(re`(?!${MARKER})`),
  P.apSecond(deeper),
  P.apSecond(blanks),
  P.rule('s-flow-line-prefix'),
)

/** [70], in a flow scalar. */
const emptyLine = pipe(
  P.choice(re` *${BREAK}`, P.attempt(pipe(deeper, P.apSecond(hidden(re`[ \t]+${BREAK}`))))),
  hidden,
  P.rule('l-empty'),
)

const emptyLines = pipe(
  emptyLine,
  P.foldMany('', (text) => text + '\n'),
)

/** The prefix of a line that has to come, because `what` is open. */
const nextLineOf = (what: string): Rule<unknown> =>
  P.choice(
    linePrefix,
    mistake(re`$`, `unclosed ${what}: the input ends inside it`),
    mistake(re`${MARKER}`, `unclosed ${what}: a document marker cannot stand inside it`),
    pipe(
      spaces,
      P.apSecond(
        P.choice(
          mistake(P.string('\t'), TAB),
          P.failFatally(`unclosed ${what}, or this line of it needs more indentation`),
        ),
      ),
    ),
  )

/** The line break of a node that may go on, as an implicit key may not. */
const unlessInKey = <A>(p: Rule<A>): Rule<A> => P.matchState(inKey, { true: P.zero(), false: p })

const lineBreak = unlessInKey(hidden(re`[ \t]*${BREAK}`))

/** [74]: a line break reads as a space, unless empty lines follow it. */
const folded = (prefix: Rule<unknown>): Rule<string> =>
  pipe(
    lineBreak,
    P.apSecond(emptyLines),
    P.apFirst(prefix),
    P.map((breaks) => breaks || ' '),
  )

export const foldedInPlain = folded(linePrefix)

/** Holds at the end of a line, unless the next has text and is no deeper than the current block. */
export const mayGoOn = hidden(
  P.followedBy(P.tuple(lineBreak, P.choice(deeper, hidden(re` *${BREAK}`)))),
)

const nextQuotedLine = nextLineOf('quote')

export const foldedInQuotes = pipe(folded(nextQuotedLine), P.rule('s-flow-folded'))

/** [112], after its backslash. */
export const escapedBreak = pipe(
  unlessInKey(P.newline),
  P.apSecond(emptyLines),
  P.apFirst(nextQuotedLine),
  P.rule('s-double-escaped'),
)

/** [77] */
export const endOfLine = pipe(
  re`${BREAK}|(?:[ \t]+(?:#${NB_CHAR}*)?)?(?:${BREAK}|$)`,
  P.label('end of line'),
  P.rule('s-b-comment'),
)

/** [78], any number of times. */
export const commentLines = pipe(
  re`${BREAK}|(?:[ \t]+(?:#${NB_CHAR}*)?|#${NB_CHAR}*)(?:${BREAK}|$)`,
  hidden,
  P.rule('l-comment'),
  P.skipMany,
)

/** [79] */
export const comments = pipe(endOfLine, P.apSecond(commentLines), P.rule('s-l-comments'))

/** What is wrong with a comment that is still unread. */
export const badComment = P.choice(
  mistake(P.regex(/(?<=[^ \t\r\n])#/), 'a comment needs white space before its "#"'),
  pipe(
    hidden(re`[ \t]*#${NB_CHAR}*(?=[^\r\n])(?!${NB_CHAR})`),
    P.apSecond(P.failFatally('a comment cannot hold a character that is not printable')),
  ),
)

/** Why a line does not end here. The error points past any white space. */
export const badEnding = P.choice(
  badComment,
  pipe(hidden(separateInLine), P.apSecond(pipe(P.zero(), P.label('end of line')))),
)

/** Beyond the specification, but common: a closing bracket level with the block around it. */
const levelBracket = pipe(hidden(P.followedBy(P.oneOf(']}'))), P.tentatively(indent))

/** [80], inside a flow collection or an implicit key. */
export const separate = pipe(
  P.choice(
    unlessInKey(
      pipe(
        re`(?:[ \t]+(?:#${NB_CHAR}*)?)?${BREAK}|[ \t]+#${NB_CHAR}*$`,
        P.apSecond(commentLines),
        P.apSecond(P.choice(levelBracket, nextLineOf('bracket'))),
      ),
    ),
    separateInLine,
  ),
  hidden,
  P.rule('s-separate'),
)

export const maybeSeparate: Rule<unknown> = pipe(separate, P.withDefault(''))
