import { choice, commit } from '../combinators/choice.js'
import { label } from '../combinators/failing.js'
import { followedBy } from '../combinators/looking.js'
import { map } from '../combinators/monad.js'
import { context, rule } from '../combinators/naming.js'
import { pick } from '../combinators/sequence.js'
import { checked } from '../common/token.js'
import type { Parser } from '../core/parser.js'
import { takeUntil } from '../text/skipping.js'
import { pattern, string } from '../text/strings.js'
import { decodeEntities, decodeXml, type MarkupOptions } from './entities.js'

/** Left open, such a stretch is fatal: a search would otherwise look for its end again and again. */
const delimited = (name: string, open: string, close: string): Parser<string> => {
  const whole: Parser<string> = pick(name, 1, string(open), commit(takeUntil(close)), string(close))
  // The look-ahead keeps the context out of errors at which nothing has begun.
  const begun = label(name)(followedBy(string(open)))
  return rule(name)(pick(name, 1, begun, context(`a ${name}`)(whole)))
}

/** `<!-- ... -->`, as the text inside. One that is never closed is a fatal failure. */
export const comment: Parser<string> = /* @__PURE__ */ delimited('comment', '<!--', '-->')

/** `<![CDATA[ ... ]]>`, as the text inside. One that is never closed is a fatal failure. */
export const cdata: Parser<string> = /* @__PURE__ */ delimited('CDATA section', '<![CDATA[', ']]>')

/**
 * A `<!DOCTYPE ...>` or a `<?target ...?>`, as it was written. What a DOCTYPE declares between
 * square brackets is passed over, and not applied.
 */
export const declaration: Parser<string> = /* @__PURE__ */ (() =>
  rule('declaration')(
    label('declaration')(
      choice(
        pattern<string>(/<!DOCTYPE[^<>[]*(?:\[(?:(?!<!DOCTYPE)[^])*?\]\s*)?>/i, false, ''),
        pattern<string>(/<\?(?:(?!<\?)[^])*?\?>/, false, ''),
      ),
    ),
  ))()

/**
 * The text up to the next markup, decoded. It is never empty. In HTML, a `<` or `&` that starts
 * nothing is text; in XML it is an error.
 *
 * @example
 * assert.deepStrictEqual(P.parse(M.text(), '1 < 2 &amp; 3'), E.right('1 < 2 & 3'))
 */
export const text = ({ xml }: MarkupOptions = {}): Parser<string> =>
  rule('text')(
    xml
      ? checked(pattern<string>(/[^<]+/, false, 'text'), decodeXml)
      : map((raw: string) => decodeEntities(raw))(
          pattern<string>(/(?!<[A-Za-z/!?])[^]+?(?=<[A-Za-z/!?]|$)/, false, 'text'),
        ),
  )
