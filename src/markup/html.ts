/** What HTML says of particular elements. */

import { matchAt } from './rewrite.js'

type Test = (name: string) => boolean

const among = (names: string): Test => {
  const members = new Set(names.split(' '))
  return (name) => members.has(name)
}

/** Whether an element has neither content nor a closing tag. */
export const isVoid = /* @__PURE__ */ among(
  'area base basefont bgsound br col embed frame hr img input keygen link meta param source track wbr',
)

/** Whether an element holds text in which neither tags nor entities are read. */
export const isRaw = /* @__PURE__ */ among('iframe noembed noframes plaintext script style xmp')

/** Whether an element holds text with entities, in which tags are not read. */
export const isEscapable = /* @__PURE__ */ among('textarea title')

/** Whether an element holds code, or a stand-in that no browser shows. */
export const isHidden = /* @__PURE__ */ among('iframe noembed noframes script style')

/** Whether a line break right after an element's opening tag is no part of its text. */
export const dropsFirstBreak = /* @__PURE__ */ among('listing pre textarea')

/** Whether any text but white space ends an element. */
export const holdsNoText = /* @__PURE__ */ among('colgroup head')

/** Whether an element begins a stretch of SVG or MathML. */
export const startsForeign = /* @__PURE__ */ among('math svg')

/** Whether an element of SVG or MathML holds HTML again. */
const holdsHtml = /* @__PURE__ */ among('desc foreignobject title mi mn mo ms mtext')

/** Whether an element is HTML's even where it stands in SVG or MathML. */
export const endsForeign = /* @__PURE__ */ among(
  'b big blockquote body br center code dd div dl dt em embed h1 h2 h3 h4 h5 h6 head hr i img li listing menu meta nobr ol p pre ruby s small span strong strike sub sup table tt u ul var',
)

/** Whether the innermost of the `open` elements is SVG's or MathML's: never void, and never raw. */
export const isForeign = (open: ReadonlyArray<string>): boolean => {
  for (let index = open.length - 1; index >= 0; index--) {
    const name = open[index] as string
    if (startsForeign(name)) return true
    if (endsForeign(name) || (index < open.length - 1 && holdsHtml(name))) return false
  }
  return false
}

/** What an element holds. `elements` is those and white space alone. */
export type Content = 'mixed' | 'foreign' | 'elements' | 'raw' | 'escapable'

/** What the innermost of the `open` elements holds. */
export const contentOf = (open: ReadonlyArray<string>): Content => {
  const name = open.at(-1) ?? ''
  if (isForeign(open)) return holdsHtml(name) ? 'mixed' : 'foreign'
  if (isRaw(name)) return 'raw'
  return isEscapable(name) ? 'escapable' : holdsNoText(name) ? 'elements' : 'mixed'
}

/** Inside `<!--`, a script may write another: the `</script` of that one does not end it. */
const scriptEnd = (input: string, pos: number): number => {
  const marks = /<!(?=--)|-->|<\/?script(?=[ \t\n\f\r/>])/gi
  let within: 'code' | 'comment' | 'inner script' = 'code'
  for (let match = matchAt(marks, input, pos); match; match = marks.exec(input)) {
    const [mark] = match
    if (mark === '-->') within = 'code'
    else if (mark === '<!') within = within === 'code' ? 'comment' : within
    else if (mark[1] !== '/') within = within === 'code' ? within : 'inner script'
    else if (within === 'inner script') within = 'comment'
    else return match.index
  }
  return input.length
}

/** Where the raw or escapable text of an element ends: at its closing tag, or with the input. */
export const rawTextEnd = (name: string, input: string, pos: number): number => {
  if (name === 'script') return scriptEnd(input, pos)
  if (name === 'plaintext') return input.length
  const closer = new RegExp(`</${name}[ \\t\\n\\f\\r/>]`, 'gi')
  return matchAt(closer, input, pos)?.index ?? input.length
}

/** The elements whose closing tag may be left out, each with the opening tags that then end it. */
const ENDED_BY: ReadonlyMap<string, Test> = /* @__PURE__ */ (() => {
  const allBut = (names: string): Test => {
    const isAmong = among(names)
    return (name) => !isAmong(name)
  }
  const blocks =
    'address article aside blockquote center details dialog dir div dl fieldset figcaption figure ' +
    'footer form h1 h2 h3 h4 h5 h6 header hgroup hr listing main menu nav ol p plaintext pre ' +
    'search section summary table ul xmp'
  const parts = 'caption col colgroup thead tbody tfoot'
  const cells = `td th tr ${parts}`
  const rows: ReadonlyArray<readonly [elements: string, enders: Test]> = [
    ['html body plaintext', among('')],
    [
      'head',
      allBut('base basefont bgsound link meta noframes noscript script style template title'),
    ],
    ['p', among(`${blocks} li dt dd ${cells}`)],
    ['li', among('li')],
    ['dt dd', among('dt dd')],
    ['rb rt rp', among('rb rt rp rtc')],
    ['rtc', among('rb rtc')],
    ['option', among('option optgroup hr')],
    ['optgroup', among('optgroup hr')],
    ['colgroup', allBut('col template')],
    ['thead tbody tfoot', among(parts)],
    ['tr', among(`tr ${parts}`)],
    ['caption td th', among(cells)],
  ]
  return new Map(
    rows.flatMap(([elements, enders]) => elements.split(' ').map((it) => [it, enders])),
  )
})()

/** Whether an element's closing tag may be left out. */
export const mayStayOpen = (name: string): boolean => ENDED_BY.has(name)

/** Whether an opening tag ends the innermost of the `open` elements, alone or with its parents. */
export const isEndedBy = (open: ReadonlyArray<string>, name: string): boolean => {
  for (let index = open.length - 1; index >= 0; index--) {
    const endedBy = ENDED_BY.get(open[index] as string)
    if (endedBy?.(name) !== false) return endedBy !== undefined
  }
  return false
}
