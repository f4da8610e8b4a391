import { choice } from '../combinators/choice.js'
import { as, map } from '../combinators/monad.js'
import { foldMany } from '../combinators/repetition.js'
import { pick } from '../combinators/sequence.js'
import type { Parser } from '../core/parser.js'
import { parseOrThrow } from '../run/runners.js'
import { regex, regexGroups } from '../text/strings.js'
import { decodeEntities } from './entities.js'
import { HTML_NAME, openTag } from './tags.js'
import { declaration, text } from './text.js'

/** Unlike the parsers that it stands in for, it accepts every input. */
const visibleText = (): Parser<string> => {
  const raw = (name: string): Parser<string> =>
    pick(
      'stripTags',
      1,
      openTag({ name, where: (tag) => !tag.selfClosing }),
      regex(new RegExp(`[^]*?(?=</${name}[\\s/>]|$)`, 'i')),
    )
  const hidden = choice(
    regex(/<!--(?:-?>|[^]*?(?:--!?>|$))/),
    declaration,
    raw('script'),
    raw('style'),
    openTag(),
    regex(new RegExp(`</?${HTML_NAME}(?:[\\s/][^<>]*)?>|<![^<>]*>`)),
  )
  const part = choice(
    text(),
    map(([, inside = '']: RegExpExecArray) => inside)(regexGroups(/<!\[CDATA\[([^]*?)(?:\]\]>|$)/)),
    map((inside: string) => decodeEntities(inside))(choice(raw('textarea'), raw('title'))),
    as('')(hidden),
    regex(/</),
  )
  return foldMany('', (sum: string, next: string) => sum + next)(part)
}

const stripped: Parser<string> = /* @__PURE__ */ visibleText()

/**
 * The text of a page, decoded, without its tags, comments, scripts and styles. It takes any input.
 * The result is plain text and may hold `<`, so pass it to `escapeText` before it goes into a page.
 *
 * @example
 * assert.strictEqual(M.stripTags('<p title="a>b">R&amp;D<!-- soon --></p>'), 'R&D')
 */
export const stripTags = (html: string): string => parseOrThrow(stripped, html)
