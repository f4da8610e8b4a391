import { known, misuse } from '../../core/define.js'
import type { AnyParser } from '../../core/parser.js'
import { productionsOf, type Production } from '../grammar/productions.js'
import { insideOf, type Shape } from '../grammar/shape.js'
import { escapeHtml, MONOSPACE, page, palette, type PageOptions, type Theme } from '../html.js'
import { oneLine } from '../show.js'
import { draw } from './draw.js'
import { COLUMN, library, textAt, textWidth } from './pieces.js'

/** The options of `toRailroad`. */
export interface RailroadOptions extends PageOptions {
  /** A whole page, which is the default, or one `<svg>` element to embed or to save. */
  readonly format?: 'html' | 'svg'
  /** The width in pixels past which a sequence wraps. By default 960. */
  readonly width?: number
  /** The names of the rules to draw. By default, all. */
  readonly only?: ReadonlyArray<string>
}

const TRACK_STYLE = `.railroad path{fill:none;stroke:var(--faint);stroke-width:1.5}
.railroad text{fill:var(--ink);font:13px ${MONOSPACE};white-space:pre}
.railroad text.small{fill:var(--faint);font-size:11px}
.railroad .heading text{font-weight:bold}
.railroad .box rect{stroke:var(--faint);fill:var(--panel)}
.railroad .literal rect{fill:var(--green)}
.railroad .reference rect{fill:var(--blue)}
.railroad .state rect{fill:var(--purple)}
.railroad .layout rect{fill:var(--yellow)}
.railroad .opaque rect{fill:var(--red);stroke-dasharray:4 3}
.railroad a:hover rect,.railroad a:focus rect{stroke:var(--link);stroke-width:2}
.railroad .frame{fill:none;stroke:var(--faint);stroke-dasharray:4 3}
.railroad .frame.state{fill:var(--purple);fill-opacity:.35}
.railroad .frame.layout{fill:var(--yellow);fill-opacity:.35}`

const PAGE_STYLE = `main{padding:20px 24px}
nav,.key{display:flex;flex-wrap:wrap;gap:2px 14px;margin:10px 0;font:13px/1.6 ${MONOSPACE}}
.key span{padding:0 8px;border:1px solid var(--faint);border-radius:3px}
section{border-top:1px solid var(--line);padding:10px 8px;overflow-x:auto}
section:target{background:var(--panel)}
h2{font:bold 15px ${MONOSPACE};margin:0}
nav a,h2,section p{overflow-wrap:anywhere}
section p{margin:0;color:var(--faint);font-size:13px}
svg{display:block}`

const KEY = [
  ['green', 'exact text'],
  ['panel', 'pattern'],
  ['blue', 'rule'],
  ['yellow', 'layout'],
  ['purple', 'state'],
  ['red', 'opaque'],
]

const idOf = (name: string): string =>
  `rule-${name.replace(/[^A-Za-z0-9_-]/g, (char) => `.${char.charCodeAt(0).toString(16)}.`)}`

interface Drawing {
  readonly name: string
  readonly width: number
  readonly height: number
  readonly svg: string
}

const MARGIN = 10

const drawing = ({ name, shape }: Production, room: number, drawn: Set<string>): Drawing => {
  const linkTo = (to: string): string => (drawn.has(to) ? `#${idOf(to)}` : '')
  const track = new library.Sequence([draw(shape, { room: room - 60, backward: false, linkTo })])
  const [x, y] = [MARGIN + 10, MARGIN + Math.max(8, track.up)]
  const ends = `M${MARGIN} ${y - 8}v16m0-8h10m${track.width} 0h10m0-8v16`
  return {
    name,
    width: Math.ceil(track.width + 2 * x),
    height: Math.ceil(y + Math.max(8, track.down) + MARGIN),
    // The library leaves line breaks and lines of no length behind.
    svg: `<path d="${ends}"/>${String(track.format(x, y, track.width))}`
      .replace(/\n|<path d="M[\d. ]+h0"><\/path>/g, '')
      .replaceAll('></path>', '/>'),
  }
}

