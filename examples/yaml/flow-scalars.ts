/** Section 7.3: double-quoted, single-quoted and plain scalars. */
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import { escaped, FLOW_INDICATORS, INDICATORS, MARKER, nsChar, re } from './characters.js'
import { inFlow, type Rule } from './state.js'
import { escapedBreak, foldedInPlain, foldedInQuotes, hidden, mayGoOn } from './structure.js'

const joined = P.foldMany('', (text, part: string) => text + part)

/** A run of [2] nb-json without `excluded`. It leaves the white space that ends a line. */
const quotedText = (excluded: string): P.Parser<string> =>
  P.choice(
    re`[^\x00-\x1f${excluded}]+(?=[${excluded}])`,
    re`(?:[^\x00-\x20${excluded}]+|[ \t]+(?![ \t\r\n]))+`,
  )

const quoted = (name: string, quote: string, part: Rule<string>): Rule<string> =>
  pipe(
    joined(P.choice(part, foldedInQuotes)),
    P.between(
      P.string(quote),
      P.choice(
        P.string(quote),
        pipe(hidden(P.eof), P.apSecond(P.fail('unclosed quote: the input ends inside it'))),
      ),
    ),
    P.context(name),
  )

const escape = pipe(
  hidden(P.string('\\')),
  P.apSecond(pipe(P.choice(escaped, escapedBreak), P.label('an escape character'))),
)

/** [109] */
export const doubleQuoted = pipe(
  quoted('a double-quoted scalar', '"', P.choice(hidden(quotedText('"\\\\')), escape)),
  P.rule('c-double-quoted'),
)

/** [117] c-quoted-quote */
const quotedQuote = pipe(P.string("''"), P.as("'"))

/** [120] */
export const singleQuoted = pipe(
  quoted('a single-quoted scalar', "'", hidden(P.choice(quotedText("'"), quotedQuote))),
  P.rule('c-single-quoted'),
)

/** The lines of a plain scalar, in a context where [127] ns-plain-safe lacks `unsafe`. */
const plainLines = (unsafe: string) => {
  const safe = nsChar(unsafe)
  /** [126] ns-plain-first */
  const first = `(?!${MARKER})(?:${nsChar(INDICATORS)}|[-?:](?=${safe}))`
  /** [130] ns-plain-char, where white space comes before it. */
  const wordStart = `(?:${nsChar(`${unsafe}:#`)}|:(?=${safe}))`
  const run = `${nsChar(`${unsafe}:`)}*`
  /** [132] nb-ns-plain-in-line, a word at a time: one regex would overflow on millions of them. */
  const words = P.skipMany(re`(?:[ \t]+${wordStart}|:(?=${safe}))${run}`)
  const line = (start: string) => hidden(P.consumed(P.tuple(re`${start}${run}`, words)))
  return { first: line(first), next: line(wordStart) }
}

const outsideFlow = plainLines('')

/** [133] ns-plain-one-line(block-key) */
export const plainKey = outsideFlow.first

const concatenated = (left: Rule<string>, right: Rule<string>): Rule<string> =>
  pipe(
    P.struct({ left, right }),
    P.map((it) => it.left + it.right),
  )

/** [135] ns-plain-multi-line */
const multiLine = ({ first, next }: typeof outsideFlow): Rule<string> =>
  concatenated(
    first,
    pipe(
      mayGoOn,
      P.apSecond(joined(hidden(P.attempt(concatenated(foldedInPlain, next))))),
      P.withDefault(''),
    ),
  )

/** [131], as its text. */
export const plain: Rule<string> = pipe(
  P.matchState(inFlow, {
    true: multiLine(plainLines(FLOW_INDICATORS)),
    false: multiLine(outsideFlow),
  }),
  P.rule('ns-plain'),
)

/** The start of a plain scalar in a block, in its commonest form: ASCII with no space or colon. */
export const word = hidden(re`[\w/$][!-9;-~]*`)

const verbatim = (quote: string, excluded: string): P.Parser<string> =>
  pipe(re`[^\x00-\x1f${excluded}]*`, P.between(hidden(P.string(quote)), hidden(P.string(quote))))

/** A quoted scalar up to its next quote, if no escape or line break comes first. */
export const unescaped = P.choice(verbatim("'", "'"), verbatim('"', '"\\\\'))
