import { startOf } from '../core/input.js'
import { folded, withLineFeeds, withoutNul } from './characters.js'
import { decodeText } from './entities.js'
import {
  dropsFirstBreak,
  endsForeign,
  isEscapable,
  isHidden,
  isRaw,
  rawTextEnd,
  startsForeign,
} from './html.js'
import { assembled, matchAt } from './rewrite.js'

// The parsers refuse a damaged tag. Here every input has a reading, which is that of HTML's tokenizer.

/** Where markup begins. A name with `@` or `,` is prose, as in `<me@example.org>` or `x<y, y<z`. */
const MARKUP = /<[!?/]|<[A-Za-z](?![^ \t\n\f\r/<>@,]*[@,])/g

const TAG_START = /<(\/?)([A-Za-z][^ \t\n\f\r/>]*)/y

/** The end of a tag, which is captured, or an attribute, or the end of the input. */
const TAG_PART =
  /[ \t\n\f\r/]*(?:(>)|$|[^][^ \t\n\f\r/>=]*(?:[ \t\n\f\r]*=[ \t\n\f\r]*(?:"[^"]*"?|'[^']*'?|[^ \t\n\f\r>]*))?)/y

/** A comment, a CDATA section, whose text is captured, or whatever ends at the first `>`. */
const NO_TAG = /<!--(?:-?>|[^]*?(?:--!?>|$))|<!\[CDATA\[([^]*?)(?:\]\]>|$)|[^>]*>?/y

/** Where a tag ends, from the end of its name, and whether it does so in `/>`. */
const tagEnd = (html: string, pos: number): readonly [end: number, selfClosing: boolean] => {
  while (pos < html.length) {
    const [part, end] = matchAt(TAG_PART, html, pos) as RegExpExecArray
    pos += part.length
    if (end) return [pos, part.endsWith('/>')]
  }
  return [pos, false]
}

const writeText = (html: string, add: (text: string) => void): void => {
  const lastEnd = html.lastIndexOf('>')
  const nextMarkup = (from: number): number => {
    const start = matchAt(MARKUP, html, from)?.index ?? html.length
    if (start < lastEnd) return start
    // With no `>` to come, a `<` is text, unless it opens a comment or a CDATA section.
    return matchAt(/<!--|<!\[CDATA\[/g, html, start)?.index ?? html.length
  }
  /** The element whose opening tag has just ended, and how many `svg` and `math` are open. */
  let [opened, foreign] = ['', 0]
  for (let pos = startOf(html); pos < html.length;) {
    const raw = isRaw(opened) || isEscapable(opened)
    const start = raw ? rawTextEnd(opened, html, pos) : nextMarkup(pos)
    if (start > pos && !isHidden(opened)) {
      const text = (isRaw(opened) ? withLineFeeds : decodeText)(html.slice(pos, start))
      const from = dropsFirstBreak(opened) && text[0] === '\n' ? 1 : 0
      add(withoutNul(text.slice(from), raw ? undefined : ''))
    }
    const [tag, slash, written = ''] = matchAt(TAG_START, html, start) ?? []
    if (tag === undefined) {
      const [skipped, section] = matchAt(NO_TAG, html, start) as RegExpExecArray
      if (section) add(withLineFeeds(section))
      ;[pos, opened] = [start + skipped.length, '']
      continue
    }
    const name = folded(written)
    const [end, selfClosing] = tagEnd(html, start + tag.length)
    if (startsForeign(name)) foreign = Math.max(0, foreign + (slash ? -1 : selfClosing ? 0 : 1))
    else if (!slash && endsForeign(name)) foreign = 0
    ;[pos, opened] = [end, slash || (selfClosing && foreign > 0) ? '' : name]
  }
}

/**
 * The text of a page, decoded, without its tags, comments, scripts and styles. It takes any input.
 * The result is plain text and may hold `<`, so pass it to `escapeText` before it goes into a page.
 *
 * @example
 * assert.strictEqual(M.stripTags('<p title="a>b">R&amp;D<!-- soon --></p>'), 'R&D')
 */
export const stripTags = (html: string): string => {
  if (typeof html !== 'string') throw new TypeError('the input of stripTags must be a string')
  return assembled((add) => writeText(html, add))
}
