/**
 * Finds the function definitions in C source, which it does not preprocess. Inside a function,
 * only the first branch of an `#if` counts, so that each branch may open the same brace.
 */
import * as A from 'fp-ts/Array'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as O from 'fp-ts/Option'
import * as P from 'threadle'
import * as Search from 'threadle/search'

export interface Definition {
  readonly name: string
  /** All that stands before the body, with each run of whitespace as one space. */
  readonly signature: string
  readonly body: string
  readonly line: number
  readonly endLine: number
}

/** A word or a mark, or what stands between two parentheses. */
type Piece = string | ReadonlyArray<Piece>

// Whatever is left open is fatal. Taken for "no match", it would be read again and again.
const comment = pipe(
  P.choice(
    P.regex(/\/\/(?:\\\r?\n|[^\r\n])*/),
    P.tuple(P.string('/*'), P.commit(P.takeUntil('*/')), P.string('*/')),
  ),
  P.context('a comment'),
  P.rule('comment'),
)

const literal = pipe(
  P.choice(
    P.regex(/"(?:[^"\\\r\n]+|\\\r\n|\\[^])*"?/),
    // The mark in 1'000 opens no character.
    P.regex(/'(?<!\b\d\w*')(?:[^'\\\r\n]+|\\[^])*'?/),
  ),
  P.rule('literal'),
)

const directive = pipe(
  P.string('#'),
  P.apSecond(P.skipMany(P.choice(comment, literal, P.regex(/\\\r?\n|[^\r\n]/)))),
  P.rule('directive'),
)

/** Everything up to `end`, with any inner conditional passed over whole. */
const upTo = (end: RegExp): P.Parser<unknown> =>
  pipe(
    P.choice(
      P.lazy(() => conditional),
      comment,
      literal,
      directive,
      P.anyChar,
    ),
    P.manyTill(pipe(P.regex(end), P.label('"#endif"'))),
    P.commit,
  )

const conditional = pipe(P.tuple(P.regex(/#[ \t]*if/), upTo(/#[ \t]*endif/)), P.rule('conditional'))

const disabled = pipe(
  P.tuple(P.regex(/#[ \t]*if[ \t]+0(?=[ \t]*[\r\n/])/), upTo(/#[ \t]*(?:endif|else|elif.*)/)),
  P.rule('disabled code'),
)

const laterBranches = pipe(
  P.tuple(P.regex(/#[ \t]*el(?:se|if)/), upTo(/#[ \t]*endif/)),
  P.rule('later branches'),
)

const passage = P.choice(comment, literal, disabled, directive)

const bracketed = (open: string, close: string): P.Parser<string> =>
  pipe(
    P.followedBy(P.string(open)),
    P.apSecond(
      P.commit(
        P.skipBrackets(P.string(open), P.string(close), {
          ignore: P.choice(laterBranches, passage),
        }),
      ),
    ),
  )

const gap = pipe(
  P.skipMany(P.choice(P.takeWhile1(P.space), comment, disabled, directive)),
  P.label(''),
)

const token = <A>(p: P.Parser<A>): P.Parser<A> => pipe(p, P.apFirst(gap))

const word = pipe(P.regex(/[\p{L}_$][\p{L}\p{N}_$]*/u), P.label('name'), P.rule('word'))

const attribute = pipe(
  P.tuple(token(P.regex(/(?:__attribute__|__declspec|_?_?asm_?_?)(?=\s*\()/)), bracketed('(', ')')),
  P.rule('attribute'),
)

/** Neither an attribute nor the size of an array has a bearing on the name. */
const aside = pipe(P.choice(attribute, bracketed('[', ']')), P.as(''))

const group: P.Parser<Piece> = pipe(
  P.choice(
    aside,
    word,
    P.lazy(() => group),
    literal,
    P.noneOf('()'),
  ),
  token,
  P.many,
  P.between(token(P.string('(')), P.commit(P.string(')'))),
  P.context('parentheses'),
  P.rule('group'),
)

/** The `int a; char *b;` that older C writes between the parameters and the body. */
const oldStyleParameters = pipe(
  P.skipMany(token(P.regex(/[A-Za-z_][^(){};]*;/)), { min: 1 }),
  P.apFirst(P.followedBy(P.string('{'))),
  P.attempt,
  P.withDefault(undefined),
  P.rule('old-style parameters'),
)

const head = pipe(
  P.followedBy(word),
  P.apSecond(
    P.many(
      P.choice(
        token(P.choice(aside, word, P.string('*'))),
        pipe(token(group), P.apFirst(oldStyleParameters)),
      ),
    ),
  ),
  P.rule('head'),
)

const body = pipe(bracketed('{', '}'), P.context('a function body'), P.rule('body'))

const TAGS = ['struct', 'union', 'enum']

const STATEMENTS = ['if', 'for', 'while', 'switch', 'sizeof']

/** The name that a declarator gives to a function: `f` in `f(void)` and in `(*f(void))(int)`. */
const nameIn = (pieces: ReadonlyArray<Piece>): string | undefined => {
  const [first, before, last] = ['', '', '', ...pieces.filter((piece) => piece !== '')].slice(-3)
  // In `struct ALIGNED(8) {`, the braces hold members.
  if (typeof last !== 'object' || (typeof before === 'string' && TAGS.some((tag) => tag === first)))
    return undefined
  if (last[0] === '*') return nameIn(last)
  const name = typeof before === 'object' ? (nameIn(before) ?? before.at(-1)) : before
  return typeof name === 'string' && !['', '*', ...STATEMENTS].includes(name) ? name : undefined
}

/** Any declaration matches, and is passed over whole, so that no word is tried twice. */
export const grammar: P.Parser<O.Option<Definition>> = pipe(
  P.tuple(P.lookAhead(P.consumed(head)), P.spanned(head), P.optional(P.spanned(body))),
  P.map(([text, { value: pieces, start }, block]) =>
    pipe(
      O.Do,
      O.apS('name', O.fromNullable(nameIn(pieces))),
      O.apS('block', block),
      O.map(({ name, block }) => ({
        name,
        signature: text.trim().replace(/\s+/g, ' '),
        body: block.value,
        line: start.line,
        endLine: block.end.line,
      })),
    ),
  ),
  P.rule('declaration'),
)

const compiled = P.compile(grammar)

export const ignore = P.compile(passage)

export const read = (input: string): E.Either<P.ParseError, Definition[]> =>
  pipe(Search.findAll(compiled, input, { ignore }), E.map(A.compact))
