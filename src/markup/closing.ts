/** Where the innermost of the open elements ends. */

import { choice } from '../combinators/choice.js'
import { tuple } from '../combinators/sequence.js'
import { scanner } from '../core/define.js'
import type { Parser } from '../core/parser.js'
import { quote, reason } from '../core/trail.js'
import { consumed } from '../text/locations.js'
import { folded } from './characters.js'
import { holdsNoText, isEndedBy, mayStayOpen, rawTextEnd } from './html.js'
import { matchAt } from './rewrite.js'
import { closeTagRest } from './tags.js'

/** The state that the content of an element may read. `inElement` supplies it. */
export interface OpenElements {
  /** The names of the elements that are open, outermost first. */
  readonly openElements: ReadonlyArray<string>
}

const innermost = ({ openElements }: OpenElements): string => openElements.at(-1) ?? ''

/** As much of a tag as tells which it is: a slash if it closes, and its name. */
const TAG_START = /<(\/?)([^ \t\n\f\r/<>]*)/y

const isNameEnd = (input: string, pos: number): boolean => /[ \t\n\f\r/>]/.test(input.charAt(pos))

/** A leaf that looks no farther than the character after the name of the tag where it is tried. */
const leaf = (
  name: string,
  empty: 'never' | 'sometimes',
  args: ReadonlyArray<unknown>,
  scan: (input: string, pos: number, state: OpenElements) => number,
): Parser<void, OpenElements> =>
  scanner({
    name,
    empty,
    args,
    scan,
    explain: (_input, pos, state: OpenElements) =>
      reason('expected', pos, quote(`</${innermost(state)}>`)),
    sees: (input: string, pos) => pos + (matchAt(TAG_START, input, pos)?.[0].length ?? 0) + 1,
  })

/** `</` and the name of the innermost element. */
const closingName = (xml: boolean): Parser<void, OpenElements> =>
  leaf('matching closing tag', 'never', [xml], (input, pos, state) => {
    const name = innermost(state)
    const end = pos + name.length + 2
    if (!input.startsWith('</', pos) || !isNameEnd(input, end)) return -1
    const written = input.slice(pos + 2, end)
    return written === name || (!xml && folded(written) === name) ? end : -1
  })

/** A place where HTML implies the closing tag of the innermost element. */
export const impliedClosing = (): Parser<void, OpenElements> =>
  leaf('implied closing tag', 'sometimes', [], (input, pos, state) => {
    const name = innermost(state)
    if (!mayStayOpen(name)) return -1
    if (pos >= input.length) return pos
    const [, slash, next = ''] = matchAt(TAG_START, input, pos) ?? []
    if (/^[A-Za-z]/.test(next)) {
      // Unless it is that of a `br`, any closing tag may be a parent's.
      const ends = slash
        ? folded(next) !== 'br' && input.length > pos + next.length + 2
        : isEndedBy(state.openElements, folded(next))
      return ends ? pos : -1
    }
    return holdsNoText(name) && !/^(?:[ \t\n\f\r]|<[!?/])/.test(input.slice(pos, pos + 2))
      ? pos
      : -1
  })

/** The closing tag of the innermost element, or in HTML a place where that tag is implied. */
export const closing = (xml: boolean): Parser<unknown, OpenElements> => {
  const written = tuple(closingName(xml), closeTagRest(xml))
  return xml ? written : choice(written, impliedClosing())
}

/** All the text up to the closing tag of the innermost element, or to the end of the input. */
export const rawText = (): Parser<string, OpenElements> =>
  consumed(
    scanner<OpenElements>({
      name: 'raw text',
      empty: 'sometimes',
      args: [],
      scan: (input, pos, state: OpenElements) => rawTextEnd(innermost(state), input, pos),
      explain: (_input, pos) => reason('expected', pos, ''),
      sees: (_input, _pos, state: OpenElements, end) => end + `</${innermost(state)}>`.length,
    }),
  )