const svgOf = (label: string, width: number, height: number, content: string, theme = ''): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" class="${`railroad ${theme}`.trim()}" ` +
  `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" ` +
  `role="group" aria-label="${escapeHtml(oneLine(label))}">${content}</svg>`

const HEADING = 22

const asSvg = (drawings: ReadonlyArray<Drawing>, title: string, theme: Theme): string => {
  let [width, height] = [0, MARGIN]
  const groups = drawings.map((it) => {
    const [top, name] = [height, oneLine(it.name)]
    width = Math.max(width, it.width, textWidth(name, COLUMN.normal) + 2 * MARGIN)
    height += HEADING + it.height
    return (
      `<g id="${idOf(it.name)}" transform="translate(0 ${top})">` +
      `<g class="heading">${textAt(MARGIN, 16, name, 'normal')}</g>` +
      `<g transform="translate(0 ${HEADING})">${it.svg}</g></g>\n`
    )
  })
  const style = `<style>${palette(`.railroad.${theme}`, theme)}\n${TRACK_STYLE}</style>`
  const paper = '<rect width="100%" height="100%" rx="6" style="fill:var(--paper)"/>'
  return `${svgOf(title, width, height, `\n${style}\n${paper}\n${groups.join('')}`, theme)}\n`
}

const referencesIn = (shape: Shape): ReadonlyArray<string> =>
  shape.kind === 'reference' ? [shape.name] : insideOf(shape).flatMap(referencesIn)

const link = (name: string): string => `<a href="#${idOf(name)}">${escapeHtml(oneLine(name))}</a>`

const asPage = (
  drawings: ReadonlyArray<Drawing>,
  productions: ReadonlyArray<Production>,
  title: string,
  theme: Theme,
): string => {
  const users = new Map(productions.map(({ name }) => [name, new Set<string>()]))
  for (const { name, shape } of productions)
    for (const used of referencesIn(shape)) users.get(used)?.add(name)
  const sections = drawings.map(({ name, width, height, svg }) => {
    const usedBy = [...(users.get(name) ?? [])].map(link).join(', ')
    return (
      `<section id="${idOf(name)}"><h2>${escapeHtml(oneLine(name))}</h2>` +
      `${svgOf(name, width, height, svg)}${usedBy && `<p>Used by ${usedBy}</p>`}</section>`
    )
  })
  const key = KEY.map(
    ([colour, text]) => `<span style="background:var(--${colour})">${text}</span>`,
  )
  const body = [
    `<main><h1>${escapeHtml(title)}</h1>`,
    `<div class="key">${key.join('')}</div>`,
    `<nav>${drawings.map(({ name }) => link(name)).join('')}</nav>`,
    ...sections,
    '</main>',
  ]
  return page(title, theme, `${PAGE_STYLE}\n${TRACK_STYLE}`, body.join('\n'))
}

/**
 * Draws a grammar as railroad diagrams, one for each `rule`, linked to each other. The page or
 * SVG is self-contained and has no script.
 *
 * @example
 * const list = pipe(P.digit, P.sepBy(P.string(',')), P.rule('list'))
 * assert.match(Tools.toRailroad(list), /^<!doctype html>/)
 * assert.match(Tools.toRailroad(list, { format: 'svg' }), /^<svg/)
 */
export const toRailroad = (p: AnyParser, options: RailroadOptions = {}): string => {
  const { format = 'html', theme = 'auto', width = 960, only } = options
  const all = productionsOf(known(p, 'toRailroad'))
  const missing = only?.find((name) => !all.some((production) => production.name === name))
  if (missing !== undefined)
    misuse('toRailroad', `the grammar has no rule "${missing}". Take it out of the option "only"`)
  const productions = all.filter(({ name }) => only?.includes(name) ?? true)
  const drawn = new Set(productions.map(({ name }) => name))
  const drawings = productions.map((production) => drawing(production, width, drawn))
  const title = options.title ?? all[0]?.name ?? ''
  return format === 'svg'
    ? asSvg(drawings, title, theme)
    : asPage(drawings, productions, title, theme)
}
