import { choice } from '../combinators/choice.js'
import { label } from '../combinators/failing.js'
import { followedBy } from '../combinators/looking.js'
import { context } from '../combinators/naming.js'
import { lazy } from '../combinators/recursion.js'
import { skipMany } from '../combinators/repetition.js'
import { pick } from '../combinators/sequence.js'
import { known, misuse } from '../core/define.js'
import type { Comment, FindComments } from '../core/description.js'
import type { Parser } from '../core/parser.js'
import { commentAt } from '../layout/whitespace.js'
import { consumed } from '../text/locations.js'
import { escapeRegex, pattern, string } from '../text/strings.js'
import { textBefore } from './text-before.js'

/** Notes, in the description of a parser that was just made, that each match is one comment. */
const asComment = (kind: Comment['kind'], p: Parser<string>): Parser<string> => {
  Object.assign(known(p, 'comment').description, { comments: WHOLE[kind] })
  return p
}

const WHOLE: Readonly<Record<Comment['kind'], FindComments>> = {
  line: (input, start, end) => [commentAt('line', input, start, end)],
  block: (input, start, end) => [commentAt('block', input, start, end)],
}

/**
 * Reads a comment from `opener` to the end of the line, and gives all its text. The line break
 * stays unread.
 *
 * @example
 * assert.deepStrictEqual(P.parse(Lex.lineComment('--'), '-- note'), E.right('-- note'))
 */
export const lineComment = (opener: string): Parser<string> =>
  opener
    ? asComment('line', pattern(new RegExp(`${escapeRegex(opener)}[^\\r\\n]*`), false, 'comment'))
    : misuse('lineComment', 'the opener must not be empty')

/** The options of `blockComment`. */
export interface BlockCommentOptions {
  /** Whether an opener inside needs a closer of its own. Each level counts towards `maxDepth`. */
  readonly nested?: boolean
}

/**
 * Reads a comment from `open` to `close`, and gives all its text. The error of one that is never
 * closed says where it starts.
 *
 * @example
 * const comment = Lex.blockComment('(*', '*)', { nested: true })
 * assert.deepStrictEqual(P.parse(comment, '(* a (* b *) *)'), E.right('(* a (* b *) *)'))
 */
export const blockComment = (
  open: string,
  close: string,
  { nested = false }: BlockCommentOptions = {},
): Parser<string> => {
  if (!open || !close) misuse('blockComment', 'the opener and the closer must not be empty')
  if (nested && open === close) misuse('blockComment', 'to nest, open and close must differ')
  const opener = label('')(string(open))
  const piece: Parser<unknown> = nested
    ? choice(
        textBefore([open, close]),
        lazy(() => comment),
      )
    : textBefore([close])
  const comment: Parser<unknown> = pick('blockComment', 0, opener, skipMany(piece), string(close))
  const begun = label('comment')(followedBy(string(open)))
  return asComment('block', consumed(pick('blockComment', 1, begun, context('a comment')(comment))))
}

/** A comment as in C, from a slash and a star to a star and a slash. It does not nest. */
export const cComment: Parser<string> = /* @__PURE__ */ blockComment('/*', '*/')

/** A comment as in C++: a `cComment`, or from `//` to the end of the line. */
export const cppComment: Parser<string> = /* @__PURE__ */ (() =>
  choice(cComment, lineComment('//')))()

/** A comment as in the shell and Python, from `#` to the end of the line. */
export const shellComment: Parser<string> = /* @__PURE__ */ lineComment('#')
