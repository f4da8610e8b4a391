/** Whatever begins with `<!` or `<?`. */

import { attempt, choice, commit } from '../combinators/choice.js'
import { label } from '../combinators/failing.js'
import { map } from '../combinators/monad.js'
import { context, rule } from '../combinators/naming.js'
import { skipMany } from '../combinators/repetition.js'
import { pick, tuple } from '../combinators/sequence.js'
import { checked } from '../common/token.js'
import type { Parser } from '../core/parser.js'
import { Rejection } from '../core/rejection.js'
import { consumed } from '../text/locations.js'
import { takeUntil } from '../text/skipping.js'
import { string } from '../text/strings.js'
import { badXmlCharacter, withLineFeeds, withoutNul, xmlName } from './characters.js'
import { gap, piece, startingAt } from './pieces.js'

/** `whole`, whose errors say where it starts. */
const stretch = (name: string, open: Parser<unknown>, whole: Parser<string>): Parser<string> =>
  rule(name)(startingAt(name, open, context(`a ${name}`)(whole)))

/** Left open, such a stretch is fatal: a search would otherwise look for its end again and again. */
const delimited = (name: string, open: Parser<unknown>, rest: Parser<string>): Parser<string> =>
  stretch(name, open, pick(name, 1, open, commit(rest)))

const until = (close: string): Parser<string> => pick('markup', 0, takeUntil(close), string(close))

const INSTRUCTION = 'processing instruction'

/**
 * `<!-- ... -->`, as the text inside. As in HTML, `--!>` ends it too, and `<!-->` and `<!--->` are
 * whole. One that is never closed is a fatal failure.
 */
export const comment: Parser<string> = /* @__PURE__ */ (() => {
  const inside = piece(/(?=-?>)|[^]*?(?=--!?>|$)/)
  const rest: Parser<string> = pick('comment', 0, inside, choice(string('-->'), piece(/--!>|-?>/)))
  const read = map((text: string) => withoutNul(withLineFeeds(text)))
  return delimited('comment', string('<!--'), read(rest))
})()

const section = (rest: Parser<string>): Parser<string> =>
  delimited('CDATA section', string('<![CDATA['), map(withLineFeeds)(rest))

/** `<![CDATA[ ... ]]>`, as the text inside. One that is never closed is a fatal failure. */
export const cdata: Parser<string> = /* @__PURE__ */ (() => section(until(']]>')))()

/** `<?` and a name, which may hold the `extra` characters. */
const target = (extra: string): Parser<string> =>
  piece(new RegExp(`<\\?${xmlName(extra)}(?=[ \\t\\n\\r]|\\?>)`, 'u'))

/** A DOCTYPE as XML reads it, and failing that, up to the first `>` as HTML does. */
const doctype = (): Parser<string> => {
  const [space, literal] = ['[ \\t\\n\\f\\r]', `(?:"[^"]*"|'[^']*')`]
  const source = `(?:SYSTEM|PUBLIC${space}+(?:"[^"<>]*"|'[^'<>]*'))${space}+${literal}`
  const external = `${space}+[^ \\t\\n\\f\\r<>["']+${space}+${source}${space}*(?=[[>])`
  const head = piece(new RegExp(`<!DOCTYPE(?:${external}|[^<>[]*)`, 'i'))
  const quoted = (mark: string): Parser<string> =>
    delimited('quoted value', string(mark), until(mark))
  const part = choice(
    piece(/[^\]"'<]+/),
    quoted('"'),
    quoted("'"),
    delimited('comment', string('<!--'), until('-->')),
    delimited(INSTRUCTION, string('<?'), until('?>')),
    string('<'),
  )
  const subset = tuple(
    string('['),
    commit(tuple(skipMany(label('')(part)), string(']'), gap(), string('>'))),
  )
  const whole = consumed(tuple(head, choice(string('>'), label('')(subset))))
  return attempt(stretch('DOCTYPE', piece(/<!DOCTYPE/i), whole))
}

/**
 * A `<!DOCTYPE ...>` or a `<?target ...?>`, as it was written. What a DOCTYPE declares between
 * square brackets is passed over, and not applied. Such brackets that are never closed are a fatal
 * failure, and so is a `<?target` that is not.
 */
export const declaration: Parser<string> = /* @__PURE__ */ (() =>
  rule('declaration')(
    label('declaration')(
      choice(
        doctype(),
        // With a colon it may be the `<?xml:namespace />` of an HTML page, which has no `?>`.
        consumed(delimited(INSTRUCTION, target(''), until('?>'))),
        piece(/<\?(?:(?!<\?)[^])*?\?>/),
      ),
    ),
  ))()

/** @internal What HTML passes over up to the first `>`: a DOCTYPE, or a bogus comment. */
export const bogusComment = (): Parser<string> =>
  delimited('comment', piece(/<[!?]|<\/(?=[^A-Za-z])/), until('>'))

/** The text up to `close`, if XML allows its characters and `fault` finds nothing in it. */
const xmlUntil = (
  close: string,
  fault?: (text: string, start: number) => Rejection | undefined,
): Parser<string> =>
  checked(
    until(close),
    (text, start) => badXmlCharacter(text, start) ?? fault?.(text, start) ?? text,
  )

const doubleHyphen = (text: string, start: number): Rejection | undefined => {
  const index = `${text}-`.indexOf('--')
  return index < 0 ? undefined : new Rejection('an XML comment may not hold "--"', start + index)
}

/** @internal A CDATA section inside an XML element. */
export const xmlCdata = (): Parser<string> => section(xmlUntil(']]>'))

/** @internal A comment or a processing instruction inside an XML element. */
export const xmlAside = (): Parser<string> => {
  const named = checked(target(':'), (open) =>
    /^<\?xml$/i.test(open)
      ? new Rejection('an XML declaration may not stand inside an element')
      : open,
  )
  const whole: Parser<string> = pick(INSTRUCTION, 1, named, commit(xmlUntil('?>')))
  return choice(
    delimited('comment', string('<!--'), xmlUntil('-->', doubleHyphen)),
    stretch(INSTRUCTION, target(':'), whole),
  )
}
