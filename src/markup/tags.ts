import { choice, withDefault } from '../combinators/choice.js'
import { label } from '../combinators/failing.js'
import { as, map } from '../combinators/monad.js'
import { rule } from '../combinators/naming.js'
import { many } from '../combinators/repetition.js'
import { pick, tuple } from '../combinators/sequence.js'
import { checked, token } from '../common/token.js'
import { misuse } from '../core/define.js'
import type { Parser } from '../core/parser.js'
import { setField } from '../core/record.js'
import { Rejection } from '../core/rejection.js'
import { quote } from '../core/trail.js'
import { escapeRegex, pattern, string } from '../text/strings.js'
import { decodeAttribute, decodeXml, type MarkupOptions } from './entities.js'

/** An opening tag. In HTML, its name and the names of its attributes are in lower case. */
export interface Tag {
  readonly name: string
  /** The decoded values. An attribute that has none gives the empty string. */
  readonly attributes: Readonly<Record<string, string>>
  /** Whether it ends in `/>`. */
  readonly selfClosing: boolean
}

/** A test of an opening tag, such as `hasClass` gives. */
export type TagTest = (tag: Tag, options?: MarkupOptions) => boolean

/** Which tags to match. A string in place of the options is the `name` of an HTML tag. */
export interface TagOptions extends MarkupOptions {
  /** By default, any name. */
  readonly name?: string
  /** The tests that the tag must pass. */
  readonly where?: TagTest | ReadonlyArray<TagTest>
}

/** @internal */
export const optionsOf = <O extends TagOptions>(which: string | O): O | TagOptions =>
  typeof which === 'string' ? { name: which } : which

/** @internal HTML folds the case of ASCII letters only. */
export const folded = (name: string): string =>
  /[A-Z]/.test(name) ? name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()) : name

/** @internal The source of a regex for the name of an HTML tag. */
export const HTML_NAME = '[A-Za-z][^ \\t\\n\\f\\r/<>"\'=@]*'

const XML_REST = '[\\p{XID_Continue}:.-]'

const xmlName = (): string => `[\\p{XID_Start}_:]${XML_REST}*`

const text = (regex: RegExp, expected: string): Parser<string> => pattern(regex, false, expected)

const gap = (): Parser<string> => text(/[ \t\n\f\r]*/, '')

/** `mark` and a name after it, as one token, so that a search can look for both at once. */
const opening = (combinator: string, mark: string, { name, xml }: TagOptions): Parser<string> => {
  const [any, flags] = xml ? [xmlName(), 'u'] : [HTML_NAME, 'i']
  if (name !== undefined && !new RegExp(`^${any}$`, flags).test(name))
    misuse(combinator, `${quote(name)} is not the name of a tag. Write it as in "div"`)
  const source = `${name === undefined ? any : escapeRegex(name)}(?![^ \\t\\n\\f\\r/>])`
  const nameIn = (written: string): string => (xml ? written : folded(written)).slice(mark.length)
  return map(nameIn)(text(new RegExp(mark + source, flags), quote(mark + (name ?? ''))))
}

const quoted = (mark: string, xml?: boolean): Parser<string> => {
  const raw = text(new RegExp(`[^${mark}${xml ? '<' : ''}]*`), '')
  const inside = xml ? checked(raw, decodeXml) : map(decodeAttribute)(raw)
  return pick('attribute', 1, string(mark), inside, string(mark))
}

/** A name, a value, and the offset of the name. */
type Attribute = readonly [name: string, value: string, start: number]

