import { choice, commit } from '../combinators/choice.js'
import { notFollowedBy } from '../combinators/looking.js'
import { as, map, of } from '../combinators/monad.js'
import { rule } from '../combinators/naming.js'
import { lazy } from '../combinators/recursion.js'
import { many } from '../combinators/repetition.js'
import { pick, tuple } from '../combinators/sequence.js'
import { matchState, scoped, storeState, type Without } from '../combinators/state.js'
import { known, scanner } from '../core/define.js'
import type { Fields } from '../core/description.js'
import type { Parser } from '../core/parser.js'
import { noteSupply, type Supply } from '../core/writes.js'
import { quote, reason } from '../core/trail.js'
import { consumed } from '../text/locations.js'
import { decodeEntities } from './entities.js'
import { isCode, isEndedBy, isTextOnly, isVoid, mayStayOpen } from './html.js'
import { folded, HTML_NAME, openTag, optionsOf, type Tag, type TagOptions } from './tags.js'
import { cdata, comment, declaration, text } from './text.js'

/** The state that the content of an element may read. `inElement` supplies it. */
export interface OpenElements {
  /** The names of the elements that are open, outermost first. */
  readonly openElements: ReadonlyArray<string>
}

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

const innermost = ({ openElements }: OpenElements): string => openElements.at(-1) ?? ''

const matchAt = (sticky: RegExp, input: string, pos: number): RegExpExecArray | null => {
  sticky.lastIndex = pos
  return sticky.exec(input)
}

/** A leaf that depends on the open elements, and looks no farther than the end of the next tag. */
const leaf = (
  name: string,
  xml: boolean,
  scan: (input: string, pos: number, state: OpenElements) => number,
): Parser<void, OpenElements> =>
  scanner({
    name,
    empty: xml ? 'never' : 'sometimes',
    args: [xml],
    scan,
    explain: (_input, pos, state: OpenElements) =>
      reason('expected', pos, quote(`</${innermost(state)}>`)),
    sees: (input: string, _pos, _state, end) => input.indexOf('>', end) + 1 || Infinity,
  })

/** The closing tag of the innermost element, or in HTML a place where that tag is implied. */
const closing = (xml: boolean): Parser<void, OpenElements> => {
  const closer = /<\/([^ \t\n\f\r<>]+)[ \t\n\f\r]*>/y
  const opener = new RegExp(`<(${HTML_NAME})`, 'y')
  return leaf('matching closing tag', xml, (input, pos, state) => {
    const [tag, name] = matchAt(closer, input, pos) ?? []
    if (tag && name && (xml ? name : folded(name)) === innermost(state)) return pos + tag.length
    if (xml || !mayStayOpen(innermost(state))) return -1
    if (tag || pos >= input.length) return pos
    const next = matchAt(opener, input, pos)?.[1]
    return next && isEndedBy(state.openElements, folded(next)) ? pos : -1
  })
}

/** All the text up to the closing tag of the innermost element, or to the end of the input. */
const rawText = (): Parser<string, OpenElements> => {
  const closer = /<\/([A-Za-z]+)[ \t\n\f\r]*>/g
  return consumed(
    leaf('raw text', false, (input, pos, state) => {
      let match = matchAt(closer, input, pos)
      while (match && folded(match[1] as string) !== innermost(state)) match = closer.exec(input)
      return match?.index ?? input.length
    }),
  )
}

const SUPPLY: Supply = { name: 'element', keys: ['openElements'] }

/** The opening tag, and then `whole` or, if the element needs no closing tag, `empty`. */
const enclosing = <A, S>(
  options: TagOptions,
  whole: Parser<A, never>,
  empty: Parser<A, never>,
): Parser<[Tag, A], S> => {
  const push = storeState(({ name, selfClosing }: Tag, { openElements }: Inside) => ({
    openElements: [...openElements, name],
    emptyElement: selfClosing || (!options.xml && isVoid(name)),
  }))
  const rest = matchState((state: Inside) => state.emptyElement, { true: empty, false: whole })
  // The scope takes the name off again, and supplies the list to the outermost element.
  const fields: Fields = (state: Partial<OpenElements> | undefined, _input, _pos, run): Inside => {
    noteSupply(run, state, SUPPLY)
    return { openElements: state?.openElements ?? [], emptyElement: false }
  }
  return scoped('element', fields, tuple(push(openTag(options)), rest))
}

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
    const parts = enclosing<A | undefined, unknown>(options, whole, of(undefined))
    return map(([tag, content]: [Tag, A | undefined]) => ({ ...tag, content }))(parts)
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

const kindOf = (state: OpenElements): 'code' | 'text' | 'mixed' =>
  isCode(innermost(state)) ? 'code' : isTextOnly(innermost(state)) ? 'text' : 'mixed'

/**
 * A whole element, as a tree of elements and decoded text, without its comments. In HTML it knows
 * the void elements, the raw text of `script` and `style`, and the closing tags that may be left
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
  const end = closing(xml)
  const inner: Parser<Element> = lazy(() => any)
  const child = choice(
    text({ xml }),
    as('')(comment),
    cdata,
    as('')(declaration),
    xml ? inner : pick<Element, OpenElements, string>('element', 1, notFollowedBy(end), inner),
  )
  const closed = (content: Parser<Array<Child>, never>): Parser<Array<Child>, OpenElements> =>
    pick('element', 0, content, end)
  const mixed = closed(many(child))
  // An open `script` has swallowed the rest of the input, so no search should try again inside it.
  const raw = (decode: (text: string) => string): Parser<Array<Child>, OpenElements> =>
    commit(closed(map((text: string) => [decode(text)])(rawText())))
  const content = xml
    ? mixed
    : matchState(kindOf, { mixed, code: raw((code) => code), text: raw(decodeEntities) })
  const tree = (name: string, tags: TagOptions): Parser<Element> =>
    rule(name)(
      map(([tag, parts]: [Tag, Array<Child>]): Element => ({ ...tag, children: joined(parts) }))(
        enclosing<Array<Child>, unknown>(tags, content, of([])),
      ),
    )
  const any = tree('element', { xml })
  return options.name === undefined && options.where === undefined
    ? any
    : tree(`${options.name ?? 'chosen'} element`, options)
}

/**
 * All the text inside an element, in order.
 *
 * @example
 * assert.strictEqual(M.textOf(P.parseOrThrow(M.element(), '<p>a <b>bold</b> move</p>')), 'a bold move')
 */
export const textOf = ({ children }: Element): string =>
  children.map((child) => (typeof child === 'string' ? child : textOf(child))).join('')
