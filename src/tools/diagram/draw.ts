import { isEmpty, type Shape } from '../grammar/shape.js'
import { clipped, oneLine } from '../show.js'
import { box, frame, library, remark, stack, type Piece } from './pieces.js'

/** Where a piece is drawn. */
export interface Place {
  /** The width past which a sequence wraps. */
  readonly room: number
  /** Whether the track runs from right to left, as on the way back round a loop. */
  readonly backward: boolean
  readonly linkTo: (name: string) => string
}

/** A regex of up to this length is easier to read as it is written. */
const SHORT_REGEX = 24

/** Long text is broken into lines, at spaces where it has them. */
const linesOf = (text: string): ReadonlyArray<string> =>
  oneLine(text).match(/.{1,40}$|.{20,39} |.{1,40}/gu) ?? ['']

/** A space at either end of a box would not be seen. */
const spaced = (text: string): string => text.replace(/^ +| +$/g, (it) => '␣'.repeat(it.length))

const narrowed = (place: Place, by: number): Place => ({ ...place, room: place.room - by })

const rowsOf = (pieces: ReadonlyArray<Piece>, room: number): Array<Array<Piece>> => {
  const rows: Array<Array<Piece>> = []
  let used = Infinity
  for (const piece of pieces) {
    const width = piece.width + (piece.needsSpace ? 20 : 0)
    if (used + width > room) {
      rows.push([])
      used = 0
    }
    rows.at(-1)?.push(piece)
    used += width
  }
  return rows
}

const sequence = (parts: ReadonlyArray<Shape>, place: Place): Piece => {
  const pieces = parts.map((part) => draw(part, narrowed(place, 70)))
  const whole = new library.Sequence(place.backward ? pieces.reverse() : pieces)
  if (whole.width <= place.room || place.backward) return whole
  const rows = rowsOf(pieces, Math.max(240, place.room - 50))
  return rows.length > 1 ? stack(rows.map((row) => new library.Sequence(row))) : whole
}

/** The piece of track for a shape. */
export const draw = (shape: Shape, place: Place): Piece => {
  const branch = (part: Shape): Piece => draw(part, narrowed(place, 40))
  switch (shape.kind) {
    case 'literal':
      return box('literal', linesOf(spaced(shape.text)))
    case 'set':
      return box('set', linesOf(shape.source))
    case 'regex':
      return shape.source.length > SHORT_REGEX
        ? draw(shape.body, place)
        : box('set', linesOf(spaced(shape.source)))
    case 'reference':
      return box('reference', linesOf(shape.name), place.linkTo(shape.name))
    case 'prose':
      return box('set', linesOf(shape.text))
    case 'opaque':
      return box('opaque', linesOf(`opaque: ${shape.text}`))
    case 'state':
    case 'layout':
      return box(shape.kind, linesOf(shape.text))
    case 'sequence':
      return isEmpty(shape) ? new library.Skip() : sequence(shape.parts, place)
    case 'choice':
      return new library.Choice(0, shape.parts.map(branch))
    case 'optional': {
      const branches = shape.body.kind === 'choice' ? shape.body.parts : [shape.body]
      return new library.Choice(1, [new library.Skip(), ...branches.map(branch)])
    }
    case 'loop': {
      const back = draw(shape.separator, { ...narrowed(place, 40), backward: !place.backward })
      const noted = shape.note ? new library.Sequence([back, remark(shape.note)]) : back
      return new library.OneOrMore(branch(shape.body), noted)
    }
    case 'frame':
      return frame(
        shape.role,
        clipped(oneLine(shape.text), 60),
        draw(shape.body, narrowed(place, 20)),
      )
  }
}
