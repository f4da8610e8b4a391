/** Section 8.1: literal and folded scalars. */
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import { BREAK, MARKER, mistake, NB_CHAR, re } from './characters.js'
import { state, type Rule, type State } from './state.js'
import { badEnding, commentLines, endOfLine, hidden, indent, spaces } from './structure.js'

/** [162]: the style, then the indicators of indentation and chomping in either order. */
const header = pipe(
  P.regex(/[|>](?:[1-9][+-]?|[+-][1-9]?)?/),
  P.apFirst(
    P.choice(
      endOfLine,
      mistake(P.digit, 'an indentation indicator is one digit, from 1 to 9'),
      badEnding,
    ),
  ),
  P.rule('c-b-block-header'),
)

/** [70] l-empty. Here and below, the end of the input does for a line break. */
const emptyLine = hidden(re` *${BREAK}| +$`)

/** The width of the widest of the empty lines ahead, and the indentation of the text after them. */
const linesAhead = P.lookAhead(
  P.struct({
    widest: pipe(
      emptyLine,
      P.foldMany(0, (widest, line) => Math.max(widest, line.replace(/[\r\n]/g, '').length)),
    ),
    first: pipe(
      re`(?!${MARKER}) *(?=[^ \ufeff])`,
      P.map((margin) => margin.length),
      P.withDefault(-1),
    ),
  }),
)

/** 8.1.1.1: reads the header, and makes `n` the indentation of the content. */
const opening = pipe(
  P.tuple(header, linesAhead, state),
  P.refine(([header, { widest, first }, { n }], _start, end) => {
    const stated = /[1-9]/.exec(header)?.[0]
    if (stated) return { header, n: n + Number(stated) }
    if (first <= n) return { header, n: Math.max(widest, n + 1) }
    return widest > first
      ? P.refuse('a leading empty line has more spaces than the first line of text', end)
      : { header, n: first }
  }),
  P.storeState(({ n }, _: State) => ({ n })),
  P.map(({ header }) => header),
)

/** [171] l-nb-literal-text, a line at a time, where its text starts as `start` allows. */
const textLine = (start: string): Rule<string> =>
  pipe(
    hidden(re`(?!${MARKER})${start}${NB_CHAR}+`),
    P.apFirst(pipe(re`${BREAK}|$`, P.label('a printable character'))),
    P.tentatively(indent),
  )

/** A line with its line break. */
const literalLine = P.choice(
  pipe(
    textLine(''),
    P.map((text) => `${text}\n`),
  ),
  pipe(emptyLine, P.as('\n')),
)

/** What sets [175] s-nb-folded-text apart from [177] s-nb-spaced-text. */
const UNSPACED = '(?![ \\t])'

const beforeUnspaced = pipe(re`(?!${MARKER})${UNSPACED}${NB_CHAR}`, P.tentatively(indent))

/** A line of spaces is text if they reach beyond the indentation. */
const emptyLines = P.skipMany(
  pipe(P.notFollowedBy(P.tuple(indent, P.string(' '))), P.apSecond(emptyLine)),
)

/** [176]: between two lines that start with no white space, one line break is folded away. */
const foldedBreak = pipe(
  P.choice(
    pipe(beforeUnspaced, P.as(' ')),
    pipe(beforeUnspaced, P.tentatively(emptyLines), P.as('')),
  ),
  P.lookAhead,
  hidden,
  P.withDefault('\n'),
)

const foldedLine = P.choice(
  pipe(
    P.tuple(textLine(UNSPACED), foldedBreak),
    P.map(([text, ending]) => text + ending),
  ),
  literalLine,
)

/** [169] l-trail-comments */
const trailComments = pipe(
  commentLines,
  P.tentatively(P.followedBy(P.tuple(spaces, P.string('#')))),
  hidden,
  P.withDefault(undefined),
)

/** 8.1.1.2: the text, with as many of its final line breaks as the header asks for. */
const chomp = ([header, text]: readonly [string, string]): string => {
  if (header.includes('+')) return text
  const end = text.search(/(?<!\n)\n*$/)
  return text.slice(0, end > 0 && !header.includes('-') ? end + 1 : end)
}

const styled = (style: string, line: Rule<string>): Rule<[string, string]> =>
  pipe(
    hidden(P.followedBy(P.string(style))),
    P.apSecond(
      P.tuple(
        opening,
        pipe(
          line,
          P.foldMany('', (text, part) => text + part),
        ),
      ),
    ),
  )

/** [170] c-l+literal and [174] c-l+folded */
export const blockScalar: Rule<string> = pipe(
  P.choice(styled('|', literalLine), styled('>', foldedLine)),
  P.localState(({ n }: State) => ({ n })),
  P.map(chomp),
  P.apFirst(trailComments),
  P.rule('c-l+block-scalar'),
)
