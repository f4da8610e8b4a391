// @ts-expect-error -- the package has no types; `Library` states the part that is used.
import untyped from 'railroad-diagrams'
import { widthOf } from '../../errors/width.js'
import { escapeHtml } from '../html.js'

/** What `railroad-diagrams` lays out: a track that comes in and goes out at the same height. */
export interface Piece {
  readonly width: number
  readonly up: number
  readonly down: number
  readonly needsSpace?: boolean
  readonly format: (x: number, y: number, width: number) => Drawn
}

/** Its text is its SVG. */
interface Drawn {
  readonly addTo: (parent: { readonly children: Array<unknown> }) => unknown
  readonly toString: () => string
}

interface Library {
  readonly Sequence: new (items: ReadonlyArray<Piece>) => Piece
  readonly Choice: new (straight: number, items: ReadonlyArray<Piece>) => Piece
  readonly OneOrMore: new (item: Piece, back: Piece) => Piece
  readonly Skip: new () => Piece
}

/** The library draws the tracks. It has no links, frames or wrapping, so those are made here. */
export const library = untyped as Library

const RADIUS = 10

const piece = (
  size: Pick<Piece, 'width' | 'up' | 'down'>,
  draw: (x: number, y: number) => string,
): Piece => ({
  ...size,
  needsSpace: true,
  format: (x, y, width) => {
    const gap = (width - size.width) / 2
    const leads = gap > 0 ? `<path d="M${x} ${y}h${gap}m${size.width} 0h${gap}"/>` : ''
    const svg = leads + draw(x + gap, y)
    return { addTo: (parent) => parent.children.push(svg), toString: () => svg }
  },
})

/** The width of a column of text, in pixels. Text is fitted to it, whatever the reader's font. */
export const COLUMN = { normal: 7.8, small: 6.6 }

export const textWidth = (text: string, column: number): number =>
  Math.ceil((/^[ -~]*$/.test(text) ? text.length : widthOf(text)) * column)

export const textAt = (x: number, y: number, text: string, size: keyof typeof COLUMN): string =>
  `<text x="${x}" y="${y}" class="${size}" textLength="${textWidth(text, COLUMN[size])}" ` +
  `lengthAdjust="spacingAndGlyphs">${escapeHtml(text)}</text>`

const LINE = 16

/** Lines of text in a box of the class `role`, which may be a link. */
export const box = (role: string, lines: ReadonlyArray<string>, href?: string): Piece => {
  const width = Math.max(...lines.map((line) => textWidth(line, COLUMN.normal))) + 20
  const half = 3 + (lines.length * LINE) / 2
  const corner = role === 'literal' || role === 'set' ? 11 : 2
  return piece({ width, up: half, down: half }, (x, y) => {
    const top = y - half
    const content =
      `<rect x="${x}" y="${top}" width="${width}" height="${2 * half}" rx="${corner}"/>` +
      lines.map((line, row) => textAt(x + 10, top + 15.5 + row * LINE, line, 'normal')).join('')
    return `<g class="box ${role}">${href ? `<a href="${href}">${content}</a>` : content}</g>`
  })
}

/** A stretch of track with words under it. */
export const remark = (text: string): Piece => {
  const width = textWidth(text, COLUMN.small) + 8
  return piece(
    { width, up: 0, down: 16 },
    (x, y) => `<path d="M${x} ${y}h${width}"/>${textAt(x + 4, y + 14, text, 'small')}`,
  )
}

/** A dashed outline around a piece, with a caption. */
export const frame = (role: string, caption: string, inside: Piece): Piece => {
  const width = Math.max(inside.width + 20, textWidth(caption, COLUMN.small) + 12)
  const [up, down] = [inside.up + 24, inside.down + 8]
  return piece(
    { width, up, down },
    (x, y) =>
      `<rect class="frame ${role}" x="${x}" y="${y - up}" width="${width}" height="${up + down}" rx="6"/>` +
      textAt(x + 6, y - up + 14, caption, 'small') +
      String(inside.format(x, y, width)),
  )
}

const arc = (dx: number, dy: number, clockwise: 0 | 1): string =>
  `a${RADIUS} ${RADIUS} 0 0 ${clockwise} ${dx * RADIUS} ${dy * RADIUS}`

/** The rows of a long sequence, each under the last. The track climbs back at the right. */
export const stack = (rows: ReadonlyArray<Piece>): Piece => {
  const inner = Math.max(...rows.map((row) => row.width))
  const clear = (extent: number): number => Math.max(2 * RADIUS, extent + RADIUS)
  const drops = rows.map((row, index) => clear(row.down) + clear(rows[index + 1]?.up ?? 0))
  const depth = drops.slice(0, -1).reduce((sum, drop) => sum + drop, 0)
  const size = {
    width: inner + 5 * RADIUS,
    up: rows[0]?.up ?? 0,
    down: depth + (rows.at(-1)?.down ?? 0),
  }
  return piece(size, (x, top) => {
    const left = x + 2 * RADIUS
    let svg = `<path d="M${x} ${top}H${left}"/>`
    let y = top
    for (const [index, row] of rows.entries()) {
      const next = rows[index + 1]
      const onward = next
        ? `${arc(1, 1, 1)}v${clear(row.down) - 2 * RADIUS}${arc(-1, 1, 1)}H${left}` +
          `${arc(-1, 1, 0)}v${clear(next.up) - 2 * RADIUS}${arc(1, 1, 0)}`
        : `H${left + inner + RADIUS}${arc(1, -1, 0)}V${top + RADIUS}${arc(1, -1, 1)}`
      svg += `${String(row.format(left, y, row.width))}<path d="M${left + row.width} ${y}${onward}"/>`
      y += drops[index] ?? 0
    }
    return svg
  })
}
