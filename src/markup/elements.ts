import { choice, commit } from '../combinators/choice.js'
import { notFollowedBy } from '../combinators/looking.js'
import { as, map, of } from '../combinators/monad.js'
import { context, rule } from '../combinators/naming.js'
import { lazy } from '../combinators/recursion.js'
import { many } from '../combinators/repetition.js'
import { pick, tuple } from '../combinators/sequence.js'
import { matchState, scoped, storeState, type Without } from '../combinators/state.js'
import { known } from '../core/define.js'
import type { Fields } from '../core/description.js'
import type { Parser } from '../core/parser.js'
import { noteSupply, type Supply } from '../core/writes.js'
import { withLineFeeds, withoutNul } from './characters.js'
import { closing, impliedClosing, rawText, type OpenElements } from './closing.js'
import { bogusComment, cdata, comment, xmlAside, xmlCdata } from './comments.js'
import { decodeText } from './entities.js'
import { contentOf, dropsFirstBreak, isForeign, isVoid, type Content } from './html.js'
import { piece, startingAt } from './pieces.js'
import { opening, openTag, optionsOf, tagLabel, type Tag, type TagOptions } from './tags.js'
import { text } from './text.js'

/** An opening tag, and what stands between it and its closing tag. */
export interface Enclosed<A> extends Tag {
  readonly content: A
}

/** An element, with its text and the elements inside it. */
export interface Element extends Tag {
  readonly children: ReadonlyArray<Element | string>
}

interface Inside extends OpenElements {
  /** Whether the innermost element is whole without content and a closing tag. */
  readonly emptyElement: boolean
}

/** The parser for each kind of content that an element may have, and for one that needs no closing tag. */
type Contents<A> = Partial<Record<Content, Parser<A, never>>> & { readonly empty: Parser<A, never> }

const SUPPLY: Supply = { name: 'element', keys: ['openElements'] }

/** The opening tag, and then one of `contents`: `empty`, or the one that `kindOf` names. */
const enclosing = <A, S>(
  options: TagOptions,
  contents: Contents<A>,
  kindOf: (open: ReadonlyArray<string>) => Content = () => 'mixed',
): Parser<[Tag, A], S> => {
  const push = storeState(({ name, selfClosing }: Tag, { openElements }: Inside) => {
    const open = [...openElements, name]
    const emptyElement = selfClosing || (!options.xml && isVoid(name) && !isForeign(open))
    return { openElements: open, emptyElement }
  })
  const rest = matchState(
    (state: Inside): string => (state.emptyElement ? 'empty' : kindOf(state.openElements)),
    contents as Record<string, Parser<A, never>>,
  )
  // The scope takes the name off again, and supplies the list to the outermost element.
  const fields: Fields = (state: Partial<OpenElements> | undefined, _input, _pos, run): Inside => {
    noteSupply(run, state, SUPPLY)
    return { openElements: state?.openElements ?? [], emptyElement: false }
  }
  return context('an element')(
    scoped<[Tag, A], S, string>('element', fields, tuple(push(openTag(options)), rest)),
  )
}

const atOpenTag = <A, S>(options: TagOptions, p: Parser<A, S>): Parser<A, S> =>
  startingAt(tagLabel(options), opening('openTag', '<', options), p)

/**
 * Runs a parser between an opening tag and the closing tag of the same name. Meanwhile the name is
 * last in the state's `openElements`. An element with no closing tag, such as `<br>` or `<a/>`,
 * gives `undefined` for its content.
 *
 * @example
 * const path = P.gets((state: M.OpenElements) => state.openElements.join('/'))
 * const item = pipe(path, M.inElement('li'), M.inElement('ul'))
 * assert.strictEqual(P.parseOrThrow(item, '<ul><li></li></ul>').content?.content, 'ul/li')
 */
