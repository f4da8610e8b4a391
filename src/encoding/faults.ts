import type { Input, View } from '../core/input.js'
import { abort, failed } from '../core/reply.js'
import { reason } from '../core/trail.js'
import { toParseError, type ParseError } from '../errors/parse-error.js'

/** An error that no parser gave: the input could not be decoded or held. */
export const errorAt = (
  kind: ParseError['kind'],
  message: string,
  input: Input,
  pos: number,
  view: View,
  name: string | undefined,
): ParseError => {
  const failure =
    kind === 'syntax'
      ? failed(pos, 'fatal', reason('verdict', pos, message))
      : abort(kind, pos, message)
  return toParseError(failure, input, view, name)
}

/** The error of invalid bytes that follow `text`. */
export const undecodable = (
  fault: string,
  text: Input,
  view: View,
  name: string | undefined,
): ParseError => ({
  ...errorAt('syntax', fault, text, text.length, view, name),
  found: 'invalid bytes',
})
