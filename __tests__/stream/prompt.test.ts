import { isDeepStrictEqual } from 'node:util'
import { pipe } from 'fp-ts/function'
import * as P from 'threadle'
import * as B from 'threadle/bytes'
import * as C from 'threadle/common'
import * as L from 'threadle/layout'
import * as Lex from 'threadle/lexer'
import * as Op from 'threadle/operators'
import { parseStream } from 'threadle/stream'
import { until } from './support'

const s = P.string
const lex = Lex.makeLexer({ keywords: ['if'], lineComment: '--', blockComment: ['{-', '-}'] })
const layout = L.withLayout({ lineComment: '--' })
const echo = C.withCaptures(P.tuple(C.capture('it')(P.take(3)), C.sameText('it')))
const number = Lex.numberLiteral({ hex: true, fraction: true, separator: '_', infinity: true })
const sum = Op.expression(P.digit, [[Op.infixLeft(P.oneOfStrings('+', '++'), () => '')]])

/** Parsers, each with texts that it takes or nearly takes. */
const TEXT: Array<[string, any, ...Array<string>]> = [
  ['string', s('abc'), 'abc', 'ax'],
  ['stringCaseless', P.stringCaseless('abc'), 'ABC', 'Ax'],
  ['oneOfStrings', P.oneOfStrings('<', '<=', '<<='), '<<=', '<=', '<<x'],
  ['take', P.take(2), 'a😀'],
  ['closeMatch', P.closeMatch('ACGT'), 'ACCT', 'xCGT', 'xx'],
  ['takeUntil', P.takeUntil('*/'), 'a**/'],
  ['skipTo', P.skipTo(s(';')), 'ab;'],
  ['skipBrackets', P.skipBrackets(s('('), s(')')), '(a(b))'],
  ['takeWhile', P.takeWhile(P.letter), 'ab1'],
  ['newline', P.newline, '\n', '\r\n', '\rx'],
  ['lineStart', P.tuple(P.anyChar, P.lineStart), '\n', 'a', '\r\n'],
  ['lineEnd', P.tuple(P.anyChar, P.lineEnd), 'a\n', 'ab'],
  ['wordBoundary', P.tuple(P.anyChar, P.wordBoundary), 'a ', 'ab'],
  ['atColumn', P.tuple(P.anyChar, P.atColumn(2)), 'a', '\n'],
  ['spanned', P.spanned(P.anyChar), 'a', '\n'],
  ['precededBy', P.tuple(P.anyChar, P.precededBy(P.letter)), 'a', '1'],
  ['within', P.within(P.regex(/a+/))(P.take(2)), 'aa', 'ab'],
  ['counted', P.counted(C.natural)(P.letter), '2ab'],
  ['repeat', P.repeat({ min: 1, max: 2 })(P.letter), 'ab', 'a1'],
  ['sepBy', P.sepBy(s(','), { max: 2 })(P.letter), 'a,b'],
  ['manyTill', P.manyTill(s(';'))(P.anyChar), 'ab;'],
  ['permutation', P.permutation({ a: s('a'), b: s('b') }), 'ba'],
  ['longest', P.longest(s('a'), s('abc')), 'abc', 'ax'],
  ['choice after an empty branch', P.tuple(s('a'), P.choice(P.of(1), s('b'), s('c'))), 'ab'],
  ['memo', P.memo(s('ab')), 'ab'],
  ['chain', P.chain((it: string) => s(it))(P.letter), 'aa'],
  ['expression', sum, '1+2;', '1++2;'],
  [
    'indent',
    P.tuple(
      s('>'),
      L.indent(() => 3),
    ),
    '>   ',
    '> x',
  ],
  ['layout token', layout(L.token(P.letter)), 'a b', 'a -x', 'a\nb'],
  ['layout block', layout(L.block(L.token(P.letter))), 'a\nb\n1'],
  ['keyword', lex.bare.keyword('if'), 'if ', 'ifx'],
  ['operator', lex.bare.operator('='), '= ', '==', '=--', '=-x'],
  ['identifier of a lexer', lex.identifier, 'ab c', 'a {- -}b', 'a -x', 'if '],
  ['parens', P.tuple(lex.symbol('('), lex.bare.symbol(')')), '( )'],
  ['numberLiteral', number, '0xf;', '1_0.5;', 'infinity;', '1_;'],
  ['quotedString', Lex.quotedString({ quotes: ['"', '"""'] }), '"a\\n"', '"""a"""', '"\\u0041"'],
  ['doubled quotes', Lex.quotedString({ doubled: true }), '"a""b";'],
  ['cppComment', Lex.cppComment, '/* a **/', '// a\n'],
  ['nested comment', Lex.blockComment('(*', '*)', { nested: true }), '(*(**)*)'],
  ['bigint', Lex.bigint, '-12;'],
  ['float', C.float, '1.5e3;', '1.;', '1e;'],
  ['integer', C.integer, '-12;'],
  ['hexInteger', C.hexInteger, '0xff;'],
  ['scientific', C.scientific, '1.5e3;', '1.;'],
  ['fraction', C.fraction, '1/2;'],
  ['mixedNumber', C.mixedNumber, '1 1/2;', '1 x'],
  ['groupedNumber', C.groupedNumber(), '1,000.5;'],
  ['identifier', C.identifier, 'ab;'],
  ['ipv4', C.ipv4, '1.2.3.4;'],
  ['ipv6', C.ipv6, '::1;', '1:2:3:4:5:6:7:8;'],
  ['macAddress', C.macAddress, '00:11:22:33:44:55;'],
  ['uuid', C.uuid, '00000000-0000-0000-0000-000000000000;'],
  ['isoDate', C.isoDate, '2024-02-29;', '2024-W09-4;', '2024-060;'],
  ['isoTime', C.isoTime, '09:30Z;', '09:30:15.5+01:00;'],
  ['isoDateTime', C.isoDateTime, '2024-02-29T09:30;'],
  ['url', C.url, 'http://a.example/b '],
  ['commaSeparated', C.commaSeparated, 'a,"b"\n'],
  ['nested', C.nested(), '(a (b) "c")'],
  ['dictOf', C.dictOf(P.letter, P.digit, { max: 2 }), 'a1b2'],
  ['sameText', echo, 'abcabc', 'abcx'],
]

