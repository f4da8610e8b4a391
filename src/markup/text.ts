import { map } from '../combinators/monad.js'
import { rule } from '../combinators/naming.js'
import { checked } from '../common/token.js'
import type { Parser } from '../core/parser.js'
import { decodeText, decodeXml, type MarkupOptions } from './entities.js'
import { piece } from './pieces.js'

/**
 * The text up to the next markup, decoded, with each line break as `\n`. It is never empty. In HTML,
 * a `<` or `&` that starts nothing is text; in XML it is an error.
 *
 * @example
 * assert.deepStrictEqual(P.parse(M.text(), '1 < 2 &amp; 3'), E.right('1 < 2 & 3'))
 */
export const text = ({ xml }: MarkupOptions = {}): Parser<string> =>
  rule('text')(
    xml
      ? checked(piece(/[^<]+/, 'text'), (raw, start) => decodeXml(raw, start, false))
      : map(decodeText)(piece(/(?!<[A-Za-z!?]|<\/[^])[^]+?(?=<[A-Za-z!?]|<\/[^]|$)/, 'text')),
  )
