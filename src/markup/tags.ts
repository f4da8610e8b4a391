import { choice } from '../combinators/choice.js'
import { as, map } from '../combinators/monad.js'
import { pick, tuple } from '../combinators/sequence.js'
import { checked, token } from '../common/token.js'
import { misuse } from '../core/define.js'
import type { Parser } from '../core/parser.js'
import { setField } from '../core/record.js'
import { Rejection } from '../core/rejection.js'
import { quote } from '../core/trail.js'
import { escapeRegex, string } from '../text/strings.js'
import { attributeList } from './attributes.js'
import { folded, HTML_NAME, xmlName } from './characters.js'
import type { MarkupOptions } from './entities.js'
import { gap, piece } from './pieces.js'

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

/** The source of a regex for `name` in HTML. The `i` flag would fold more than ASCII letters. */
const caseless = (name: string): string =>
  escapeRegex(name).replace(/[a-z]/gi, (it) => `[${it.toLowerCase()}${it.toUpperCase()}]`)

/** @internal `mark` and a name after it, as one token, so that a search can look for both at once. */
export const opening = (
  combinator: string,
  mark: string,
  { name, xml }: TagOptions,
): Parser<string> => {
  const [any, flags, spelt] = xml ? [xmlName(), 'u', escapeRegex] : [HTML_NAME, '', caseless]
  if (name !== undefined && !new RegExp(`^${any}$`, flags).test(name))
    misuse(combinator, `${quote(name)} is not the name of a tag. Write it as in "div"`)
  const source = `${name === undefined ? any : spelt(name)}(?![^ \\t\\n\\f\\r/>])`
  return piece(new RegExp(mark + source, flags), quote(mark + (name ?? '')))
}

const nameAfter = (combinator: string, mark: string, options: TagOptions): Parser<string> =>
  map((written: string) => (options.xml ? written : folded(written)).slice(mark.length))(
    opening(combinator, mark, options),
  )

/** @internal What errors call an opening tag. */
export const tagLabel = ({ name }: TagOptions): string =>
  name === undefined ? 'opening tag' : `<${name}>`

/** Whether a tag ends in `/>`. */
const tagEnd = (): Parser<boolean> => choice(as(false)(string('>')), as(true)(string('/>')))

/** @internal What follows the name in a closing tag. HTML reads attributes there, and drops them. */
export const closeTagRest = (xml?: boolean): Parser<unknown> =>
  xml ? tuple(gap(xml), string('>')) : choice(string('>'), tuple(attributeList(), tagEnd()))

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
  const { xml, where = [] } = options
  const tests = [where].flat()
  const parts = tuple(nameAfter('openTag', '<', options), attributeList(xml), tagEnd())
  const whole = checked(parts, ([name, listed, selfClosing]): Tag | Rejection => {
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
  return token(tagLabel(options), whole)
}

/**
 * A closing tag, as its name. It matches wholly or consumes nothing. In HTML it may have attributes,
 * which are dropped.
 *
 * @example
 * assert.deepStrictEqual(P.parse(M.closeTag('b'), '</B >'), E.right('b'))
 * assert.ok(E.isLeft(P.parse(M.closeTag({ name: 'b', xml: true }), '</B>')))
 */
export const closeTag = (which: string | Omit<TagOptions, 'where'> = {}): Parser<string> => {
  const options = optionsOf(which)
  return token(
    options.name === undefined ? 'closing tag' : `</${options.name}>`,
    pick('closeTag', 0, nameAfter('closeTag', '</', options), closeTagRest(options.xml)),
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