// Outside quotes, a tag holds no `<` and no stray quote. That keeps a search linear: a try that
// begins inside an unfinished tag can never fall into step with it.
const attributeOf = (xml?: boolean): Parser<Attribute> => {
  const name = xml
    ? text(new RegExp(`(?<=[ \\t\\n\\r])${xmlName()}`, 'u'), 'attribute')
    : map(folded)(text(/[^ \t\n\f\r/<>"'=]+/, 'attribute'))
  const bare = map(decodeAttribute)(text(/[^ \t\n\f\r<>"']+|(?=>)/, 'value'))
  const value = label(xml ? 'quoted value' : 'value')(
    choice(quoted('"', xml), quoted("'", xml), ...(xml ? [] : [bare])),
  )
  const assigned = pick<string, unknown, string>('attribute', 2, string('='), gap(), value)
  const parts = tuple(name, gap(), xml ? assigned : withDefault('')(assigned))
  return rule('attribute')(
    checked(parts, ([key, , given], start): Attribute => [key, given, start]),
  )
}

/**
 * An opening tag with its attributes, which may be quoted, bare or without a value in HTML. It
 * matches wholly or consumes nothing. Of two attributes with one name, HTML keeps the first, and
 * XML refuses the second.
 *
 * @example
 * assert.deepStrictEqual(
 *   P.parse(M.openTag('a'), '<A HREF=/top title="R&amp;D">'),
 *   E.right({ name: 'a', attributes: { href: '/top', title: 'R&D' }, selfClosing: false }),
 * )
 */
export const openTag = (which: string | TagOptions = {}): Parser<Tag> => {
  const options = optionsOf(which)
  const { name, xml, where = [] } = options
  const tests = [where].flat()
  const between = xml ? gap() : text(/[ \t\n\f\r/]*(?=\/>)|[ \t\n\f\r/]*/, '')
  const parts = tuple(
    opening('openTag', '<', options),
    between,
    many(pick<Attribute, unknown, string>('openTag', 0, attributeOf(xml), between)),
    choice(as(false)(string('>')), as(true)(string('/>'))),
  )
  const whole = checked(parts, ([name, , listed, selfClosing]): Tag | Rejection => {
    const attributes: Record<string, string> = {}
    for (const [key, value, start] of listed) {
      if (!Object.hasOwn(attributes, key)) setField(attributes, key, value)
      else if (xml) return new Rejection(`the attribute ${quote(key)} is given twice`, start)
    }
    const tag = { name, attributes, selfClosing }
    return tests.every((test) => test(tag, options))
      ? tag
      : new Rejection('this tag does not have the attributes that are asked for')
  })
  return token(name === undefined ? 'opening tag' : `<${name}>`, whole)
}

/**
 * A closing tag, as its name. It matches wholly or consumes nothing.
 *
 * @example
 * assert.deepStrictEqual(P.parse(M.closeTag('b'), '</B >'), E.right('b'))
 * assert.ok(E.isLeft(P.parse(M.closeTag({ name: 'b', xml: true }), '</B>')))
 */
export const closeTag = (which: string | Omit<TagOptions, 'where'> = {}): Parser<string> => {
  const options = optionsOf(which)
  return token(
    options.name === undefined ? 'closing tag' : `</${options.name}>`,
    pick('closeTag', 0, opening('closeTag', '</', options), gap(), string('>')),
  )
}

/**
 * Tests that a tag has an attribute and, if `value` is given, that the attribute equals it,
 * contains a match of it or passes it.
 *
 * @example
 * const external = M.openTag({ name: 'a', where: M.hasAttribute('href', /^https:/) })
 * assert.ok(E.isRight(P.parse(external, '<a href="https://example.org">')))
 * assert.ok(E.isLeft(P.parse(external, '<a href="#top">')))
 */
export const hasAttribute =
  (name: string, value?: string | RegExp | ((value: string) => boolean)): TagTest =>
  ({ attributes }, options) => {
    const key = options?.xml ? name : folded(name)
    const actual = Object.hasOwn(attributes, key) ? attributes[key] : undefined
    if (actual === undefined || value === undefined) return actual !== undefined
    if (typeof value === 'string') return actual === value
    return typeof value === 'function' ? value(actual) : actual.search(value) >= 0
  }

const words = (list: string): Array<string> => list.match(/[^ \t\n\f\r]+/g) ?? []

/**
 * Tests that a tag has all of these classes, among any others.
 *
 * @example
 * const note = M.openTag({ where: M.hasClass('note') })
 * assert.ok(E.isRight(P.parse(note, '<p class="wide note">')))
 * assert.ok(E.isLeft(P.parse(note, '<p class="footnote">')))
 */
export const hasClass = (...names: ReadonlyArray<string>): TagTest => {
  const wanted = names.flatMap(words)
  return hasAttribute('class', (list) => wanted.every((name) => words(list).includes(name)))
}
