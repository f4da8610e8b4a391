/**
 * Wiki markup to HTML: `**bold**`, `//italic//`, `[[target]]` and `[[target|caption]]`, nested.
 * A marker that is not closed before the next blank line stays text. Nothing is read twice: the
 * state says which markers are open, and a span finds out at its end what it was.
 */
import type { Either } from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import { escapeText } from 'threadle/markup'

interface Open {
  readonly markers: ReadonlyArray<string>
}

const outside = (marker: string): P.Parser<void, Open> =>
  P.guardState(({ markers }: Open) => !markers.includes(marker), '')

const content = (marker: string): P.Parser<string, Open> =>
  pipe(
    P.lazy(() => inlines),
    P.localState(({ markers }: Open) => ({ markers: [...markers, marker] })),
  )

const closedBy = (marker: string): P.Parser<boolean> =>
  pipe(P.string(marker), P.as(true), P.withDefault(false))

const text = pipe(
  P.choice(
    P.regex(/[^*/[\]:\r\n]+/),
    // The slashes of `https://example.org` start no italics.
    P.regex(/:(?:\/\/+(?=\w))?/),
    P.regex(/\*(?!\*)|\/(?!\/)|\[(?!\[)|\](?!\])/),
    P.regex(/(?:\r\n|\r(?!\n)|\n)(?![ \t]*[\r\n])/),
  ),
  P.map(escapeText),
  P.rule('text'),
)

const span = (marker: string, tag: string): P.Parser<string, Open> =>
  pipe(
    P.tuple(outside(marker), P.string(marker), content(marker), closedBy(marker)),
    P.map(([, , html, closed]) =>
      closed && html !== '' ? `<${tag}>${html}</${tag}>` : marker + html + (closed ? marker : ''),
    ),
  )

const bold = pipe(span('**', 'strong'), P.rule('bold'))

const italic = pipe(span('//', 'em'), P.rule('italic'))

/** Only web and mail addresses lead out. All else, `javascript:` too, is the name of a page. */
const addressOf = (target: string): string =>
  /^(?:https?:\/\/|mailto:)/i.test(target)
    ? target
    : encodeURIComponent(target.replace(/\p{Surrogate}/gu, '\ufffd'))

const anchor = (target: string, html: string): string =>
  `<a href="${escapeText(addressOf(target.trim()))}">${html || escapeText(target.trim())}</a>`

const target = pipe(
  P.regex(/\[\[[ \t]*[^[\]|\s][^[\]|\r\n]*(?=\||\]\])/),
  P.map((opening) => opening.slice(2)),
  P.rule('target'),
)

const caption = pipe(P.string('|'), P.apSecond(content('[[')), P.withDefault(''), P.rule('caption'))

const link = pipe(
  P.tuple(outside('[['), target, caption, closedBy(']]')),
  P.map(([, to, html, closed]) => (closed ? anchor(to, html) : `[[${escapeText(to)}|${html}`)),
  P.rule('link'),
)

const strayBracket = pipe(outside('[['), P.apSecond(P.oneOf('[]')), P.rule('stray bracket'))

const paragraphBreak = pipe(
  P.guardState(({ markers }: Open) => markers.length === 0, ''),
  P.apSecond(P.newline),
  P.rule('paragraph break'),
)

const inlines: P.Parser<string, Open> = pipe(
  P.choice(text, bold, italic, link, strayBracket, paragraphBreak),
  P.foldMany('', (html, part) => html + part),
  P.rule('inlines'),
)

export const grammar: P.Parser<string> = pipe(inlines, P.withState({ markers: [] }), P.rule('wiki'))

const compiled = P.compile(grammar)

export const read = (input: string): Either<P.ParseError, string> => P.parse(compiled, input)
