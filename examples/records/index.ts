/**
 * Finds the members in a printed report, among headings, notes and page breaks. A record is a line
 * with a number and a name, and then its fields in any order, of which only `Joined` is required.
 */
import type { Either } from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as O from 'fp-ts/Option'
import * as P from 'threadle'
import * as C from 'threadle/common'
import * as Search from 'threadle/search'

export interface Member {
  readonly line: number
  readonly id: number
  readonly name: string
  readonly joined: C.IsoDate
  readonly email: string | null
  readonly phones: ReadonlyArray<string>
  readonly balance: number | null
}

const endOfLine = pipe(P.blanks, P.apSecond(P.choice(P.newline, P.eof)), P.label('end of line'))

/** What the printer put between the lines of a record: blank lines, rulers and page numbers. */
const furniture = pipe(
  P.skipMany(P.regex(/[ \t\f=-]*(?:Page \d+(?: of \d+)?[ \t\f=-]*)?(?:\r\n|[\r\n])/)),
  P.label(''),
  P.rule('furniture'),
)

// Marks count as letters, since an accent may be written apart from its letter.
const name = pipe(
  P.regex(/\p{L}[\p{L}\p{M}'’.,-]*(?:[ \t]+[\p{L}\p{M}'’.,-]+)*/u),
  P.map((written) => written.normalize().replace(/[ \t]+/g, ' ')),
  P.label('name'),
  P.rule('name'),
)

const email = pipe(P.regex(/[^\s@]+@[^\s@]+/), P.label('e-mail address'), P.rule('email'))

const phone = pipe(P.regex(/[+(\d][\d ()./-]*\d/), P.label('phone number'), P.rule('phone'))

const amount = pipe(
  C.groupedNumber({ group: '.', decimal: ',' }),
  P.apFirst(P.regex(/[ \t]*(?:EUR|€)|/)),
  P.rule('amount'),
)

const field = <A>(key: RegExp, title: string, value: P.Parser<A>): P.Parser<A> =>
  pipe(
    P.tuple(P.regex(key), P.regex(/[ \t.]*:[ \t]*/)),
    P.attempt,
    P.label(`"${title}:"`),
    P.apSecond(value),
    P.apFirst(endOfLine),
    P.tentatively(P.tuple(furniture, P.blanks)),
    P.rule(title),
  )

const fields = P.permutation({
  joined: field(/joined/i, 'Joined', C.isoDate),
  email: { optional: field(/e-?mail/i, 'E-mail', email) },
  phones: { many: field(/phone/i, 'Phone', phone) },
  balance: { optional: field(/balance/i, 'Balance', amount) },
})

const heading = pipe(
  P.regexGroups(/Member(?<=(?:^|\uFEFF)[ \t\f]*Member)[ \t]+#?(\d{1,15})[ \t]*:[ \t]*/m),
  P.map(([, digits]) => Number(digits)),
  P.label('"Member"'),
  P.rule('heading'),
)

const repeatedField = pipe(
  P.followedBy(P.regex(/(?:joined|e-?mail|balance)[ \t.]*:/i)),
  P.label(''),
  P.apSecond(P.failFatally('this field is given twice')),
  P.tentatively(P.tuple(furniture, P.blanks)),
  P.rule('repeated field'),
)

// After its heading, a damaged record is an error. It is never dropped as "no match".
const details = P.commit(
  P.tuple(pipe(name, P.apFirst(endOfLine)), fields, P.optional(repeatedField)),
)

export const grammar: P.Parser<Member> = pipe(
  P.tuple(P.spanned(heading), details),
  P.map(([{ value: id, start }, [name, { joined, email, phones, balance }]]) => ({
    line: start.line,
    id,
    name,
    joined,
    email: O.toNullable(email),
    phones,
    balance: O.toNullable(balance),
  })),
  P.context('a record'),
  P.rule('record'),
)

const compiled = P.compile(grammar)

export const read = (input: string): Either<P.ParseError, Member[]> =>
  Search.findAll(compiled, input)
