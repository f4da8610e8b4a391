import { attempt, choice, withDefault } from '../combinators/choice.js'
import { label } from '../combinators/failing.js'
import { map } from '../combinators/monad.js'
import { context, rule } from '../combinators/naming.js'
import { many } from '../combinators/repetition.js'
import { pick, tuple } from '../combinators/sequence.js'
import { checked } from '../common/token.js'
import type { Parser } from '../core/parser.js'
import { string } from '../text/strings.js'
import { folded, xmlName } from './characters.js'
import { decodeAttribute, decodeXml } from './entities.js'
import { gap, piece } from './pieces.js'

/** A name, a value, and the offset of the name. */
type Attribute = readonly [name: string, value: string, start: number]

/** A value between either kind of quotes, which holds none of the `barred` characters. */
const quoted = (barred: string, xml: boolean): Array<Parser<string>> =>
  ['"', "'"].map((mark) => {
    const raw = piece(new RegExp(`[^${mark}${barred}]*`))
    const whole: Parser<string> = pick('attribute', 1, string(mark), raw, string(mark))
    const named = context('a quoted value')(whole)
    return xml
      ? checked(named, (text, start) => decodeXml(text, start + 1, true))
      : map(decodeAttribute)(named)
  })

/** An attribute, and the `space` after it. */
const attribute = (
  name: Parser<string>,
  value: Parser<string>,
  space: Parser<string>,
  xml: boolean,
): Parser<Attribute> => {
  const assigned = pick<string, unknown, string>('attribute', 2, string('='), gap(xml), value)
  const parts = tuple(name, gap(xml), xml ? assigned : withDefault('')(assigned))
  const one = checked(parts, ([key, , given], start): Attribute => [key, given, start])
  return pick('attribute', 0, rule('attribute')(one), space)
}

const xmlAttributes = (): Parser<Array<Attribute>> => {
  const name = piece(new RegExp(`(?<=[ \\t\\n\\r])${xmlName()}`, 'u'), 'attribute')
  const value = label('quoted value')(choice(...quoted('<', true)))
  return pick('attribute', 1, gap(true), many(attribute(name, value, gap(true), true)))
}

// A tag holds `<` only in quotes, and only before its first stray quote. That keeps a search linear:
// a try that begins inside an unfinished tag needs a stray quote to fall into step with it, and
// then ends at the next `<`.
const htmlAttributes = (): Parser<Array<Attribute>> => {
  const space = piece(/[ \t\n\f\r/]*(?=\/>)|[ \t\n\f\r/]*/)
  const kind = (name: RegExp, bare: RegExp, barred: string): Parser<Attribute> => {
    const value = choice(...quoted(barred, false), map(decodeAttribute)(piece(bare)))
    return attribute(map(folded)(piece(name, 'attribute')), label('value')(value), space, false)
  }
  const tidy = kind(
    /[^ \t\n\f\r/<>"'=]+(?![^ \t\n\f\r/<>=])/,
    /[^ \t\n\f\r<>"']+(?![^ \t\n\f\r<>])|(?=>)/,
    '',
  )
  const stray = kind(
    /[^ \t\n\f\r/<>][^ \t\n\f\r/<>=]*/,
    /[^ \t\n\f\r<>"'][^ \t\n\f\r<>]*|(?=>)/,
    '<',
  )
  return map(([, first, rest]: [string, Array<Attribute>, Array<Attribute>]) =>
    rest.length === 0 ? first : first.concat(rest),
  )(tuple(space, many(attempt(tidy)), many(stray)))
}

/** All that stands between the name of a tag and its `>` or `/>`. */
export const attributeList = (xml?: boolean): Parser<Array<Attribute>> =>
  xml ? xmlAttributes() : htmlAttributes()
