/**
 * All of Python 3.14, as the tree that CPython's `ast.parse` gives. The files follow the language
 * reference, from `lexical` and the literals, through `atoms`, `primaries` and `expressions`, to
 * `simple-statements` and `compound-statements`. The name of each `rule` is what an editor shows.
 */
import type { Either } from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { NonEmptyArray } from 'fp-ts/NonEmptyArray'
import type { These } from 'fp-ts/These'
import * as P from 'threadle'
import * as L from 'threadle/layout'
import { statement } from './compound-statements.js'
import { after, lex } from './lexical.js'
import { bodyOf } from './suites.js'
import type { Module } from './tree.js'

export type * from './tree.js'

const atMargin = pipe(
  L.level,
  P.filter((column) => column === 1, 'wrong indentation: the first statement is indented'),
)

const fileInput = P.choice(pipe(P.eof, P.label(''), P.as([])), L.block(after(atMargin, statement)))

/** A NUL or half a surrogate pair may stand nowhere, not even in a string or a comment. */
const sourceCharacters = pipe(
  P.eof,
  P.label(''),
  P.refine((_value, _start, _end, input: string) => {
    // Each of these alone is far quicker than the search for both, which an editor would feel.
    if (!input.includes('\0') && !/\p{Surrogate}/u.test(input)) return null
    const at = input.search(/[\0\p{Surrogate}]/u)
    return P.refuse('this character may not stand in source code', at)
  }),
)

export const grammar: P.Parser<Module> = pipe(
  lex.whole(fileInput),
  P.apFirst(sourceCharacters),
  P.map((lines): Module => ({ _tag: 'Module', body: bodyOf(lines) })),
  P.rule('Module'),
)

const compiled = P.compile(grammar)

export const read = (input: string): Either<P.ParseError, Module> => P.parse(compiled, input)

/** Every mistake, and the tree of what is left once each is repaired. */
export const readAll = (input: string): These<NonEmptyArray<P.ParseError>, Module> =>
  P.parseRecovering(compiled, input, { repair: true })
