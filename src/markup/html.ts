/** What HTML says of particular elements. */

const among = (names: string): ((name: string) => boolean) => {
  const members = new Set(names.split(' '))
  return (name) => members.has(name)
}

/** Whether an element has neither content nor a closing tag. */
export const isVoid = /* @__PURE__ */ among(
  'area base br col embed hr img input link meta param source track wbr',
)

/** Whether an element holds code, in which neither tags nor entities are read. */
export const isCode = /* @__PURE__ */ among('script style')

/** Whether an element holds text with entities, in which tags are not read. */
export const isTextOnly = /* @__PURE__ */ among('textarea title')

/** The elements whose closing tag may be left out, each with the opening tags that then end it. */
const ENDED_BY: ReadonlyMap<string, (name: string) => boolean> = /* @__PURE__ */ (() => {
  const blocks =
    'address article aside blockquote details dialog div dl fieldset figcaption figure footer ' +
    'form h1 h2 h3 h4 h5 h6 header hgroup hr main menu nav ol p pre search section table ul'
  const sections = 'thead tbody tfoot'
  const rows: ReadonlyArray<readonly [elements: string, enders: string]> = [
    ['html body', ''],
    ['head', 'body'],
    ['p', `${blocks} li dt dd`],
    ['li', 'li'],
    ['dt dd', 'dt dd'],
    ['rt rp', 'rt rp'],
    ['option', 'option optgroup hr'],
    ['optgroup', 'optgroup hr'],
    ['caption colgroup', `colgroup tr ${sections}`],
    [sections, sections],
    ['tr', `tr ${sections}`],
    ['td th', `td th tr ${sections}`],
  ]
  return new Map(
    rows.flatMap(([elements, enders]) => elements.split(' ').map((it) => [it, among(enders)])),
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