export const inElement =
  (which: string | TagOptions = {}) =>
  <A, S>(p: Parser<A, S>): Parser<Enclosed<A | undefined>, Without<S, 'openElements'>> => {
    const options = optionsOf(which)
    const whole = pick<A, never, string>(
      'inElement',
      0,
      known(p, 'inElement'),
      closing(!!options.xml),
    )
    const parts = enclosing<A | undefined, unknown>(options, { mixed: whole, empty: of(undefined) })
    return map(([tag, content]: [Tag, A | undefined]) => ({ ...tag, content }))(
      atOpenTag(options, parts),
    )
  }

type Child = Element | string

/** Drops empty texts, and joins those that a comment kept apart. */
const joined = (parts: ReadonlyArray<Child>): Array<Child> => {
  const children: Array<Child> = []
  for (const part of parts) {
    const last = children.at(-1)
    if (typeof part === 'string' && typeof last === 'string')
      children[children.length - 1] = last + part
    else if (part !== '') children.push(part)
  }
  return children
}

type Children = Parser<Array<Child>, OpenElements>

const closed = (content: Parser<Array<Child>, never>, xml: boolean): Children =>
  pick('element', 0, content, closing(xml))

const xmlContents = (inner: Parser<Element>): Contents<Array<Child>> => ({
  empty: of([]),
  mixed: closed(many(choice(text({ xml: true }), as('')(xmlAside()), xmlCdata(), inner)), true),
})

const htmlContents = (inner: Parser<Element>): Contents<Array<Child>> => {
  const markup = [
    as('')(comment),
    cdata,
    as('')(bogusComment()),
    pick<Element, OpenElements, string>('element', 1, notFollowedBy(impliedClosing()), inner),
  ]
  const mixed = (words: Parser<string>, read: (text: string) => string): Children =>
    closed(many(choice(map(read)(words), ...markup)), false)
  // An open `script` has swallowed the rest of the input, so no search should try again inside it.
  const raw = (read: (text: string) => string): Children =>
    commit(closed(map((text: string) => [withoutNul(read(text))])(rawText()), false))
  return {
    empty: of([]),
    mixed: mixed(text(), (it) => withoutNul(it, '')),
    foreign: mixed(text(), withoutNul),
    elements: mixed(piece(/[ \t\n\f\r]+/), withLineFeeds),
    raw: raw(withLineFeeds),
    escapable: raw(decodeText),
  }
}

/**
 * A whole element, as a tree of elements and decoded text, without its comments. In HTML it knows
 * the void elements, the raw text of `script` and its kind, and the closing tags that may be left
 * out, such as `</li>`. Any other tag that is left open or closed out of turn is an error. As in
 * XML, `/>` closes any element.
 *
 * @example
 * const list = P.parseOrThrow(M.element('ul'), '<ul><li>one<li>two<br></ul>')
 * assert.strictEqual(list.children.length, 2)
 * assert.throws(() => P.parseOrThrow(M.element(), '<b><i></b></i>'), /1:7: expected "<\/i>"/)
 */
export const element = (which: string | TagOptions = {}): Parser<Element> => {
  const options = optionsOf(which)
  const { xml = false } = options
  const contents = (xml ? xmlContents : htmlContents)(lazy(() => any))
  const node = map(([tag, parts]: [Tag, Array<Child>]): Element => {
    const [first] = parts
    const trimmed =
      !xml && typeof first === 'string' && dropsFirstBreak(tag.name) && first[0] === '\n'
    return { ...tag, children: joined(trimmed ? [first.slice(1), ...parts.slice(1)] : parts) }
  })
  const tree = (name: string, tags: TagOptions): Parser<Element> =>
    rule(name)(node(enclosing<Array<Child>, unknown>(tags, contents, xml ? undefined : contentOf)))
  const any: Parser<Element> = tree('element', { xml })
  const chosen = options.name !== undefined || options.where !== undefined
  return atOpenTag(options, chosen ? tree(`${options.name ?? 'chosen'} element`, options) : any)
}

/**
 * All the text inside an element, in order.
 *
 * @example
 * assert.strictEqual(M.textOf(P.parseOrThrow(M.element(), '<p>a <b>bold</b> move</p>')), 'a bold move')
 */
export const textOf = ({ children }: Element): string =>
  children.map((child) => (typeof child === 'string' ? child : textOf(child))).join('')