const BYTES: typeof TEXT = [
  ['literal', B.literal('abc'), 'abc', 'ax'],
  ['uint16', B.uint16('big'), 'ab'],
  ['varint', B.varint(), '\x81\x01'],
  ['take', B.take(B.uint8), '\x02ab'],
  ['takeWhile', B.takeWhile((byte) => byte > 0x60), 'ab;'],
  ['takeUntil', B.takeUntil('ab'), 'xaab'],
  ['region', B.region(B.uint8)(B.rest), '\x02ab'],
  ['parseText', B.parseText(C.natural)(B.take(2)), '12'],
]

/** Whether the first item is given before the source is asked for more than `input`. */
const isGiven = async (item, input, binary) => {
  function* source() {
    yield input
    throw new Error('asked for more')
  }
  return (await until(parseStream(item, source(), { binary } as any)))[0].length > 0
}

const check =
  (binary: boolean) =>
  async (_name, p, ...texts) => {
    const inputOf = (text) => (binary ? Buffer.from(`#${text}`, 'latin1') : `#${text}`)
    const mark: any = binary ? B.uint8 : P.anyChar
    const item = P.tuple(mark, pipe(p, P.attempt, P.optional) as any)
    const answer = (text) => P.run(item as any, inputOf(text))
    const compiled = P.compile(item)
    for (const whole of texts)
      for (const text of [...whole].map((_, at, all) => all.slice(0, at + 1).join(''))) {
        const tails = texts.flatMap((it) => [...it].map((_, at) => it.slice(at)))
        const short = ['', ...'019af.:-_/" \n', '--', '0:', ':00', '.1', '/1', '%a', 'e1', '\r\n']
        const endings = short.flatMap((it) => [...tails, ...short].map((tail) => it + tail))
        const now = answer(text)
        const certain = endings.every((it) => isDeepStrictEqual(answer(text + it), now))
        const given = [item, compiled].map((it) => isGiven(it, inputOf(text), binary))
        expect([text, ...(await Promise.all(given))]).toEqual([text, certain, certain])
      }
  }

describe('an item is given when it is certain, and no sooner', () => {
  for (const row of TEXT) test(`text: ${row[0]}`, () => check(false)(...row))
  for (const row of BYTES) test(`bytes: ${row[0]}`, () => check(true)(...row))
})
