import { choice } from '../combinators/choice.js'
import { map } from '../combinators/monad.js'
import { rule } from '../combinators/naming.js'
import { sepBy1 } from '../combinators/repetition.js'
import { between } from '../combinators/sequence.js'
import type { Parser } from '../core/parser.js'
import { quotedString } from '../lexer/quoted.js'
import { pattern, string } from '../text/strings.js'

/**
 * The items of one line, with commas between them. An item may be empty, and loses the blanks
 * around it. One in double quotes loses those, may hold commas, and writes a quote as `""`.
 */
export const commaSeparated: Parser<Array<string>> = /* @__PURE__ */ (() => {
  const blanks = pattern<string>(/[ \t]*/, false, '')
  const bare = map((text: string) => text.trimEnd())(pattern<string>(/[^,\r\n]*/, false, 'item'))
  const item = between(blanks, blanks)(choice(quotedString({ doubled: true }), bare))
  return rule('comma-separated list')(sepBy1(string(','))(item))
})()
