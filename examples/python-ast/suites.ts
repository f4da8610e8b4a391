/** The body of a compound statement. */
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as L from 'threadle/layout'
import { statement } from './compound-statements.js'
import { after, colon, type Rule } from './lexical.js'
import { statementList } from './simple-statements.js'
import type { Body, Statement } from './tree.js'

/** What an item of a block gives: a compound statement, or the simple ones of a line. */
export type Line = Statement | Body

/** The same as `lines.flat()`, which takes several times as long. */
export const bodyOf = (lines: ReadonlyArray<Line>): Body => {
  const body: Array<Statement> = []
  for (const line of lines)
    if ('_tag' in line) body.push(line)
    else for (const statement of line) body.push(statement)
  return body
}

const block = pipe(L.indentedBlock(P.lazy(() => statement)), P.map(bodyOf))

const sameLine = after(P.notFollowedBy(P.newline), statementList)

/** `":" suite` */
export const suite: Rule<Body> = pipe(after(colon, P.choice(block, sameLine)), P.rule('Block'))
